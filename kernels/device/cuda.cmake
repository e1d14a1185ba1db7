# Defines peaceable_cuda, with what toolkit.cmake has found.
set(CMAKE_CUDA_COMPILER ${nvcc})
if(cuda_host_compiler)
  set(CMAKE_CUDA_HOST_COMPILER ${cuda_host_compiler})
endif()
set(CMAKE_CUDA_ARCHITECTURES ${cuda_architectures})
enable_language(CUDA)
find_package(CUDAToolkit REQUIRED)
# CMake before 3.25.2 does not know these flags.
set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)

add_library(peaceable_cuda OBJECT search/gpu/kernels.cu proof/gpu/kernels.cu search/gpu/reductions.cu)
# A proof must round as the CPU does, whatever other flags are given.
set_property(SOURCE proof/gpu/kernels.cu PROPERTY COMPILE_OPTIONS --fmad=false --ftz=false --prec-div=true)
target_include_directories(peaceable_cuda PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
target_include_directories(peaceable_cuda SYSTEM PRIVATE ${RANDOM123_INCLUDE_DIR})
target_compile_options(peaceable_cuda PRIVATE --threads=0 -Wno-deprecated-gpu-targets)
set_target_properties(peaceable_cuda PROPERTIES CUDA_STANDARD 20 CUDA_RUNTIME_LIBRARY None)
set_target_properties(peaceable_kernels PROPERTIES CUDA_ARCHITECTURES "${cuda_architectures}" CUDA_RUNTIME_LIBRARY None)
target_sources(peaceable_kernels PRIVATE device/cuda_device.cpp $<TARGET_OBJECTS:peaceable_cuda>)
target_link_libraries(peaceable_kernels PRIVATE CUDA::cudart_static)

set_target_properties(peaceable_cuda PROPERTIES CUDA_COMPILER_LAUNCHER ${CMAKE_CURRENT_LIST_DIR}/keep-ptxas-log)
