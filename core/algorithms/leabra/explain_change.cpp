#include "core/algorithms/leabra/explain_change.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace axon::explaining {
namespace {

using leabra::RatePath;

// The error-driven and the Hebbian part.
std::vector<Term> xcalSteps(const RatePath& path, int receiver, Coactivity point, std::string how) {
    const leabra::XcalParams& xcal = path.params().learn.xcal;
    const leabra::Neurons& to = dynamic_cast<const leabra::RateLayer&>(path.receiver()).neurons();
    const double error = xcal.change(point.recent, point.expected);
    const double hebbian = xcal.change(point.recent, to.avgL[receiver]);
    const double share = xcal.setLLrn ? xcal.lLrn : to.avgLLrn[receiver];
    std::vector<Term> steps{step("Error-driven XCAL", error, std::move(how))};
    if (xcal.mLrn != 1) {
        steps.push_back(
            step("× MLrn " + brief(xcal.mLrn), error * xcal.mLrn, "The amount of error-driven learning"));
    }
    steps.push_back(step("+ Hebbian " + brief(share * hebbian), error * xcal.mLrn + share * hebbian,
                         fmt::format("XCAL against the receiver's AvgL gives {}, times {} {}", brief(hebbian),
                                     xcal.setLLrn ? "LLrn" : "AvgLLrn", brief(share))));
    return steps;
}

// From momentum to the soft bound, unless the rule has bounded itself.
void finishChange(WeightChange& change, const RatePath& path, const Synapse& synapse, const Rates& rates,
                  bool isBounded) {
    const leabra::SynapseLearnParams& learn = path.params().learn;
    const double lwt = path.value("LWt", synapse);
    const auto soFar = [&] { return change.steps.back().value; };
    const auto scaleBy = [&](const std::string& name, double factor, std::string how) {
        change.steps.push_back(
            step(fmt::format("× {} {}", name, brief(factor)), soFar() * factor, std::move(how)));
    };

    const double norm =
        std::max((1 - 1.0 / learn.norm.decayTau) * path.value("Norm", synapse), std::abs(soFar()));
    if (learn.momentum.on) {
        const double kept = (1 - 1.0 / learn.momentum.mTau) * path.value("Moment", synapse);
        change.steps.push_back(
            step("+ momentum " + brief(kept), soFar() + kept, "What is left of the changes of earlier trials"));
        scaleBy("LrComp", learn.momentum.lrComp, "Makes up for momentum's summing over trials");
    }
    if (learn.norm.on && norm > 0) {
        scaleBy("normalisation", learn.norm.lrComp / std::max<double>(norm, learn.norm.normMin),
                fmt::format("Norm.LrComp over the sender's largest recent change, {}", brief(norm)));
    }
    const LrateFactors& factors = rates.atTrialEnd;
    scaleBy("learning rate", learn.lrate * factors.schedule.value_or(1) * factors.modulation.value_or(1),
            "Lrate, with any schedule and modulation");
    if (learn.wtBal.on) {
        const double gain = path.gainFactor(synapse.receiver);
        scaleBy("weight balance", soFar() > 0 ? gain : 2 - gain, "Keeps the receiver's mean weight in range");
    }
    if (learn.wtSig.softBound && !isBounded) {
        change.steps.push_back(softBoundStep(soFar(), lwt));
    }

    if (!learn.learn) {
        change.obstacle = "learning is off on this path";
    }
    change.linear = std::clamp(lwt + soFar(), 0.0, 1.0);
    change.effective = learn.wtSig.enhance(change.linear);
}

} // namespace

WeightChange xcalChange(const RatePath& path, const Synapse& synapse, const Rates& rates,
                        const XcalRule& rule) {
    const Coactivity point = rule.compare(synapse);
    WeightChange change{xcalSteps(path, synapse.receiver, point, rule.how)};
    if (!point.senderLearns) {
        change.obstacle = "the sender was too quiet to learn (LrnThr)";
    }
    finishChange(change, path, synapse, rates, false);
    return change;
}

void finishOwnRule(WeightChange& change, const RatePath& path, const Synapse& synapse, const Rates& rates,
                   const OwnRule& rule) {
    finishChange(change, path, synapse, rates, rule.boundsItself());
}

std::vector<LearningCurve> xcalCurves(const RatePath& path, Coactivity point, const UnitValues& receiver) {
    const double longTerm = receiver("AvgL");
    const XcalCurve& curve = path.params().learn.xcal;
    const double widest = std::max<double>(std::max(point.recent, point.expected), longTerm);
    return {sampleCurve("Error-driven", curve, point.recent, point.expected, widest),
            sampleCurve("Hebbian", curve, point.recent, longTerm, widest)};
}

} // namespace axon::explaining
