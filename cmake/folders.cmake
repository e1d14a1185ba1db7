# add_folders(TARGET FOLDER... [WITHOUT REGEX]) adds the folders' sources. Each folder is compiled as one unit,
# which reads the libraries' headers once, so the names in its files' unnamed namespaces must differ. The linter
# reads a whole target at once, so they must differ between its folders too.
function(add_folders target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" WITHOUT "")
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PEACEABLE_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS arg_UNPARSED_ARGUMENTS)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "/no_[a-z_]+\\.cpp$")
    if(arg_WITHOUT)
      list(FILTER sources EXCLUDE REGEX "/(${arg_WITHOUT})\\.cpp$")
    endif()
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
    target_sources(${target} PRIVATE ${sources})
  endforeach()
endfunction()
