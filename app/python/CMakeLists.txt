# The package axon_workbench, in the build folder's python/. It is left out where Python or pybind11 is missing.

# The system's Python has the NumPy that ./run installs, which another one on the PATH may lack.
find_program(AXON_PYTHON python3 HINTS /usr/bin DOC "The Python that the package is built for")
find_path(AXON_PYBIND11 pybind11/pybind11.h DOC "The folder with pybind11's headers")
if(AXON_PYTHON AND AXON_PYBIND11)
    set(Python3_EXECUTABLE ${AXON_PYTHON})
    find_package(Python3 3.10 QUIET COMPONENTS Interpreter Development.Module)
endif()
if(NOT Python3_FOUND)
    message(STATUS "The Python package is left out: it needs pybind11 and Python's headers")
    return()
endif()

set(package ${PROJECT_BINARY_DIR}/python/axon_workbench)

file(GLOB sources CONFIGURE_DEPENDS bindings/*.cpp bindings/*.hpp)
Python3_add_library(axon_python MODULE WITH_SOABI ${sources})
target_include_directories(axon_python SYSTEM PRIVATE ${AXON_PYBIND11})
target_link_libraries(axon_python PRIVATE axon_experiments)
target_compile_definitions(axon_python PRIVATE AXON_VERSION="${PROJECT_VERSION}")
# In a folder of its own, since the engine looks for its models in ../share.
set_target_properties(axon_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}/_native
    CXX_VISIBILITY_PRESET hidden INSTALL_RPATH $ORIGIN)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # The time goes into the engine, so the bindings are built for a quick compile.
    target_compile_options(axon_python PRIVATE -O1)
endif()
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    target_link_options(axon_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

set(source ${CMAKE_CURRENT_SOURCE_DIR}/axon_workbench)
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${source} ${source}/*.py ${source}/*.pyi ${source}/*.typed)
foreach(file IN LISTS files)
    add_custom_command(OUTPUT ${package}/${file} DEPENDS ${source}/${file} VERBATIM
        COMMAND ${CMAKE_COMMAND} -E copy ${source}/${file} ${package}/${file})
endforeach()
list(TRANSFORM files PREPEND ${package}/)
add_custom_target(axon_python_files DEPENDS ${files})
add_dependencies(axon_python axon_python_files)
