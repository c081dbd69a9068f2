#pragma once

#include "core/circuits/hip/hip_form.hpp"
#include "core/net/own_rule.hpp"

#include <algorithm>
#include <cmath>

// The hippocampus of Ketz, Morkonda and O'Reilly (2013), and of Zheng, Liu, Nishiyama, Ranganath and O'Reilly
// (2022).
namespace axon::circuits {

// Contrastive Hebbian learning, mixed with a Hebbian term that finds conditional principal components.
struct ChlRule final : RowByRow<ChlRule> {
    struct Unit {
        float plus = 0;
        float minus = 0;
        float rate = 1; // of a receiver
    };

    std::vector<Unit> senders; // empty if nothing is learned by this rule
    std::vector<Unit> receivers;
    float hebbianShare = 0;
    float ceiling = 1; // that the Hebbian term draws a weight to; higher for a sparse sender

    [[nodiscard]] float hebbian(const Synapse& synapse, float lwt) const {
        const float sent = senders[synapse.sender].plus;
        return receivers[synapse.receiver].plus * (sent * (ceiling - lwt) - (1 - sent) * lwt);
    }
    // Before its soft bound.
    [[nodiscard]] float error(const Synapse& synapse) const {
        const Unit& from = senders[synapse.sender];
        const Unit& to = receivers[synapse.receiver];
        return from.plus * to.plus - from.minus * to.minus;
    }
    [[nodiscard]] float change(const Synapse& synapse, float lwt) const override {
        const float raw = error(synapse);
        const float bounded = std::max(raw, 0.0F) - std::abs(raw) * lwt;
        return receivers[synapse.receiver].rate *
               (hebbianShare * hebbian(synapse, lwt) + (1 - hebbianShare) * bounded);
    }
    [[nodiscard]] bool boundsItself() const override { return true; }
};

struct ChlParams {
    static constexpr std::string_view root = "Prjn";

    bool on = true;
    float hebbianShare = 0.001F;
    float correction = 0.4F;
    float leastActivity = 0.001F;
    bool minusIsFirstQuarter = false;

    void declare(Schema& schema);
};

template <class Base>
class ChlPath : public Base {
public:
    explicit ChlPath(PathParts parts);

    [[nodiscard]] const ChlParams& chl() const { return own_; }
    [[nodiscard]] float hebbianCeiling() const;
    // What would be learned if the trial ended now.
    [[nodiscard]] ChlRule ruleNow(const LrateFactors& factors) const;

    void bindParams(BoundParams& bound) override;
    void initialise(uint64_t seed) override;
    void accumulate(const LrateFactors& factors) override;
    void visit(StateVisitor& state, StateScope scope) override;

private:
    [[nodiscard]] bool boundsItself() const override { return own_.on; }
    [[nodiscard]] const OwnRule* pendingRule() const override {
        return rule_.senders.empty() ? nullptr : &rule_;
    }

    ChlParams own_;
    ChlRule rule_;
};

extern template class ChlPath<leabra::RatePath>;
extern template class ChlPath<spiking::SpikingPath>;

} // namespace axon::circuits
