#include "core/net/schedule.hpp"

namespace axon {

Schedule Schedule::withSnapshots(int minusCycles, int plusCycles, int firstSnapshot, int secondSnapshot) {
    Schedule schedule{.minusCycles = minusCycles, .plusCycles = plusCycles};
    if (firstSnapshot < minusCycles) {
        schedule.entries.push_back({firstSnapshot, Milestone::FirstSnapshot});
    }
    if (secondSnapshot < minusCycles) {
        schedule.entries.push_back({secondSnapshot, Milestone::SecondSnapshot});
    }
    schedule.entries.push_back({minusCycles - 1, Milestone::MinusEnd});
    schedule.entries.push_back({schedule.cycles() - 1, Milestone::PlusEnd});
    return schedule;
}

} // namespace axon
