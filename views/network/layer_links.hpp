#pragma once

#include "core/circuits/influences.hpp"
#include "core/sim/frame.hpp"

// What the circuits of a frame's network do, besides its paths.
namespace axon::views {

inline constexpr const char* layerLinksProbe = "layerLinks";
// Its reading is the same pointer until the links or the vetoes change, and null if there are none.
std::shared_ptr<Probe> makeLayerLinksProbe();

std::vector<LayerLink> layerLinksOf(const Frame& frame);
// The path's own, but inhibitory for a veto.
PathType shownTypeOf(const Frame& frame, size_t path);

} // namespace axon::views
