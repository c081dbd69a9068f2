#pragma once

#include "core/circuits/block.hpp"

namespace axon::circuits {

std::vector<BlockKind> dopamineBlocks();

// For a path that never learns, and whose weights are all the same.
Block::Settings fixedWeights(const std::string& weight);

} // namespace axon::circuits
