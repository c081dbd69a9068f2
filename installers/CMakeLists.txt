# What `cmake --install` puts where, and the packages that are made of it.

set(programs axon)
if(TARGET axon-workbench)
    list(APPEND programs axon-workbench)
    install(FILES desktop/org.axon_workbench.Workbench.desktop DESTINATION share/applications)
    install(FILES desktop/org.axon_workbench.Workbench.metainfo.xml DESTINATION share/metainfo)
    install(FILES ${PROJECT_SOURCE_DIR}/resources/icons/workbench.svg
        DESTINATION share/icons/hicolor/scalable/apps RENAME axon-workbench.svg)
endif()

# Fixed names, since the programs look for their models in ../share.
install(TARGETS ${programs} DESTINATION bin)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/models DESTINATION share/axon-workbench)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION share/doc/axon-workbench)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION share/doc/axon-workbench)
# The notices of the libraries that are compiled in.
foreach(library libeigen3-dev libhwy-dev librandom123-dev nlohmann-json3-dev)
    install(FILES /usr/share/doc/${library}/copyright DESTINATION share/doc/axon-workbench/notices RENAME ${library}.txt OPTIONAL)
endforeach()
foreach(program IN LISTS programs)
    install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME ${program})
    if(NOT CMAKE_CROSSCOMPILING)
        install(CODE "set(program \"$<TARGET_FILE:${program}>\")\nset(version ${PROJECT_VERSION})")
        install(SCRIPT ManPage.cmake)
    endif()
endforeach()

if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND TARGET axon-workbench)
    include(Packages.cmake)
endif()
