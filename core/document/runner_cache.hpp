#pragma once

#include "core/sim/runner.hpp"

namespace axon {

// Trained simulations that an edit has replaced, kept stopped for Undo and Redo to bring back.
class RunnerCache {
public:
    struct Item {
        std::unique_ptr<Runner> runner;
        Setup setup;
        int depth = 0;                 // of the undo stack, when it was last in use
        bool hasCopiedWeights = false; // it began with another's weights
    };

    // The newest always stays. Beyond a memory budget the others go, first those that were not trained further.
    void put(Item item);
    // The one of this network that was in use nearest to that depth; null if there is none.
    [[nodiscard]] std::shared_ptr<Item> find(const Setup& setup, int depth) const;
    std::unique_ptr<Runner> take(const std::shared_ptr<Item>& item);
    void dropFrom(int depth);

private:
    std::vector<std::shared_ptr<Item>> items_; // the oldest first
};

} // namespace axon
