#pragma once

#include "core/algorithms/leabra/rate_path.hpp"
#include "core/algorithms/xcal/explain.hpp"

// The steps from a rule to a new weight. Axon and Leabra offer the same, for kinds of paths to build on.
namespace axon::explaining {

WeightChange xcalChange(const leabra::RatePath& path, const Synapse& synapse, const Rates& rates,
                        const XcalRule& rule);
std::vector<LearningCurve> xcalCurves(const leabra::RatePath& path, Coactivity point,
                                      const UnitValues& receiver);
// The steps after an OwnRule's own, which `change` holds.
void finishOwnRule(WeightChange& change, const leabra::RatePath& path, const Synapse& synapse,
                   const Rates& rates, const OwnRule& rule);

} // namespace axon::explaining
