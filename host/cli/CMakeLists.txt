add_library(peaceable_cli STATIC)
add_folders(peaceable_cli . commands)
optimise_for_size(peaceable_cli)
target_compile_definitions(peaceable_cli PRIVATE PEACEABLE_VERSION="${PROJECT_VERSION}"
  PEACEABLE_RECORDS_FROM_PROGRAM="${PEACEABLE_RECORDS_FROM_PROGRAM}")
target_link_libraries(peaceable_cli PUBLIC peaceable_web PRIVATE CLI11::CLI11)

# The library has `main`, so that the tests can link the program again with other parts.
add_executable(peaceable_program $<TARGET_OBJECTS:peaceable_common_headers>)
target_link_libraries(peaceable_program PRIVATE peaceable_cli)
set_target_properties(peaceable_program PROPERTIES OUTPUT_NAME peaceable RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(EXISTS ${PROJECT_BINARY_DIR}/notice.txt)
  add_custom_command(TARGET peaceable_program POST_BUILD COMMAND ${CMAKE_COMMAND} -E cat ${PROJECT_BINARY_DIR}/notice.txt)
endif()
if(SKBUILD)
  return()
endif()

add_custom_command(TARGET peaceable_program POST_BUILD
  COMMAND peaceable_program help --man > peaceable.1
  COMMAND peaceable_program help --bash > peaceable.bash)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/peaceable.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/peaceable.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
  RENAME peaceable)
