#pragma once

#include "core/lessons/bench.hpp"

namespace axon {

// Work on a bench of its own.
struct Experiment {
    int seedOffset = 0;
    std::vector<std::string> controls;
    std::function<void(Bench&)> work;
};

// Conducts them side by side; of several faults, the first experiment's is thrown. `watch` gets the share that
// is done, and cancels by returning false, which is then the result.
bool conduct(const std::vector<Experiment>& experiments, const Apparatus& apparatus,
             const std::function<bool(double)>& watch);

} // namespace axon
