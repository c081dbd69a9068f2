#pragma once

#include "core/algorithms/leabra/rate_layer.hpp"
#include "core/algorithms/leabra/weight_kernels.hpp"

namespace axon::leabra {

class RatePath : public Path {
public:
    static constexpr std::string_view algorithmName = RateLayer::algorithmName;

    // Both ends must be rate-code layers.
    explicit RatePath(PathParts parts);

    [[nodiscard]] const PathParams& params() const { return params_; }
    // Weight balance's factor on a receiver's gains. That on its losses is 2 minus it.
    [[nodiscard]] float gainFactor(int receiver) const { return gainFactor_[receiver]; }
    [[nodiscard]] const PathStrength& strength() const override { return params_.scale; }
    [[nodiscard]] std::vector<const VariableInfo*> variables() const override;
    [[nodiscard]] float value(std::string_view variable, const Synapse& synapse) const override;

    void bindParams(BoundParams& bound) override { Schema::bind(params_, bound); }
    void paramsChanged() override;

    void initialise(uint64_t seed) override;
    void drawWeights(Share share, uint64_t seed) override;
    // Scales the path to its sender's measured activity, as that stands now.
    void beginTrial();
    // The same within a trial. A sender later in the order of layers has been measured since.
    void followSender();
    void deliver(UnitRange range, const Clock& clock) override;

    void accumulate(const LrateFactors& factors) override;
    void listSharedArrays(Exchange& exchange, const LrateFactors& factors) override;
    void update(Share share, const Clock& clock, const LrateFactors& factors) override;
    void finishUpdate() override;
    void slowStep(size_t interval, Share share, const Clock& clock) override;

    void finishLoading() override;
    void visit(StateVisitor& state, StateScope scope) override;

protected:
    std::vector<float*> mirroredArrays() override;
    // The running sums, by receiver, that the path adds to.
    [[nodiscard]] virtual float* sums() const;
    [[nodiscard]] Synapses synapses() const;
    // Until the first trial, the scale as it stands.
    [[nodiscard]] float currentScale() const;
    [[nodiscard]] const FloatArray& moments() const { return moment_; }
    // For kinds that serve Axon too. Here the rate comes after the rule, and receivers have none of their own.
    [[nodiscard]] static float ownRuleRate(int /*receiver*/, const LrateFactors& /*factors*/) { return 1; }
    static void dropReceiverRates(const LrateFactors& /*factors*/) {}

    PathParams params_;
    RateLayer& from_;
    RateLayer& to_;
    PendingChanges pending_;

private:
    [[nodiscard]] float pendingChange(const Synapse& synapse) const;

    const NetKernels& netKernels_ = netKernels();
    const WeightKernels& kernels_ = weightKernels();
    FloatArray moment_;
    FloatArray norm_;
    FloatArray gainFactor_;
    FloatArray ones_;
    float senderActivity_ = 0; // its ActPAvg when the path was last scaled to it
    bool hasBegun_ = false;
    std::vector<float> peersLearning_; // by sender, from `listSharedArrays` to the end of the update
};

} // namespace axon::leabra
