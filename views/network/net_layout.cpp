#include "views/network/net_layout.hpp"

#include "core/analysis/lanes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axon::views {
namespace {

// The scene's lengths are such that a layer's side is at most this.
constexpr float largestSide = 10;
constexpr float plateRim = 0.22F;
constexpr float plateThickness = 0.22F;
constexpr float neighbourGap = 3.6F;
constexpr float levelGap = 4.2F;

float longerSide(const Shape& shape) {
    return static_cast<float>(std::max(shape.pictureRows(), shape.pictureColumns()));
}

// A layer's side grows with the root of its side in units, so small layers stay legible beside huge ones.
std::vector<LayerPlace> sizedLayers(const Model& model) {
    float longest = largestSide;
    for (const LayerSpec& layer : model.layers) {
        longest = std::max(longest, longerSide(layer.shape));
    }
    std::vector<LayerPlace> places;
    for (const LayerSpec& layer : model.layers) {
        LayerPlace place{.shape = layer.shape};
        place.poolGap =
            std::max(0.5F, 0.1F * static_cast<float>(std::min(layer.shape.rows, layer.shape.columns)));
        const float side = largestSide * std::max(0.3F, std::sqrt(longerSide(layer.shape) / longest));
        place.cell = side / std::max(place.width(), place.depth());
        place.poolGap *= place.cell;
        places.push_back(place);
    }
    return places;
}

void giveBoxes(std::vector<LayerPlace>& places, int budget) {
    std::vector<int> sizes;
    sizes.reserve(places.size());
    for (const LayerPlace& place : places) {
        sizes.push_back(place.shape.size());
    }
    for (LayerPlace& place : places) {
        // Layers of one size are treated alike.
        const int64_t needed =
            std::accumulate(sizes.begin(), sizes.end(), int64_t{0}, [&](int64_t sum, int size) {
                return size <= place.shape.size() ? sum + size : sum;
            });
        place.boxHeight = needed <= budget ? std::min(0.75F * place.cell, 2.0F) : 0;
    }
}

float cellStart(int index, int perPool, const LayerPlace& place) {
    const int poolsBefore = index / perPool;
    return static_cast<float>(index) * place.cell + static_cast<float>(poolsBefore) * place.poolGap;
}

std::optional<int> cellIndex(float distance, int perPool, int pools, const LayerPlace& place) {
    const float period = static_cast<float>(perPool) * place.cell + place.poolGap;
    const float pool = std::floor(distance / period);
    if (!(pool >= 0 && pool < static_cast<float>(pools))) {
        return std::nullopt;
    }
    const auto within = static_cast<int>((distance - pool * period) / place.cell);
    return within < perPool ? std::optional(static_cast<int>(pool) * perPool + within) : std::nullopt;
}

bool crowds(const LayerPlace& a, const LayerPlace& b) {
    const QVector3D apart = a.middle() - b.middle();
    return 2 * std::abs(apart.x()) < a.width() + b.width() + 2 &&
           2 * std::abs(apart.z()) < a.depth() + b.depth() + 2;
}

// A layer without a position, such as a new one, gives way to the right.
void applyPositions(const Model& model, const LayerPositions& positions, std::vector<LayerPlace>& places) {
    constexpr float farthest = 1000;
    std::vector<LayerPlace> settled;
    for (size_t layer = 0; layer < places.size(); ++layer) {
        if (const auto found = positions.find(model.layers[layer].name); found != positions.end()) {
            QVector3D middle = found->second;
            for (int axis = 0; axis < 3; ++axis) {
                middle[axis] = std::isnan(middle[axis]) ? 0 : std::clamp(middle[axis], -farthest, farthest);
            }
            places[layer].origin += middle - places[layer].middle();
            settled.push_back(places[layer]);
        }
    }
    for (size_t layer = 0; !settled.empty() && layer < places.size(); ++layer) {
        if (!positions.contains(model.layers[layer].name)) {
            while (
                std::ranges::any_of(settled, [&](const auto& other) { return crowds(places[layer], other); })) {
                places[layer].origin += QVector3D(neighbourGap, 0, 0);
            }
            settled.push_back(places[layer]);
        }
    }
}

// A layer that is alone on its level, and hears from just one on the level below, stands over that.
void standOverSenders(const Model& model, const std::vector<Lane>& lanes, Flow flow,
                      std::vector<LayerPlace>& places) {
    const int across = flow == Flow::Upward ? 0 : 2;
    for (const Lane& lane : lanes) {
        for (size_t level = 1; level < lane.size(); ++level) {
            if (lane[level].size() != 1) {
                continue;
            }
            LayerPlace& place = places[lane[level].front()];
            const auto isInput = [&](const PathSpec& path) { return path.to == lane[level].front(); };
            if (std::ranges::count_if(model.paths, isInput) != 1) {
                continue;
            }
            const size_t sender = std::ranges::find_if(model.paths, isInput)->from;
            const LayerPlace& below = places[sender];
            const bool fits = across == 0 ? place.width() <= below.width() : place.depth() <= below.depth();
            if (fits && std::ranges::count(lane[level - 1], sender) > 0) {
                place.origin[across] += below.middle()[across] - place.middle()[across];
            }
        }
    }
}

// Seen from above, layers that stand in one upright plane would cover one another.
LayerPositions laidFlat(LayerPositions positions) {
    if (std::ranges::all_of(
            positions, [&](const auto& each) { return each.second.z() == positions.begin()->second.z(); })) {
        for (auto& [name, middle] : positions) {
            middle.setZ(middle.z() - middle.y());
        }
    }
    return positions;
}

} // namespace

std::array<QVector3D, 8> Box::corners() const {
    return {{{low.x(), high.y(), high.z()},
             high,
             {high.x(), high.y(), low.z()},
             {low.x(), high.y(), low.z()},
             {low.x(), low.y(), high.z()},
             {high.x(), low.y(), high.z()},
             {high.x(), low.y(), low.z()},
             low}};
}

float LayerPlace::width() const {
    return cellStart(shape.pictureColumns() - 1, shape.columns, *this) + cell;
}

float LayerPlace::depth() const {
    return cellStart(shape.pictureRows() - 1, shape.rows, *this) + cell;
}

QVector3D LayerPlace::middle() const {
    return origin + QVector3D(width() / 2, 0, -depth() / 2);
}

Box LayerPlace::plate() const {
    return {origin - QVector3D(plateRim, plateThickness, depth() + plateRim),
            origin + QVector3D(width() + plateRim, 0, plateRim)};
}

Box LayerPlace::bounds() const {
    Box box = plate();
    box.high.setY(origin.y() + boxHeight);
    return box;
}

Box LayerPlace::poolBox(int pool) const {
    const QVector3D corner =
        origin + QVector3D(cellStart(pool % shape.poolColumns * shape.columns, shape.columns, *this), 0,
                           -cellStart(pool / shape.poolColumns * shape.rows, shape.rows, *this));
    return {corner - QVector3D(0, 0, cell * static_cast<float>(shape.rows)),
            corner + QVector3D(cell * static_cast<float>(shape.columns), 0, 0)};
}

Box LayerPlace::unitBox(int unit, float strength) const {
    const QVector3D centre =
        origin + QVector3D(cellStart(shape.pictureColumnOf(unit), shape.columns, *this) + cell / 2, 0,
                           -cellStart(shape.pictureRowOf(unit), shape.rows, *this) - cell / 2);
    const float half = cell * unitShare / 2;
    const float height =
        std::isnan(strength) ? 0 : boxHeight * std::lerp(restingShare, 1.0F, std::abs(strength));
    return {centre - QVector3D(half, 0, half), centre + QVector3D(half, height, half)};
}

std::optional<int> LayerPlace::unitUnder(const QVector3D& point) const {
    const auto column = cellIndex(point.x() - origin.x(), shape.columns, shape.poolColumns, *this);
    const auto row = cellIndex(origin.z() - point.z(), shape.rows, shape.poolRows, *this);
    return row && column ? std::optional(shape.unitAt(*row, *column)) : std::nullopt;
}

std::vector<QVector3D> NetLayout::corners() const {
    std::vector<QVector3D> points;
    for (const LayerPlace& layer : layers) {
        const auto own = layer.bounds().corners();
        points.insert(points.end(), own.begin(), own.end());
    }
    return points;
}

LayerPositions positionsIn(const Model& model) {
    LayerPositions positions;
    for (const LayerSpec& layer : model.layers) {
        if (const auto& position = layer.position) {
            positions[layer.name] = {(*position)[0], (*position)[1], (*position)[2]};
        }
    }
    return positions;
}

NetLayout layOut(const Model& model, const LayoutOptions& options) {
    NetLayout layout{options.flow, sizedLayers(model)};
    giveBoxes(layout.layers, options.solid ? options.boxBudget : 0);
    // A tall box would rise behind the label of the unit beyond it.
    for (size_t layer = 0; layer < model.layers.size(); ++layer) {
        layout.layers[layer].boxHeight *= model.layers[layer].labels.empty() ? 1 : 0.35F;
    }

    const bool upward = options.flow == Flow::Upward;
    const auto lengthOf = [&](size_t i) {
        return upward ? layout.layers[i].depth() : layout.layers[i].width();
    };
    const auto breadthOf = [&](size_t i) {
        return upward ? layout.layers[i].width() : layout.layers[i].depth();
    };
    const float rise = options.spread.along * (options.solid ? (upward ? 3.2F : 2.4F) : 0);
    // On upward stairs the rise makes most of the room for the arrows.
    const float gap = options.spread.along * (options.solid && upward ? levelGap / 2 : levelGap);
    // Seen at a slant, a gap from front to back looks smaller, and it has to hold a name.
    const float spacing =
        options.spread.across * (options.solid && !upward ? 1.5F * neighbourGap : neighbourGap);

    const auto spanOf = [&](const std::vector<size_t>& members) {
        return std::accumulate(members.begin(), members.end(), -spacing,
                               [&](float sum, size_t layer) { return sum + breadthOf(layer) + spacing; });
    };

    const std::vector<Lane> lanes = lanesOf(model);
    layout.hasLanes = lanes.size() > 1;
    std::vector<float> breadths(lanes.size());
    std::vector<float> lengths(lanes.front().size());
    for (size_t lane = 0; lane < lanes.size(); ++lane) {
        for (size_t level = 0; level < lengths.size(); ++level) {
            breadths[lane] = std::max(breadths[lane], spanOf(lanes[lane][level]));
            // A long layer may reach back into an empty level before it.
            const float spare = level > 0 && lanes[lane][level - 1].empty() ? gap + 2 : 0;
            for (const size_t layer : lanes[lane][level]) {
                lengths[level] = std::max(lengths[level], lengthOf(layer) - spare);
            }
        }
    }
    float edge =
        -std::accumulate(breadths.begin(), breadths.end(), spacing * static_cast<float>(lanes.size() - 1)) / 2;
    for (size_t lane = 0; lane < lanes.size(); ++lane) {
        float start = 0;
        float height = 0;
        for (size_t level = 0; level < lengths.size(); ++level) {
            float across = edge + breadths[lane] / 2 - spanOf(lanes[lane][level]) / 2;
            for (const size_t layer : lanes[lane][level]) {
                const float slack = lengths[level] - lengthOf(layer);
                const float along = start + std::min(slack, slack / 2);
                layout.layers[layer].origin =
                    upward ? QVector3D(across, height, -along) : QVector3D(along, height, -across);
                across += breadthOf(layer) + spacing;
            }
            start += lengths[level] + gap;
            height += rise;
        }
        edge += breadths[lane] + spacing;
    }
    if (layout.hasLanes) {
        standOverSenders(model, lanes, options.flow, layout.layers);
        for (LayerPlace& place : layout.layers) {
            place.boxHeight = std::min(place.boxHeight, 1.2F); // or a lone unit would leave its arrows no room
        }
    }
    const bool allPlaced = options.positions.size() == model.layers.size();
    applyPositions(model, options.solid || !allPlaced ? options.positions : laidFlat(options.positions),
                   layout.layers);
    return layout;
}

} // namespace axon::views
