#pragma once

#include "core/explain/channel_curve.hpp"
#include "core/net/algorithm.hpp"

namespace axon::axon2 {

// Axon as its authors had it in June 2026: kinase learning and fast-slow inhibition.
const Algorithm& algorithm();
const explaining::Explainer& explainer();
std::vector<ChannelCurve> channelCurves(const Layer& layer, const UnitValues& unit);

} // namespace axon::axon2
