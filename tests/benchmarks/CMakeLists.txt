add_executable(feeding EXCLUDE_FROM_ALL feeding.cpp mock_gpu.cpp)
target_link_libraries(feeding PRIVATE peaceable_engine_parts)
