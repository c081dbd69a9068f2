#pragma once

#include "core/circuits/block.hpp"

namespace axon::circuits {

void makePbwm(Block& block);

} // namespace axon::circuits
