#pragma once

#include <span>
#include <string_view>
#include <vector>

// How well a pattern was completed from a cue.
namespace axon::circuits {

// A layer of a kind whose role is to recall.
class RecallingLayer {
public:
    struct Scoring {
        size_t cueLayer = 0;
        std::string_view cueVariable; // which holds the cue from the end of the first quarter
        float threshold = 0;
        float tolerance = 0;
    };

    virtual ~RecallingLayer() = default;
    [[nodiscard]] virtual Scoring scoring() const = 0;
};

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
        float shareOfNone = 0;

        [[nodiscard]] float share() const {
            return of == 0 ? shareOfNone : static_cast<float>(units.size()) / static_cast<float>(of);
        }
    };

    Faults missed{.shareOfNone = 1}; // should be on, and are off; an empty target is not remembered
    Faults intruded;                 // should be off, and are on
    bool skipsCued = false;          // whether `missed` counts only what the cue left out
};

// A test counts only the missed units that were not cued, if the cue left any out.
RecallScore scoreRecall(const RecallPatterns& patterns, float threshold, bool learning);

} // namespace axon::circuits
