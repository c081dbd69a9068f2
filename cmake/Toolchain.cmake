# Compiler and linker settings that every target shares.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

option(AXON_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" ON)
set(AXON_SANITIZE "" CACHE STRING "Sanitizers to build with, as -fsanitize takes them")
option(AXON_UNITY_BUILD "Compile several sources as one, which makes a full build far quicker" ON)
option(AXON_OPTIMISE_KERNELS_ONLY "Compile all but the kernels without optimising, which is far quicker" OFF)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
    # Fusing a multiply and an add wherever the optimiser likes would let results depend on how work is split.
    add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers -ffp-contract=off)
    if(AXON_WARNINGS_AS_ERRORS)
        add_compile_options(-Werror)
    endif()
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
        # GCC 12 reports overlaps inside std::string that do not exist.
        add_compile_options(-Wno-restrict -fno-semantic-interposition)
        # fmt's `#pragma optimize` leaks out of a precompiled header, and unoptimised intrinsics then do not compile.
        add_compile_options("$<$<CONFIG:Debug>:-DFMT_GCC_PRAGMA(x)=>")
    endif()
    if(AXON_SANITIZE)
        add_compile_options(-fsanitize=${AXON_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -O1 -g1)
        # The kernels are slow to compile with a sanitizer, and the same source on every target.
        add_compile_definitions(AXON_FEW_VECTOR_TARGETS)
        add_link_options(-fsanitize=${AXON_SANITIZE})
    endif()
    if(AXON_OPTIMISE_KERNELS_ONLY)
        add_compile_options(-O0)
    endif()
endif()

if(WIN32)
    enable_language(RC)
    add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN)
endif()
if(MSVC)
    add_compile_options(/utf-8 /bigobj /permissive- /Zc:preprocessor)
elseif(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC does not align the stack for AVX on Windows (its bug 54412), so the assembler must not count on that.
    add_compile_options(-Wa,-muse-unaligned-vector-move -Wa,-mbig-obj)
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # Relative paths let every checkout share one cache; the sloppiness lets precompiled headers use it.
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1
        CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${CCACHE})
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
        add_compile_options(-fpch-preprocess)
    endif()
endif()

include(CheckLinkerFlag)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    check_linker_flag(CXX -fuse-ld=mold HAVE_MOLD)
endif()
if(HAVE_MOLD)
    add_link_options(-fuse-ld=mold)
endif()
