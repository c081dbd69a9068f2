#include "core/net/work_plan.hpp"

#include "core/net/path.hpp"

#include <cmath>

namespace axon {
namespace {

// Costs are in updates of one unit. A thread must save well over the two hand-overs that it adds to each cycle.
constexpr double synapsesPerUnitCost = 2000;
constexpr double sparseSynapseCost = 5; // in dense ones: its short row is slow to find and to fetch
constexpr double leastCostPerThread = 800;
// Threads that share a layer meet twice as often, and pull each other's cache lines away where their ranges
// touch.
constexpr double costOfSplitting = 600;

double costPerUnit(const Layer& layer) {
    double synapses = 0;
    for (const Path* path : layer.incoming()) {
        const bool isDense = path->wiring().layout() == Wiring::Layout::Dense;
        synapses += static_cast<double>(path->wiring().synapseCount()) * (isDense ? 1 : sparseSynapseCost);
    }
    return 1 + synapses / layer.size() / synapsesPerUnitCost;
}

// Whole layers, the costliest first, each to the thread that has least so far.
WorkPlan dealLayers(const std::vector<std::unique_ptr<Layer>>& layers, int threads, double& longest) {
    std::vector<std::pair<double, size_t>> byCost;
    byCost.reserve(layers.size());
    for (const auto& layer : layers) {
        byCost.emplace_back(-costPerUnit(*layer) * layer->size(), layer->index());
    }
    std::ranges::sort(byCost);
    WorkPlan plan{.isIndependent = std::ranges::none_of(
                      layers, [](const auto& layer) { return layer->reachesIntoOthers(); })};
    plan.shares.resize(threads);
    std::vector<double> loads(threads);
    for (const auto& [negativeCost, index] : byCost) {
        const auto least = std::ranges::min_element(loads);
        *least -= negativeCost;
        plan.shares[least - loads.begin()].push_back({layers[index].get(), layers[index]->allUnits()});
    }
    longest = std::ranges::max(loads);
    // One thread does better stage by stage, where the layers' short serial steps overlap in the processor.
    plan.isIndependent = plan.isIndependent && threads > 1;
    return plan;
}

// Equal stretches of the layers laid end to end.
WorkPlan splitLayers(const std::vector<std::unique_ptr<Layer>>& layers, int threads, double total) {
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

} // namespace

WorkPlan planWork(const std::vector<std::unique_ptr<Layer>>& layers, int mostThreads) {
    double total = 0;
    for (const auto& layer : layers) {
        total += costPerUnit(*layer) * layer->size();
    }
    const int threads = std::clamp(static_cast<int>(total / leastCostPerThread), 1, std::max(mostThreads, 1));

    double longest = 0;
    WorkPlan whole = dealLayers(layers, threads, longest);
    return longest <= total / threads + costOfSplitting ? whole : splitLayers(layers, threads, total);
}

} // namespace axon
