# Optimising instrumented code is slow.
add_compile_options($<$<BOOL:${PEACEABLE_SANITIZE}>:-O0>)

add_library(peaceable STATIC)
add_library(peaceable::peaceable ALIAS peaceable)
add_folders(peaceable peaceable/board peaceable/constructions peaceable/search peaceable/read peaceable/publish
  WITHOUT "checker|exact_family|geometry|reference_anneal|reference_swap|symmetry")
# The hot files are compiled apart, so that the rest can do with less optimisation.
set(hot board/checker board/geometry board/symmetry search/exact_family search/reference_anneal search/reference_swap)
list(TRANSFORM hot REPLACE ".+" "peaceable/\\0.cpp")
target_sources(peaceable PRIVATE ${hot})
set_source_files_properties(${hot} PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-O3>;$<$<BOOL:${PEACEABLE_SANITIZE}>:-O1>")
target_compile_options(peaceable PRIVATE $<$<CONFIG:Release>:-O2>)
list_record_values(${CMAKE_CURRENT_BINARY_DIR}/records.txt)
embed_files(peaceable peaceable/board/embedded.hpp kPattern data/pattern.json kPublished data/published.tsv
  kProved data/proved.tsv kRecordValues ${CMAKE_CURRENT_BINARY_DIR}/records.txt)
target_compile_features(peaceable PUBLIC cxx_std_20)
target_include_directories(peaceable PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_include_directories(peaceable SYSTEM PUBLIC $<BUILD_INTERFACE:${RANDOM123_INCLUDE_DIR}> PRIVATE ${UTFCPP_INCLUDE_DIR})
target_link_libraries(peaceable PUBLIC fmt::fmt nlohmann_json::nlohmann_json)

add_library(peaceable_proof STATIC)
add_folders(peaceable_proof proof proof/torus WITHOUT "ledger|record")
target_sources(peaceable_proof PRIVATE proof/ledger.cpp proof/record.cpp)
set_source_files_properties(proof/ledger.cpp proof/record.cpp PROPERTIES UNITY_GROUP files)
target_link_libraries(peaceable_proof PUBLIC peaceable)
target_compile_options(peaceable_proof PRIVATE ${PEACEABLE_EXACT_FLOATS} $<$<STREQUAL:${CMAKE_SYSTEM_PROCESSOR},x86_64>:-mpopcnt>)

if(PEACEABLE_BOUNDS AND PKG_CONFIG_FOUND)
  find_library(GLPK_LIBRARY glpk)
  find_path(GLPK_INCLUDE_DIR glpk.h)
  pkg_check_modules(GMPXX QUIET IMPORTED_TARGET GLOBAL gmpxx)
  find_library(LBFGS_LIBRARY lbfgs)
  find_path(LBFGS_INCLUDE_DIR lbfgs.h)
  if(GLPK_LIBRARY AND GLPK_INCLUDE_DIR AND GMPXX_FOUND AND LBFGS_LIBRARY AND LBFGS_INCLUDE_DIR)
    add_library(peaceable_bounds STATIC)
    add_folders(peaceable_bounds bounds/programmes bounds/window WITHOUT soft_maximum)
    # It only suggests multipliers, so it may round as it likes.
    target_sources(peaceable_bounds PRIVATE bounds/window/soft_maximum.cpp)
    set_source_files_properties(bounds/window/soft_maximum.cpp PROPERTIES COMPILE_OPTIONS "-ffast-math;-Wno-psabi")
    target_include_directories(peaceable_bounds SYSTEM PRIVATE ${GLPK_INCLUDE_DIR} ${LBFGS_INCLUDE_DIR})
    target_link_libraries(peaceable_bounds PUBLIC peaceable PkgConfig::GMPXX PRIVATE ${GLPK_LIBRARY} ${LBFGS_LIBRARY})
  endif()
endif()
