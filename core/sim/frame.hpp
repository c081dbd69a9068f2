#pragma once

#include "core/params/report.hpp"
#include "core/sim/log.hpp"
#include "core/sim/outline.hpp"
#include "core/sim/probe.hpp"

#include <map>
#include <memory>
#include <optional>

namespace axon {

// What the views are looking at, and so what frames hold.
struct Watch {
    // A unit variable, or a synapse variable of the picked unit: "r.Wt" paints each of its senders, and "s.Wt"
    // each of its receivers.
    std::string variable = "Act";
    std::optional<size_t> path; // for a synapse variable, this path alone; otherwise the first of any twins
    std::optional<UnitRef> picked;
    std::vector<std::string> scopeVariables;
    std::vector<UnitRef> pinned; // they stay in the scope whatever is picked
    // The elapsed cycles of the moment to show. It counts only while the simulation stands still, and only
    // within Frame::history; otherwise frames show the present.
    std::optional<int64_t> cursor;
    std::map<std::string, std::shared_ptr<Probe>> probes; // by a name of their owner's choice

    bool operator==(const Watch&) const = default;
};

// The latest cycles of a unit, oldest first.
struct ScopeTrace {
    struct Moment {
        int64_t elapsedCycles = 0;
        int cycle = 0; // within its trial
        bool plusPhase = false;
        bool spike = false;
    };

    std::vector<Moment> moments;
    std::vector<std::vector<float>> series; // for each of Watch::scopeVariables, one value a moment
};

// The state between two cycles. It never changes once it is handed out.
struct Frame {
    std::shared_ptr<const Outline> outline;
    std::shared_ptr<const ParamReport> params; // each of these pointers changes only when its content does
    std::shared_ptr<const Log> testLog;        // Trial Err CosDiff, labelled by name, of the latest test
    Progress progress;
    uint64_t seed = 1;
    bool running = false;
    bool flatOut = false;   // running with no time to spare, so whatever a view takes may slow it
    std::string fault;      // why the run stopped by itself, if something went wrong
    std::string stopReason; // or if a probe found what it was waiting for
    CycleSpan history;      // where the cursor can go
    Progress shown;         // at the cursor, or the present

    Watch watch;
    // For each layer, the watched variable by unit at the cursor; synapses have no past. NaN where there is
    // none, such as an unconnected unit.
    std::vector<std::vector<float>> values;
    ScopeTrace scope;               // of the picked unit, up to the present
    std::vector<ScopeTrace> pinned; // likewise, for each of Watch::pinned
    std::map<std::string, std::shared_ptr<const Reading>> readings;

    // Null if the probe of that name is not watched, or has nothing to say.
    template <class Kind>
    [[nodiscard]] std::shared_ptr<const Kind> reading(const std::string& probe) const {
        const auto found = readings.find(probe);
        return found == readings.end() ? nullptr : std::dynamic_pointer_cast<const Kind>(found->second);
    }
};

} // namespace axon
