#include "core/model/kind_lookup.hpp"

#include "core/circuits/registry.hpp"
#include "core/model/algorithms.hpp"

#include <algorithm>

namespace axon {

const Kind* findKind(std::string_view name, std::string_view algorithm) {
    const std::span<const Kind> kinds = circuitKinds();
    const auto found = std::ranges::find_if(
        kinds, [&](const Kind& kind) { return kind.name == name && kind.algorithm == algorithm; });
    return found == kinds.end() ? nullptr : &*found;
}

Kind::Role roleOf(const LayerSpec& layer, std::string_view algorithm) {
    const Kind* kind = findKind(layer.kind, algorithm);
    return kind == nullptr ? Kind::Role::None : kind->role;
}

bool hasRole(const Model& model, Kind::Role role) {
    return std::ranges::any_of(model.layers,
                               [&](const LayerSpec& layer) { return roleOf(layer, model.algorithm) == role; });
}

std::unique_ptr<Layer> sampleOf(LayerSpec layer, const std::string& algorithm) {
    // Some kinds insist on pools.
    layer.shape = Shape::pooled(1, 1, 1, 1);
    layer.labels.clear();
    try {
        if (layer.kind.empty()) {
            return findAlgorithm(algorithm).makeLayer(layer, 0);
        }
        const Kind* kind = findKind(layer.kind, algorithm);
        return kind != nullptr && kind->makeLayer != nullptr ? kind->makeLayer(layer, 0) : nullptr;
    } catch (const InputError&) {
        return nullptr;
    }
}

ElementTags tagsOf(const LayerSpec& layer, const std::string& algorithm) {
    if (const auto sample = layer.kind.empty() ? nullptr : sampleOf(layer, algorithm)) {
        return sample->tags();
    }
    ElementTags tags{layer.name, {"Layer"}, layer.classes};
    tags.classes.emplace_back(layerTypeNames.at(static_cast<size_t>(layer.type)));
    if (!layer.kind.empty()) {
        tags.types.push_back(layer.kind);
    }
    return tags;
}

} // namespace axon
