# Nothing here is hot, and it compiles in half the time.
add_compile_options($<$<CONFIG:Release>:-O1>)

add_subdirectory(engine)
if(NOT SKBUILD)
  add_subdirectory(web)
  add_subdirectory(cli)
endif()
if(PEACEABLE_PYTHON)
  add_subdirectory(python)
endif()
