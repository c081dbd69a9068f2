#include "core/algorithms/axon/explain_change.hpp"
#include "core/algorithms/leabra/explain_change.hpp"
#include "core/circuits/deep/context.hpp"
#include "core/circuits/deep/deep.hpp"

namespace axon::circuits {
namespace {

using namespace explaining;

template <class Base>
class ContextRuleFollower : public SynapseFollower {
public:
    ContextRuleFollower(const ContextPath<Base>& path, const Synapse& synapse, const Clock& clock)
        : path_(path), synapse_(synapse), clock_(clock) {}

    [[nodiscard]] std::string rule() const override {
        return "It learns from what its sender did in the last trial, against the receiver's present error.";
    }

    void describe(Explanation& explanation, const Rates& rates, bool isFinal) const override {
        const int receiver = synapse_.receiver;
        const float* sent = earlierActivity();
        const float* recent = XcalLayer::of(path_.receiver()).xcalUnits().avgSLrn;
        const char* expectedName = DeepForm<Base>::expectation;
        const std::span<const float> expected = path_.receiver().variableNamed(expectedName);
        const auto compare = [&](const Synapse& any) {
            return Coactivity{sent[any.sender] * recent[receiver], sent[any.sender] * expected[receiver]};
        };
        const std::string how = "The sender's activity in the last trial, " + brief(sent[synapse_.sender]) +
                                ", times the receiver's AvgSLrn, against the same for its " + expectedName;
        explanation.curves = xcalCurves(path_, compare(synapse_), valuesOf(path_.receiver(), receiver));
        WeightChange change = xcalChange(path_, synapse_, rates, {compare, how});
        if (sent[synapse_.sender] == 0 && change.steps.back().value == 0 && path_.params().learn.learn) {
            change.obstacle = "the sender was silent in the last trial, from which this path learns";
        }
        change.cause = "In the last trial the sender's activity was " + brief(sent[synapse_.sender]) +
                       ", and in this one the receiver's " +
                       (recent[receiver] > expected[receiver] ? "has risen:" : "has not risen:");
        describeChange(explanation, path_, synapse_, change, isFinal);
    }

private:
    // BurstPrv takes over the last trial's Burst only as the plus phase begins.
    [[nodiscard]] const float* earlierActivity() const {
        const std::span<const float> burst = path_.sender().store().find("Burst");
        return burst.empty() || clock_.plusPhase ? path_.earlierActivity() : burst.data();
    }

    const ContextPath<Base>& path_;
    Synapse synapse_;
    const Clock& clock_;
};

} // namespace

CircuitDefinition::SynapseFollower followDeepSynapse(const Path& path, const Synapse& synapse,
                                                     const Clock& clock) {
    if (const auto* rate = dynamic_cast<const ContextPath<leabra::RatePath>*>(&path)) {
        return std::make_unique<ContextRuleFollower<leabra::RatePath>>(*rate, synapse, clock);
    }
    if (const auto* spikes = dynamic_cast<const ContextPath<spiking::SpikingPath>*>(&path)) {
        return std::make_unique<ContextRuleFollower<spiking::SpikingPath>>(*spikes, synapse, clock);
    }
    return nullptr;
}

} // namespace axon::circuits
