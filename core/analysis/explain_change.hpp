#pragma once

#include "core/algorithms/axon/spiking_path.hpp"
#include "core/algorithms/leabra/rate_path.hpp"
#include "core/analysis/explainer.hpp"

// The steps from a rule to a new weight in each algorithm, for kinds of paths to build on.
namespace axon::explaining {

// What XCAL compares at one synapse.
struct Coactivity {
    float recent = 0;
    float expected = 0;
    bool senderLearns = true;
};

// Axon's rule, on other activities than the usual ones.
struct SpikingXcal {
    std::function<Coactivity(const Synapse&)> compare;
    std::string how;
    bool hasReceiverRate = false;
};

WeightChange xcalChange(const spiking::SpikingPath& path, const Synapse& synapse, const Rates& rates,
                        const SpikingXcal& rule);
// RLrate, if the trial ended now.
double receiverRate(const spiking::SpikingPath& path, int receiver);
// Multiplies by the learning rate, and if it is wanted by the receiver's.
void addRateSteps(WeightChange& change, const spiking::SpikingPath& path, int receiver, const Rates& rates,
                  bool hasReceiverRate);
// The threshold and the zero-sum step. `changeOf` gives any synapse's change before them.
void finishChange(WeightChange& change, const spiking::SpikingPath& path, const Synapse& synapse,
                  const Rates& rates, const std::function<double(const Synapse&)>& changeOf);
std::vector<LearningCurve> xcalCurves(const spiking::SpikingPath& path, Coactivity point);

// The error-driven and the Hebbian part.
std::vector<Term> xcalSteps(const leabra::RatePath& path, int receiver, Coactivity point, std::string how);
// From momentum to the soft bound, unless the rule has bounded itself.
void finishChange(WeightChange& change, const leabra::RatePath& path, const Synapse& synapse,
                  const Rates& rates, bool isBounded = false);
std::vector<LearningCurve> xcalCurves(const leabra::RatePath& path, Coactivity point, double longTerm);

} // namespace axon::explaining
