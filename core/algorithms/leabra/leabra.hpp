#pragma once

#include "core/net/algorithm.hpp"

namespace axon::leabra {

// Leabra, as in emer/leabra v1.1.43 by Randall O'Reilly and the Emergent Authors.
const Algorithm& algorithm();
const explaining::Explainer& explainer();

} // namespace axon::leabra
