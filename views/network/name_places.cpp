#include "views/network/name_places.hpp"

#include "views/network/arrow_routes.hpp"

#include <QFontInfo>
#include <QFontMetricsF>
#include <QLineF>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axon::views {
namespace {

constexpr double longestNameInLines = 12;

// What counts against a place. One pixel of a hidden arrow costs `hiddenLineCost`.
constexpr double hiddenLineCost = 0.12;
constexpr double hiddenHeadCost = 9;
constexpr double nearOtherLayerCost = 6;
constexpr double mistakenLayerCost = 40; // for one as near as its own
constexpr double distanceCost = 0.2;     // for each pixel from its own layer
constexpr double nearOtherNameCost = 1;
constexpr double outOfViewCost = 50;
constexpr double noNameCost = 60;
constexpr double halfSizeCost = 7; // for each name

struct NameSpot {
    QRectF box; // empty for no name
    double cost = 0;
};

// Best first: the sides that the arrows leave free.
std::vector<QRectF> spotsAround(const QRectF& layer, QSizeF size, Flow flow) {
    const auto at = [&](double x, double y) {
        return QRectF(QPointF(std::round(x - size.width() / 2), std::round(y - size.height() / 2)), size);
    };
    const double half = size.width() / 2;
    const QPointF middle(layer.center().x(), layer.top() + 0.6 * layer.height()); // most units are low
    const double below = layer.bottom() + size.height() / 2 + 1;
    const double above = layer.top() - size.height() / 2 - 1;
    const double left = layer.left() - half - 2;
    const double right = layer.right() + half + 2;
    std::vector spots{at(left, middle.y()), at(right, middle.y()), at(middle.x(), below),
                      at(middle.x(), above)};
    if (flow == Flow::Rightward) {
        std::rotate(spots.begin(), spots.begin() + 2, spots.end());
    }
    // Along the top and the bottom, as far as still leaves some of the name over the layer.
    const double reach = half + std::max(0.0, layer.width() / 2 - size.height() * 0.7);
    for (const double shift :
         {std::abs(layer.width() / 2 - half), std::min(half + laneWidth / 2, reach), reach}) {
        for (const double y : {below, above}) {
            spots.insert(spots.end(), {at(middle.x() - shift, y), at(middle.x() + shift, y)});
        }
    }
    // Just clear of an arrowhead at the layer's corner.
    const double nudge = size.height() * 0.4;
    for (const double y : {below, above}) {
        spots.insert(spots.end(), {at(middle.x() - nudge, y), at(middle.x() + nudge, y)});
    }
    for (const double y : {layer.top(), layer.bottom()}) {
        spots.insert(spots.end(), {at(left, y), at(right, y)});
    }
    return spots;
}

class NamePlacer {
public:
    NamePlacer(const Diagram& diagram, const Model& model, Flow flow)
        : diagram_(diagram), model_(model), flow_(flow) {
        for (const QPolygonF& line : diagram.arrows) {
            lines_.push_back({line, line.boundingRect()});
        }
        for (const Diagram::Link& link : diagram.links) {
            lines_.push_back({link.line, link.line.boundingRect()});
        }
        for (const QPolygonF& silhouette : diagram.silhouettes) {
            layers_.push_back({silhouette, silhouette.boundingRect()});
        }
        for (const LabelPlace& label : diagram.labels) {
            labels_.push_back({label.outline(), label.outline().boundingRect()});
        }
    }

    // Each name in turn takes the best place that the others leave it, those with the fewest places first.
    [[nodiscard]] std::vector<NameSpot> place(const QFontMetricsF& metrics) const {
        std::vector<std::vector<NameSpot>> spots(layers_.size());
        for (size_t layer = 0; layer < spots.size(); ++layer) {
            spots[layer] = spotsFor(layer, metrics);
        }
        std::vector<size_t> order(spots.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](size_t layer) {
            return std::ranges::count_if(spots[layer],
                                         [](const NameSpot& spot) { return spot.cost < hiddenHeadCost; });
        });
        std::vector<NameSpot> names(spots.size());
        for (const size_t layer : order) {
            names[layer] = bestOf(spots[layer], names);
        }
        for (const size_t layer : order) {
            trade(layer, spots, names);
        }
        return names;
    }

    // A layer that is out of view needs no name.
    [[nodiscard]] double costOf(const std::vector<NameSpot>& names) const {
        double cost = 0;
        for (size_t layer = 0; layer < names.size(); ++layer) {
            cost += diagram_.area.contains(layers_[layer].bounds) ? names[layer].cost : 0;
        }
        return cost;
    }

private:
    struct Outline {
        QPolygonF points;
        QRectF bounds;

        [[nodiscard]] double distanceTo(const QRectF& box) const { return gapBetween(points, box); }
        [[nodiscard]] bool meets(const QRectF& box) const {
            return bounds.intersects(box) && overlap(points, box);
        }
    };

    static NameSpot bestOf(const std::vector<NameSpot>& spots, const std::vector<NameSpot>& names) {
        NameSpot best{.cost = noNameCost};
        for (NameSpot spot : spots) {
            for (const NameSpot& name : names) {
                spot.cost += name.box.intersects(spot.box)                           ? noNameCost
                             : name.box.intersects(spot.box + QMarginsF(4, 2, 4, 2)) ? nearOtherNameCost
                                                                                     : 0;
            }
            best = spot.cost < best.cost ? spot : best;
        }
        return best;
    }

    // Takes a better place from one other name, if the two are then better off together.
    static void trade(size_t layer, const std::vector<std::vector<NameSpot>>& spots,
                      std::vector<NameSpot>& names) {
        for (const NameSpot& spot : spots[layer]) {
            const auto isInTheWay = [&](const NameSpot& name) {
                return &name != &names[layer] && name.box.intersects(spot.box);
            };
            if (spot.cost >= names[layer].cost || std::ranges::count_if(names, isInTheWay) != 1) {
                continue;
            }
            const size_t other = std::ranges::find_if(names, isInTheWay) - names.begin();
            std::vector<NameSpot> traded = names;
            traded[layer] = spot;
            traded[other] = {};
            traded[other] = bestOf(spots[other], traded);
            if (spot.cost + traded[other].cost < names[layer].cost + names[other].cost) {
                names = std::move(traded);
            }
        }
    }

    [[nodiscard]] std::vector<NameSpot> spotsFor(size_t layer, const QFontMetricsF& metrics) const {
        const double width = metrics.horizontalAdvance(QString::fromStdString(model_.layers[layer].name));
        const QSizeF size(std::ceil(std::min(width, longestNameInLines * metrics.height())) + 2 * namePadding,
                          std::ceil(metrics.height()) + 2);
        QRectF labelled = layers_[layer].bounds;
        for (size_t label = 0; label < labels_.size(); ++label) {
            labelled |= diagram_.labels[label].unit.layer == layer ? labels_[label].bounds : QRectF();
        }
        std::vector<NameSpot> spots;
        const auto addAround = [&](const QRectF& bounds) {
            double rank = 0;
            for (const QRectF& box : spotsAround(bounds, size, flow_)) {
                const auto isHit = [&](const Outline& outline) { return outline.meets(box); };
                if (std::ranges::none_of(layers_, isHit) && std::ranges::none_of(labels_, isHit)) {
                    spots.push_back({box, rank + costAt(box, layer)});
                }
                rank += 0.08;
            }
        };
        addAround(layers_[layer].bounds);
        if (labelled != layers_[layer].bounds) {
            addAround(labelled);
        }
        return spots;
    }

    [[nodiscard]] double costAt(const QRectF& box, size_t own) const {
        double cost = diagram_.area.contains(box) ? 0 : outOfViewCost;
        const double distance = layers_[own].distanceTo(box);
        cost += distanceCost * distance;
        const double air = box.height() * 0.55;
        const QRectF surroundings = box + QMarginsF(1, 1, 1, 1) * std::max(air, distance + 2);
        for (size_t layer = 0; layer < layers_.size(); ++layer) {
            if (layer != own && layers_[layer].bounds.intersects(surroundings)) {
                const double away = layers_[layer].distanceTo(box);
                cost += away < distance + 2 ? mistakenLayerCost : away < air ? nearOtherLayerCost : 0;
            }
        }
        const QRectF reach = box + QMarginsF(2, 3, 2, 3);
        for (const Outline& line : lines_) {
            if (line.points.isEmpty() || !reach.intersects(line.bounds + QMarginsF(1, 1, 1, 1))) {
                continue;
            }
            for (qsizetype point = 1; point < line.points.size(); ++point) {
                const QLineF step(line.points[point - 1], line.points[point]);
                cost += box.contains(step.center()) ? hiddenLineCost * step.length() : 0;
            }
            cost += reach.contains(line.points.last()) ? hiddenHeadCost : 0;
        }
        return cost;
    }

    const Diagram& diagram_;
    const Model& model_;
    Flow flow_;
    std::vector<Outline> layers_;
    std::vector<Outline> labels_;
    std::vector<Outline> lines_;
};

} // namespace

double gapBetween(const QPolygonF& outline, const QRectF& box) {
    constexpr int stepsOfAnEdge = 8;
    double least = HUGE_VAL;
    for (qsizetype corner = 0; corner < outline.size(); ++corner) {
        const QLineF edge(outline[corner], outline[(corner + 1) % outline.size()]);
        for (int step = 0; step < stepsOfAnEdge; ++step) {
            const QPointF point = edge.pointAt(1.0 * step / stepsOfAnEdge);
            const QPointF away(std::max({0.0, box.left() - point.x(), point.x() - box.right()}),
                               std::max({0.0, box.top() - point.y(), point.y() - box.bottom()}));
            least = std::min(least, QPointF::dotProduct(away, away));
        }
    }
    return std::sqrt(least);
}

void placeNames(Diagram& diagram, const Model& model, Flow flow, QFont font) {
    const NamePlacer placer(diagram, model, flow);
    const int usual = QFontInfo(font).pixelSize();
    const int smallest = std::min(usual, std::max(9, usual * 2 / 3));
    double least = HUGE_VAL;
    // The first step only gives up the bold.
    for (int step = 0; step <= 1 + usual - smallest; ++step) {
        if (step > 0) {
            font.setBold(false);
            font.setPixelSize(usual + 1 - step);
        }
        const double shrinking = 2 * halfSizeCost * static_cast<double>(model.layers.size()) * step / usual;
        if (shrinking >= least) {
            break;
        }
        const std::vector<NameSpot> names = placer.place(QFontMetricsF(font));
        if (const double cost = shrinking + placer.costOf(names); cost < least) {
            least = cost;
            diagram.nameFont = font;
            diagram.names.resize(names.size());
            std::ranges::transform(names, diagram.names.begin(), &NameSpot::box);
        }
    }
}

} // namespace axon::views
