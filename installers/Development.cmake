# The component `development`: what find_package(AxonWorkbench) needs.

include(CMakePackageConfigHelpers)
set(config lib/cmake/AxonWorkbench)

install(TARGETS axon_workbench EXPORT AxonWorkbench
    RUNTIME DESTINATION bin COMPONENT development
    LIBRARY DESTINATION lib COMPONENT development
    ARCHIVE DESTINATION lib COMPONENT development
    INCLUDES DESTINATION include)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/core/api/axon_workbench DESTINATION include COMPONENT development)
# There is nothing else to find, so the exported target is the whole configuration.
install(EXPORT AxonWorkbench NAMESPACE AxonWorkbench:: FILE AxonWorkbenchTargets.cmake DESTINATION ${config}
    COMPONENT development)
file(CONFIGURE OUTPUT AxonWorkbenchConfig.cmake @ONLY
    CONTENT "include(\"\${CMAKE_CURRENT_LIST_DIR}/AxonWorkbenchTargets.cmake\")\n")
write_basic_package_version_file(AxonWorkbenchConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/AxonWorkbenchConfig.cmake
    ${CMAKE_CURRENT_BINARY_DIR}/AxonWorkbenchConfigVersion.cmake DESTINATION ${config} COMPONENT development)

# What `./run build` builds.
add_custom_target(axon_installed)
add_dependencies(axon_installed axon_programs axon_workbench)
