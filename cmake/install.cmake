# The libraries with their headers, the records, the manual, and the Debian package.
include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/peaceable)
write_basic_package_version_file(peaceable-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS peaceable peaceable_engine EXPORT peaceable-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT peaceable-targets NAMESPACE peaceable:: DESTINATION ${config_dir})
install(FILES cmake/peaceable-config.cmake ${PROJECT_BINARY_DIR}/peaceable-config-version.cmake DESTINATION ${config_dir})
# The headers that docs/python.md names, and those that they include. None needs another library's.
foreach(header IN ITEMS board/board board/certificate board/given_lines errors search/job search/tally search/trace
    requests/bound requests/hardware requests/proof requests/search
    board/checker constructions/constructions read/board_reader publish/known publish/published publish/table)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES src/peaceable/${header}.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/peaceable/${folder})
endforeach()
install(FILES host/engine/engine.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/peaceable)

install(TARGETS peaceable_program)
install_data()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The peaceable maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libfmt-dev, libicu-dev, libpng-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS openmpi-bin)
include(CPack)
