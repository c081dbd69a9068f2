#include "core/algorithms/axon2/learning_time.hpp"

#include <algorithm>

namespace axon::axon2 {

void LearningTime::learnNow(UnitRange range, int64_t cycle) {
    for (int unit = range.begin; unit < range.end; ++unit) {
        units_[unit].learnNow = neurons_.caD[unit] > params_.learnThr ? cycle : 0;
        neurons_.learnNow[unit] = static_cast<float>(units_[unit].learnNow);
        neurons_.learnDiff[unit] = errorOf(unit);
    }
}

bool LearningTime::findMinusPhase(int index, int64_t cycle) {
    Unit& unit = units_[index];
    if (unit.minusStart != 0 && cycle - unit.minusStart <= params_.minusWindow + params_.enableWindow) {
        return true;
    }
    float& ups = neurons_.peakUps[index];
    if (ups < static_cast<float>(params_.ups)) {
        const bool rises = neurons_.timeDiff[index] > neurons_.timePeak[index];
        ups = rises ? ups + 1 : 0;
        unit.peak = rises ? cycle : unit.peak;
        neurons_.tPeakCycle[index] = static_cast<float>(unit.peak);
        neurons_.timePeak[index] = neurons_.timeDiff[index];
    }
    if (ups < static_cast<float>(params_.ups) || cycle - unit.peak < params_.minusWindow) {
        return false;
    }
    unit.minusStart = unit.peak;
    unit.minusEnd = cycle;
    neurons_.minusCycle[index] = static_cast<float>(unit.minusStart);
    return true;
}

void LearningTime::decide(int index, int64_t cycle, int64_t time) {
    Unit& unit = units_[index];
    neurons_.timePeak[index] = neurons_.peakUps[index] = 0;
    if (neurons_.caD[index] < params_.learnThr) {
        unit.learnNow = 0;
    } else if (!params_.refractory || unit.learnNow == 0) {
        unit.learnNow = time;
        // By default the time has passed when it is chosen.
        neurons_.learnDiff[index] = time + 1 < cycle ? static_cast<float>(unit.heldError) : 0;
    }
    neurons_.learnNow[index] = static_cast<float>(unit.learnNow);
}

void LearningTime::follow(UnitRange range, int64_t cycle, int64_t trialStart) {
    for (int index = range.begin; index < range.end; ++index) {
        Unit& unit = units_[index];
        if (findMinusPhase(index, cycle)) {
            const int64_t time = std::max(unit.minusEnd + params_.learnCycles, trialStart + 1);
            if (cycle == time + 1) {
                unit.heldError = errorOf(index);
            }
            if (cycle - unit.minusEnd >= params_.enableWindow) {
                decide(index, cycle, time);
            }
        }
        if (unit.learnNow > 0 && cycle == unit.learnNow + 1) {
            neurons_.learnDiff[index] = errorOf(index);
        }
    }
}

void LearningTime::clear() {
    std::ranges::fill(units_, Unit{});
}

} // namespace axon::axon2
