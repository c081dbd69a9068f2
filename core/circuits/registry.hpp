#pragma once

#include "core/circuits/block.hpp"
#include "core/net/kind.hpp"

namespace axon {

// All that a model file may write as `kind`, and as the `type` of a [[block]].
std::span<const Kind> circuitKinds();
std::span<const BlockKind> circuitBlocks();
// The names of the events that those kinds list.
std::vector<std::string> circuitEvents();

} // namespace axon
