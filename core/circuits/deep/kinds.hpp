#pragma once

#include "core/net/kind.hpp"

namespace axon::circuits {

std::vector<Kind> deepKinds();

} // namespace axon::circuits
