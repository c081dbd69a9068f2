#include "core/circuits/links.hpp"

#include "core/formats/text.hpp"

#include <fmt/core.h>

namespace axon::circuits {

void refuseLink(const Layer& owner, std::string_view path, const std::string& cause) {
    throw ParamConflict{{std::string(path)}, fmt::format("{} {}", path, cause), owner.spec().place};
}

std::vector<Layer*> linkedLayers(const Layer& owner, std::string_view path, const LayerNames& names) {
    std::vector<Layer*> layers;
    for (const std::string& name : names) {
        if (layers.emplace_back(owner.findLayer(name)) == nullptr) {
            LayerNames known;
            for (const auto& other : owner.networkLayers()) {
                known.push_back(other->name());
            }
            refuseLink(owner, path,
                       fmt::format("names the unknown layer {}{}", inQuotes(name), suggestion(name, known)));
        }
    }
    return layers;
}

Layer& linkedLayer(const Layer& owner, std::string_view path, const LayerNames& names) {
    if (names.size() != 1) {
        refuseLink(owner, path, fmt::format("must name one layer, not {}", names.size()));
    }
    return *linkedLayers(owner, path, names).front();
}

} // namespace axon::circuits
