# add_folders(TARGET FOLDER...) adds every .cpp file of the folders. It leaves out sim_kernels.cpp, which belongs to an
# optional part, and each no_*.cpp, which stands in for one.
function(add_folders target)
  list(TRANSFORM ARGN APPEND /*.cpp)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  list(FILTER sources EXCLUDE REGEX "/(no_[a-z_]+|sim_kernels)\\.cpp$")
  target_sources(${target} PRIVATE ${sources})
endfunction()

# For code that takes no share of a job's time. Optimising for size compiles quickest.
function(optimise_for_size target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Os>)
endfunction()

# The standard library's and fmt's headers are parsed once, for all the targets that ask.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/common_headers.cpp CONTENT "")
add_library(peaceable_common_headers OBJECT ${PROJECT_BINARY_DIR}/common_headers.cpp)
target_link_libraries(peaceable_common_headers PRIVATE fmt::fmt)
target_precompile_headers(peaceable_common_headers PRIVATE <fmt/format.h> <fmt/ranges.h> <algorithm> <chrono>
  <condition_variable> <filesystem> <functional> <map> <memory> <mutex> <numeric> <optional> <set> <span> <thread> <vector>)

# GCC cannot use them in a target that is optimised for size.
function(use_common_headers target)
  target_precompile_headers(${target} REUSE_FROM peaceable_common_headers)
endfunction()
