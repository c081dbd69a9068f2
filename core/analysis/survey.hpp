#pragma once

#include "core/analysis/matrix.hpp"
#include "core/sim/simulation.hpp"

#include <functional>

namespace axon {

// A simulation as it stood, to be analysed on another thread while training goes on.
class SimulationCopy {
public:
    // Quick: it copies the state and builds nothing.
    explicit SimulationCopy(Simulation& original);

    // A simulation of its own in that state, on one thread.
    [[nodiscard]] std::unique_ptr<Simulation> rebuild() const;

private:
    Setup setup_;
    int run_;
    Snapshot state_;
};

// How a network answers its patterns.
struct Survey {
    std::vector<std::string> patterns; // their names, or their numbers
    std::vector<Matrix>
        layers; // a row for each pattern, and a column for each unit; empty if it lacks the variable
    bool isCutShort = false; // the pass had more patterns
};

// Tests the first patterns, as many as `mostPatterns` and the memory allow, and keeps the variable at the end
// of each trial. `proceed` gets the share that is done, and cancels by returning false; then there is no
// result.
std::optional<Survey> survey(Simulation& simulation, const std::string& variable,
                             const std::function<bool(double)>& proceed, size_t mostPatterns = 1000);

// A synapse variable for a range of receivers: a row for each, and a column for each sender. NaN where there is
// none.
Matrix synapseMatrix(const Simulation& simulation, size_t path, int firstReceiver, int receivers,
                     std::string_view variable = "Wt");

} // namespace axon
