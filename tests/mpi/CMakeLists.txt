if(NOT TARGET axon-mpi)
    add_test(NAME mpi COMMAND ${CMAKE_COMMAND} -E echo "skipped: this build has no MPI")
    set_tests_properties(mpi PROPERTIES LABELS mpi SKIP_REGULAR_EXPRESSION skipped)
    return()
endif()

add_test(NAME mpi COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/two-ranks ${PROJECT_BINARY_DIR}/bin)
set_tests_properties(mpi PROPERTIES LABELS mpi TIMEOUT 1500 PROCESSORS 2 SKIP_RETURN_CODE 77)
