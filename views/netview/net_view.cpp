#include "views/netview/net_view.hpp"

namespace axon::views {

class NetView::Parts {};

NetView::NetView(Session& /*session*/, QWidget* parent) : QWidget(parent) {}

NetView::~NetView() = default;

void NetView::prepareGraphics() {
    qputenv("QT3D_RENDERER", "opengl");
}

QImage NetView::grabScene() {
    return grab().toImage();
}

QWidget* NetView::sceneWidget() {
    return this;
}

QList<QAction*> NetView::viewActions() {
    return actions();
}

QString NetView::rendererName() {
    return tr("none");
}

} // namespace axon::views
