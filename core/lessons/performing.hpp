#pragma once

#include "core/lessons/action.hpp"
#include "core/sim/event_stream.hpp"
#include "core/sim/frame.hpp"

// What an action does to a simulation, for both the window and `Bench`. Errors are InputErrors with no place.
namespace axon {

// Refuses an action that names a layer, unit, variable, pattern or event that the simulation lacks.
void checkAction(const Action& action, const Simulation& simulation);

// Toggles inputs, or begins or ends a test. The caller then runs as far as `goalOf` says.
void applyAction(const Action& action, Simulation& simulation);
// The grain that the action runs to the end of; nothing for `until`, and for those that compute no cycle.
std::optional<Grain> goalOf(const Action& action);

// For `toggle` and `pick`.
std::vector<UnitRef> unitsOf(const Action& action, const Model& model);
// For `until`.
std::shared_ptr<EventStream> eventsAwaitedBy(const Action& action);
InputError endedWithoutEvent(const Action& action);

} // namespace axon
