find_package(CLI11 REQUIRED)
find_package(PNG REQUIRED)

add_library(peaceable_host STATIC
  arguments.cpp comparison.cpp console.cpp files.cpp fleet.cpp hardware.cpp picture_file.cpp runner.cpp
  searcher.cpp signals.cpp store.cpp)
target_link_libraries(peaceable_host PUBLIC peaceable_kernels Threads::Threads PRIVATE PNG::PNG)

add_library(peaceable_cli STATIC
  command_line.cpp commands/bench.cpp commands/construct.cpp commands/kernel_counts.cpp commands/merge.cpp
  commands/report.cpp commands/search.cpp commands/selftest.cpp commands/show.cpp commands/table.cpp
  commands/verify.cpp)
add_executable(peaceable_program main.cpp)
target_link_libraries(peaceable_program PRIVATE peaceable_cli)
set_target_properties(peaceable_program PROPERTIES OUTPUT_NAME peaceable RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_DEFINITIONS PEACEABLE_VERSION="${PROJECT_VERSION}")
target_link_libraries(peaceable_cli PUBLIC peaceable_host PRIVATE CLI11::CLI11)
# Nothing here is hot, and it compiles in half the time.
target_compile_options(peaceable_cli PRIVATE $<$<CONFIG:Release>:-O1>)
if(EXISTS ${PROJECT_BINARY_DIR}/notice.txt)
  add_custom_command(TARGET peaceable_program POST_BUILD COMMAND ${CMAKE_COMMAND} -E cat ${PROJECT_BINARY_DIR}/notice.txt)
endif()
install(TARGETS peaceable_program)

if(PEACEABLE_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(TARGET MPI::MPI_CXX)
  target_sources(peaceable_cli PRIVATE cluster.cpp mpi_channel.cpp)
  target_link_libraries(peaceable_cli PRIVATE MPI::MPI_CXX)
else()
  message(STATUS "Building without MPI")
  target_sources(peaceable_cli PRIVATE no_cluster.cpp)
endif()

if(TARGET peaceable_bounds)
  target_sources(peaceable_cli PRIVATE commands/bound.cpp)
  target_link_libraries(peaceable_cli PRIVATE peaceable_bounds)
else()
  message(STATUS "Building without `bound`")
  target_sources(peaceable_cli PRIVATE commands/no_bound.cpp)
endif()

if(PEACEABLE_WEB)
  pkg_check_modules(HTTPLIB QUIET IMPORTED_TARGET cpp-httplib)
endif()
if(TARGET PkgConfig::HTTPLIB)
  target_sources(peaceable_cli PRIVATE commands/serve.cpp web/api.cpp web/editing.cpp web/live_search.cpp web/record_list.cpp)
  embed_files(peaceable_cli host/web/page.hpp
    kHtml web/page/index.html kCss web/page/style.css kApp web/page/app.js kBoardView web/page/board_view.js
    kRecords web/page/records.js kServer web/page/server.js)
  target_link_libraries(peaceable_cli PRIVATE PkgConfig::HTTPLIB)
else()
  message(STATUS "Building without the web page")
  target_sources(peaceable_cli PRIVATE commands/no_serve.cpp)
endif()
