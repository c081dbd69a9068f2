#pragma once

#include "core/model/model.hpp"

namespace axon {

// The layers on each level, from the inputs up.
using Lane = std::vector<std::vector<size_t>>;

// Lanes stand side by side, and have the same number of levels. A model with no blocks is one lane. Much of a
// block is linked by broadcasts and not by paths, so each has a lane, in which its layers rise in their own
// order. Rewards and modulators gather in the first.
std::vector<Lane> lanesOf(const Model& model);

} // namespace axon
