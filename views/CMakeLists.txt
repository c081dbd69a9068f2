# One library a layer or group of panels. tests/views/layers.cmake checks the includes against these links.

find_package(Qt6 6.4 REQUIRED COMPONENTS Concurrent Widgets Charts Svg 3DCore 3DRender 3DExtras)

file(CONFIGURE OUTPUT view_headers.cpp CONTENT "")
add_library(axon_view_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/view_headers.cpp)
target_link_libraries(axon_view_headers PRIVATE fmt::fmt Qt6::Widgets)
target_precompile_headers(axon_view_headers PRIVATE
    <QAbstractItemModel> <QAction> <QApplication> <QBoxLayout> <QComboBox> <QLabel> <QMenu> <QMouseEvent> <QPainter>
    <QTimer> <QToolButton> <QWidget> <filesystem> <functional> <future> <span> <fmt/core.h>)

set(CMAKE_AUTOMOC ON)
# Otherwise each layer's moc, and so all its sources, would wait for the libraries below.
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)

# view_layer(FOLDER [ABOVE folders...] [LIBRARIES ...]): the library axon_views_FOLDER, which may include the
# folders that it is above, and all that they may.
function(view_layer folder)
    cmake_parse_arguments(PARSE_ARGV 1 LAYER "" "" "ABOVE;LIBRARIES")
    set(allowed ${folder})
    foreach(lower IN LISTS LAYER_ABOVE)
        get_target_property(more axon_views_${lower} AXON_MAY_INCLUDE)
        list(APPEND allowed ${more})
        list(APPEND LAYER_LIBRARIES axon_views_${lower})
    endforeach()
    list(REMOVE_DUPLICATES allowed)
    axon_library(axon_views_${folder} ${folder} OWN_HEADERS PUBLIC ${LAYER_LIBRARIES})
    target_precompile_headers(axon_views_${folder} REUSE_FROM axon_view_headers)
    set_target_properties(axon_views_${folder} PROPERTIES AXON_MAY_INCLUDE "${allowed}")
    list(JOIN allowed "," allowed)
    set_property(GLOBAL APPEND PROPERTY AXON_VIEW_LAYERS -Dmay_include_${folder}=${allowed})
endfunction()

view_layer(base LIBRARIES axon_core Qt6::Widgets Qt6::Svg)
target_link_libraries(axon_views_base PRIVATE Qt6::Concurrent)
view_layer(charts ABOVE base)
target_link_libraries(axon_views_charts PRIVATE Qt6::Charts)
view_layer(session ABOVE charts)

view_layer(network ABOVE session)
# Private, since Qt 3D's <QBuffer> would hide Qt Core's in the layers above.
target_link_libraries(axon_views_network PRIVATE Qt6::3DCore Qt6::3DRender Qt6::3DExtras)
view_layer(run ABOVE session)
view_layer(edit ABOVE session)
view_layer(observe ABOVE session)
view_layer(health ABOVE session)
view_layer(mechanisms ABOVE session)

view_layer(lessons ABOVE network run edit observe)
view_layer(sweeps ABOVE edit)

view_layer(window ABOVE health mechanisms lessons sweeps)

add_library(axon_views INTERFACE)
target_link_libraries(axon_views INTERFACE axon_views_window)

# Icons, shaders and colour maps, as ":/icons/...", ":/shaders/..." and so on.
file(GLOB_RECURSE resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/*)
qt_add_resources(axon_views_base resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})
