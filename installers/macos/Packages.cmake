# A disk image with one bundle, which holds both programs, their data and Qt. `cmake --install` leaves it out.

set(bundle "Axon Workbench.app")
set(only_in_image COMPONENT bundle EXCLUDE_FROM_ALL)

configure_file(${CMAKE_CURRENT_LIST_DIR}/Info.plist.in Info.plist @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/Info.plist DESTINATION ${bundle}/Contents ${only_in_image})
install(TARGETS ${programs} RUNTIME DESTINATION ${bundle}/Contents/MacOS ${only_in_image})
install_data(${bundle}/Contents/Resources ${only_in_image})

# Apple's processors run only signed code, if only with the anonymous signature "-".
set(AXON_CODESIGN_IDENTITY - CACHE STRING "Who signs the bundle")
find_program(MACDEPLOYQT NAMES macdeployqt6 macdeployqt HINTS ${QT6_INSTALL_PREFIX}/${QT6_INSTALL_BINS})
install(CODE "set(bundle \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/${bundle}\")
    execute_process(COMMAND \"${MACDEPLOYQT}\" \"\${bundle}\" \"-executable=\${bundle}/Contents/MacOS/axon\"
        \"-codesign=${AXON_CODESIGN_IDENTITY}\" COMMAND_ERROR_IS_FATAL ANY)" ${only_in_image})

set(CPACK_GENERATOR DragNDrop)
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} ${PROJECT_NAME} bundle /)
set(CPACK_DMG_VOLUME_NAME "Axon Workbench")
set(CPACK_DMG_SLA_USE_RESOURCE_FILE_LICENSE OFF)
include(CPack)
