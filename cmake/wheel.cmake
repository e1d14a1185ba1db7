# What pip installs beside the Python files: the module, the program, the records, and every library that they need
# but the C and C++ runtimes. An RPATH, unlike a RUNPATH, also serves the libraries' own needs.
set_target_properties(_native PROPERTIES INSTALL_RPATH $ORIGIN/lib)
set_target_properties(peaceable_program PROPERTIES INSTALL_RPATH $ORIGIN/../lib)
foreach(target IN ITEMS _native peaceable_program)
  target_link_options(${target} PRIVATE LINKER:--disable-new-dtags)
endforeach()

install(TARGETS _native RUNTIME_DEPENDENCY_SET needed DESTINATION .)
install(TARGETS peaceable_program RUNTIME_DEPENDENCY_SET needed DESTINATION bin)
install(RUNTIME_DEPENDENCY_SET needed DESTINATION lib
  PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so")
install(DIRECTORY records DESTINATION share/peaceable PATTERN .peaceable EXCLUDE)
