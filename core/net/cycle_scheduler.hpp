#pragma once

#include "core/compute/team.hpp"
#include "core/net/algorithm.hpp"
#include "core/net/work_plan.hpp"

#include <atomic>
#include <functional>

namespace axon {

// The threads of a network, and how they share its work. Who does what never changes a result.
class CycleScheduler {
public:
    // Keeps the reference.
    CycleScheduler(const std::vector<std::unique_ptr<Layer>>& layers, int mostThreads, Timing::Sending sending);

    [[nodiscard]] Team& team() { return team_; }
    [[nodiscard]] int size() const { return team_.size(); }

    // The stages of a cycle, with delivery.
    void runCycle(const Clock& clock);
    // Calls `work` for each share of each path.
    void sharePaths(const std::function<void(Path&, Share)>& work);

private:
    // Deliveries to one thread's layers. Activity shifts from layer to layer, so a thread that is done helps.
    struct alignas(128) Deliveries {
        std::atomic<size_t> claimed = 0;
        std::vector<WorkPlan::Piece> pieces;
    };

    void runStaged(const Clock& clock);
    void runIndependent(const Clock& clock);
    void deliverAll(const Clock& clock);
    void claimDeliveries(Share thread, const Clock& clock);

    const std::vector<std::unique_ptr<Layer>>& layers_;
    bool deliversFirst_;
    WorkPlan plan_;
    Team team_;
    std::vector<Deliveries> deliveries_;
    std::vector<Layer*> broadcasters_;
    std::vector<Path*> pathsByReceiver_; // in the order of the threads that deliver them
};

} // namespace axon
