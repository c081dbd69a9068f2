#include "core/algorithms/axon/explain_change.hpp"

#include "core/algorithms/spikes/explain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace axon::explaining {
namespace {

using spiking::SpikingPath;

// Multiplies by the learning rate, and if it is wanted by the receiver's. Returns their product.
double addRateSteps(WeightChange& change, const SpikingPath& path, int receiver, const Rates& rates,
                    bool hasReceiverRate) {
    std::vector<Term>& steps = change.steps;
    const double lrate = path.params().learn.lrate.effective(rates.atTrialEnd);
    steps.push_back(
        step("× learning rate " + brief(lrate), steps.back().value * lrate, "Lrate: Base × Sched × Mod"));
    if (!hasReceiverRate) {
        return lrate;
    }
    const auto& to = dynamic_cast<const spiking::SpikingLayer&>(path.receiver());
    const double rate =
        to.params().learn.rLrate.factor(to.neurons().avgS[receiver], to.neurons().avgM[receiver]);
    steps.push_back(step("× receiver's rate " + brief(rate), steps.back().value * rate,
                         "RLrate, which is large if the receiver's activity has changed"));
    return lrate * rate;
}

// The threshold and the zero-sum step. `changeOf` gives any synapse's change before them.
void finishChange(WeightChange& change, const SpikingPath& path, const Synapse& synapse, const Rates& rates,
                  const std::function<double(const Synapse&)>& changeOf) {
    const spiking::SynapseLearnParams& learn = path.params().learn;
    const double threshold = learn.xcal.dWtThr * learn.lrate.effective(rates.atUpdate);
    const double raw = change.steps.back().value;
    if (!learn.learn) {
        change.obstacle = "learning is off on this path";
    } else if (change.obstacle.empty() && std::abs(raw) <= threshold) {
        change.obstacle = fmt::format("its change of {} is within the threshold of {} (DWtThr × rate)",
                                      brief(raw), brief(threshold));
    }
    if (change.obstacle.empty() && learn.xcal.subMean != 0 && !path.receiver().isTarget()) {
        const double mean = learn.xcal.subMean * meanChange(path, synapse.receiver, threshold, 1, changeOf);
        change.steps.push_back(zeroSumStep(raw, mean));
    }
    applyLastStep(change, path, synapse);
}

} // namespace

WeightChange xcalChange(const SpikingPath& path, const Synapse& synapse, const Rates& rates,
                        const XcalRule& rule) {
    const spiking::SynapseLearnParams& learn = path.params().learn;
    const Coactivity point = rule.compare(synapse);
    WeightChange change{{step("XCAL", learn.xcal.change(point.recent, point.expected), rule.how)}};
    const double rate = addRateSteps(change, path, synapse.receiver, rates, rule.hasReceiverRate);
    change.steps.push_back(softBoundStep(change.steps.back().value, path.value("LWt", synapse)));
    if (!point.senderLearns) {
        change.obstacle = "the sender was too quiet to learn (LrnThr)";
    } else if (XcalLayer::of(path.receiver()).xcalUnits().avgSLrn[synapse.receiver] == 0) {
        change.obstacle = "the receiver was silent at the end of the trial, which is when the rule compares";
    }
    finishChange(change, path, synapse, rates, [&](const Synapse& other) {
        const Coactivity own = rule.compare(other);
        const double error = own.senderLearns ? learn.xcal.change(own.recent, own.expected) : 0;
        const double lwt = path.value("LWt", other);
        return error * rate * (error > 0 ? 1 - lwt : lwt);
    });
    return change;
}

void finishOwnRule(WeightChange& change, const SpikingPath& path, const Synapse& synapse, const Rates& rates,
                   const OwnRule& rule) {
    const double rate = addRateSteps(change, path, synapse.receiver, rates, true);
    finishChange(change, path, synapse, rates,
                 [&](const Synapse& other) { return rate * rule.change(other, path.value("LWt", other)); });
}

std::vector<LearningCurve> xcalCurves(const SpikingPath& path, Coactivity point,
                                      const UnitValues& /*receiver*/) {
    return {sampleCurve("XCAL", path.params().learn.xcal, point.recent, point.expected,
                        std::max(point.recent, point.expected))};
}

} // namespace axon::explaining
