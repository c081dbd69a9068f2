#pragma once

#include "core/net/algorithm.hpp"

namespace axon::spiking {

// Axon, as in emer/axon v1.2.98 by Randall O'Reilly and the Emergent Authors.
const Algorithm& algorithm();
const explaining::Explainer& explainer();
std::vector<ChannelCurve> channelCurves(const Layer& layer, const UnitValues& unitValue);

} // namespace axon::spiking
