# The libraries with their headers, the records, the manual, and the Debian package.
include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/peaceable)
write_basic_package_version_file(peaceable-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS peaceable peaceable_engine EXPORT peaceable-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT peaceable-targets NAMESPACE peaceable:: DESTINATION ${config_dir})
install(FILES cmake/peaceable-config.cmake ${PROJECT_BINARY_DIR}/peaceable-config-version.cmake DESTINATION ${config_dir})
install(DIRECTORY src/peaceable TYPE INCLUDE FILES_MATCHING PATTERN *.hpp
  REGEX "/(parity_counts|tokens|findings|shapes|symbols|rows|columns|envelope|decimals|sequences|char_set|sides|bands|refine|stretch)\\.hpp$" EXCLUDE)
install(FILES host/engine/engine.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/peaceable)

install(TARGETS peaceable_program)
install_data()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The peaceable maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libfmt-dev, nlohmann-json3-dev, librandom123-dev, libicu-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS openmpi-bin)
include(CPack)
