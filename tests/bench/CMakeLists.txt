# Benchmarks are built with the tests, so that they keep compiling, but only ./run bench runs them.
add_executable(trial_bench trial_bench.cpp)
target_link_libraries(trial_bench PRIVATE axon_core axon_options axon_test_support)
set_target_properties(trial_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
