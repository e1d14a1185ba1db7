add_library(peaceable_cli STATIC command_line.cpp)
add_folders(peaceable_cli . commands WITHOUT "main|command_line|bound|window_run")
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_DEFINITIONS PEACEABLE_VERSION="${PROJECT_VERSION}")
target_compile_definitions(peaceable_cli PRIVATE PEACEABLE_RECORDS_FROM_PROGRAM="${PEACEABLE_RECORDS_FROM_PROGRAM}")
target_link_libraries(peaceable_cli PUBLIC peaceable_web PRIVATE CLI11::CLI11)
if(TARGET peaceable_bounds)
  target_sources(peaceable_cli PRIVATE commands/bound.cpp window_run.cpp)
  set_source_files_properties(commands/bound.cpp window_run.cpp PROPERTIES UNITY_GROUP commands)
  target_link_libraries(peaceable_cli PRIVATE peaceable_bounds)
else()
  message(STATUS "Building without `bound`")
  target_sources(peaceable_cli PRIVATE commands/no_bound.cpp)
endif()

add_executable(peaceable_program main.cpp)
target_link_libraries(peaceable_program PRIVATE peaceable_cli)
set_target_properties(peaceable_program PROPERTIES OUTPUT_NAME peaceable RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(EXISTS ${PROJECT_BINARY_DIR}/notice.txt)
  add_custom_command(TARGET peaceable_program POST_BUILD COMMAND ${CMAKE_COMMAND} -E cat ${PROJECT_BINARY_DIR}/notice.txt)
endif()
install(TARGETS peaceable_program)

add_custom_command(TARGET peaceable_program POST_BUILD
  COMMAND peaceable_program help --man > peaceable.1
  COMMAND peaceable_program help --bash > peaceable.bash)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/peaceable.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/peaceable.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
  RENAME peaceable)
