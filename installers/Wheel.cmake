# The component `python`, which a plain install leaves out, and the target `wheel` that is made of it.

set(only COMPONENT python EXCLUDE_FROM_ALL)
# Every system has the libraries that are excluded here. The others go beside the module.
install(TARGETS axon_python
    RUNTIME_DEPENDENCIES PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|z|dl|rt|pthread|stdc\\+\\+|gcc_s)\\.so"
    LIBRARY DESTINATION axon_workbench/_native ${only})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/app/python/axon_workbench DESTINATION . ${only} PATTERN __pycache__ EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/models DESTINATION axon_workbench/share/axon-workbench ${only})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION axon_workbench/share/notices ${only})
foreach(library IN LISTS compiled_in ITEMS libfmt-dev libtomlplusplus-dev pybind11-dev)
    install(FILES ${AXON_NOTICES}/${library}/copyright DESTINATION axon_workbench/share/notices RENAME ${library}.txt
        OPTIONAL ${only})
endforeach()

add_custom_target(wheel VERBATIM COMMAND ${AXON_PYTHON} -B ${CMAKE_CURRENT_LIST_DIR}/make_wheel.py
    ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR} ${PROJECT_VERSION} ${PROJECT_BINARY_DIR}/packages)
add_dependencies(wheel axon_python)
