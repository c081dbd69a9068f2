#include "views/network/flat_canvas.hpp"

#include "views/network/scene_painting.hpp"

#include <QPainter>

namespace axon::views {

FlatCanvas::FlatCanvas(const Scene& scene, QWidget* parent) : Canvas(parent), scene_(scene) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    connect(&scene, &Scene::changed, this, qOverload<>(&QWidget::update));
}

QImage FlatCanvas::picture() {
    return paintedPicture(scene_, devicePixelRatioF());
}

void FlatCanvas::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintScene(painter, scene_);
}

QImage paintedPicture(const Scene& scene, double devicePixelRatio) {
    QImage image(scene.size() * devicePixelRatio, QImage::Format_RGB32);
    image.setDevicePixelRatio(devicePixelRatio);
    QPainter painter(&image);
    paintScene(painter, scene);
    return image;
}

} // namespace axon::views
