# The standard headers take a third of a typical source's compile time, so everything without Qt shares them.
find_package(fmt REQUIRED)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/common_headers.cpp CONTENT "")
add_library(axon_common_headers OBJECT ${PROJECT_BINARY_DIR}/common_headers.cpp)
target_link_libraries(axon_common_headers PRIVATE fmt::fmt)
target_precompile_headers(axon_common_headers PRIVATE <algorithm> <array> <cmath> <filesystem> <fmt/core.h>
    <functional> <future> <map> <memory> <numeric> <optional> <set> <span> <string> <vector>)

function(axon_use_common_headers target)
    target_precompile_headers(${target} REUSE_FROM axon_common_headers)
    if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT WIN32)
        # A program's default, -fPIE, would not match the precompiled headers.
        target_compile_options(${target} PRIVATE -fPIC)
    endif()
endfunction()

# Sources of one target share most of their headers and templates, so several are compiled as one. Names in
# their unnamed namespaces must therefore differ.
function(axon_compile_together target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${AXON_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 12)
    if(AXON_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
        # A local name may well be that of another file's constant, and each file now counts as a header.
        target_compile_options(${target} PRIVATE -Wno-shadow -Wshadow=local -Wno-subobject-linkage)
    endif()
endfunction()

# axon_library(NAME FOLDER [OWN_HEADERS] [PUBLIC ...] [PRIVATE ...]): a static library of all sources in and below
# FOLDER. With OWN_HEADERS the caller chooses its precompiled headers.
function(axon_library name folder)
    cmake_parse_arguments(PARSE_ARGV 2 LINK "OWN_HEADERS" "" "PUBLIC;PRIVATE")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.hpp)
    add_library(${name} STATIC ${sources})
    set_target_properties(${name} PROPERTIES LINKER_LANGUAGE CXX)
    target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
    target_link_libraries(${name} PUBLIC ${LINK_PUBLIC} PRIVATE ${LINK_PRIVATE})
    axon_compile_together(${name})
    # Highway compiles these several times over, by including them.
    list(FILTER sources INCLUDE REGEX "kernels[.]cpp$")
    set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    if(AXON_OPTIMISE_KERNELS_ONLY)
        set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -O1 SKIP_PRECOMPILE_HEADERS ON)
    endif()
    if(NOT LINK_OWN_HEADERS)
        axon_use_common_headers(${name})
    endif()
endfunction()
