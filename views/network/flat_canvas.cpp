#include "views/network/flat_canvas.hpp"

#include "views/network/annotations.hpp"

#include <QPainter>

namespace axon::views {
namespace {

// In pixels. Below this, gaps between units would only shimmer.
constexpr double smallestTile = 6;

void paintTiles(QPainter& painter, const Scene& scene, const LayerPlace& place, const QImage& picture) {
    const QRectF visible(QPointF(), scene.size());
    for (int unit = 0; unit < place.shape.size(); ++unit) {
        const QRectF tile = scene.camera().topOf(place.unitBox(unit, 0)).boundingRect();
        if (tile.intersects(visible)) {
            painter.fillRect(
                tile, picture.pixelColor(place.shape.pictureColumnOf(unit), place.shape.pictureRowOf(unit)));
        }
    }
}

void paintPools(QPainter& painter, const Scene& scene, const LayerPlace& place, const QImage& picture) {
    const Shape& shape = place.shape;
    for (int pool = 0; pool < shape.poolCount(); ++pool) {
        const int first = pool * shape.poolSize();
        const QRectF part(shape.pictureColumnOf(first), shape.pictureRowOf(first), shape.columns, shape.rows);
        const QPolygonF corners{part.topLeft(), part.topRight(), part.bottomRight(), part.bottomLeft()};
        QTransform onPlate;
        if (QTransform::quadToQuad(corners, scene.camera().topOf(place.poolBox(pool)), onPlate)) {
            painter.save();
            painter.setRenderHint(QPainter::Antialiasing, false);
            painter.setTransform(onPlate, true);
            painter.drawImage(part, picture, part);
            painter.restore();
        }
    }
}

// For gaps between pools that are thinner than a pixel, and so would show at some pools and not at others.
void paintWhole(QPainter& painter, const Scene& scene, const LayerPlace& place, const QImage& picture) {
    const Shape& shape = place.shape;
    const auto areaOf = [&](int pool) { return scene.camera().topOf(place.poolBox(pool)).boundingRect(); };
    const QRectF first = areaOf(0);
    const QRectF area = first | areaOf(shape.poolCount() - 1);
    painter.drawImage(area, picture.mirrored());
    if (std::min(first.width(), first.height()) < smallestTile) {
        return;
    }
    const double gap = place.poolGap * scene.camera().scale();
    for (int column = 1; column < shape.poolColumns; ++column) {
        painter.drawRect(QRectF(areaOf(column).left() - gap, area.top(), gap, area.height()));
    }
    for (int row = 1; row < shape.poolRows; ++row) {
        painter.drawRect(QRectF(area.left(), areaOf(row * shape.poolColumns).bottom(), area.width(), gap));
    }
}

void paintScene(QPainter& painter, const Scene& scene) {
    painter.fillRect(QRect(QPoint(), scene.size()), scene.style().background);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(scene.style().plate);
    for (size_t layer = 0; layer < scene.layout().layers.size(); ++layer) {
        const LayerPlace& place = scene.layout().layers[layer];
        const QPolygonF plate = scene.camera().topOf(place.plate());
        if (!plate.boundingRect().intersects(QRectF(QPointF(), scene.size()))) {
            continue;
        }
        painter.drawPolygon(plate);
        const bool tiles = !scene.isSolid() && place.cell * scene.camera().scale() >= smallestTile;
        const bool whole =
            !scene.isSolid() && place.shape.poolCount() > 1 && place.poolGap * scene.camera().scale() < 1;
        (tiles ? paintTiles : whole ? paintWhole : paintPools)(painter, scene, place, scene.pictureOf(layer));
    }
    paintAnnotations(painter, scene);
}

} // namespace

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
