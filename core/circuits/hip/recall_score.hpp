#pragma once

#include <algorithm>
#include <span>
#include <vector>

// How well a pattern was completed from a cue.
namespace axon::circuits {

// Each by unit.
struct RecallPatterns {
    std::span<const float> cue;
    std::span<const float> recalled;
    std::span<const float> target;
    std::span<const float> unscored; // not 0 where a test gives no target
};

struct RecallScore {
    struct Faults {
        std::vector<int> units;
        int of = 0; // the units that could have been wrong in this way

        [[nodiscard]] float share() const {
            return static_cast<float>(units.size()) / static_cast<float>(std::max(of, 1));
        }
    };

    Faults missed;          // should be on, and are off
    Faults intruded;        // should be off, and are on
    bool skipsCued = false; // whether `missed` counts only what the cue left out
};

// A test counts only the missed units that were not cued, if the cue left any out.
RecallScore scoreRecall(const RecallPatterns& patterns, float threshold, bool learning);

} // namespace axon::circuits
