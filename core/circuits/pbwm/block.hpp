#pragma once

#include "core/circuits/block.hpp"

namespace axon::circuits {

std::vector<BlockKind> gatingBlocks();

} // namespace axon::circuits
