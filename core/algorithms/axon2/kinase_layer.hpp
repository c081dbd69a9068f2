#pragma once

#include "core/algorithms/axon2/learning_time.hpp"
#include "core/algorithms/axon2/neuron_kernels.hpp"
#include "core/algorithms/spikes/transit.hpp"
#include "core/net/path.hpp"

namespace axon::axon2 {

// Calcium is kept for learning in bins of this many cycles, counted from the start of the run.
inline constexpr int binCycles = 10;

class KinaseLayer : public Layer {
public:
    static constexpr std::string_view algorithmName = "axon2";

    // Averages over trials, and the factor that adapting inhibition has reached.
    struct LongTerm {
        float actMAvg = 0;
        float actPAvg = 0;
        float giMult = 1;
    };

    KinaseLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] const LayerParams& params() const { return params_; }
    [[nodiscard]] const Neurons& neurons() const { return neurons_; }
    [[nodiscard]] const LongTerm& longTerm() const { return longTerm_; }
    [[nodiscard]] const Inhibition& inhibition() const { return inhibition_; }
    [[nodiscard]] const LearningTime& learningTime() const { return learningTime_; }
    [[nodiscard]] const Schedule& schedule() const { return schedule_; }
    [[nodiscard]] spiking::Transit& transit(Input input) { return transits_.at(static_cast<size_t>(input)); }
    [[nodiscard]] const spiking::Transit& transit(Input input) const {
        return transits_.at(static_cast<size_t>(input));
    }
    [[nodiscard]] bool isModulated() const { return isModulated_; }
    [[nodiscard]] bool isHomeostatic() const;
    [[nodiscard]] bool timesItself() const { return params_.learn.timing.on && mayTimeItself(); }

    // The cycles that it has run.
    [[nodiscard]] int64_t cycles() const { return cycles_; }
    // By unit, the mean CaSyn in the bin of a cycle. Null if that is before the run, to come, or no longer
    // kept.
    [[nodiscard]] const float* binAt(int64_t cycle) const;
    void keepCalciumFor(int cycles) { bins_.allow(cycles / binCycles + 1); }

    void join(std::span<const std::unique_ptr<Layer>> layers, const Schedule& schedule) override;
    void bindParams(BoundParams& bound) override { Schema::bind(params_, bound); }
    void checkParams() const override;
    void paramsChanged() override;
    // A negative value is no input.
    void setInput(int unit, float value) override;

    void initialise(uint64_t seed) override;
    void rest() override;
    void beginTrial(const Clock& clock) override;
    void excite(UnitRange range, const Clock& clock) override;
    void inhibit(const Clock& clock) override;
    void activate(UnitRange range, const Clock& clock) override;
    void finishCycle(const Clock& clock) override;
    void turnCycle() override;
    void reach(Milestone milestone, const Clock& clock) override;

    void accumulate() override { hasLearned_ = true; }
    void update() override;
    void slowStep(size_t interval) override;
    void listSharedArrays(Exchange& exchange) override;
    [[nodiscard]] bool wasWrong() const override { return params_.acts.clamp.wasWrong(*this); }

    std::vector<SavedValue> savedValues() override;
    [[nodiscard]] std::vector<std::string_view> savedVariables() const override { return {"ActAvg", "TrgAvg"}; }
    [[nodiscard]] bool writesVariables() const override { return isHomeostatic(); }
    void finishLoading() override { homeostasis_.compareWithTargets(); }

    void visit(StateVisitor& state) override;

protected:
    // For a kind, around the step from GeRaw and GeSyn to Ge.
    virtual void shapeInput(UnitRange /*range*/, const Clock& /*clock*/) {}
    virtual void followExcitation(UnitRange /*range*/, const Clock& /*clock*/) {}
    // The share of Dend.SSGi that its dendrites get.
    [[nodiscard]] virtual float dendriticInhibition(const Clock& clock) const;
    [[nodiscard]] virtual bool mayTimeItself() const { return !isTarget(); }
    virtual void dropSynapticInput();
    void decay(const DecayParams& shares);
    [[nodiscard]] bool isLastCycle(const Clock& clock) const {
        return clock.cycle + 1 == schedule_.phaseCycles();
    }

    LayerParams params_;
    Neurons neurons_;
    const NeuronKernels& kernels_ = neuronKernels();

private:
    // The arrays that hold a value for each of the pools that units take their inhibition from.
    enum ByPool { Total, Fast, Slow, Dendritic, GabaBDrive, Count };

    void takeRestingValues();
    void drawTonicInput(uint64_t seed);
    [[nodiscard]] float burstThreshold(const Clock& clock) const;
    void endMinusPhase(const Clock& clock);
    void endPlusPhase();
    [[nodiscard]] float cosineOfPhases() const;

    Schedule schedule_;
    Inhibition inhibition_;
    spiking::Homeostasis homeostasis_;
    LearningTime learningTime_;
    std::array<spiking::Transit, 4> transits_; // by Input
    spiking::Ring bins_;                       // the present one first
    std::array<FloatArray, ByPool::Count> byPool_;
    LongTerm longTerm_;
    int64_t cycles_ = 0;
    bool hasLearned_ = false; // from the last trial, and has not yet been updated
    bool isModulated_ = false;
    // Until something sets units' inhibition apart, it is their pool's, and is worked out once for the pool.
    bool hasUnitInhibition_ = false;
};

} // namespace axon::axon2
