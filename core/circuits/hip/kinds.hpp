#pragma once

#include "core/net/kind.hpp"

namespace axon::circuits {

std::vector<Kind> hippocampalKinds();

} // namespace axon::circuits
