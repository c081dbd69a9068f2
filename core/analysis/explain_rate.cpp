#include "core/analysis/explain_rate.hpp"

#include "core/leabra/rate_path.hpp"

#include <fmt/core.h>

#include <cmath>

namespace axon::explaining {
namespace {

using leabra::RateLayer;
using leabra::RatePath;
using Tone = Term::Tone;

// The error-driven and the Hebbian part.
std::vector<Term> firstSteps(const RatePath& path, const Synapse& synapse) {
    const leabra::XcalParams& xcal = path.params().learn.xcal;
    const leabra::Neurons& from = dynamic_cast<const RateLayer&>(path.sender()).neurons();
    const leabra::Neurons& to = dynamic_cast<const RateLayer&>(path.receiver()).neurons();
    const int r = synapse.receiver;
    const float coactivity = from.avgSLrn[synapse.sender] * to.avgSLrn[r];
    const double error = xcal.change(coactivity, from.avgM[synapse.sender] * to.avgM[r]);
    const double hebbian = xcal.change(coactivity, to.avgL[r]);
    const double share = xcal.setLLrn ? xcal.lLrn : to.avgLLrn[r];
    std::vector<Term> steps{
        step("Error-driven XCAL", error, "The two units' AvgSLrn multiplied, against the same for AvgM")};
    if (xcal.mLrn != 1) {
        steps.push_back(
            step("× MLrn " + brief(xcal.mLrn), error * xcal.mLrn, "The amount of error-driven learning"));
    }
    steps.push_back(step("+ Hebbian " + brief(share * hebbian), error * xcal.mLrn + share * hebbian,
                         fmt::format("XCAL against the receiver's AvgL gives {}, times {} {}", brief(hebbian),
                                     xcal.setLLrn ? "LLrn" : "AvgLLrn", brief(share))));
    return steps;
}

class RateExplainer : public Explainer {
public:
    [[nodiscard]] bool knows(const Layer& layer) const override {
        return dynamic_cast<const RateLayer*>(&layer) != nullptr;
    }

    [[nodiscard]] std::unique_ptr<UnitFollower> follower(const Layer& layer, int unit,
                                                         const Clock& clock) const override {
        return std::make_unique<RateFollower>(dynamic_cast<const RateLayer&>(layer), unit, clock);
    }

    [[nodiscard]] UnitPortrait portrait(const Layer& layer, const UnitValues& unit,
                                        const Progress& progress) const override {
        const leabra::ActParams& act = dynamic_cast<const RateLayer&>(layer).params().act;
        const bool isClamped = hasOutsideInput(unit, progress) && act.clamp.hard;
        UnitPortrait portrait{
            .state = isClamped
                         ? fmt::format("The pattern clamps its activity at {:.2f}, whatever its Ge and Gi",
                                       unit("Act"))
                         : fmt::format("Its activity is {:.2f}", unit("Act")),
            .ignoresInput = isClamped,
            .gbar = act.gbar,
            .erev = act.erev,
            .threshold = act.xx1.thr};
        addIfAny(portrait.inhibition, selfTerm(unit("GiSelf")));
        addIfAny(portrait.inhibition, {"Inhibitory paths", unit("GiSyn"), "GiSyn", Tone::Inhibitory});
        if (act.kna.on && !isClamped) {
            portrait.potassium = adaptationTerms(unit);
        }
        return portrait;
    }

    [[nodiscard]] std::vector<LearningCurve> curves(const Path& path, const UnitValues& sender,
                                                    const UnitValues& receiver) const override {
        const XcalCurve& curve = dynamic_cast<const RatePath&>(path).params().learn.xcal;
        const double coactivity = sender("AvgSLrn") * receiver("AvgSLrn");
        const double expected = sender("AvgM") * receiver("AvgM");
        const double widest = std::max({coactivity, expected, receiver("AvgL")});
        return {sampleCurve("Error-driven", curve, coactivity, expected, widest),
                sampleCurve("Hebbian", curve, coactivity, receiver("AvgL"), widest)};
    }

    [[nodiscard]] WeightChange change(const Path& given, const Synapse& synapse,
                                      const Rates& rates) const override {
        const auto& path = dynamic_cast<const RatePath&>(given);
        const leabra::SynapseLearnParams& learn = path.params().learn;
        const double lwt = path.value("LWt", synapse);
        WeightChange change{firstSteps(path, synapse)};
        const auto soFar = [&] { return change.steps.back().value; };
        const auto multiply = [&](const std::string& name, double factor, std::string how) {
            change.steps.push_back(
                step(fmt::format("× {} {}", name, brief(factor)), soFar() * factor, std::move(how)));
        };

        const double norm =
            std::max((1 - 1.0 / learn.norm.decayTau) * path.value("Norm", synapse), std::abs(soFar()));
        if (learn.momentum.on) {
            const double kept = (1 - 1.0 / learn.momentum.mTau) * path.value("Moment", synapse);
            change.steps.push_back(step("+ momentum " + brief(kept), soFar() + kept,
                                        "What is left of the changes of earlier trials"));
            multiply("LrComp", learn.momentum.lrComp, "Makes up for momentum's summing over trials");
        }
        if (learn.norm.on && norm > 0) {
            multiply("normalisation", learn.norm.lrComp / std::max<double>(norm, learn.norm.normMin),
                     fmt::format("Norm.LrComp over the sender's largest recent change, {}", brief(norm)));
        }
        const LrateFactors& factors = rates.atTrialEnd;
        multiply("learning rate", learn.lrate * factors.schedule.value_or(1) * factors.modulation.value_or(1),
                 "Lrate, with any schedule and modulation");
        if (learn.wtBal.on) {
            const double gain = path.gainFactor(synapse.receiver);
            multiply("weight balance", soFar() > 0 ? gain : 2 - gain,
                     "Keeps the receiver's mean weight in range");
        }
        if (learn.wtSig.softBound) {
            change.steps.push_back(softBoundStep(soFar(), lwt));
        }

        const Units& from = path.sender().units();
        if (!learn.learn) {
            change.obstacle = "learning is off on this path";
        } else if (std::max(from.avgS[synapse.sender], from.avgM[synapse.sender]) < learn.xcal.lrnThr) {
            change.obstacle = "the sender was too quiet to learn (LrnThr)";
        }
        change.linear = std::clamp(lwt + soFar(), 0.0, 1.0);
        change.effective = learn.wtSig.enhance(change.linear);
        return change;
    }

    [[nodiscard]] ScaleOrigin scaleOrigin(const Path& path, const Clock& clock) const override {
        const bool isFixed = dynamic_cast<const RateLayer&>(path.sender()).params().inhib.actAvg.fixed;
        return {clock.elapsedCycles > 0 ? std::optional<double>(path.scale()) : std::nullopt,
                isFixed ? "the sending layer's Inhib.ActAvg.Init"
                        : "the sending layer's mean plus-phase activity over trials"};
    }
};

} // namespace

RateFollower::RateFollower(const RateLayer& layer, int unit, const Clock& clock)
    : layer_(layer), unit_(unit), excitation_(layer, unit, false, layer.neurons().ge[unit], clock),
      inhibition_(layer, unit, true, layer.neurons().giSyn[unit], clock), input_(layer, unit) {}

// Moves each entry towards what its sender last sent, of which `share` gets through.
void RateFollower::approachInput(Ledger& ledger, double rate, double share) const {
    ledger.scale(1 - rate);
    for (Ledger::Account& account : ledger.accounts) {
        const float* sent = dynamic_cast<const RateLayer&>(account.path->sender()).neurons().actSent;
        const double gain = rate * share * gainOf(*account.path) * account.path->scale();
        for (Ledger::Entry& entry : account.entries) {
            entry.amount += gain * entry.weight * sent[entry.sender];
        }
    }
}

void RateFollower::follow(const Progress& progress) {
    const leabra::ActParams& act = layer_.params().act;
    const double rate = act.dt.integ / act.dt.gTau;
    const std::optional<double> input = input_.during(progress);
    const bool isSoft = input && !act.clamp.hard;
    const bool isAveraged = isSoft && act.clamp.avg;
    const double share = isAveraged ? 1 - act.clamp.avgGain : 1;
    approachInput(excitation_, rate, share);
    excitation_.intrinsic += rate * share * intrinsicInput();
    if (isSoft) {
        excitation_.outside += rate * *input * act.clamp.gain * (isAveraged ? act.clamp.avgGain : 1);
    }
    excitation_.noise += act.noise.shareOf(leabra::NoiseParams::Type::Ge) * layer_.neurons().noise[unit_];
    if (layer_.neurons().lesioned[unit_] != 0) {
        excitation_.scale(0);
    }
    approachInput(inhibition_, rate, 1);
    if (inhibition_.total() < 0) {
        inhibition_.scale(0);
    }
}

std::vector<Term> RateFollower::inhibition() const {
    const leabra::InhibParams& inhib = layer_.params().inhib;
    std::vector<Term> terms = pooledInhibition(layer_, unit_, inhib.layer, inhib.pool, 1);
    addIfAny(terms, selfTerm(layer_.neurons().giSelf[unit_]));
    std::ranges::move(inhibition_.terms(), std::back_inserter(terms));
    return terms;
}

const Explainer& rateExplainer() {
    static const RateExplainer explainer;
    return explainer;
}

} // namespace axon::explaining
