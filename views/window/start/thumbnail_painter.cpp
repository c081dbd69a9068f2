#include "views/window/start/thumbnail_painter.hpp"

#include "views/base/theme.hpp"
#include "views/charts/scene_style.hpp"
#include "views/network/arrow_routes.hpp"
#include "views/network/camera.hpp"

#include <QPainter>

#include <span>

namespace axon::views {
namespace {

void paintTrace(QPainter& painter, const QRectF& area, const std::vector<float>& trace, const QColor& ink) {
    QPolygonF line;
    for (const float value : trace) {
        const double share = static_cast<double>(line.size()) / static_cast<double>(trace.size());
        line << QPointF(area.left() + share * area.width(), area.bottom() - value * area.height());
    }
    painter.setPen(QPen(ink, 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(line);
}

// Whichever way of laying it out shows it larger.
std::pair<NetLayout, Camera> fitted(const Model& model, const QRectF& area) {
    LayoutOptions options{.positions = positionsIn(model)};
    std::pair<NetLayout, Camera> best;
    for (const Flow flow : {Flow::Upward, Flow::Rightward}) {
        options.flow = flow;
        NetLayout layout = layOut(model, options);
        const Camera camera(layout.corners(), area, false);
        if (best.first.layers.empty() || camera.scale() > best.second.scale()) {
            best = {std::move(layout), camera};
        }
    }
    return best;
}

void paintLayer(QPainter& painter, const Camera& camera, const LayerPlace& place,
                std::span<const float> activity, const SceneStyle& style) {
    const auto paintBox = [&](const Box& box, const QColor& colour) {
        painter.setBrush(colour.darker(130));
        painter.drawPolygon(camera.silhouetteOf(box));
        painter.setBrush(colour);
        painter.drawPolygon(camera.topOf(box));
    };
    painter.setPen(Qt::NoPen);
    paintBox(place.plate(), style.plate);
    // From the back, so that nearer units cover farther ones.
    for (int row = place.shape.pictureRows() - 1; row >= 0 && !activity.empty(); --row) {
        for (int column = place.shape.pictureColumns() - 1; column >= 0; --column) {
            const int unit = place.shape.unitAt(row, column);
            paintBox(place.unitBox(unit, activity[unit]), style.colours->at(activity[unit]));
        }
    }
}

void paintNetwork(QPainter& painter, const QRectF& area, const Thumbnail& thumbnail, const SceneStyle& style) {
    const Model& model = thumbnail.model;
    const auto [layout, camera] = fitted(model, area);
    const std::vector<QPolygonF> arrows =
        routeArrows(endsOfPaths(model), silhouettesOf(layout, camera), {}, area);
    for (size_t path = 0; path < model.paths.size(); ++path) {
        // A loop keeps its size in pixels, and would leave the picture.
        if (model.paths[path].from == model.paths[path].to) {
            continue;
        }
        const PathType type = model.paths[path].type;
        painter.setPen(QPen(type == PathType::Inhib        ? style.inhibitory
                            : type == PathType::Modulatory ? style.modulatory
                                                           : style.faint,
                            1, type == PathType::Back ? Qt::DotLine : Qt::SolidLine));
        painter.drawPolyline(arrows[path]);
    }
    for (size_t layer = layout.layers.size(); layer-- > 0;) {
        paintLayer(painter, camera, layout.layers[layer],
                   layer < thumbnail.activity.size() ? std::span(thumbnail.activity[layer])
                                                     : std::span<const float>(),
                   style);
    }
}

} // namespace

void paintThumbnail(QPainter& painter, const QRectF& area, const Thumbnail& thumbnail,
                    const QPalette& palette) {
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    const SceneStyle style = SceneStyle::from(palette, painter.font());
    if (!thumbnail.picture.isNull()) {
        QRectF place({}, QSizeF(thumbnail.picture.size()).scaled(area.size(), Qt::KeepAspectRatio));
        place.moveCenter(area.center());
        const QSize pixels = (place.size() * painter.device()->devicePixelRatioF()).toSize();
        painter.drawImage(place,
                          thumbnail.picture.scaled(pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    } else if (!thumbnail.trace.empty()) {
        paintTrace(painter, area.adjusted(12, area.height() / 4, -12, 0), thumbnail.trace,
                   seriesColor(0, palette));
    } else if (!thumbnail.model.layers.empty()) {
        paintNetwork(painter, area.adjusted(8, 8, -8, -4), thumbnail, style);
    }
}

} // namespace axon::views
