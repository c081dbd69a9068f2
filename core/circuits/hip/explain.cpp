#include "core/algorithms/axon/explain_change.hpp"
#include "core/algorithms/leabra/explain_change.hpp"
#include "core/circuits/hip/chl.hpp"
#include "core/circuits/hip/encoder.hpp"
#include "core/circuits/hip/hip.hpp"

#include <fmt/core.h>

#include <numeric>

// The hippocampus's two learning rules.
namespace axon::circuits {
namespace {

using namespace explaining;
using leabra::RatePath;
using spiking::SpikingPath;

// What the layer has recorded at the milestone; or, until that is reached, what it would record now.
const float* snapshotOf(const Layer& layer, Milestone milestone, const Clock& clock) {
    const XcalLayer& own = XcalLayer::of(layer);
    if (clock.quarter <= static_cast<int>(milestone)) {
        return own.recordedAt(milestone);
    }
    return milestone == Milestone::FirstSnapshot ? own.firstQuarter()
           : milestone == Milestone::MinusEnd    ? layer.units().actM
                                                 : layer.units().actP;
}

Term contrastStep(float plus, float minus, std::string_view earlier) {
    return step("Contrast of the phases", plus - minus,
                fmt::format("The two units' activities multiplied: {} in the plus phase, less {} in the {}",
                            brief(plus), brief(minus), earlier));
}

std::string contrastCause(float plus, float minus, std::string_view earlier) {
    return fmt::format("The two units' co-activity is {} in the plus phase and {} in the {}:", brief(plus),
                       brief(minus), earlier);
}

template <class Own>
class PhaseRuleFollower : public SynapseFollower {
public:
    PhaseRuleFollower(const Own& path, const Synapse& synapse, const Clock& clock)
        : path_(path), synapse_(synapse), clock_(clock) {}

protected:
    [[nodiscard]] float coactivityAt(Milestone milestone, const Synapse& synapse) const {
        return snapshotOf(path_.sender(), milestone, clock_)[synapse.sender] *
               snapshotOf(path_.receiver(), milestone, clock_)[synapse.receiver];
    }

    const Own& path_;
    Synapse synapse_;
    const Clock& clock_;
};

template <class Base>
class ChlFollower : public PhaseRuleFollower<ChlPath<Base>> {
public:
    using PhaseRuleFollower<ChlPath<Base>>::PhaseRuleFollower;

    [[nodiscard]] std::string rule() const override {
        return fmt::format("It learns from the contrast of the plus phase with the {}, and by Hebb's rule.",
                           minusName());
    }

    void describe(Explanation& explanation, const Rates& rates, bool isFinal) const override {
        const ChlPath<Base>& path = this->path_;
        const Synapse& synapse = this->synapse_;
        const ChlRule now = ruleNow();
        WeightChange change{stepsOf(now)};
        change.cause = contrastCause(this->coactivityAt(Milestone::PlusEnd, synapse),
                                     this->coactivityAt(minusEnd(), synapse), minusName());
        const float* plus = snapshotOf(path.sender(), Milestone::PlusEnd, this->clock_);
        if (const int senders = path.sender().size();
            std::accumulate(plus, plus + senders, 0.0) / senders < path.chl().leastActivity) {
            change.obstacle = "the sending layer was too quiet to learn (CHL.SAvgThr)";
        }
        finishOwnRule(change, path, synapse, rates, now);
        describeChange(explanation, path, synapse, change, isFinal);
    }

private:
    [[nodiscard]] Milestone minusEnd() const {
        return this->path_.chl().minusIsFirstQuarter ? Milestone::FirstSnapshot : Milestone::MinusEnd;
    }
    [[nodiscard]] std::string_view minusName() const {
        return this->path_.chl().minusIsFirstQuarter ? "first quarter" : "minus phase";
    }

    [[nodiscard]] std::vector<ChlRule::Unit> unitsOf(const Layer& layer) const {
        const float* plus = snapshotOf(layer, Milestone::PlusEnd, this->clock_);
        const float* minus = snapshotOf(layer, minusEnd(), this->clock_);
        std::vector<ChlRule::Unit> units(layer.size());
        for (int unit = 0; unit < layer.size(); ++unit) {
            units[unit] = {plus[unit], minus[unit]};
        }
        return units;
    }

    [[nodiscard]] ChlRule ruleNow() const {
        ChlRule now;
        now.senders = unitsOf(this->path_.sender());
        now.receivers = unitsOf(this->path_.receiver());
        now.hebbianShare = this->path_.chl().hebbianShare;
        now.ceiling = this->path_.hebbianCeiling();
        return now;
    }

    [[nodiscard]] std::vector<Term> stepsOf(const ChlRule& now) const {
        const Synapse& synapse = this->synapse_;
        const float lwt = this->path_.value("LWt", synapse);
        const Term bounded = softBoundStep(now.error(synapse), lwt);
        const double errorDriven = bounded.value * (1 - now.hebbianShare);
        const double hebbian = now.hebbian(synapse, lwt);
        return {contrastStep(this->coactivityAt(Milestone::PlusEnd, synapse),
                             this->coactivityAt(minusEnd(), synapse), minusName()),
                bounded,
                step("× error-driven share " + brief(1 - now.hebbianShare), errorDriven, "1 − CHL.Hebb"),
                step("+ Hebbian " + brief(now.hebbianShare * hebbian), errorDriven + now.hebbianShare * hebbian,
                     fmt::format(
                         "An active receiver draws LWt towards {} times the sender's activity. That gives {}, "
                         "times CHL.Hebb {}",
                         brief(now.ceiling), brief(hebbian), brief(now.hebbianShare)))};
    }
};

constexpr const char* encoderRule = "It learns with the first quarter as its minus phase.";

class RateEncoderFollower : public PhaseRuleFollower<RateEncoderPath> {
public:
    using PhaseRuleFollower::PhaseRuleFollower;

    [[nodiscard]] std::string rule() const override { return encoderRule; }

    void describe(Explanation& explanation, const Rates& rates, bool isFinal) const override {
        const EncoderRule now = path_.ruleNow();
        const float plus = coactivityAt(Milestone::PlusEnd, synapse_);
        const float first = coactivityAt(Milestone::FirstSnapshot, synapse_);
        const double errorDriven = static_cast<double>(now.errorShare) * (plus - first);
        const double hebbian = now.hebbian(synapse_);
        WeightChange change{{contrastStep(plus, first, "first quarter")}};
        if (now.errorShare != 1) {
            change.steps.push_back(
                step("× MLrn " + brief(now.errorShare), errorDriven, "The amount of error-driven learning"));
        }
        change.steps.push_back(step("+ Hebbian " + brief(hebbian), errorDriven + hebbian,
                                    "XCAL against the receiver's AvgL, times its share of Hebbian learning"));
        change.cause = contrastCause(plus, first, "first quarter");
        finishOwnRule(change, path_, synapse_, rates, now);
        describeChange(explanation, path_, synapse_, change, isFinal);
    }
};

class SpikingEncoderFollower : public PhaseRuleFollower<SpikingEncoderPath> {
public:
    using PhaseRuleFollower::PhaseRuleFollower;

    [[nodiscard]] std::string rule() const override { return encoderRule; }

    void describe(Explanation& explanation, const Rates& rates, bool isFinal) const override {
        const auto compare = [this](const Synapse& any) {
            return Coactivity{XcalLayer::of(path_.sender()).xcalUnits().avgSLrn[any.sender] *
                                  XcalLayer::of(path_.receiver()).xcalUnits().avgSLrn[any.receiver],
                              coactivityAt(Milestone::FirstSnapshot, any)};
        };
        explanation.curves =
            xcalCurves(path_, compare(synapse_), valuesOf(path_.receiver(), synapse_.receiver));
        const WeightChange change = xcalChange(
            path_, synapse_, rates,
            {compare,
             "The two units' AvgSLrn multiplied, against the same at the end of the first quarter, ActSt1"});
        describeChange(explanation, path_, synapse_, change, isFinal);
    }
};

template <class Base>
std::unique_ptr<SynapseFollower> chlRule(const Path& path, const Synapse& synapse, const Clock& clock) {
    const auto* own = dynamic_cast<const ChlPath<Base>*>(&path);
    return own != nullptr && own->chl().on ? std::make_unique<ChlFollower<Base>>(*own, synapse, clock)
                                           : nullptr;
}

} // namespace

CircuitDefinition::SynapseFollower followHipSynapse(const Path& path, const Synapse& synapse,
                                                    const Clock& clock) {
    if (const auto* rate = dynamic_cast<const RateEncoderPath*>(&path)) {
        return std::make_unique<RateEncoderFollower>(*rate, synapse, clock);
    }
    if (const auto* spikes = dynamic_cast<const SpikingEncoderPath*>(&path)) {
        return std::make_unique<SpikingEncoderFollower>(*spikes, synapse, clock);
    }
    auto follower = chlRule<RatePath>(path, synapse, clock);
    return follower ? std::move(follower) : chlRule<SpikingPath>(path, synapse, clock);
}

} // namespace axon::circuits
