find_package(Qt6 6.4 REQUIRED COMPONENTS Test)

# axon_test(FILE LIBRARIES...): one Qt Test program, named after its file.
function(axon_test file)
    cmake_path(GET file STEM name)
    add_executable(${name} ${file})
    set_target_properties(${name} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
    target_link_libraries(${name} PRIVATE Qt6::Test ${ARGN})
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT AXON_SOURCE_DIR=${PROJECT_SOURCE_DIR})
endfunction()

file(GLOB_RECURSE core_tests CONFIGURE_DEPENDS core/*_test.cpp)
foreach(file IN LISTS core_tests)
    axon_test(${file} axon_core)
endforeach()
