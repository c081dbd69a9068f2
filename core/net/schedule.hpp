#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace axon {

// The points of a trial at which layers act. In an algorithm with quarters, they are the ends of the four.
enum class Milestone { FirstSnapshot, SecondSnapshot, MinusEnd, PlusEnd };

// What happens when in a trial.
struct Schedule {
    struct Entry {
        int cycle = 0; // it follows this cycle
        Milestone milestone = Milestone::PlusEnd;
    };

    int pauseCycles = 0; // before the phases, with no input
    int minusCycles = 0;
    int plusCycles = 0;
    bool hasQuarters = false;
    std::vector<Entry> entries; // in order

    // Leaves out a snapshot that would fall after the minus phase.
    static Schedule withSnapshots(int minusCycles, int plusCycles, int firstSnapshot, int secondSnapshot);
    // The third quarter takes what is left of the minus phase.
    static Schedule withQuarters(int minusCycles, int plusCycles);
    [[nodiscard]] int phaseCycles() const { return minusCycles + plusCycles; }
    [[nodiscard]] int cycles() const { return pauseCycles + phaseCycles(); }
    [[nodiscard]] std::span<const Entry> entriesAfter(int cycle) const;
};

// Where a run stands, as layers and paths see it.
struct Clock {
    uint64_t seed = 1;         // of this run
    int64_t elapsedCycles = 0; // before the present one
    int64_t weightUpdates = 0;
    int cycle = 0;        // the present one, from the start of the minus phase: negative in a pause
    int quarter = 0;      // from 0: one more than the last milestone
    int quarterStart = 0; // the first cycle after that milestone
    bool plusPhase = false;
    bool hasPlusPhase = true;
    bool learning = false;
    bool unused = false; // in place of padding, whose bytes would differ between equal states
};

} // namespace axon
