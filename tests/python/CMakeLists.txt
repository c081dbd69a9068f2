file(GLOB files CONFIGURE_DEPENDS *_test.py)
foreach(file IN LISTS files)
    cmake_path(GET file STEM name)
    if(name STREQUAL "wheel_test" AND NOT TARGET wheel)
        continue()
    endif()
    add_test(NAME python_${name} COMMAND ${AXON_PYTHON} -B -m unittest -v ${name}
        WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(python_${name} PROPERTIES LABELS python TIMEOUT 600 ENVIRONMENT
        "PYTHONPATH=${PROJECT_BINARY_DIR}/python;AXON_BUILD_DIR=${PROJECT_BINARY_DIR};AXON_CMAKE=${CMAKE_COMMAND}")
endforeach()
