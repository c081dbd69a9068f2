#pragma once

#include "core/lessons/bench.hpp"

namespace axon {

// Work on a `Bench` of its own.
struct Experiment {
    int seedOffset = 0;
    std::vector<std::string> controls;
    std::function<void(Bench&)> work;
};

// Runs them side by side; of several faults, the first experiment's is thrown. `watch` gets the share that
// is done, and cancels by returning false, which is then the result.
bool runExperiments(const std::vector<Experiment>& experiments, const BenchSetup& benchSetup,
                    const std::function<bool(double)>& watch);

} // namespace axon
