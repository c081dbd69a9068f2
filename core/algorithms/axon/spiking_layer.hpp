#pragma once

#include "core/algorithms/axon/neuron_kernels.hpp"
#include "core/algorithms/axon/optional_channels.hpp"
#include "core/algorithms/axon/topography.hpp"
#include "core/algorithms/spikes/homeostasis.hpp"
#include "core/algorithms/spikes/transit.hpp"

namespace axon::spiking {

class SpikingLayer : public XcalLayer {
public:
    static constexpr std::string_view algorithmName = "axon";

    // Averages over trials, and the factor that adapting inhibition has reached.
    struct LongTerm {
        float actMAvg = 0;
        float actPAvg = 0;
        float avgMaxGeM = 0;
        float avgMaxGiM = 0;
        float giMult = 1;
    };

    SpikingLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] const LayerParams& params() const { return params_; }
    [[nodiscard]] const Neurons& neurons() const { return neurons_; }
    [[nodiscard]] const LongTerm& longTerm() const { return longTerm_; }
    [[nodiscard]] Transit& transit(bool inhibitory) { return inhibitory ? inhibition_ : excitation_; }
    [[nodiscard]] const Transit& transit(bool inhibitory) const {
        return inhibitory ? inhibition_ : excitation_;
    }
    // For a modulatory path, as the network is built: from then on such input multiplies the rest.
    Transit& acceptModulation();
    // Null without a modulatory path.
    [[nodiscard]] const Transit* modulatoryTransit() const {
        return modulation_.syn != nullptr ? &modulatory_ : nullptr;
    }
    // In `broadcast` of any layer: the units' Attn, to write to. From then on it scales their input.
    float* attention();
    [[nodiscard]] bool attends() const { return isAttended_ && params_.act.attn.on; }
    [[nodiscard]] bool isHomeostatic() const;
    // Whether any path has brought it input in a minus phase of this run.
    [[nodiscard]] bool hasHadInput() const { return hasHadInput_; }

    [[nodiscard]] const float* lastTrial() const override { return neurons_.actPrv; }
    [[nodiscard]] const float* firstQuarter() const override { return neurons_.actSt1; }
    [[nodiscard]] const float* recordedAt(Milestone milestone) const override {
        return milestone < Milestone::MinusEnd ? neurons_.avgSLrn : neurons_.actInt;
    }
    [[nodiscard]] ActDecay actDecay() const override { return {params_.act.decay.act, params_.act.init.act}; }
    [[nodiscard]] float expectedActivity() const override { return params_.inhib.actAvg.init; }

    void bindParams(BoundParams& bound) override { Schema::bind(params_, bound); }
    void checkParams() const override { params_.check(); }
    void paramsChanged() override;

    void initialise(uint64_t seed) override;
    void rest() override;
    void beginTrial(const Clock& clock) override;
    void excite(UnitRange range, const Clock& clock) override;
    void inhibit(const Clock& clock) override;
    void activate(UnitRange range, const Clock& clock) override;
    void finishCycle(const Clock& clock) override;
    void turnCycle() override;
    void reach(Milestone milestone, const Clock& clock) override;

    void accumulate() override;
    void update() override;
    void slowStep(size_t interval) override;
    void listSharedArrays(Exchange& exchange) override;
    [[nodiscard]] bool wasWrong() const override { return params_.act.clamp.wasWrong(*this); }

    std::vector<SavedValue> savedValues() override;
    [[nodiscard]] std::vector<std::string_view> savedVariables() const override { return {"ActAvg", "TrgAvg"}; }
    [[nodiscard]] bool writesVariables() const override { return isHomeostatic(); }
    void finishLoading() override { homeostasis_.compareWithTargets(); }

    void visit(StateVisitor& state) override;

protected:
    // `excite`, after `change(from, to)` has made other input of what the paths bring. Driven units get no
    // NMDA.
    template <class Change>
    void exciteChanged(UnitRange range, const Clock& clock, bool isDriven, const Change& change) {
        change(excitation_.arrivingIn(0), excitation_.arrivingIn(0));
        exciteWith(!isDriven, range, clock);
    }
    // Forgets a unit's rate, so that the plus phase is measured afresh.
    void restartRate(int unit) const;

    LayerParams params_;
    Neurons neurons_;
    const NeuronKernels& kernels_ = neuronKernels();

private:
    void exciteWith(bool addsNmda, UnitRange range, const Clock& clock);
    void decay(const DecayParams& shares);
    void takeRestingValues();
    void endMinusPhase(const Clock& clock);
    void endPlusPhase();

    Homeostasis homeostasis_;
    Topography topography_;
    Transit excitation_;
    Transit inhibition_;
    Transit modulatory_;
    ModulationState modulation_;
    OptionalChannels channels_;
    LongTerm longTerm_;
    bool hasHadInput_ = false;
    std::optional<float> peersWithInput_; // from `listSharedArrays` to `update`
    bool isAttended_ = false;
    // Until something sets units' inhibition apart, it is their pool's, and is worked out once for the pool.
    bool hasUnitInhibition_ = false;
    FloatArray poolGi_;
    FloatArray poolGabaBDrive_;
};

} // namespace axon::spiking
