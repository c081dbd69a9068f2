#pragma once

#include "core/algorithms/axon2/learn_params.hpp"
#include "core/algorithms/axon2/neurons.hpp"

namespace axon::axon2 {

// When each unit of a hidden layer learns, and from which error. Cycles are those of the run, as integers: the
// unit variables that show them are floats, and exact only up to 2^24.
class LearningTime {
public:
    // Keeps the references.
    LearningTime(const TimingParams& params, const Neurons& neurons, int size)
        : params_(params), neurons_(neurons), units_(size) {}

    // 0 for a unit that was too quiet.
    [[nodiscard]] int64_t of(int unit) const { return units_[unit].learnNow; }
    // The error that the unit would take now.
    [[nodiscard]] float errorOf(int unit) const {
        return neurons_.caDiff[unit] * neurons_.rlRate[unit] * neurons_.eTrLearn[unit];
    }

    // In a trial's last cycle, unless units time themselves.
    void learnNow(UnitRange range, int64_t cycle);
    // In each cycle, if they do. `trialStart` is the first cycle of the trial.
    void follow(UnitRange range, int64_t cycle, int64_t trialStart);

    void clear();
    void visit(StateVisitor& state) { state.structs("learningTimes", units_, 40); }

private:
    struct Unit {
        int64_t learnNow = 0;
        int64_t peak = 0;
        int64_t minusStart = 0;
        int64_t minusEnd = 0;
        double heldError = 0; // taken at the time to learn, before it is known whether the unit will
    };

    // Whether the minus phase has just been found to end, or was found before.
    bool findMinusPhase(int index, int64_t cycle);
    void decide(int index, int64_t cycle, int64_t time);

    const TimingParams& params_;
    const Neurons& neurons_;
    std::vector<Unit> units_;
};

} // namespace axon::axon2
