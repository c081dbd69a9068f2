# How Qt Test programs are built and registered.

find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
# Qt would define each checkout's absolute paths for every test, and so defeat the compiler cache.
set_property(TARGET Qt6::Test PROPERTY INTERFACE_COMPILE_DEFINITIONS QT_TESTLIB_LIB)

# Every source that is generated for the tests, so that the linter can have them without a build.
add_custom_target(axon_test_mocs)

# axon_test_support(NAME SOURCES ... LIBRARIES ... HEADERS ...): helpers for a family of tests, which also
# share its precompiled HEADERS. List only system headers there: they are the same in every checkout.
function(axon_test_support name)
    cmake_parse_arguments(PARSE_ARGV 1 SUPPORT "" "" "SOURCES;LIBRARIES;HEADERS")
    add_library(${name} STATIC ${SUPPORT_SOURCES})
    target_link_libraries(${name} PUBLIC ${SUPPORT_LIBRARIES})
    target_precompile_headers(${name} PRIVATE ${SUPPORT_HEADERS})
    if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
        # The time goes into the code under test, so the tests themselves are built for a quick compile.
        target_compile_options(${name} PUBLIC -O0 -fPIC)
    endif()
endfunction()

# axon_tests(FOLDER SUPPORT [LIBRARIES ...] [NEEDS ...] [LAUNCHER ...]): one program for each *_test.cpp in and
# below FOLDER, named after its file and labelled with the folder. Each *_slow_test.cpp is also labelled "slow".
function(axon_tests folder support)
    cmake_parse_arguments(PARSE_ARGV 2 TEST "" "" "LIBRARIES;NEEDS;LAUNCHER")
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*_test.cpp)
    add_custom_target(${folder}_tests)
    foreach(file IN LISTS files)
        cmake_path(GET file STEM name)
        # Cheaper than AUTOMOC, which compiles a second, empty source for each program.
        set(moc ${CMAKE_CURRENT_BINARY_DIR}/${name}.moc)
        add_custom_command(OUTPUT ${moc} COMMAND Qt6::moc -i --no-notes ${file} -o ${moc} DEPENDS ${file} VERBATIM)
        add_custom_target(${name}_moc DEPENDS ${moc})
        add_dependencies(axon_test_mocs ${name}_moc)

        add_executable(${name} ${file})
        add_dependencies(${name} ${name}_moc ${TEST_NEEDS})
        add_dependencies(${folder}_tests ${name})
        set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
        target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
        target_link_libraries(${name} PRIVATE ${support} ${TEST_LIBRARIES})
        target_precompile_headers(${name} REUSE_FROM ${support})

        add_test(NAME ${name} COMMAND ${TEST_LAUNCHER} $<TARGET_FILE:${name}>)
        set(labels ${folder})
        if(name MATCHES "_slow_test$")
            list(APPEND labels slow)
        endif()
        set_tests_properties(${name} PROPERTIES LABELS "${labels}" TIMEOUT 1500
            ENVIRONMENT "AXON_SOURCE_DIR=${PROJECT_SOURCE_DIR};QTEST_FUNCTION_TIMEOUT=1200000")
    endforeach()
endfunction()
