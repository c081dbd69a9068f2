#include "core/net/schedule.hpp"

#include <algorithm>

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

Schedule Schedule::withQuarters(int minusCycles, int plusCycles) {
    const int quarter = minusCycles / 3;
    Schedule schedule =
        withSnapshots(minusCycles, plusCycles, std::max(quarter - 1, 0), std::max(2 * quarter - 1, 0));
    schedule.hasQuarters = true;
    return schedule;
}

std::span<const Schedule::Entry> Schedule::entriesAfter(int cycle) const {
    return {std::ranges::lower_bound(entries, cycle, {}, &Entry::cycle),
            std::ranges::upper_bound(entries, cycle, {}, &Entry::cycle)};
}

} // namespace axon
