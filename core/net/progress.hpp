#pragma once

#include <cstdint>
#include <string>

namespace axon {

// The sizes of a step, smallest first. The end of each is also an end of all smaller ones.
enum class Grain { Cycle, Quarter, Phase, Trial, Epoch, Run };

enum class Mode { Train, Test };

// The cycle that was computed last. Counters start at 0.
struct Progress {
    Mode mode = Mode::Train;
    int run = 0;
    int epoch = 0;
    int trial = 0;
    int cycle = -1; // -1 after Init, before any cycle
    bool plusPhase = false;
    Grain ended = Grain::Cycle; // the largest grain that this cycle completed; a whole test is a Run
    int64_t elapsedCycles = 0;  // since the run began; a test counts on from where training stands
    std::string trialName;
};

// From one count of elapsed cycles to another, both included.
struct CycleSpan {
    int64_t first = 1;
    int64_t last = 0;

    [[nodiscard]] bool empty() const { return last < first; }
    [[nodiscard]] bool contains(int64_t elapsedCycles) const {
        return elapsedCycles >= first && elapsedCycles <= last;
    }
    bool operator==(const CycleSpan&) const = default;
};

} // namespace axon
