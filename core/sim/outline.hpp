#pragma once

#include "core/model/model.hpp"
#include "core/net/progress.hpp"
#include "core/net/variable.hpp"

#include <span>
#include <vector>

namespace axon {

// What does not change while a simulation runs: all that a view needs to lay itself out.
struct Outline {
    Model model;                                    // layers and paths are known by their indexes in it
    std::vector<size_t> synapseCounts;              // for each path
    std::vector<const VariableInfo*> unitVariables; // of any layer, each name once, group by group
    std::vector<const VariableInfo*> synapseVariables;
    std::vector<std::string> scopeVariables; // those that the scope starts with
    std::vector<Grain> grains;               // the step sizes that this model has
    int pauseCycles = 0;
    int minusCycles = 0;
    int plusCycles = 0;
    int trialsPerEpoch = 0;
    bool spikes = false;   // whether the variable Spike marks events
    bool isScored = false; // whether trials have an error

    // The first cycle of a trial's plus phase, and the trial's length.
    [[nodiscard]] int plusStart() const { return pauseCycles + minusCycles; }
    [[nodiscard]] int trialCycles() const { return plusStart() + plusCycles; }
    [[nodiscard]] size_t neuronCount() const;
    [[nodiscard]] size_t synapseCount() const;
    // Null if there is none. Takes later spellings too, and "r.Wt" or "s.Wt" for a synapse variable.
    [[nodiscard]] const VariableInfo* findVariable(std::string_view name) const;
};

constexpr bool isSynapseVariable(std::string_view name) {
    return name.starts_with("r.") || name.starts_with("s.");
}

class Network;

// Throws an InputError if the model's [view] names a variable that the network lacks.
Outline outlineOf(const Model& model, const Network& network, int trialsPerEpoch);

} // namespace axon
