# The targets `deb` and `portable`, which write into the build folder's packages/.

set(AXON_MAINTAINER "The Axon Workbench authors <maintainers@axon-workbench.invalid>" CACHE STRING
    "Who answers for the packages")
set(packages ${PROJECT_BINARY_DIR}/packages)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME axon-workbench)
set(CPACK_PACKAGE_CONTACT ${AXON_MAINTAINER})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "laboratory for biologically based neural networks")
set(CPACK_PACKAGE_DESCRIPTION "Trains spiking (Axon) and rate-code (Leabra) networks, and shows why they did
what they did. It comes with models and lessons for a course in computational
cognitive neuroscience, and with a command line for scripts.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/installers)
set(CPACK_OUTPUT_FILE_PREFIX ${packages})
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/DebianPolicy.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, libgl1-mesa-dri")
include(CPack)

add_custom_target(deb COMMAND ${CMAKE_CPACK_COMMAND} WORKING_DIRECTORY ${PROJECT_BINARY_DIR} VERBATIM)

find_package(Qt6 6.4 REQUIRED COMPONENTS Core)
cmake_path(ABSOLUTE_PATH QT6_INSTALL_PLUGINS BASE_DIRECTORY ${QT6_INSTALL_PREFIX} OUTPUT_VARIABLE plugins)
add_custom_target(portable VERBATIM
    COMMAND ${CMAKE_COMMAND} -Dbuild=${PROJECT_BINARY_DIR} -Dplugins=${plugins}
        -Dname=axon-workbench-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR} -P ${CMAKE_CURRENT_LIST_DIR}/Portable.cmake)
add_dependencies(deb axon_programs)
add_dependencies(portable axon_programs)
