# An installer and a ZIP file, each with the libraries beside the programs.

set(CPACK_GENERATOR NSIS ZIP)
set(CPACK_PACKAGE_INSTALL_DIRECTORY "Axon Workbench")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_NSIS_PACKAGE_NAME "Axon Workbench")
set(CPACK_NSIS_DISPLAY_NAME "Axon Workbench")
set(CPACK_NSIS_ENABLE_UNINSTALL_BEFORE_INSTALL ON)
set(CPACK_NSIS_MANIFEST_DPI_AWARE ON)
set(CPACK_NSIS_MODIFY_PATH ON)

if(TARGET axon-workbench)
    set_target_properties(axon-workbench PROPERTIES WIN32_EXECUTABLE ON)
    set(CPACK_PACKAGE_EXECUTABLES axon-workbench "Axon Workbench")
    find_program(WINDEPLOYQT NAMES windeployqt6 windeployqt HINTS ${QT6_INSTALL_PREFIX}/${QT6_INSTALL_BINS} REQUIRED)
    install(CODE "execute_process(COMMAND \"${WINDEPLOYQT}\" --no-translations
        \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/bin/axon-workbench.exe\" COMMAND_ERROR_IS_FATAL ANY)")
endif()

# The libraries other than Qt. CMake cannot trace them in a cross build, which should link statically.
if(NOT CMAKE_CROSSCOMPILING)
    cmake_path(GET CMAKE_CXX_COMPILER PARENT_PATH compiler_folder)
    list(TRANSFORM CMAKE_PREFIX_PATH APPEND /bin OUTPUT_VARIABLE library_folders)
    install(TARGETS axon RUNTIME_DEPENDENCIES DIRECTORIES ${compiler_folder} ${library_folders}
        PRE_EXCLUDE_REGEXES "^api-ms-" "^ext-ms-" POST_EXCLUDE_REGEXES "[/\\\\][Ss]ystem32[/\\\\]"
        RUNTIME DESTINATION bin)
    set(CMAKE_INSTALL_SYSTEM_RUNTIME_COMPONENT programs)
    include(InstallRequiredSystemLibraries)
endif()

# Makes every narrow string that the system takes or gives UTF-8, which is what ours are.
if(MSVC)
    set(manifest ${CMAKE_CURRENT_LIST_DIR}/utf8.manifest)
else()
    set(manifest ${CMAKE_CURRENT_BINARY_DIR}/manifest.rc)
    file(CONFIGURE OUTPUT ${manifest} CONTENT "1 24 \"${CMAKE_CURRENT_LIST_DIR}/utf8.manifest\"\n")
endif()
foreach(program IN LISTS programs)
    target_sources(${program} PRIVATE ${manifest})
endforeach()

include(CPack)
