find_package(GTest REQUIRED)

# The kernels' tests are a program of their own too, so that the sanitizers need build no more than they use.
file(GLOB kernel_sources CONFIGURE_DEPENDS kernels/*.cpp)
file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
if(NOT PEACEABLE_HAS_SIM)
  message(FATAL_ERROR "The tests need cuda-sim: install Thrust and Boost.Context")
endif()
if(NOT TARGET peaceable_bounds)
  message(STATUS "Not testing `bound`")
  list(FILTER unit_sources EXCLUDE REGEX bounds_test)
endif()

add_compile_options($<$<CONFIG:Release>:-O0>)
add_library(kernel_test_objects OBJECT ${kernel_sources})
target_link_libraries(kernel_test_objects PUBLIC peaceable_kernels GTest::gtest_main)
add_executable(kernel_tests EXCLUDE_FROM_ALL)
target_link_libraries(kernel_tests PRIVATE kernel_test_objects)

add_executable(unit_tests ${unit_sources} fuzz/reader_fuzzer.cpp)
target_link_libraries(unit_tests PRIVATE kernel_test_objects peaceable_host $<TARGET_NAME_IF_EXISTS:peaceable_bounds>)
add_test(NAME unit_tests COMMAND unit_tests)
