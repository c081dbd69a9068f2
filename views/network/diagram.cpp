#include "views/network/diagram.hpp"

#include "views/base/magnification.hpp"
#include "views/network/arrow_routes.hpp"

#include <QFontMetricsF>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axon::views {
namespace {

constexpr double longestName = 180;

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

struct Spot {
    QRectF box;
    int cost = 0;
};

constexpr int labelCost = 15; // a spot that costs less hides nothing but arrows

// The view's edge, a layer, a label, a third of an arrow and an arrow's head count against a spot.
int costOf(const QRectF& spot, const Diagram& diagram) {
    int cost = diagram.area.contains(spot) ? 0 : 100;
    for (const QPolygonF& silhouette : diagram.silhouettes) {
        cost += silhouette.boundingRect().intersects(spot) && silhouette.intersects(spot) ? 20 : 0;
    }
    for (const LabelPlace& label : diagram.labels) {
        cost += overlap(label.outline(), spot) ? labelCost : 0;
    }
    for (const QPolygonF& arrow : diagram.arrows) {
        const auto covered = std::ranges::count_if(arrow, [&](QPointF point) { return spot.contains(point); });
        cost += 3 * covered > arrow.size() ? 3 : 0;
        cost += covered > 0 && spot.contains(arrow.last()) ? 1 : 0;
    }
    return cost;
}

// For each layer the cheapest spot that covers no other name, if any. Those with the fewest good spots choose
// first.
std::vector<QRectF> assignSpots(const std::vector<std::vector<Spot>>& spots) {
    std::vector<size_t> order(spots.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](size_t layer) {
        return std::ranges::count_if(spots[layer], [](const Spot& spot) { return spot.cost < labelCost; });
    });
    std::vector<QRectF> names(spots.size());
    for (const size_t layer : order) {
        Spot best{.cost = std::numeric_limits<int>::max()};
        for (const Spot& spot : spots[layer]) {
            const auto isCovered = [&](const QRectF& name) { return name.intersects(spot.box); };
            if (spot.cost < best.cost && std::ranges::none_of(names, isCovered)) {
                best = spot;
            }
        }
        names[layer] = best.box;
    }
    return names;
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

Diagram makeDiagram(const Model& model, const NetLayout& layout, const Camera& camera, const QRectF& area,
                    const QFontMetricsF& nameFont, std::vector<LabelPlace> labels) {
    Diagram diagram{.labels = std::move(labels), .area = area};
    for (const LayerPlace& place : layout.layers) {
        diagram.silhouettes.push_back(camera.silhouetteOf(place.bounds()));
    }
    diagram.arrows = routeArrows(model, diagram.silhouettes, area);
    std::vector<std::vector<Spot>> priced(layout.layers.size());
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
        for (const QRectF& spot : spots) {
            priced[layer].push_back({spot, costOf(spot, diagram)});
        }
    }
    diagram.names = assignSpots(priced);
    return diagram;
}

} // namespace axon::views
