#include "core/circuits/rl/dopamine_path.hpp"
#include "core/circuits/rl/rl.hpp"
#include "core/circuits/rl/signal_layer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace axon::circuits {
namespace {

using namespace explaining;
using Tone = Term::Tone;

class DopamineFollower : public SynapseFollower {
public:
    DopamineFollower(const DopaminePath& path, const Synapse& synapse)
        : path_(path), synapse_(synapse), hasTrace_(path.hasTraces()) {}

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

} // namespace

CircuitDefinition::SynapseFollower followRlSynapse(const Path& path, const Synapse& synapse,
                                                   const Clock& /*clock*/) {
    const auto* taught = dynamic_cast<const DopaminePath*>(&path);
    return taught == nullptr ? nullptr : std::make_unique<DopamineFollower>(*taught, synapse);
}

void amendRlPortrait(UnitPortrait& portrait, const UnitAt& at) {
    const auto* signal = dynamic_cast<const SignalLayer*>(&at.layer);
    if (const std::string formula = signal != nullptr ? signal->formula(at.progress.plusPhase) : "";
        !formula.empty()) {
        portrait.state =
            fmt::format("Its activity of {} comes from a formula: {}", brief(at.values("Act")), formula);
        portrait.ignoresInput = true;
        portrait.hasMembrane = false;
    }
}

} // namespace axon::circuits
