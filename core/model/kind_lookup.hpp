#pragma once

#include "core/model/model.hpp"
#include "core/net/kind.hpp"
#include "core/net/layer.hpp"

// Kinds by name. One name may stand for a kind in each algorithm, and their parameters may differ.
namespace axon {

// Null if the algorithm has none of this name.
const Kind* findKind(std::string_view name, std::string_view algorithm);
// That of the layer's kind, if it has a known one.
Kind::Role roleOf(const LayerSpec& layer, std::string_view algorithm);
bool hasRole(const Model& model, Kind::Role role);
// A layer like this one, but tiny and alone, to ask for its tags and variables. Null if it cannot be made so.
std::unique_ptr<Layer> sampleOf(LayerSpec layer, const std::string& algorithm);
// What selectors see of the layer. A kind may imply a class of its own.
ElementTags tagsOf(const LayerSpec& layer, const std::string& algorithm);

} // namespace axon
