# What `cmake --install` puts where, and the packages that are made of it.

# The packages for the desktop leave out the other component, `development`.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)

# install_data(SHARE [OPTIONS of install])
function(install_data share)
    set(doc ${share}/doc/axon-workbench)
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/models DESTINATION ${share}/axon-workbench ${ARGN})
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${doc} ${ARGN})
    install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CHANGELOG.md ${PROJECT_SOURCE_DIR}/LICENSE
        DESTINATION ${doc} ${ARGN})
    foreach(library IN LISTS compiled_in)
        install(FILES ${AXON_NOTICES}/${library}/copyright DESTINATION ${doc}/notices RENAME ${library}.txt ${ARGN})
    endforeach()
endfunction()

# Debian and vcpkg both keep a library's notice in FOLDER/PACKAGE/copyright.
find_path(AXON_NOTICES NAMES libeigen3-dev/copyright eigen3/copyright PATHS ${CMAKE_PREFIX_PATH} ${CMAKE_SYSTEM_PREFIX_PATH}
    PATH_SUFFIXES share/doc share NO_DEFAULT_PATH DOC "The folder with the notices of the libraries that are compiled in")
foreach(library libeigen3-dev libhwy-dev librandom123-dev rapidjson-dev eigen3 highway random123 rapidjson)
    if(EXISTS ${AXON_NOTICES}/${library}/copyright)
        list(APPEND compiled_in ${library})
    endif()
endforeach()

set(programs axon)
if(TARGET axon-workbench)
    list(APPEND programs axon-workbench)
endif()

# Fixed names, since the programs and the library look for their models in ../share.
install(TARGETS ${programs} DESTINATION bin)
install_data(share)
include(Development.cmake)
if(TARGET axon_python AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    include(Wheel.cmake)
endif()

if(UNIX AND NOT APPLE AND TARGET axon-workbench)
    install(FILES desktop/org.axon_workbench.Workbench.desktop DESTINATION share/applications)
    install(FILES desktop/org.axon_workbench.Workbench.metainfo.xml DESTINATION share/metainfo)
    install(FILES ${PROJECT_SOURCE_DIR}/resources/icons/workbench.svg
        DESTINATION share/icons/hicolor/scalable/apps RENAME axon-workbench.svg)
endif()
if(UNIX)
    foreach(program IN LISTS programs)
        install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME ${program})
        if(NOT CMAKE_CROSSCOMPILING)
            install(CODE "set(program \"$<TARGET_FILE:${program}>\")\nset(version ${PROJECT_VERSION})")
            install(SCRIPT ManPage.cmake)
        endif()
    endforeach()
endif()

include(Packages.cmake)
if(TARGET axon-mpi)
    include(Mpi.cmake)
endif()
