add_library(peaceable_kernels STATIC)
add_folders(peaceable_kernels search search/cpu search/gpu proof proof/gpu)
target_sources(peaceable_kernels PRIVATE device/arena.cpp device/guarded_device.cpp device/simd_target.cpp)
target_compile_options(peaceable_kernels PRIVATE ${PEACEABLE_EXACT_FLOATS} ${PEACEABLE_POPCOUNT})
# Highway compiles a file once for each instruction set by including it again, so these files cannot be joined.
set_source_files_properties(search/cpu/cpu_backend.cpp proof/flow_tester.cpp proof/norm_tester.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(peaceable_kernels PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(peaceable_kernels PUBLIC peaceable_proof PRIVATE hwy::hwy)
# A processor without AVX2 gets portable code, and AVX-512's later extensions add nothing here. Arrays of vectors need a
# size at compile time, which ARM's SVE and RISC-V's vectors lack.
target_compile_definitions(peaceable_kernels PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")

if(PEACEABLE_SANITIZE)
  # Optimising the unrolled, instrumented loops takes GCC many minutes.
  set_property(SOURCE search/cpu/cpu_backend.cpp proof/norm_tester.cpp APPEND PROPERTY COMPILE_OPTIONS -O0
    -fno-sanitize-address-use-after-scope)
endif()

include(device/toolkit.cmake)
if(PEACEABLE_CUDA AND nvcc AND NOT cuda_problem)
  include(device/cuda.cmake)
  if(cuda_notice)
    add_notice("${cuda_notice}")
  endif()
else()
  target_sources(peaceable_kernels PRIVATE device/no_cuda.cpp)
  if(cuda_problem)
    add_notice("Built for the CPU only: ${cuda_problem}.")
  else()
    leave_out(CUDA PEACEABLE_CUDA "the CUDA Toolkit's nvcc")
  endif()
endif()

# The simulator needs Thrust's headers, but no toolkit.
get_filename_component(nvcc_folder "${nvcc}" DIRECTORY)
find_package(Boost QUIET CONFIG COMPONENTS context)
find_path(THRUST_INCLUDE_DIR thrust/version.h HINTS ${CUDAToolkit_INCLUDE_DIRS} ${nvcc_folder}/../include /usr/local/cuda/include
  PATH_SUFFIXES cccl)
if(TARGET Boost::context AND THRUST_INCLUDE_DIR)
  set(sim_kernels search/gpu/sim_kernels.cpp proof/gpu/sim_kernels.cpp)
  target_sources(peaceable_kernels PRIVATE device/fiber.cpp device/shared_memory.cpp device/sim_device.cpp
    device/simulator.cpp ${sim_kernels})
  target_include_directories(peaceable_kernels SYSTEM PRIVATE ${THRUST_INCLUDE_DIR})
  # The simulator's time goes on switching threads, so its kernels need little optimising. Thrust's references pick
  # their system by dereferencing a null tag pointer. ASan still stops a real null access.
  set_source_files_properties(${sim_kernels} PROPERTIES COMPILE_OPTIONS "-O1;-fno-sanitize=null"
    COMPILE_DEFINITIONS "THRUST_DEVICE_SYSTEM=THRUST_DEVICE_SYSTEM_CPP;PEACEABLE_INLINE=inline")
  target_link_libraries(peaceable_kernels PRIVATE Boost::context)
  set(PEACEABLE_HAS_SIM ON PARENT_SCOPE)
else()
  leave_out(cuda-sim "" "Thrust and Boost.Context")
  target_sources(peaceable_kernels PRIVATE device/no_sim.cpp)
endif()
target_compile_definitions(peaceable_kernels PRIVATE PEACEABLE_HAS_CUDA=$<TARGET_EXISTS:peaceable_cuda>
  PEACEABLE_HAS_SIM=$<BOOL:${sim_kernels}>)
