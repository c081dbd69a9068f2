#pragma once

#include "core/sim/frame.hpp"

namespace axon {

// A row for each cycle of the history: the layers' means, and each variable of the picked unit as "Unit.Vm".
// The column Time counts cycles from the start of the run, and is one less than the elapsed cycles.
struct CycleLog : Reading {
    Log log;
    CycleSpan span;
    std::optional<UnitRef> unit;
};

// Reads a CycleLog while the simulation stands still, and nothing while it runs.
std::shared_ptr<Probe> makeCycleLogProbe();

} // namespace axon
