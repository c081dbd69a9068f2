#pragma once

#include "core/algorithms/leabra/rate_path.hpp"
#include "core/circuits/gating.hpp"

namespace axon::circuits {

// A synapse's change, before the learning rate, is the product of these. Unused ones have no label.
struct RuleTerm {
    std::string_view label;
    float factor = 1;
};
using RuleTerms = std::array<RuleTerm, 3>;

// A path that learns from dopamine. Such paths are small, so each synapse has its own DWt.
class DopaminePath : public leabra::RatePath, public gating::DopamineLearner {
public:
    // Without bounds a weight may even be negative, and has no contrast.
    enum class Bounding { Soft, None };

    DopaminePath(PathParts parts, Bounding bounding);

    // From the present state of the two layers.
    [[nodiscard]] virtual RuleTerms terms(const Synapse& synapse) const = 0;
    // LWt and Wt after a change of `dwt`.
    [[nodiscard]] std::pair<float, float> weightsAfter(const Synapse& synapse, float dwt) const;
    [[nodiscard]] float value(std::string_view variable, const Synapse& synapse) const override;
    [[nodiscard]] bool predictsReward() const override;
    [[nodiscard]] float push(const Synapse& synapse) const override;
    [[nodiscard]] float weightChange(const Synapse& synapse) const override;

    void initialise(uint64_t seed) override;
    void accumulate(const LrateFactors& factors) override;
    void listSharedArrays(Exchange& exchange, const LrateFactors& factors) override;
    void update(Share share, const Clock& clock, const LrateFactors& factors) override;
    [[nodiscard]] Range weightRange() const override {
        return bounding_ == Bounding::None ? anyValue : zeroToOne;
    }
    void finishLoading() override;
    void visit(StateVisitor& state, StateScope scope) override;

protected:
    // Adds to DWt, at the rate that was last in force.
    void learn();
    // After a synapse's change has been worked out.
    virtual void afterChange(const Synapse& /*synapse*/) {}

private:
    void noteRate(const LrateFactors& factors);

    Bounding bounding_;
    const gating::StriatalLayer* striatum_ = dynamic_cast<const gating::StriatalLayer*>(&to_);
    FloatArray dwt_;
    float rateFactor_ = 1;
};

// Dopamine times the activity at both ends.
class DaHebbPath : public DopaminePath {
public:
    explicit DaHebbPath(PathParts parts);

    [[nodiscard]] RuleTerms terms(const Synapse& synapse) const override;

private:
    std::span<const float> ownDopamine_; // the receivers' DALrn, if they have it
};

} // namespace axon::circuits
