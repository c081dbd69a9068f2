#pragma once

#include "core/circuits/influences.hpp"
#include "core/net/layer.hpp"

// Parameters that name other layers. Each function throws a ParamConflict that names the parameter.
namespace axon::circuits {

using LayerNames = std::vector<std::string>;

[[noreturn]] void refuseLink(const Layer& owner, std::string_view path, const std::string& cause);
std::vector<Layer*> linkedLayers(const Layer& owner, std::string_view path, const LayerNames& names);
Layer& linkedLayer(const Layer& owner, std::string_view path, const LayerNames& names);

// `kind` is what Wanted is called in messages.
template <class Wanted>
Wanted& asKind(const Layer& owner, std::string_view path, Layer& layer, std::string_view kind) {
    auto* wanted = dynamic_cast<Wanted*>(&layer);
    if (wanted == nullptr) {
        refuseLink(owner, path, "names " + layer.name() + ", which is not " + std::string(kind));
    }
    return *wanted;
}

} // namespace axon::circuits
