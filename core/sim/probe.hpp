#pragma once

#include "core/explain/reading.hpp"
#include "core/net/progress.hpp"

#include <memory>
#include <optional>

namespace axon {

class History;
class Simulation;
struct Watch;

// Where a probe looks from when a frame is made.
struct Vantage {
    const Simulation& simulation; // at the present
    History& history;
    const Watch& watch;
    int64_t cursor = 0;   // the elapsed cycles of the moment that the frame shows
    bool running = false; // if so, slow work holds the run up
};

// Work that a view needs done on the simulation's thread: keeping a log, waiting for something, or explaining.
// Once it is in a Watch, only that thread may touch it. It never changes the simulation.
class Probe {
public:
    virtual ~Probe() = default;

    // When it is first watched, and after each Init.
    virtual void restart(const Simulation& /*simulation*/) {}
    // `observe` follows each cycle that ends this grain or a larger one, in tests too.
    [[nodiscard]] virtual std::optional<Grain> observedGrain() const { return std::nullopt; }
    // Returns why the run should stop, or nothing.
    virtual std::string observe(const Simulation& /*simulation*/) { return {}; }
    // For each frame. Give the same pointer again if nothing has changed.
    virtual std::shared_ptr<const Reading> read(const Vantage& /*vantage*/) { return nullptr; }
};

} // namespace axon
