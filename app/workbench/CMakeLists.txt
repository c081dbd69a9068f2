find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets)

add_executable(axon-workbench main.cpp)
target_link_libraries(axon-workbench PRIVATE axon_options axon_views)
