#include "core/circuits/hip/recall_score.hpp"

#include <utility>

namespace axon::circuits {
namespace {

void count(RecallScore::Faults& faults, int unit, bool isWrong) {
    ++faults.of;
    if (isWrong) {
        faults.units.push_back(unit);
    }
}

} // namespace

RecallScore scoreRecall(const RecallPatterns& patterns, float threshold, bool learning) {
    RecallScore score;
    RecallScore::Faults missedUncued;
    for (int unit = 0; unit < std::ssize(patterns.target); ++unit) {
        if (patterns.unscored[unit] != 0 && !learning) {
            continue;
        }
        if (patterns.target[unit] < threshold) {
            count(score.intruded, unit, patterns.recalled[unit] > threshold);
            continue;
        }
        count(score.missed, unit, patterns.recalled[unit] < threshold);
        if (patterns.cue[unit] < threshold) {
            count(missedUncued, unit, patterns.recalled[unit] < threshold);
        }
    }
    score.skipsCued = !learning && missedUncued.of > 0;
    if (score.skipsCued) {
        score.missed = std::move(missedUncued);
    }
    return score;
}

} // namespace axon::circuits
