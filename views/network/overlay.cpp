#include "views/network/overlay.hpp"

#include "views/base/magnification.hpp"
#include "views/network/label_painting.hpp"

#include <algorithm>

namespace axon::views {

std::optional<Marks> marksOf(const Scene& scene) {
    if (scene.isEmpty() || scene.hovered()) {
        return std::nullopt;
    }
    const ValueRange range = scene.range();
    const bool cutBelow = scene.extremes().low < std::min(range.low, 0.0F);
    const bool cutAbove = scene.extremes().high > std::max(range.high, 0.0F);
    return Marks{scene.frame().watch, range, cutBelow, cutAbove, calledOutUnits(scene)};
}

QRect reachOfPick(const Scene& scene, double pixelRatio) {
    const double margin = 10 * magnification();
    const std::optional<UnitRef> unit = scene.picked();
    if (!unit) {
        return {};
    }
    const Box tallest = scene.layout().layers[unit->layer].unitBox(unit->unit, 1);
    const QRectF area =
        scene.camera().silhouetteOf(tallest).boundingRect().adjusted(-margin, -margin, margin, margin) &
        QRectF(QPointF(), scene.size());
    return QRectF(area.topLeft() * pixelRatio, area.size() * pixelRatio).toAlignedRect();
}

std::vector<QVector4D> trianglesOverInk(const QImage& image, const QRect& reserved) {
    constexpr int tile = 16;
    const auto hasInk = [&](const QRect& area) {
        if (area.intersects(reserved)) {
            return true;
        }
        for (int y = area.top(); y <= area.bottom(); ++y) {
            const auto* pixels = reinterpret_cast<const uint32_t*>(image.constScanLine(y)) + area.left();
            if (std::any_of(pixels, pixels + area.width(), [](uint32_t pixel) { return pixel != 0; })) {
                return true;
            }
        }
        return false;
    };
    std::vector<QVector4D> corners;
    for (int y = 0; y < image.height(); y += tile) {
        for (int x = 0; x < image.width(); x += tile) {
            QRect run;
            for (; x < image.width() && hasInk(QRect(x, y, tile, tile) & image.rect()); x += tile) {
                run |= QRect(x, y, tile, tile);
            }
            if (const QRectF area(run); !area.isNull()) {
                for (const QPointF corner : {area.topLeft(), area.bottomLeft(), area.bottomRight(),
                                             area.topLeft(), area.bottomRight(), area.topRight()}) {
                    corners.emplace_back(QPointF(corner.x() / image.width(), corner.y() / image.height()));
                }
            }
        }
    }
    return corners;
}

} // namespace axon::views
