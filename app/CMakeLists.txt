find_package(Boost 1.74 REQUIRED COMPONENTS program_options)

axon_library(axon_options options PUBLIC axon_formats PRIVATE Boost::program_options)
target_compile_definitions(axon_options PRIVATE AXON_VERSION="${PROJECT_VERSION}")

# What axon-mpi shares with axon: its two commands, and the helpers of all commands.
file(GLOB shared_sources CONFIGURE_DEPENDS cli/*.cpp cli/verbs/run.cpp cli/verbs/sweep.cpp)
list(FILTER shared_sources EXCLUDE REGEX "/(main|verb)[.]cpp$")
add_library(axon_cli STATIC ${shared_sources})
target_link_libraries(axon_cli PUBLIC axon_core axon_options)
axon_use_common_headers(axon_cli)
axon_compile_together(axon_cli)

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.cpp cli/*.hpp)
list(REMOVE_ITEM cli_sources ${shared_sources})
add_executable(axon ${cli_sources})
target_link_libraries(axon PRIVATE axon_cli)
axon_use_common_headers(axon)
axon_compile_together(axon)

if(UNIX AND NOT AXON_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
    add_subdirectory(mpi)
endif()

if(TARGET axon_views)
    add_subdirectory(workbench)
endif()

if(NOT AXON_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
    add_subdirectory(python)
endif()

# What ./run builds.
add_custom_target(axon_programs)
foreach(program axon axon-workbench)
    if(TARGET ${program})
        add_dependencies(axon_programs ${program})
    endif()
endforeach()
