add_library(peaceable_engine_parts STATIC)
add_folders(peaceable_engine_parts . .. workers cluster store search proof WITHOUT "cluster|post_office|remote_worker|picture_file")
target_link_libraries(peaceable_engine_parts PUBLIC peaceable_kernels Threads::Threads)

if(PEACEABLE_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(TARGET MPI::MPI_CXX)
  target_sources(peaceable_engine_parts PRIVATE cluster/cluster.cpp cluster/post_office.cpp cluster/remote_worker.cpp)
  set_source_files_properties(cluster/cluster.cpp cluster/remote_worker.cpp PROPERTIES UNITY_GROUP cluster)
  target_link_libraries(peaceable_engine_parts PRIVATE MPI::MPI_CXX)
else()
  message(STATUS "Building without MPI")
  target_sources(peaceable_engine_parts PRIVATE cluster/no_cluster.cpp)
endif()
if(SKBUILD)
  return()
endif()

# What is installed is shared, so that its users need not find CUDA, MPI, Highway and the rest.
add_library(peaceable_engine SHARED $<TARGET_OBJECTS:peaceable_engine_parts>)
add_library(peaceable::engine ALIAS peaceable_engine)
target_link_libraries(peaceable_engine PUBLIC peaceable PRIVATE peaceable_engine_parts)
set_target_properties(peaceable_engine PROPERTIES EXPORT_NAME engine VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

add_library(peaceable_picture_file STATIC store/picture_file.cpp)
target_link_libraries(peaceable_picture_file PUBLIC peaceable_engine_parts PRIVATE PNG::PNG)
