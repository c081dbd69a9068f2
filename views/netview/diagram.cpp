#include "views/netview/diagram.hpp"

#include "views/common/magnification.hpp"

#include <QFontMetricsF>
#include <QLineF>

#include <algorithm>
#include <cmath>
#include <map>

namespace axon::views {
namespace {

constexpr double laneWidth = 13;
constexpr double longestName = 180;
constexpr int curveSteps = 32;

struct Obstacle {
    QPolygonF outline;
    QRectF bounds;

    [[nodiscard]] bool contains(QPointF point) const {
        return bounds.contains(point) && outline.containsPoint(point, Qt::OddEvenFill);
    }
};

struct Curve {
    QPointF start;
    QPointF control;
    QPointF end;

    [[nodiscard]] QPointF at(double t) const {
        return (1 - t) * (1 - t) * start + 2 * t * (1 - t) * control + t * t * end;
    }
    // Where it crosses the obstacle's edge, between a point inside and one outside.
    [[nodiscard]] double crossing(const Obstacle& obstacle, double inside, double outside) const {
        for (int halving = 0; halving < 12; ++halving) {
            const double middle = (inside + outside) / 2;
            (obstacle.contains(at(middle)) ? inside : outside) = middle;
        }
        return outside;
    }
};

// The silhouette with a little air around it.
Obstacle obstacleOf(QPolygonF outline) {
    const QPointF centre = outline.boundingRect().center();
    for (QPointF& point : outline) {
        const QPointF outward = point - centre;
        point += outward * (5 / std::max(1.0, std::hypot(outward.x(), outward.y())));
    }
    return {outline, outline.boundingRect()};
}

int pointsHidden(const Curve& curve, const PathSpec& path, const std::vector<Obstacle>& obstacles) {
    int hidden = 0;
    for (int step = 1; step < curveSteps; ++step) {
        const QPointF point = curve.at(static_cast<double>(step) / curveSteps);
        for (size_t layer = 0; layer < obstacles.size(); ++layer) {
            hidden += layer != path.from && layer != path.to && obstacles[layer].contains(point) ? 1 : 0;
        }
    }
    return hidden;
}

// Straight if the way is free, or else bowed just enough to go round the layers in between.
QPolygonF arrowBetween(const PathSpec& path, double lane, const std::vector<Obstacle>& obstacles) {
    const QLineF line(obstacles[std::min(path.from, path.to)].bounds.center(),
                      obstacles[std::max(path.from, path.to)].bounds.center());
    if (line.length() < 1) {
        return {};
    }
    const QPointF side(-line.dy(), line.dx());
    const QPointF shift = side * (lane * laneWidth * magnification() / line.length());
    Curve best;
    int fewest = std::numeric_limits<int>::max();
    for (const double bow : {0.0, 0.2, -0.2, 0.4, -0.4, 0.6, -0.6, 0.85, -0.85}) {
        const Curve curve{line.p1() + shift, line.center() + shift + side * bow, line.p2() + shift};
        if (const int hidden = pointsHidden(curve, path, obstacles); hidden < fewest) {
            fewest = hidden;
            best = curve;
        }
        if (fewest == 0) {
            break;
        }
    }
    if (path.from > path.to) {
        std::swap(best.start, best.end);
    }
    const double first = best.crossing(obstacles[path.from], 0, 1);
    const double last = best.crossing(obstacles[path.to], 1, 0);
    QPolygonF points;
    for (int step = 0; first < last && step <= curveSteps; ++step) {
        points << best.at(std::lerp(first, last, static_cast<double>(step) / curveSteps));
    }
    return points;
}

// A circle around the layer's far right corner.
QPolygonF loopAt(const Obstacle& layer, int lane) {
    const QPointF corner =
        *std::max_element(layer.outline.begin(), layer.outline.end(),
                          [](QPointF a, QPointF b) { return a.x() - a.y() < b.x() - b.y(); });
    QPolygonF points;
    for (int step = 0; step <= curveSteps; ++step) {
        const double degrees = 225 - 360.0 * step / curveSteps;
        const QPointF point = corner + QLineF::fromPolar(12 + 7 * lane, degrees).p2();
        if (!layer.contains(point)) {
            points << point;
        }
    }
    return points;
}

std::vector<QPolygonF> routeArrows(const Model& model, const std::vector<Obstacle>& obstacles) {
    using Pair = std::pair<size_t, size_t>;
    std::map<Pair, int> laneCounts;
    std::vector<int> lanes;
    lanes.reserve(model.paths.size());
    for (const PathSpec& path : model.paths) {
        lanes.push_back(laneCounts[std::minmax(path.from, path.to)]++);
    }
    std::vector<QPolygonF> arrows;
    for (size_t index = 0; index < model.paths.size(); ++index) {
        const PathSpec& path = model.paths[index];
        const double middle = (laneCounts[std::minmax(path.from, path.to)] - 1) / 2.0;
        arrows.push_back(path.from == path.to ? loopAt(obstacles[path.from], lanes[index])
                                              : arrowBetween(path, lanes[index] - middle, obstacles));
    }
    return arrows;
}

// Best first: the sides that the arrows leave free.
std::vector<QRectF> spotsAround(const QPolygonF& top, const QRectF& bounds, QSizeF size, Flow flow) {
    const auto centredAt = [&](double x, double y) {
        return QRectF(QPointF(std::round(x - size.width() / 2), std::round(y - size.height() / 2)), size);
    };
    const double frontX = (top[0].x() + top[1].x()) / 2;
    const double belowY = bounds.bottom() + size.height() / 2 + 1;
    const QRectF below = centredAt(frontX, belowY);
    const QRectF above = centredAt(bounds.center().x(), bounds.top() - size.height() / 2 - 1);
    const QRectF left = centredAt(bounds.left() - size.width() / 2 - 3, bounds.center().y());
    const QRectF right = centredAt(bounds.right() + size.width() / 2 + 3, bounds.center().y());
    const QRectF belowLeft = centredAt(frontX - size.width() / 2 - laneWidth, belowY);
    const QRectF belowRight = centredAt(frontX + size.width() / 2 + laneWidth, belowY);
    return flow == Flow::Upward ? std::vector{left, right, below, above, belowLeft, belowRight}
                                : std::vector{below, above, belowLeft, belowRight, left, right};
}

// Covering another name rules a spot out; the view's edge, a layer, a label and an arrow's head count against
// it.
QRectF bestSpot(const std::vector<QRectF>& spots, const Diagram& diagram, const QRectF& area) {
    QRectF best;
    int lowest = std::numeric_limits<int>::max();
    for (const QRectF& spot : spots) {
        if (std::any_of(diagram.names.begin(), diagram.names.end(),
                        [&](const QRectF& name) { return name.intersects(spot); })) {
            continue;
        }
        int cost = area.contains(spot) ? 0 : 100;
        for (const QPolygonF& silhouette : diagram.silhouettes) {
            cost += silhouette.boundingRect().intersects(spot) && silhouette.intersects(spot) ? 20 : 0;
        }
        for (const LabelPlace& label : diagram.labels) {
            cost += overlap(label.outline(), spot) ? 15 : 0;
        }
        for (const QPolygonF& arrow : diagram.arrows) {
            cost += !arrow.isEmpty() && spot.contains(arrow.last()) ? 1 : 0;
        }
        if (cost < lowest) {
            lowest = cost;
            best = spot;
        }
    }
    return best;
}

} // namespace

std::optional<QPointF> Diagram::markSpot(size_t path, double radius) const {
    const QPolygonF& arrow = arrows[path];
    const auto isClear = [&](QPointF point) {
        return std::ranges::none_of(names, [&](const QRectF& name) {
            return !name.isEmpty() && name.adjusted(-radius, -radius, radius, radius).contains(point);
        });
    };
    for (qsizetype away = 0; away <= arrow.size() / 2; ++away) {
        for (const qsizetype index : {arrow.size() / 2 + away, arrow.size() / 2 - away}) {
            if (index < arrow.size() && isClear(arrow[index])) {
                return arrow[index];
            }
        }
    }
    return std::nullopt;
}

Diagram drawUp(const Model& model, const NetLayout& layout, const Camera& camera, const QRectF& area,
               const QFontMetricsF& nameFont, std::vector<LabelPlace> labels) {
    Diagram diagram{.labels = std::move(labels)};
    std::vector<Obstacle> obstacles;
    for (const LayerPlace& place : layout.layers) {
        diagram.silhouettes.push_back(camera.silhouetteOf(place.bounds()));
        obstacles.push_back(obstacleOf(diagram.silhouettes.back()));
    }
    diagram.arrows = routeArrows(model, obstacles);
    for (size_t layer = 0; layer < layout.layers.size(); ++layer) {
        const double width = nameFont.horizontalAdvance(QString::fromStdString(model.layers[layer].name));
        const QSizeF size(std::ceil(std::min(width, longestName * magnification())) + 10,
                          std::ceil(nameFont.height()) + 2);
        const QPolygonF top = camera.topOf(layout.layers[layer].plate());
        QRectF bounds = diagram.silhouettes[layer].boundingRect();
        std::vector<QRectF> spots = spotsAround(top, bounds, size, layout.flow);
        for (const LabelPlace& label : diagram.labels) {
            bounds |= label.unit.layer == layer ? label.outline().boundingRect() : QRectF();
        }
        if (bounds != diagram.silhouettes[layer].boundingRect()) {
            std::ranges::copy(spotsAround(top, bounds, size, layout.flow), std::back_inserter(spots));
        }
        diagram.names.push_back(bestSpot(spots, diagram, area));
    }
    return diagram;
}

} // namespace axon::views
