find_package(Boost 1.74 REQUIRED COMPONENTS program_options)

axon_library(axon_options options PUBLIC axon_formats PRIVATE Boost::program_options)
target_compile_definitions(axon_options PRIVATE AXON_VERSION="${PROJECT_VERSION}")

if(TARGET axon_views AND EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/workbench/CMakeLists.txt)
    add_subdirectory(workbench)
endif()
