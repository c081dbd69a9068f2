find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg 3DCore 3DRender 3DExtras)

set(CMAKE_AUTOMOC ON)
axon_library(axon_views . OWN_HEADERS
    PUBLIC axon_core Qt6::Widgets Qt6::Svg Qt6::3DCore Qt6::3DRender Qt6::3DExtras)
target_precompile_headers(axon_views PRIVATE
    <QAbstractItemModel> <QAction> <QApplication> <QBoxLayout> <QComboBox> <QLabel> <QMenu> <QMouseEvent> <QPainter>
    <QTimer> <QToolButton> <QWidget> <filesystem> <functional> <future> <span> <fmt/core.h>)

# Icons, shaders and colour maps, as ":/icons/...", ":/shaders/..." and so on.
file(GLOB_RECURSE resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/*)
if(resources)
    qt_add_resources(axon_views resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})
endif()
