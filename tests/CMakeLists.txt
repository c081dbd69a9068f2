include(${PROJECT_SOURCE_DIR}/cmake/Tests.cmake)
find_package(rapidcheck REQUIRED)

set(common_headers <QTest> <QTemporaryDir> <algorithm> <filesystem> <fmt/core.h> <functional> <span>)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp support/*.hpp)
axon_test_support(axon_test_support SOURCES ${support} LIBRARIES axon_formats Qt6::Test rapidcheck
    HEADERS ${common_headers} <rapidcheck.h>)
set_source_files_properties(support/folders.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_DEFINITIONS
    "AXON_TEST_SOURCE_FOLDER=\"${PROJECT_SOURCE_DIR}\";AXON_TEST_PROGRAM_FOLDER=\"${PROJECT_BINARY_DIR}/bin\"")

axon_tests(core axon_test_support LIBRARIES axon_core)
# What CI runs under the address sanitizer: the readers of damaged files, wiring, the kernels and stored state.
set(quick weights_test table_test sheet_test model_test patterns_test spiking_test leabra_test checkpoint_test)
add_custom_target(quick_tests)
add_dependencies(quick_tests ${quick})
set_property(TEST ${quick} APPEND PROPERTY LABELS quick)

axon_tests(cli axon_test_support NEEDS axon)
target_link_libraries(weights_fit_test PRIVATE axon_core)
if(TARGET axon_python)
    add_subdirectory(python)
endif()
add_subdirectory(reference)
add_subdirectory(bench)
add_subdirectory(mpi)

find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
if(TARGET deb AND DPKG_SHLIBDEPS AND NOT AXON_SANITIZE)
    add_test(NAME packages COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/support/with-display
        ${CMAKE_CURRENT_SOURCE_DIR}/installers/unpacked ${PROJECT_BINARY_DIR})
    set_tests_properties(packages PROPERTIES LABELS "installers;slow" TIMEOUT 1500)
endif()

if(NOT AXON_SANITIZE)
    add_test(NAME old_processors COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/installers/old-processors $<TARGET_FILE:axon>)
    set_tests_properties(old_processors PROPERTIES LABELS "installers;slow" TIMEOUT 1500 SKIP_RETURN_CODE 77)
endif()

# Only so that the linter knows how to compile it: installers/find-package builds it against an install.
add_executable(consumer_checks EXCLUDE_FROM_ALL installers/consumer/checks.cpp)
target_link_libraries(consumer_checks PRIVATE axon_workbench)

if(TARGET axon_views)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets)
    file(GLOB support CONFIGURE_DEPENDS views/support/*.cpp views/support/*.hpp)
    file(CONFIGURE OUTPUT no_helpers.cpp CONTENT "")
    axon_test_support(axon_view_test_support SOURCES ${support} ${CMAKE_CURRENT_BINARY_DIR}/no_helpers.cpp
        LIBRARIES axon_test_support axon_views
        HEADERS ${common_headers} <QAction> <QApplication> <QComboBox> <QLabel> <QSignalSpy> <QToolButton> <future>)
    if(TARGET axon-workbench)
        set(window_program axon-workbench)
    endif()
    axon_tests(views axon_view_test_support NEEDS axon ${window_program}
        LAUNCHER ${CMAKE_CURRENT_SOURCE_DIR}/support/with-display)
    get_property(layers GLOBAL PROPERTY AXON_VIEW_LAYERS)
    add_test(NAME view_layers COMMAND ${CMAKE_COMMAND} ${layers} -P ${CMAKE_CURRENT_SOURCE_DIR}/views/layers.cmake)
    set_tests_properties(view_layers PROPERTIES LABELS views)
    file(GLOB monkey CONFIGURE_DEPENDS views/monkey/*.cpp views/monkey/*.hpp)
    target_sources(monkey_slow_test PRIVATE ${monkey})
    # Its own watchdog reports a hang far sooner.
    set_tests_properties(monkey_slow_test PROPERTIES TIMEOUT 5400
        ENVIRONMENT_MODIFICATION QTEST_FUNCTION_TIMEOUT=set:5400000)
endif()
