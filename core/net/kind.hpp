#pragma once

#include "core/net/algorithm.hpp"

namespace axon {

// A special layer or path of one algorithm, under the name that model files and selectors use.
struct Kind {
    std::string_view name;
    std::string_view algorithm;
    std::string_view meaning;
    // The parameters that it has besides its algorithm's.
    std::vector<const ParamInfo*> (*params)() = nullptr;
    // It has one of the two.
    std::unique_ptr<Layer> (*makeLayer)(const LayerSpec& spec, size_t index) = nullptr;
    std::unique_ptr<Path> (*makePath)(PathParts parts) = nullptr;
};

template <class Made, class... Params>
Kind layerKind(std::string_view name, std::string_view algorithm, std::string_view meaning) {
    return {name, algorithm, meaning, describeAll<Params...>,
            [](const LayerSpec& spec, size_t index) -> std::unique_ptr<Layer> {
                return std::make_unique<Made>(spec, index);
            }};
}

template <class Made, class... Params>
Kind pathKind(std::string_view name, std::string_view algorithm, std::string_view meaning) {
    return {name,
            algorithm,
            meaning,
            describeAll<Params...>,
            nullptr,
            [](PathParts parts) -> std::unique_ptr<Path> { return std::make_unique<Made>(std::move(parts)); }};
}

} // namespace axon
