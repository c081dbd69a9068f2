#include "core/analysis/explain_rate.hpp"
#include "core/circuits/pbwm/gpi_thal.hpp"
#include "core/circuits/pbwm/pfc_deep.hpp"
#include "core/circuits/rl/signal_layer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

// What the circuits' layers and paths do differently from Leabra's own.
namespace axon::explaining {
namespace {

using namespace circuits;
using leabra::RateLayer;
using Tone = Term::Tone;

Term achTerm(double value) {
    return {"Lack of acetylcholine", value, "GiACh: Matrix.OutAChInhib × (1 − ACh), which a reward lifts",
            Tone::Inhibitory};
}

// Null unless it is the superficial layer of one.
const PFCDeepLayer* deepLayerOf(const Layer& layer) {
    for (const auto& other : layer.networkLayers()) {
        const auto* deep = dynamic_cast<const PFCDeepLayer*>(other.get());
        if (deep != nullptr && &deep->superficial() == &layer) {
            return deep;
        }
    }
    return nullptr;
}

class CircuitFollower : public RateFollower {
public:
    CircuitFollower(const RateLayer& layer, int unit, const Clock& clock)
        : RateFollower(layer, unit, clock), thalamus_(dynamic_cast<const GPiThalLayer*>(&layer)),
          deep_(deepLayerOf(layer)), maintained_(valueOf("MaintGe")) {}

    void follow(const Progress& progress) override {
        RateFollower::follow(progress);
        maintained_ = valueOf("MaintGe");
        if (deep_ != nullptr) {
            followClearing(deep_->gating().clear);
        }
    }

    [[nodiscard]] std::vector<Term> excitation() const override {
        std::vector<Term> terms = RateFollower::excitation();
        for (size_t index = 0; thalamus_ != nullptr && index < excitation_.accounts.size(); ++index) {
            markPathway(terms[index], *excitation_.accounts[index].path);
        }
        addIfAny(terms,
                 layer_.store().find("MaintGe").empty()
                     ? Term{"Dopamine", excitation_.intrinsic,
                            "GeDA: the paths' input, times DA and DaMod's strength for this phase",
                            Tone::Signed}
                     : Term{"Maintenance", excitation_.intrinsic,
                            "MaintGe: the drive of what the stripe stored when it gated", Tone::Excitatory});
        return terms;
    }

    [[nodiscard]] std::vector<Term> inhibition() const override {
        std::vector<Term> terms = RateFollower::inhibition();
        addIfAny(terms, achTerm(valueOf("GiACh")));
        return terms;
    }

private:
    static bool isGo(const Path& path) { return dynamic_cast<const GPiThalPath&>(path).isGo(); }

    [[nodiscard]] double valueOf(std::string_view variable) const {
        const std::span<const float> values = layer_.store().find(variable);
        return values.empty() ? 0 : values[unit_];
    }

    [[nodiscard]] double gainOf(const Path& path) const override {
        if (thalamus_ == nullptr || path.isInhibitory()) {
            return 1;
        }
        const GPiThalLayer::Params& gating = thalamus_->gating();
        return static_cast<double>(gating.gain + gating.noGo) * (isGo(path) ? 1 : -gating.noGo);
    }

    [[nodiscard]] double intrinsicInput() const override { return maintained_ + valueOf("GeDA"); }

    void markPathway(Term& term, const Path& path) const {
        term.label += isGo(path) ? ", Go" : ", NoGo";
        term.how +=
            fmt::format(", and it counts {} times: {}", brief(gainOf(path)),
                        isGo(path) ? "Gate.GeGain + Gate.NoGo" : "−Gate.NoGo × (Gate.GeGain + Gate.NoGo)");
        term.tone = isGo(path) ? Tone::Excitatory : Tone::Inhibitory;
        for (Term& sender : term.parts) {
            sender.tone = term.tone;
        }
    }

    // Gating takes a stripe this share of the way back to rest. It has if that explains the unit's Ge better.
    void followClearing(double share) {
        const double rest = layer_.params().act.init.ge;
        const double uncleared = excitation_.total();
        const double ge = layer_.neurons().ge[unit_];
        if (std::abs(uncleared + share * (rest - uncleared) - ge) < std::abs(uncleared - ge)) {
            excitation_.scale(1 - share);
            excitation_.resting += share * rest;
            inhibition_.scale(1 - share);
        }
    }

    const GPiThalLayer* thalamus_;
    const PFCDeepLayer* deep_;
    double maintained_; // before the cycle, since a snapshot comes at a cycle's very end
};

class DopamineFollower : public SynapseFollower {
public:
    DopamineFollower(const DopaminePath& path, const Synapse& synapse)
        : path_(path), synapse_(synapse), hasTrace_(dynamic_cast<const MatrixTracePath*>(&path) != nullptr) {}

    void follow() override {
        before_ = path_.terms(synapse_);
        dwtBefore_ = path_.value("DWt", synapse_);
    }

    [[nodiscard]] std::string rule() const override {
        std::string product;
        for (const RuleTerm& term : path_.terms(synapse_)) {
            product += term.label.empty() ? "" : fmt::format("{} × ", term.label);
        }
        return fmt::format("It learns from dopamine: the change is {}the learning rate.", product);
    }

    void describe(Explanation& explanation, const Rates& rates, bool isFinal) const override {
        RuleTerms terms = path_.terms(synapse_);
        if (isFinal && hasTrace_) {
            // Learning has already laid the new trace, which only later dopamine will meet.
            std::copy(before_.begin() + 1, before_.end(), terms.begin() + 1);
        }
        WeightChange change{stepsOf(terms, rates, isFinal)};
        const auto dwt = static_cast<float>(change.steps.back().value);
        std::tie(change.linear, change.effective) = path_.weightsAfter(synapse_, dwt);
        if (const double moved = change.linear - path_.value("LWt", synapse_); std::abs(moved - dwt) > 1e-6) {
            change.steps.push_back(step("Within the bounds", moved, "A weight slows as it nears 0 or 1"));
        }
        change.cause = causeOf(terms);
        change.obstacle = obstacleOf(terms, dwt);
        describeChange(explanation, path_, synapse_, change, isFinal);
        explanation.sections.parts.back().how = "The weight that scales what the synapse sends";
        if (hasTrace_) {
            explanation.sections.parts.push_back(traceSection());
        }
    }

private:
    [[nodiscard]] std::vector<Term> stepsOf(const RuleTerms& terms, const Rates& rates, bool isFinal) const {
        std::vector<Term> steps{step(std::string(terms[0].label), terms[0].factor,
                                     "Dopamine as this synapse gets it: above 0 it strengthens what led here")};
        const auto multiply = [&](std::string_view name, double factor, std::string how) {
            steps.push_back(step(fmt::format("× {}: {}", name, brief(factor)), steps.back().value * factor,
                                 std::move(how)));
        };
        for (const RuleTerm& term : std::span(terms).subspan(1)) {
            if (!term.label.empty()) {
                multiply(term.label, term.factor, "A factor of the rule of " + path_.spec().kind);
            }
        }
        const leabra::SynapseLearnParams& learn = path_.params().learn;
        multiply("learning rate",
                 learn.lrate * rates.atTrialEnd.schedule.value_or(1) * rates.atTrialEnd.modulation.value_or(1),
                 "Lrate, with any schedule and modulation");
        const double dwt = path_.value("DWt", synapse_);
        if (const double earlier = isFinal ? dwtBefore_ : dwt; earlier != 0) {
            steps.push_back(step("+ earlier in the trial " + brief(earlier), steps.back().value + earlier,
                                 "From a step of learning at the end of a quarter"));
        }
        if (isFinal && (learn.norm.on || learn.momentum.on)) {
            steps.push_back(step("With normalisation and momentum", dwt, "DWt, as learning has worked it out"));
        }
        return steps;
    }

    [[nodiscard]] static std::string causeOf(const RuleTerms& terms) {
        return fmt::format("{} is {} and {} is {}, so", terms[0].label, brief(terms[0].factor), terms[1].label,
                           brief(terms[1].factor));
    }

    [[nodiscard]] std::string obstacleOf(const RuleTerms& terms, float dwt) const {
        if (!path_.params().learn.learn) {
            return "learning is off on this path";
        }
        for (const RuleTerm& term : std::span(terms).first(2)) {
            if (dwt == 0 && term.factor == 0) {
                return fmt::format("{} is 0", term.label);
            }
        }
        return {};
    }

    [[nodiscard]] Term traceSection() const {
        return {
            "Trace now, Tr",
            path_.value("Tr", synapse_),
            "What later dopamine will act on: above 0 if it was active when its stripe gated, below 0 if the "
            "stripe did not",
            Tone::Signed,
            {step(
                "Latest contribution, NTr", path_.value("NTr", synapse_),
                "From the activity at both ends at the last decision; it displaces part of the older trace")}};
    }

    const DopaminePath& path_;
    Synapse synapse_;
    bool hasTrace_;
    RuleTerms before_;
    double dwtBefore_ = 0;
};

class CircuitExplainer : public Explainer {
public:
    [[nodiscard]] bool knows(const Layer& layer) const override {
        const auto hasKind = [](const Path* path) { return !path->spec().kind.empty(); };
        return rate_.knows(layer) && (!layer.spec().kind.empty() || deepLayerOf(layer) != nullptr ||
                                      std::ranges::any_of(layer.incoming(), hasKind));
    }

    [[nodiscard]] std::unique_ptr<UnitFollower> follower(const Layer& layer, int unit,
                                                         const Clock& clock) const override {
        return std::make_unique<CircuitFollower>(dynamic_cast<const RateLayer&>(layer), unit, clock);
    }

    [[nodiscard]] UnitPortrait portrait(const Layer& layer, const UnitValues& unit,
                                        const Progress& progress) const override {
        UnitPortrait portrait = rate_.portrait(layer, unit, progress);
        addIfAny(portrait.inhibition, achTerm(unit("GiACh")));
        const auto* signal = dynamic_cast<const SignalLayer*>(&layer);
        if (const std::string formula = signal != nullptr ? signal->formula(progress.plusPhase) : "";
            !formula.empty()) {
            portrait.state =
                fmt::format("Its activity of {} comes from a formula: {}", brief(unit("Act")), formula);
            portrait.ignoresInput = true;
            portrait.hasMembrane = false;
        }
        return portrait;
    }

    [[nodiscard]] std::vector<LearningCurve> curves(const Path& path, const UnitValues& sender,
                                                    const UnitValues& receiver) const override {
        return rate_.curves(path, sender, receiver);
    }
    [[nodiscard]] WeightChange change(const Path& path, const Synapse& synapse,
                                      const Rates& rates) const override {
        return rate_.change(path, synapse, rates);
    }
    [[nodiscard]] ScaleOrigin scaleOrigin(const Path& path, const Clock& clock) const override {
        return rate_.scaleOrigin(path, clock);
    }

private:
    const Explainer& rate_ = rateExplainer();
};

} // namespace

std::unique_ptr<SynapseFollower> dopamineRule(const Path& path, const Synapse& synapse,
                                              const Clock& /*clock*/) {
    const auto* taught = dynamic_cast<const DopaminePath*>(&path);
    return taught == nullptr ? nullptr : std::make_unique<DopamineFollower>(*taught, synapse);
}

const Explainer& circuitExplainer() {
    static const CircuitExplainer explainer;
    return explainer;
}

} // namespace axon::explaining
