#pragma once

#include "core/algorithms/leabra/rate_kernels.hpp"
#include "core/net/layer.hpp"

namespace axon::leabra {

class RateLayer : public Layer {
public:
    // Averages over trials.
    struct LongTerm {
        float actMAvg = 0;
        float actPAvg = 0;
        float cosDiffAvg = 0;
        float hebbianShare = 0; // it fades as the layer's error does
    };

    RateLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] const LayerParams& params() const { return params_; }
    [[nodiscard]] const Neurons& neurons() const { return neurons_; }
    [[nodiscard]] const LongTerm& longTerm() const { return longTerm_; }

    void bindParams(BoundParams& bound) override { Schema::bind(params_, bound); }
    void checkParams() const override { params_.check(); }
    void paramsChanged() override;

    void initialise(uint64_t seed) override;
    void rest() override;
    void beginTrial(const Clock& clock) override;
    void followNewStrengths() override;
    void excite(UnitRange range, const Clock& clock) override;
    void inhibit(const Clock& clock) override;
    void activate(UnitRange range, const Clock& clock) override;
    void finishCycle(const Clock& clock) override;
    void reach(Milestone milestone, const Clock& clock) override;

    void listSharedArrays(Exchange& exchange) override;
    [[nodiscard]] bool wasWrong() const override;
    std::vector<SavedValue> savedValues() override;
    void visit(StateVisitor& state) override;

    // In `finishCycle` of any layer: takes one pool the given share of the way back to rest.
    void decayPool(int pool, float share);

protected:
    // `excite`, with other values in place of GeRaw.
    void exciteWith(const float* input, UnitRange range, const Clock& clock);
    // Part of `inhibit`, to do again after a change of the pools' Gi.
    void takePoolInhibition();
    // The three parts of `activate`: Gi; Vm, Act and the learning averages; and what follows from the new Act.
    void gatherInhibition(UnitRange range);
    void updateActivity(const ActParams& act, UnitRange range, const Clock& clock);
    void announceActivity(UnitRange range);
    // Takes these units the given share of the way back to rest.
    void decay(UnitRange range, float share) const;
    // After Act has been changed between cycles.
    void listUnsent();

    LayerParams params_;
    Neurons neurons_;
    const RateKernels& kernels_ = rateKernels();

private:
    void moveHebbianThresholds() const;
    void drawNoise(UnitRange range, const Clock& clock) const;
    void takeRestingValues();
    void decayAll(float share);
    void takeStatistics();
    void endPlusPhase();

    LongTerm longTerm_;
    bool hasPotassium_ = false; // once adaptation has been on in this run
    FloatArray poolGi_;
};

} // namespace axon::leabra
