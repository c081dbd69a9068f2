#include "core/net/work_plan.hpp"

#include "core/net/path.hpp"

#include <cmath>

namespace axon {
namespace {

// Costs are in updates of one unit. A thread must save well over the two hand-overs that it adds to each cycle.
constexpr double synapsesPerUnitCost = 2000;
constexpr double sparseSynapseCost = 5; // in dense ones: its short row is slow to find and to fetch
constexpr double leastCostPerThread = 800;

double costPerUnit(const Layer& layer) {
    double synapses = 0;
    for (const Path* path : layer.incoming()) {
        const bool isDense = path->wiring().layout() == Wiring::Layout::Dense;
        synapses += static_cast<double>(path->wiring().synapseCount()) * (isDense ? 1 : sparseSynapseCost);
    }
    return 1 + synapses / layer.size() / synapsesPerUnitCost;
}

} // namespace

WorkPlan planWork(const std::vector<std::unique_ptr<Layer>>& layers, int mostThreads) {
    double total = 0;
    for (const auto& layer : layers) {
        total += costPerUnit(*layer) * layer->size();
    }
    const int threads = std::clamp(static_cast<int>(total / leastCostPerThread), 1, std::max(mostThreads, 1));

    WorkPlan plan;
    plan.shares.resize(threads);
    double before = 0;
    for (const auto& layer : layers) {
        const double cost = costPerUnit(*layer);
        const int granule = layer->pools().granule();
        int begin = 0;
        for (int share = 0; share < threads && begin < layer->size(); ++share) {
            const double units = (total * (share + 1) / threads - before) / cost;
            const bool takesRest = share == threads - 1 || units >= layer->size();
            const int end =
                takesRest ? layer->size()
                          : std::min(layer->size(),
                                     static_cast<int>(std::round(std::max(units, 0.0) / granule)) * granule);
            if (end > begin) {
                plan.shares[share].push_back({layer.get(), {begin, end}});
                begin = end;
            }
        }
        before += cost * layer->size();
    }
    return plan;
}

} // namespace axon
