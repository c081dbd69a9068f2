#pragma once

#include "core/algorithms/axon/spiking_layer.hpp"
#include "core/algorithms/axon/synapse_kernels.hpp"
#include "core/algorithms/spikes/structural_path.hpp"

namespace axon::spiking {

class SpikingPath : public StructuralPath {
public:
    static constexpr std::string_view algorithmName = SpikingLayer::algorithmName;

    // Both ends must be spiking layers.
    explicit SpikingPath(PathParts parts);

    [[nodiscard]] const PathParams& params() const { return params_; }
    // What the parameters alone make the scale.
    [[nodiscard]] float computedScale() const { return computedScale_; }
    [[nodiscard]] const StructuralWeightParams& structure() const override { return params_.swt; }
    [[nodiscard]] int delay() const override { return params_.com.delay; }
    [[nodiscard]] const PathStrength& strength() const override { return params_.scale; }

    void bindParams(BoundParams& bound) override { Schema::bind(params_, bound); }
    void checkParams() const override { params_.swt.limit.check("Prjn.SWt.Limit"); }
    void paramsChanged() override;

    void initialise(uint64_t seed) override;
    [[nodiscard]] bool arrivesLater() const override { return params_.com.delay > 0; }
    void deliver(UnitRange range, const Clock& clock) override;

    void accumulate(const LrateFactors& factors) override;
    void listSharedArrays(Exchange& exchange, const LrateFactors& factors) override;
    void update(Share share, const Clock& clock, const LrateFactors& factors) override;
    void finishUpdate() override;
    void slowStep(size_t interval, Share share, const Clock& clock) override;

    void mendFailures() override;
    void loadScale(float scale) override;

    void visit(StateVisitor& state, StateScope scope) override;

protected:
    // For kinds that serve Leabra too.
    [[nodiscard]] float ownRuleRate(int receiver, const LrateFactors& factors) const {
        return to_.neurons().rLrate[receiver] * params_.learn.lrate.effective(factors);
    }
    // After `accumulate`: all receivers learn at the path's own rate.
    void dropReceiverRates(const LrateFactors& factors) const {
        std::fill_n(pending_.rate.data(), to_.size(), params_.learn.lrate.effective(factors));
    }

    PathParams params_;
    SpikingLayer& from_;
    SpikingLayer& to_;
    PendingChanges pending_;

private:
    [[nodiscard]] float pendingChange(const Synapse& synapse) const override;
    void workOutOwn(const OwnRule& rule, UnitRange range) const;
    void applyPending(const Synapses& part, float lrate) const;
    void drawFailures(const Synapses& part, const Clock& clock) const;
    void dream(const Synapses& part, const Clock& clock) const;
    void adaptScale();
    template <class Use>
    void forEachDraw(const Synapses& part, Purpose purpose, const Clock& clock, Use use) const;

    Transit& arrivals_;
    const NetKernels& netKernels_ = netKernels();
    const SynapseKernels& kernels_ = synapseKernels();
    float computedScale_ = 0; // from the parameters alone
    float adaptation_ = 1;    // what adapting or loading has multiplied it by
    bool hasFailures_ = false;
    bool isCombined_ = false; // from `listSharedArrays` to the end of the update
};

} // namespace axon::spiking
