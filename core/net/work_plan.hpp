#pragma once

#include "core/net/layer.hpp"

#include <memory>

namespace axon {

// Which units each thread computes in a cycle. They stay with their thread, and so in its cache.
struct WorkPlan {
    struct Piece {
        Layer* layer = nullptr;
        UnitRange range;
    };

    std::vector<std::vector<Piece>> shares;
    // Each layer is with one thread and needs no other, so that threads meet only once a cycle.
    bool isIndependent = false;
};

// Uses no more threads than the network can keep busy.
WorkPlan planWork(const std::vector<std::unique_ptr<Layer>>& layers, int mostThreads);

} // namespace axon
