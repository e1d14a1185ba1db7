# list_record_values(FILE) writes a line "torus-017 28" for each certificate of records/.
function(list_record_values file)
  file(GLOB records CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/records/*.json)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${records})
  foreach(record IN LISTS records)
    file(READ ${record} json)
    string(JSON value GET "${json}" value)
    cmake_path(GET record STEM stem)
    string(APPEND lines "${stem} ${value}\n")
  endforeach()
  file(CONFIGURE OUTPUT ${file} CONTENT "${lines}")
endfunction()

# The program finds the records from its own place, in the build tree as in an install.
file(RELATIVE_PATH PEACEABLE_RECORDS_FROM_PROGRAM ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/peaceable/records)
if(NOT SKBUILD)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/records ${PROJECT_BINARY_DIR}/shipped-records SYMBOLIC)
endif()

# install_data([ARGUMENTS]) installs the records, the checkers and the manual. The arguments may leave records out.
function(install_data)
  install(DIRECTORY records DESTINATION ${CMAKE_INSTALL_DATADIR}/peaceable PATTERN .peaceable EXCLUDE ${ARGN})
  install(PROGRAMS scripts/check_window.py scripts/check_grid.py DESTINATION ${CMAKE_INSTALL_DATADIR}/peaceable)
  install(FILES scripts/check_exact.cpp DESTINATION ${CMAKE_INSTALL_DATADIR}/peaceable)
  install(FILES README.md CHANGELOG.md LICENSE CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR})
  install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
endfunction()
