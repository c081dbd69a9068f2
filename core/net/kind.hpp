#pragma once

#include "core/net/algorithm.hpp"

namespace axon {

// A special layer or path of one algorithm, under the name that model files and selectors use.
struct Kind {
    // Which panel a model with such a layer has a use for: Gating, Memory or Prediction.
    enum class Role { None, Gates, SendsDopamine, Recalls, Predicts };

    std::string_view name;
    std::string_view algorithm;
    std::string_view meaning;
    Role role = Role::None;
    // The parameters that it has besides its algorithm's.
    std::vector<const ParamInfo*> (*params)() = nullptr;
    // It has one of the two.
    std::unique_ptr<Layer> (*makeLayer)(const LayerSpec& spec, size_t index) = nullptr;
    std::unique_ptr<Path> (*makePath)(PathParts parts) = nullptr;
};

// The algorithm is that of the class which `Made` derives from.
template <class Made, class... Params>
Kind layerKind(std::string_view name, std::string_view meaning, Kind::Role role = Kind::Role::None) {
    return {name, Made::algorithmName, meaning, role, describeAll<Params...>, makeLayerOf<Made>};
}

template <class Made, class... Params>
Kind pathKind(std::string_view name, std::string_view meaning) {
    return {name,    Made::algorithmName, meaning, Kind::Role::None, describeAll<Params...>,
            nullptr, makePathOf<Made>};
}

} // namespace axon
