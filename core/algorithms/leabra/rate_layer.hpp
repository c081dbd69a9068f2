#pragma once

#include "core/algorithms/leabra/rate_kernels.hpp"

namespace axon::leabra {

class RateLayer : public XcalLayer {
public:
    static constexpr std::string_view algorithmName = "leabra";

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

    [[nodiscard]] const float* lastTrial() const override { return neurons_.actQ0; }
    [[nodiscard]] const float* firstQuarter() const override { return neurons_.actQ1; }
    [[nodiscard]] const float* recordedAt(Milestone /*milestone*/) const override { return neurons_.act; }
    [[nodiscard]] ActDecay actDecay() const override { return {params_.act.init.decay, params_.act.init.act}; }
    [[nodiscard]] float expectedActivity() const override {
        return params_.inhib.actAvg.estimate(longTerm_.actPAvg);
    }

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
    // `excite`, after `change(from, to)` has made other input of what the paths bring.
    template <class Change>
    void exciteChanged(UnitRange range, const Clock& clock, bool /*isDriven*/, const Change& change) {
        change(neurons_.geRaw, changedInput_.data());
        exciteWith(changedInput_.data(), range, clock);
    }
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
    FloatArray changedInput_{static_cast<size_t>(padded(size()))}; // GeRaw is a running sum, and must stay
};

} // namespace axon::leabra
