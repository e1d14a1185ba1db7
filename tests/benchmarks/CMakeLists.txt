add_executable(feeding EXCLUDE_FROM_ALL feeding.cpp mock_gpu.cpp)
target_link_libraries(feeding PRIVATE peaceable_engine_parts)
add_executable(host_share EXCLUDE_FROM_ALL host_share.cpp)
target_link_libraries(host_share PRIVATE peaceable_kernels Threads::Threads)
