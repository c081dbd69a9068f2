# One test for each folder of traces/ that holds a `command`.
file(GLOB commands CONFIGURE_DEPENDS traces/*/command)
foreach(command IN LISTS commands)
    cmake_path(GET command PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/on-each-target $<TARGET_FILE:axon> ${folder})
    set_tests_properties(${name} PROPERTIES LABELS reference TIMEOUT 1500)
endforeach()
