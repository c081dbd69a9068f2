cmake_minimum_required(VERSION 3.25)
project(AxonWorkbench VERSION 0.1.0 LANGUAGES CXX)

option(AXON_BUILD_WINDOW "Build axon-workbench, which needs Qt" ON)
option(AXON_BUILD_TESTS "Build the tests and benchmarks" ON)

include(cmake/Toolchain.cmake)
include(cmake/Targets.cmake)

add_subdirectory(core)
if(AXON_BUILD_WINDOW)
    add_subdirectory(views)
endif()
add_subdirectory(app)
add_subdirectory(installers)
if(AXON_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
