#pragma once

#include "core/net/event.hpp"
#include "core/sim/probe.hpp"

#include <vector>

namespace axon {

// An event, and the unit that it happened to, if it was one.
struct Occurrence {
    Event event;
    std::optional<int> unit;
};

// Something that tells what has happened in a simulation. It never changes the simulation.
class EventSource {
public:
    virtual ~EventSource() = default;

    // It need be asked only after cycles that end this grain or a larger one.
    [[nodiscard]] virtual Grain grain() const { return Grain::Cycle; }
    virtual void restart(const Simulation& /*simulation*/) {}
    // Adds what happened in the last cycle.
    virtual void listEvents(const Simulation& simulation, std::vector<Occurrence>& found) = 0;
};

// One unit, or every unit of a layer.
struct UnitChoice {
    std::string layer; // by name, so that it holds when the network is built anew
    std::optional<int> unit;
};

enum class Direction { Up, Down, Either };

// Simulation::events, to which layers and tasks add: all, or those of one name, or of one name and detail.
// Throws an InputError for a name that no event has.
std::unique_ptr<EventSource> simulationEvents(std::string name = {}, std::optional<std::string> detail = {});
// "Spike".
std::unique_ptr<EventSource> spikeEvents(UnitChoice units);
// "Rise": it was below the value in the cycle before, and is no longer. "Fall": likewise from above.
std::unique_ptr<EventSource> crossingEvents(UnitChoice units, std::string variable, float value,
                                            Direction direction);

// The events of several sources. As a probe, it stops the run at the first.
class EventStream : public Probe {
public:
    void add(std::unique_ptr<EventSource> source) { sources_.push_back(std::move(source)); }
    // Those of the last cycle, source by source; valid until the next call.
    const std::vector<Occurrence>& next(const Simulation& simulation);

    void restart(const Simulation& simulation) override;
    [[nodiscard]] std::optional<Grain> observedGrain() const override;
    std::string observe(const Simulation& simulation) override;

private:
    std::vector<std::unique_ptr<EventSource>> sources_;
    std::vector<Occurrence> found_;
};

} // namespace axon
