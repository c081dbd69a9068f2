# What the packages of all systems share. They are written into the build folder's packages/.

set(AXON_MAINTAINER "The Axon Workbench authors <maintainers@axon-workbench.invalid>" CACHE STRING
    "Who answers for the packages")

set(CPACK_PACKAGE_NAME axon-workbench)
set(CPACK_PACKAGE_VENDOR "The Axon Workbench authors")
set(CPACK_PACKAGE_CONTACT ${AXON_MAINTAINER})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "laboratory for biologically based neural networks")
set(CPACK_PACKAGE_DESCRIPTION "Trains spiking (Axon) and rate-code (Leabra) networks, and shows why they did
what they did. It comes with models and lessons for a course in computational
cognitive neuroscience, and with a command line for scripts.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/installers)
set(CPACK_OUTPUT_FILE_PREFIX ${PROJECT_BINARY_DIR}/packages)
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} ${PROJECT_NAME} programs /)
set(CPACK_MONOLITHIC_INSTALL ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

if(TARGET axon-workbench)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Core)
endif()

if(WIN32)
    include(windows/Packages.cmake)
elseif(APPLE AND TARGET axon-workbench)
    include(macos/Packages.cmake)
elseif(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND TARGET axon-workbench)
    include(LinuxPackages.cmake)
endif()
