#include "core/algorithms/axon2/explain_synapse.hpp"

#include "core/algorithms/spikes/explain.hpp"

#include <fmt/core.h>
#include <utility>

namespace axon::axon2 {

using explaining::brief;
using explaining::step;
using explaining::WeightChange;
using Kind = KinaseRule::Kind;

KinaseSynapse::KinaseSynapse(const KinasePath& path, const Synapse& synapse)
    : path_(path), from_(dynamic_cast<const KinaseLayer&>(path.sender())),
      to_(dynamic_cast<const KinaseLayer&>(path.receiver())), synapse_(synapse) {}

void KinaseSynapse::follow() {
    if (std::exchange(hasBegun_, true)) {
        samples_.push_back(sample());
    }
}

// In a path to a target layer the kinases are the synapse's own, and elsewhere the receiver's.
KinaseSynapse::Sample KinaseSynapse::sample() const {
    const Neurons& n = to_.neurons();
    const int receiver = synapse_.receiver;
    const double joint = double{from_.neurons().caSyn[synapse_.sender]} * n.caSyn[receiver];
    const KinaseRule now = presentRule();
    if (now.kind() != Kind::Target) {
        return {n.learnCa[receiver], n.learnCaP[receiver], n.learnCaD[receiver], joint};
    }
    const BinWeights kinases = now.kinases(synapse_);
    return {joint, kinases.potentiation, kinases.depression, joint};
}

std::string KinaseSynapse::rule() const {
    switch (presentRule().kind()) {
    case Kind::Context:
        return "The receiver's CaMKII less its DAPK1 is its error, and the sender's Burst in the last trial "
               "decides this synapse's share.";
    case Kind::Hebbian:
        return "While the receiver is active, the weight moves towards the sender's activity.";
    case Kind::Target:
        return "The synapse's calcium drives fast CaMKII, which strengthens it, and slow DAPK1, which weakens "
               "it.";
    default:
        return "The receiver's fast CaMKII less its slow DAPK1 is its error, and the two units' joint calcium "
               "decides this synapse's share.";
    }
}

// The steps before the learning rate.
WeightChange KinaseSynapse::signal(const Sample& now) const {
    const KinaseRule rule = presentRule();
    const Neurons& n = to_.neurons();
    const int receiver = synapse_.receiver;
    const double activity = rule.activity(synapse_);
    WeightChange change;
    const auto multiply = [&](const char* what, double factor, const char* how) {
        change.steps.push_back(
            step(fmt::format("× {} {}", what, brief(factor)), change.steps.back().value * factor, how));
    };
    if (rule.kind() == Kind::Hebbian) {
        const HebbParams& hebb = path_.params().learn.hebb;
        const double lwt = path_.value("LWt", synapse_);
        change.steps = {step("Sender against weight",
                             hebb.up * activity * (1 - lwt) - hebb.down * (1 - activity) * lwt,
                             "Up × the sender's LearnCaP × (1 − LWt), less Down × (1 − that) × LWt")};
        multiply("receiver's LearnCaP", rule.error(receiver), "Only an active receiver learns");
        change.cause = "The weight moves towards the sender's activity, so";
        return change;
    }
    const double gain = rule.kind() == Kind::Target   ? path_.params().learn.dwt.caPScale
                        : rule.kind() == Kind::Hidden ? to_.params().learn.caLearn.posBias
                                                      : 1;
    const double lead = gain * now.potentiation - now.depression;
    const bool hasOwnTime = rule.kind() == Kind::Hidden && to_.timesItself();
    if (hasOwnTime) {
        change.steps = {step("Receiver's error", rule.error(receiver),
                             "LearnDiff: CaDiff × RLRate × ETrLearn, at the receiver's own time")};
    } else {
        change.steps = {step("CaMKII", gain * now.potentiation,
                             "The fast kinase, which strengthens synapses. It reflects the outcome"),
                        step("− DAPK1 " + brief(now.depression), lead,
                             "The slow kinase, which weakens them. It still reflects the guess")};
    }
    if (rule.kind() != Kind::Context && !hasOwnTime) {
        multiply("receiver's rate", n.rlRate[receiver],
                 "RLRate, which is large if the receiver's activity is middling and has changed");
    }
    if (rule.kind() != Kind::Target && !hasOwnTime && n.eTrLearn[receiver] != 1) {
        multiply("trace of trials", n.eTrLearn[receiver],
                 "ETrLearn, which follows the change of activity since the last trial");
    }
    if (rule.kind() != Kind::Target) {
        multiply("credit", path_.creditOf(rule, synapse_),
                 rule.kind() == Kind::Context
                     ? "Tr: the sender's Burst in the last trial"
                     : "Tr: the two units' CaSyn multiplied, over the last SynCaCycles");
    }
    const double error = hasOwnTime ? rule.error(receiver) : lead;
    change.cause =
        fmt::format("{} calcium {}, so", rule.kind() == Kind::Target ? "The synapse's" : "The receiver's",
                    error > 0 ? "rose, and CaMKII is ahead of DAPK1" : "fell, and DAPK1 is ahead of CaMKII");
    if (!rule.learns(receiver)) {
        change.obstacle = hasOwnTime ? "the receiver has found no time to learn in this trial"
                                     : "the receiver is too quiet to learn (Timing.LearnThr)";
    } else if (activity <= rule.threshold()) {
        change.obstacle = "the two units were not active enough together (DWt.LearnThr)";
    }
    return change;
}

WeightChange KinaseSynapse::change(const Sample& now, float lrate) const {
    const KinaseRule rule = presentRule();
    const SynapseLearnParams& learn = path_.params().learn;
    WeightChange change = signal(now);
    std::vector<Term>& steps = change.steps;
    steps.push_back(
        step("× learning rate " + brief(lrate), steps.back().value * lrate, "LRate: Base × Sched × Mod"));
    if (rule.kind() != Kind::Hebbian) {
        steps.push_back(explaining::softBoundStep(steps.back().value, path_.value("LWt", synapse_)));
    }
    const double raw = steps.back().value;
    if (!learn.learn) {
        change.obstacle = "learning is off on this path";
    } else if (change.obstacle.empty() && learn.dwt.subMean != 0 && raw != 0) {
        const auto changeOf = [&](const Synapse& other) { return path_.changeOf(rule, other, lrate); };
        steps.push_back(explaining::zeroSumStep(
            raw, learn.dwt.subMean * explaining::meanChange(path_, synapse_.receiver, 0, 2, changeOf)));
        if (raw * steps.back().value < 0) {
            change.cause.replace(change.cause.size() - 2, 2, "but through the zero-sum step");
        }
    }
    explaining::applyLastStep(change, path_, synapse_);
    return change;
}

void KinaseSynapse::describe(Explanation& explanation, const explaining::Rates& rates, bool isFinal) const {
    std::vector<Sample> samples = samples_;
    samples.push_back(sample());
    const Kind kind = presentRule().kind();
    const Schedule& schedule = to_.schedule();
    // With a pause, all but a hidden unit's recorded error go on changing until the pause's end.
    const bool isSettled =
        isFinal && (schedule.pauseCycles == 0 || (kind == Kind::Hidden && !to_.timesItself()));
    explaining::describeChange(explanation, path_, synapse_,
                               change(samples.back(), path_.params().learn.lrate.effective(rates.atTrialEnd)),
                               isSettled);
    if (isFinal && !isSettled) {
        explanation.sentence += " The change is worked out only after the pause, and will differ.";
    }
    const int first =
        static_cast<int>((to_.cycles() - 1) % schedule.cycles()) + 1 - static_cast<int>(samples.size());
    const auto add = [&](const char* name, const char* lane, double Sample::*value) {
        TimeCourse& course = explanation.courses.emplace_back(TimeCourse{name, lane, first});
        for (const Sample& each : samples) {
            course.values.push_back(each.*value);
        }
    };
    add(kind == Kind::Target ? "Joint calcium" : "Calcium", "Calcium", &Sample::calcium);
    add("CaMKII", "Kinases", &Sample::potentiation);
    add("DAPK1", "Kinases", &Sample::depression);
    if (kind == Kind::Hidden) {
        add("Joint calcium", "Calcium", &Sample::joint);
    }
}

} // namespace axon::axon2
