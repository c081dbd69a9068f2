#include "core/document/runner_cache.hpp"

#include "core/model/algorithms.hpp"
#include "core/sim/history.hpp"

#include <algorithm>
#include <numeric>

namespace axon {
namespace {

constexpr size_t budget = size_t{512} << 20U;
constexpr size_t mostItems = 16; // each has threads, though they sleep

size_t bytesOf(const std::shared_ptr<RunnerCache::Item>& item) {
    constexpr size_t bytesPerSynapse = 16;
    const auto frame = item->runner->peekFrame();
    const Outline& outline = *frame->outline;
    const size_t perCycle = outline.neuronCount() * outline.unitVariables.size() * sizeof(float);
    const auto cycles = static_cast<size_t>(std::max<int64_t>(frame->history.last - frame->history.first, 0));
    return outline.synapseCount() * bytesPerSynapse + perCycle +
           std::min(cycles * perCycle, size_t{History::usualBudget});
}

} // namespace

void RunnerCache::put(Item item) {
    items_.push_back(std::make_shared<Item>(std::move(item)));
    const auto bytes = [this] {
        return std::transform_reduce(items_.begin(), items_.end(), size_t{0}, std::plus(), bytesOf);
    };
    while (items_.size() > mostItems || (items_.size() > 1 && bytes() > budget)) {
        const auto untrained = std::find_if(items_.begin(), items_.end() - 1, [](const auto& other) {
            return other->runner->peekFrame()->progress.elapsedCycles == 0;
        });
        items_.erase(untrained == items_.end() - 1 ? items_.begin() : untrained);
    }
}

std::shared_ptr<RunnerCache::Item> RunnerCache::find(const Setup& setup, int depth) const {
    std::shared_ptr<Item> nearest;
    for (const auto& item : items_) {
        if ((!nearest || std::abs(item->depth - depth) <= std::abs(nearest->depth - depth)) &&
            buildsSameNetwork(item->setup, setup)) {
            nearest = item;
        }
    }
    return nearest;
}

std::unique_ptr<Runner> RunnerCache::take(const std::shared_ptr<Item>& item) {
    std::erase(items_, item);
    return std::move(item->runner);
}

void RunnerCache::dropFrom(int depth) {
    std::erase_if(items_, [depth](const auto& item) { return item->depth >= depth; });
}

} // namespace axon
