# The program, with runtime.cpp in place of the CUDA runtime.
find_package(CUDAToolkit REQUIRED)
add_executable(machine_code EXCLUDE_FROM_ALL)
add_folders(machine_code .)
target_link_libraries(machine_code PRIVATE peaceable_cli CUDA::toolkit)
# It runs where it is built, and spends its time in loops over 32 lanes.
target_compile_options(machine_code PRIVATE -O3 -march=native $<$<STREQUAL:${CMAKE_SYSTEM_PROCESSOR},x86_64>:-mprefer-vector-width=512>)
set_target_properties(machine_code PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/machine-code OUTPUT_NAME peaceable)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS runtime.cpp)
file(READ runtime.cpp runtime)
string(REGEX MATCHALL "__wrap_[A-Za-z0-9_]+" wrapped "${runtime}")
list(TRANSFORM wrapped REPLACE "^__wrap_" "LINKER:--wrap=")
target_link_options(machine_code PRIVATE ${wrapped})
