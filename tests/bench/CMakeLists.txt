# These are built with the tests, so that they keep compiling, but not again for each sanitizer.
if(AXON_SANITIZE)
    set(optional EXCLUDE_FROM_ALL)
endif()
find_package(benchmark REQUIRED)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)

add_executable(kernel_bench ${optional} kernel_bench.cpp limits.cpp)
target_link_libraries(kernel_bench PRIVATE axon_core benchmark::benchmark)

# All that table.py runs.
add_custom_target(table_bench DEPENDS axon)
if(TARGET axon_views)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets)
    add_executable(window_bench ${optional} window_bench.cpp)
    target_link_libraries(window_bench PRIVATE axon_views axon_options Qt6::Test)
    add_dependencies(table_bench window_bench)
    add_executable(memory_bench ${optional} memory_bench.cpp)
    target_link_libraries(memory_bench PRIVATE axon_views axon_options)
endif()

# That the table can be made, with axon as its own peer. No time is judged.
add_test(NAME bench_table COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/table.py ra25 --rows trial --epochs 3
    --repeats 1 --build ${PROJECT_BINARY_DIR} --peer $<TARGET_FILE:axon>)
set_tests_properties(bench_table PROPERTIES LABELS bench TIMEOUT 1500
    PASS_REGULAR_EXPRESSION "ra25: a trial on 1 thread, against the peer [|] [0-9.]+ +[|] [0-9.]+ +[|] ms")
