#include "views/network/arrow_routes.hpp"

#include "views/base/magnification.hpp"

#include <QLineF>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace axon::views {
namespace {

constexpr int curveSteps = 32;

struct Obstacle {
    QPolygonF outline;
    QRectF bounds;
    bool isFrame = false;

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

int pointsHidden(const Curve& curve, LayerPair path, const std::vector<Obstacle>& obstacles,
                 const QRectF& view) {
    const bool endsAreInView = view.contains(curve.start) && view.contains(curve.end);
    const Obstacle& receiver = obstacles[path.to];
    int hidden = 0;
    for (int step = 1; step < curveSteps; ++step) {
        const QPointF point = curve.at(static_cast<double>(step) / curveSteps);
        hidden += endsAreInView && !view.adjusted(3, 3, -3, -3).contains(point) ? 1 : 0;
        for (size_t layer = 0; layer < obstacles.size(); ++layer) {
            const Obstacle& other = obstacles[layer];
            const bool isInTheWay =
                layer != path.from && layer != path.to && !other.isFrame && other.contains(point);
            hidden += isInTheWay && !(receiver.isFrame && receiver.contains(other.bounds.center())) ? 1 : 0;
        }
    }
    return hidden;
}

// Straight if the way is free, or else bowed just enough to go round the layers in between.
QPolygonF arrowBetween(LayerPair path, double lane, const std::vector<Obstacle>& obstacles,
                       const QRectF& view) {
    const QLineF line(obstacles[std::min(path.from, path.to)].bounds.center(),
                      obstacles[std::max(path.from, path.to)].bounds.center());
    if (line.length() < 1) {
        return {};
    }
    const QPointF side(-line.dy(), line.dx());
    const double narrowest = std::min(obstacles[path.from].bounds.width(), obstacles[path.to].bounds.width());
    const double apart = std::clamp(narrowest / 3, laneWidth, laneWidth * magnification());
    const QPointF shift = side * (lane * apart / line.length());
    Curve best;
    int fewest = std::numeric_limits<int>::max();
    for (const double bow : {0.0, 0.2, -0.2, 0.3, -0.3, 0.4, -0.4, 0.6, -0.6, 0.85, -0.85}) {
        // What is in the way may lie near one end.
        for (const double apex : {0.5, 0.85, 0.15}) {
            const Curve curve{line.p1() + shift, line.pointAt(apex) + shift + side * bow, line.p2() + shift};
            if (const int hidden = fewest > 0 ? pointsHidden(curve, path, obstacles, view) : 0;
                hidden < fewest) {
                fewest = hidden;
                best = curve;
            }
            if (bow == 0) {
                break;
            }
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

// A circle around the corner that lies furthest in a direction, which is in degrees.
QPolygonF loopTowards(double direction, const Obstacle& layer, int lane) {
    const QPointF outward = QLineF::fromPolar(1, direction).p2();
    const QPointF corner = *std::ranges::max_element(
        layer.outline, {}, [&](QPointF point) { return QPointF::dotProduct(point, outward); });
    QPolygonF points;
    for (int step = 0; step <= curveSteps; ++step) {
        const double degrees = direction + 180 - 360.0 * step / curveSteps;
        const QPointF point = corner + QLineF::fromPolar(12 + 7 * lane, degrees).p2();
        if (!layer.contains(point)) {
            points << point;
        }
    }
    return points;
}

// At the far right corner, unless the view's edge would cut it off there and not at another.
QPolygonF loopAt(const Obstacle& layer, int lane, const QRectF& view) {
    for (const double direction : {45, -45, 135, -135}) {
        if (QPolygonF loop = loopTowards(direction, layer, lane); view.contains(loop.boundingRect())) {
            return loop;
        }
    }
    return loopTowards(45, layer, lane);
}

} // namespace

std::vector<LayerPair> endsOfPaths(const Model& model) {
    std::vector<LayerPair> pairs(model.paths.size());
    std::ranges::transform(model.paths, pairs.begin(), [](const PathSpec& path) {
        return LayerPair{path.from, path.to};
    });
    return pairs;
}

std::vector<QPolygonF> routeArrows(const std::vector<LayerPair>& pairs,
                                   const std::vector<QPolygonF>& silhouettes,
                                   const std::vector<QPolygonF>& frames, const QRectF& view) {
    std::vector<Obstacle> obstacles(silhouettes.size());
    std::ranges::transform(silhouettes, obstacles.begin(), obstacleOf);
    for (const QPolygonF& frame : frames) {
        obstacles.push_back({frame, frame.boundingRect(), true});
    }
    std::map<std::pair<size_t, size_t>, int> laneCounts;
    std::vector<int> lanes;
    lanes.reserve(pairs.size());
    for (const LayerPair& pair : pairs) {
        lanes.push_back(laneCounts[std::minmax(pair.from, pair.to)]++);
    }
    std::vector<QPolygonF> arrows;
    for (size_t index = 0; index < pairs.size(); ++index) {
        const LayerPair& pair = pairs[index];
        const double middle = (laneCounts[std::minmax(pair.from, pair.to)] - 1) / 2.0;
        arrows.push_back(pair.from == pair.to ? loopAt(obstacles[pair.from], lanes[index], view)
                                              : arrowBetween(pair, lanes[index] - middle, obstacles, view));
    }
    return arrows;
}

} // namespace axon::views
