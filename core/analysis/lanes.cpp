#include "core/analysis/lanes.hpp"

#include "core/analysis/levels.hpp"

#include <algorithm>

namespace axon {
namespace {

bool holds(const Lane& lane, size_t layer) {
    return std::ranges::any_of(lane,
                               [layer](const auto& level) { return std::ranges::count(level, layer) > 0; });
}

// The parts of a block that differ in class get a lane each, and twins share a level. Level 0 is for inputs.
std::vector<Lane> lanesOfBlocks(const Model& model) {
    std::vector<Lane> lanes;
    const LayerSpec* last = nullptr;
    for (size_t index = 0; index < model.layers.size(); ++index) {
        const LayerSpec& layer = model.layers[index];
        if (!layer.block) {
            continue;
        }
        if (last == nullptr || last->block != layer.block || last->classes != layer.classes) {
            lanes.emplace_back(layer.type == LayerType::Input ? 1 : 2);
        } else if (layer.kind.empty() || layer.kind != last->kind || layer.shape != last->shape) {
            lanes.back().emplace_back();
        }
        lanes.back().back().push_back(index);
        last = &layer;
    }
    return lanes;
}

bool hasNoPath(const Model& model, size_t layer) {
    return std::ranges::none_of(
        model.paths, [layer](const PathSpec& path) { return path.from == layer || path.to == layer; });
}

// Such a layer acts only through links, as a source of dopamine does.
bool isLoneSignal(const Model& model, size_t layer) {
    return model.layers[layer].shape.size() == 1 && !model.layers[layer].shape.hasPools &&
           hasNoPath(model, layer);
}

bool holdsOnlySignals(const Model& model, const Lane& lane) {
    return std::ranges::all_of(lane, [&](const auto& level) {
        return std::ranges::all_of(level, [&](size_t layer) { return model.layers[layer].shape.size() == 1; });
    });
}

// The first lane becomes that of rewards and modulators, from which they reach the others sideways.
void gatherSignals(const Model& model, std::vector<Lane>& lanes) {
    if (!holdsOnlySignals(model, lanes.front())) {
        lanes.emplace(lanes.begin());
    }
    Lane& signals = lanes.front();
    // An input with no path is read by the block's last layer, so it stands next to that.
    if (!signals.empty() && signals.front().size() == 1 && isLoneSignal(model, signals.front().front())) {
        std::rotate(signals.begin(), signals.begin() + 1, signals.end());
    }
    for (size_t layer = 0; layer < model.layers.size(); ++layer) {
        if (!model.layers[layer].block && isLoneSignal(model, layer)) {
            signals.push_back({layer});
        }
    }
    for (auto lane = lanes.begin() + 1; lane != lanes.end(); ++lane) {
        if (const auto& top = lane->back();
            top.size() == 1 && isLoneSignal(model, top.front()) && !holdsOnlySignals(model, *lane)) {
            signals.push_back(top);
            lane->pop_back();
        }
    }
    if (signals.empty()) {
        lanes.erase(lanes.begin());
    }
}

// Null if it has no path into any.
Lane* laneMostFed(const Model& model, size_t layer, std::vector<Lane>& lanes) {
    const auto pathsInto = [&](const Lane& lane) {
        return std::ranges::count_if(
            model.paths, [&](const PathSpec& path) { return path.from == layer && holds(lane, path.to); });
    };
    const auto most = std::ranges::max_element(lanes, {}, pathsInto);
    return pathsInto(*most) > 0 ? &*most : nullptr;
}

} // namespace

std::vector<Lane> lanesOf(const Model& model) {
    std::vector<Lane> lanes = lanesOfBlocks(model);
    if (lanes.empty()) {
        return {levelsOf(model)};
    }
    gatherSignals(model, lanes);
    // An input stands below the block that it feeds; the model's other layers have the last lane.
    Lane own(1);
    for (const std::vector<size_t>& level : levelsOf(model)) {
        std::vector<size_t> members;
        for (const size_t layer : level) {
            if (model.layers[layer].block || isLoneSignal(model, layer)) {
                continue;
            }
            if (model.layers[layer].type != LayerType::Input) {
                members.push_back(layer);
            } else if (Lane* fed = laneMostFed(model, layer, lanes)) {
                fed->front().push_back(layer);
            } else {
                own.front().push_back(layer);
            }
        }
        if (!members.empty()) {
            own.push_back(std::move(members));
        }
    }
    size_t levels = own.size();
    for (const Lane& lane : lanes) {
        levels = std::max(levels, lane.size());
    }
    if (own.size() > 1 || !own.front().empty()) {
        own.insert(own.begin() + 1, levels - own.size(), {});
        lanes.push_back(std::move(own));
    }
    for (Lane& lane : lanes) {
        lane.resize(levels);
    }
    return lanes;
}

} // namespace axon
