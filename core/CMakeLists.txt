# One library a layer, so that a call against the direction of the layers does not link.

find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(Iconv REQUIRED)
find_package(md4c REQUIRED)
find_path(RAPIDJSON_HEADERS rapidjson/reader.h REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)

axon_library(axon_formats formats PUBLIC fmt::fmt
    PRIVATE Iconv::Iconv tomlplusplus::tomlplusplus ZLIB::ZLIB ${CMAKE_DL_LIBS})
target_include_directories(axon_formats SYSTEM PRIVATE ${RAPIDJSON_HEADERS})
target_compile_definitions(axon_formats PRIVATE ZLIB_CONST)
# In a larger unit GCC stops inlining the parser, which then takes a fifth longer.
set_source_files_properties(formats/json.cpp formats/weights_reader.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
axon_library(axon_params params PUBLIC axon_formats)
axon_library(axon_compute compute PUBLIC axon_formats hwy::hwy Threads::Threads)
axon_library(axon_net net PUBLIC axon_params axon_compute)
axon_library(axon_spiking algorithms/axon PUBLIC axon_net)
axon_library(axon_leabra algorithms/leabra PUBLIC axon_net)
axon_library(axon_tasks tasks PUBLIC axon_net)
axon_library(axon_circuits circuits PUBLIC axon_spiking axon_leabra)
axon_library(axon_model model PUBLIC axon_circuits axon_tasks PRIVATE tomlplusplus::tomlplusplus)
set_source_files_properties(model/library.cpp PROPERTIES
    COMPILE_DEFINITIONS "AXON_SOURCE_MODELS_FOLDER=\"${PROJECT_SOURCE_DIR}/models\"")
axon_library(axon_editing editing PUBLIC axon_model)
axon_library(axon_sim sim PUBLIC axon_model)
axon_library(axon_analysis analysis PUBLIC axon_sim PRIVATE Eigen3::Eigen)
if(AXON_OPTIMISE_KERNELS_ONLY)
    # With precompiled headers and no optimisation, GCC 12 cannot compile Eigen's prefetches.
    target_compile_definitions(axon_analysis PRIVATE EIGEN_DONT_VECTORIZE)
endif()
axon_library(axon_experiments experiments PUBLIC axon_analysis PRIVATE Boost::headers)
axon_library(axon_lessons lessons PUBLIC axon_experiments PRIVATE md4c::md4c)
axon_library(axon_document document PUBLIC axon_editing axon_experiments)

add_library(axon_core INTERFACE)
target_link_libraries(axon_core INTERFACE axon_document axon_lessons)

# For other projects: one header, and a library that holds the layers above and shows nothing of them.
add_library(axon_workbench SHARED api/axon_workbench.cpp)
target_link_libraries(axon_workbench PRIVATE axon_sim)
target_compile_definitions(axon_workbench PRIVATE AXON_WORKBENCH_BUILDING AXON_VERSION="${PROJECT_VERSION}")
target_compile_features(axon_workbench INTERFACE cxx_std_17)
target_include_directories(axon_workbench INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api>)
set_target_properties(axon_workbench PROPERTIES EXPORT_NAME core CXX_VISIBILITY_PRESET hidden
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
if(APPLE)
    target_link_options(axon_workbench PRIVATE "LINKER:-exported_symbol,*14axon_workbench*")
elseif(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    target_link_options(axon_workbench PRIVATE LINKER:--exclude-libs,ALL)
endif()
