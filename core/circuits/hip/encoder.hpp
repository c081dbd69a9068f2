#pragma once

#include "core/circuits/hip/hip_form.hpp"
#include "core/net/own_rule.hpp"

// Paths whose minus phase is the trial's first quarter: EcCa1Prjn.
namespace axon::circuits {

// Leabra's: the contrast of the two quarters, and the ordinary Hebbian term.
struct EncoderRule final : RowByRow<EncoderRule> {
    struct Unit {
        float plus = 0;
        float first = 0;
        float recent = 0;   // AvgSLrn
        float longTerm = 0; // these two of a receiver
        float hebbianShare = 0;
    };

    std::vector<Unit> senders;
    std::vector<Unit> receivers;
    XcalCurve curve;
    float errorShare = 1;

    [[nodiscard]] float error(const Synapse& synapse) const {
        const Unit& from = senders[synapse.sender];
        const Unit& to = receivers[synapse.receiver];
        return from.plus * to.plus - from.first * to.first;
    }
    [[nodiscard]] float hebbian(const Synapse& synapse) const {
        const Unit& to = receivers[synapse.receiver];
        // Most pairs in a sparse layer are silent, and skip the call.
        const float together = senders[synapse.sender].recent * to.recent;
        return together < curve.dThr ? 0 : to.hebbianShare * curve.change(together, to.longTerm);
    }
    [[nodiscard]] float change(const Synapse& synapse, float /*lwt*/) const override {
        return errorShare * error(synapse) + hebbian(synapse);
    }
    [[nodiscard]] bool boundsItself() const override { return false; }
};

class RateEncoderPath : public leabra::RatePath {
public:
    explicit RateEncoderPath(PathParts parts);

    // What would be learned if the trial ended now.
    [[nodiscard]] EncoderRule ruleNow() const;

    void initialise(uint64_t seed) override;
    void accumulate(const LrateFactors& factors) override;
    void visit(StateVisitor& state, StateScope scope) override;

private:
    [[nodiscard]] const OwnRule* pendingRule() const override { return &rule_; }

    EncoderRule rule_;
};

// Axon's: XCAL against ActSt1, with no RLrate.
class SpikingEncoderPath : public spiking::SpikingPath {
public:
    using SpikingPath::SpikingPath;

    void accumulate(const LrateFactors& factors) override;
};

} // namespace axon::circuits
