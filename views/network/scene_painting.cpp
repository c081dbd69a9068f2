#include "views/network/scene_painting.hpp"

#include "views/base/theme.hpp"
#include "views/charts/cell_painting.hpp"
#include "views/network/annotations.hpp"
#include "views/network/colour_bar.hpp"

#include <QPainter>

#include <numeric>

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
        const QImage part =
            picture.copy(shape.pictureColumnOf(first), shape.pictureRowOf(first), shape.columns, shape.rows);
        const QRectF whole = part.rect();
        const QPolygonF corners{whole.topLeft(), whole.topRight(), whole.bottomRight(), whole.bottomLeft()};
        QTransform onPlate;
        if (QTransform::quadToQuad(corners, scene.camera().topOf(place.poolBox(pool)), onPlate)) {
            paintCells(painter, onPlate, part);
        }
    }
}

// For gaps between pools that are thinner than a pixel, and so would show at some pools and not at others.
void paintWhole(QPainter& painter, const Scene& scene, const LayerPlace& place, const QImage& picture) {
    const Shape& shape = place.shape;
    const auto areaOf = [&](int pool) { return scene.camera().topOf(place.poolBox(pool)).boundingRect(); };
    const QRectF first = areaOf(0);
    const QRectF area = first | areaOf(shape.poolCount() - 1);
    paintCells(painter, area, picture.mirrored());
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

// The faces that are turned to the camera, shaded as the 3D canvas shades them.
void paintBox(QPainter& painter, const Camera& camera, const Box& box, const QColor& colour) {
    const auto corners = box.corners();
    for (const Box::Face& face : Box::faces) {
        QPolygonF outline;
        for (const size_t corner : face.corners) {
            outline << camera.project(corners.at(corner));
        }
        const QPointF first = outline[1] - outline[0];
        const QPointF second = outline[2] - outline[1];
        if (first.x() * second.y() < first.y() * second.x()) {
            painter.setBrush(blend(Qt::black, colour, face.brightness));
            painter.drawPolygon(outline);
        }
    }
}

// The numbers below `count`, the farthest from the camera first, so that nearer things cover them.
std::vector<int> fromTheBack(const Camera& camera, int count, const std::function<QVector3D(int)>& placeOf) {
    const QVector3D eye = camera.eye();
    std::vector<int> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, std::greater(), [&](int each) { return (placeOf(each) - eye).lengthSquared(); });
    return order;
}

void paintBoxes(QPainter& painter, const Scene& scene, size_t layer, const QImage& picture) {
    const LayerPlace& place = scene.layout().layers[layer];
    const Shape& shape = place.shape;
    for (const int unit :
         fromTheBack(scene.camera(), shape.size(), [&](int each) { return place.unitBox(each, 0).centre(); })) {
        if (!std::isnan(scene.valueOf({layer, unit}))) {
            paintBox(painter, scene.camera(), scene.boxOf({layer, unit}),
                     picture.pixelColor(shape.pictureColumnOf(unit), shape.pictureRowOf(unit)));
        }
    }
}

void paintLayer(QPainter& painter, const Scene& scene, size_t layer) {
    const LayerPlace& place = scene.layout().layers[layer];
    const Camera& camera = scene.camera();
    if (!camera.silhouetteOf(place.bounds()).boundingRect().intersects(QRectF(QPointF(), scene.size()))) {
        return;
    }
    const QImage picture = scene.pictureOf(layer);
    if (!scene.isSolid()) {
        painter.setBrush(scene.style().plate);
        painter.drawPolygon(camera.topOf(place.plate()));
        const bool tiles = place.cell * camera.scale() >= smallestTile;
        const bool whole = place.shape.poolCount() > 1 && place.poolGap * camera.scale() < 1;
        (tiles ? paintTiles : whole ? paintWhole : paintPools)(painter, scene, place, picture);
        return;
    }
    paintBox(painter, camera, place.plate(), scene.style().plate);
    if (place.boxHeight > 0) {
        paintBoxes(painter, scene, layer, picture);
    } else {
        paintPools(painter, scene, place, picture);
    }
}

std::vector<QString*> legendsIn(MarkGroups& groups) {
    std::vector<QString*> legends;
    for (auto& group : groups) {
        for (UnitMarks& marks : group.second) {
            legends.push_back(&marks.legend);
        }
    }
    return legends;
}

} // namespace

void paintScene(QPainter& painter, const Scene& scene) {
    painter.fillRect(QRect(QPoint(), scene.size()), scene.style().background);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    const std::vector<LayerPlace>& layers = scene.layout().layers;
    for (const int layer : fromTheBack(scene.camera(), static_cast<int>(layers.size()),
                                       [&](int each) { return layers[each].middle(); })) {
        paintLayer(painter, scene, layer);
    }
    paintAnnotations(painter, scene);
}

Artwork sceneArtwork(const Scene& scene) {
    MarkGroups marks = scene.marks();
    for (auto& group : marks) {
        std::erase_if(group.second, [](const UnitMarks& each) { return each.isSelection; });
    }
    const ValueRange range = scene.range();
    Artwork artwork{
        .captions = {.axes = {{Scene::tr("Colours"), colourBarTitle(scene), Interval{range.low, range.high}}}},
        .least = {320, 220}};
    for (const QString* legend : legendsIn(marks)) {
        artwork.captions.legend << *legend;
    }
    artwork.paint = [copy = scene.copyForPaper(), marks,
                     viewpoint = scene.isFitted() ? std::nullopt : std::optional(scene.viewpoint())](
                        QPainter& painter, QSizeF size, const QPalette& palette, const Captions& captions) {
        MarkGroups renamed = marks;
        for (int index = 0; QString * legend : legendsIn(renamed)) {
            *legend = captions.legend.value(index++);
        }
        const auto [low, high] = captions.axes.front().range.value_or(Interval());
        copy->setMarks(std::move(renamed));
        copy->setPaperTitle(captions.axes.front().label);
        copy->fixRange(copy->frame().watch.variable,
                       ValueRange{static_cast<float>(low), static_cast<float>(high)});
        copy->setStyle(SceneStyle::from(palette, painter.font()));
        copy->resize(size.toSize());
        if (viewpoint) {
            copy->lookFrom(*viewpoint);
        }
        paintScene(painter, *copy);
    };
    return artwork;
}

} // namespace axon::views
