# The component `mpi`, and the target `deb_mpi`: a package of its own, so that the desktop's needs no MPI.

set(mpi COMPONENT mpi EXCLUDE_FROM_ALL)
install(TARGETS axon-mpi DESTINATION bin ${mpi})
set(doc share/doc/axon-workbench-mpi)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE ${PROJECT_SOURCE_DIR}/docs/sweeps.md DESTINATION ${doc} ${mpi})
foreach(library IN LISTS compiled_in)
    install(FILES ${AXON_NOTICES}/${library}/copyright DESTINATION ${doc}/notices RENAME ${library}.txt ${mpi})
endforeach()
install(CODE "set(program \"$<TARGET_FILE:axon-mpi>\")\nset(version ${PROJECT_VERSION})" ${mpi})
install(SCRIPT ManPage.cmake ${mpi})

if(TARGET deb)
    # The desktop's package brings only the bundled models, and a cluster can do without it and Qt.
    file(CONFIGURE OUTPUT MpiPackage.cmake @ONLY CONTENT [[
include("@PROJECT_BINARY_DIR@/CPackConfig.cmake")
set(CPACK_PACKAGE_NAME axon-workbench-mpi)
set(CPACK_PACKAGE_FILE_NAME axon-workbench-mpi)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "biologically based neural networks on many machines")
set(CPACK_PACKAGE_DESCRIPTION "axon-mpi spreads the parameter sweeps of Axon Workbench over the ranks of an
MPI job, or trains one network on all of them.")
set(CPACK_INSTALL_CMAKE_PROJECTS "@PROJECT_BINARY_DIR@" @PROJECT_NAME@ mpi /)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS axon-workbench)
]])
    add_custom_target(deb_mpi VERBATIM WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
        COMMAND ${CMAKE_CPACK_COMMAND} --config ${CMAKE_CURRENT_BINARY_DIR}/MpiPackage.cmake)
    add_dependencies(deb_mpi axon-mpi)
endif()
