# What scripts/package installs: the program with every library that it needs but glibc, and the files that go with it.
# An RPATH, unlike a RUNPATH, also serves the libraries' own needs.
set_target_properties(peaceable_program PROPERTIES INSTALL_RPATH $ORIGIN/../lib)
target_link_options(peaceable_program PRIVATE LINKER:--disable-new-dtags)
install(TARGETS peaceable_program RUNTIME_DEPENDENCY_SET needed)
install(RUNTIME_DEPENDENCY_SET needed DESTINATION lib PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|rt|pthread)\\.so")
install(PROGRAMS cmake/peaceable-own-glibc TYPE BIN)
install(PROGRAMS scripts/gpu-report DESTINATION scripts)
install_data(PATTERN *.tree EXCLUDE)
