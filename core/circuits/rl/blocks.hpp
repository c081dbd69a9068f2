#pragma once

#include "core/circuits/block.hpp"

namespace axon::circuits {

void makeRescorlaWagner(Block& block);
void makeTemporalDifference(Block& block);

// For a path that never learns, and whose weights are all the same.
Block::Settings fixedWeights(const std::string& weight);

} // namespace axon::circuits
