#include "core/net/cycle_scheduler.hpp"

#include "core/net/path.hpp"

namespace axon {
namespace {

void deliver(const WorkPlan::Piece& piece, const Clock& clock) {
    for (Path* path : piece.layer->incoming()) {
        path->deliver(piece.range, clock);
    }
}

// The most paths, from the first, that leave `others` times the largest of them to the rest.
size_t countWhole(const std::vector<Path*>& paths, size_t others) {
    size_t rest = 0;
    for (const Path* path : paths) {
        rest += path->wiring().synapseCount();
    }
    size_t whole = 0;
    for (size_t largest = 0; whole < paths.size(); ++whole) {
        largest = std::max(largest, paths[whole]->wiring().synapseCount());
        rest -= paths[whole]->wiring().synapseCount();
        if (rest < others * largest) {
            break;
        }
    }
    return whole;
}

} // namespace

CycleScheduler::CycleScheduler(const std::vector<std::unique_ptr<Layer>>& layers, int mostThreads,
                               Timing::Sending sending)
    : layers_(layers), deliversFirst_(sending == Timing::Sending::NextCycle),
      plan_(planWork(layers, mostThreads)), team_(static_cast<int>(plan_.shares.size())),
      deliveries_(plan_.shares.size()) {
    for (const auto& layer : layers) {
        if (layer->reachesIntoOthers()) {
            broadcasters_.push_back(layer.get());
        }
    }
    // Rows that are cut shorter than this stream badly from memory.
    constexpr int leastReceivers = 900;
    for (size_t thread = 0; thread < plan_.shares.size(); ++thread) {
        for (const WorkPlan::Piece& piece : plan_.shares[thread]) {
            if (piece.range.begin != 0) { // a layer that is cut up is listed by its first piece
                continue;
            }
            std::ranges::copy(piece.layer->incoming(), std::back_inserter(pathsByReceiver_));
            const int parts = piece.layer->incoming().empty()
                                  ? 0
                                  : std::clamp(piece.layer->size() / leastReceivers, 1, team_.size());
            for (int part = 0; part < parts; ++part) {
                deliveries_[thread].pieces.push_back({piece.layer, Share{part, parts}.of(piece.layer->size())});
            }
        }
    }
}

void CycleScheduler::runCycle(const Clock& clock) {
    for (Deliveries& own : deliveries_) {
        own.claimed.store(0, std::memory_order_relaxed);
    }
    if (plan_.isIndependent) {
        runIndependent(clock);
    } else {
        runStaged(clock);
    }
    for (Layer* layer : broadcasters_) {
        layer->broadcast(clock);
    }
    for (const auto& layer : layers_) {
        layer->turnCycle();
    }
    if (!deliversFirst_) {
        deliverAll(clock);
    }
}

void CycleScheduler::runStaged(const Clock& clock) {
    team_.run([&](Share thread) {
        for (const WorkPlan::Piece& piece : plan_.shares[thread.index]) {
            if (deliversFirst_) {
                deliver(piece, clock);
            }
            piece.layer->excite(piece.range, clock);
        }
    });
    for (const auto& layer : layers_) {
        layer->inhibit(clock);
    }
    team_.run([&](Share thread) {
        for (const auto& [layer, range] : plan_.shares[thread.index]) {
            layer->activate(range, clock);
        }
    });
    for (const auto& layer : layers_) {
        layer->finishCycle(clock);
    }
}

void CycleScheduler::runIndependent(const Clock& clock) {
    // If nothing that is delivered now arrives now, delivery can wait, and fill the time of the quicker
    // threads.
    const bool deliveryCanWait = deliversFirst_ && std::ranges::all_of(layers_, [](const auto& layer) {
                                     return std::ranges::all_of(layer->incoming(), &Path::arrivesLater);
                                 });
    if (deliversFirst_ && !deliveryCanWait) {
        deliverAll(clock);
    }
    team_.run([this, &clock, deliveryCanWait](Share thread) {
        for (const auto& [layer, range] : plan_.shares[thread.index]) {
            layer->excite(range, clock);
            layer->inhibit(clock);
            layer->activate(range, clock);
            layer->finishCycle(clock);
        }
        if (deliveryCanWait) {
            claimDeliveries(thread, clock);
        }
    });
}

void CycleScheduler::deliverAll(const Clock& clock) {
    if (team_.size() == 1) { // claiming would cost a small network as much as delivering
        for (const WorkPlan::Piece& piece : deliveries_.front().pieces) {
            deliver(piece, clock);
        }
        return;
    }
    team_.run([&](Share thread) { claimDeliveries(thread, clock); });
}

void CycleScheduler::claimDeliveries(Share thread, const Clock& clock) {
    for (int step = 0; step < thread.count; ++step) {
        Deliveries& queue = deliveries_[(thread.index + step) % thread.count];
        for (size_t next = 0;
             (next = queue.claimed.fetch_add(1, std::memory_order_relaxed)) < queue.pieces.size();) {
            deliver(queue.pieces[next], clock);
        }
    }
}

// How much a path learns varies from trial to trial, so threads claim paths as they go. Each begins at the
// layers that it delivers to, whose weights are in its cache, and far from the others.
void CycleScheduler::sharePaths(const std::function<void(Path&, Share)>& work) {
    // Whole rows stream best from memory, so only the last paths are cut up, to even out the end. That end
    // is long enough to make up for the largest of the whole ones.
    const auto parts = static_cast<size_t>(team_.size());
    const size_t whole = countWhole(pathsByReceiver_, parts - 1);
    const size_t cut = pathsByReceiver_.size() - whole;
    std::vector<std::atomic<bool>> isClaimed(whole);
    std::atomic<size_t> claimedParts = 0;
    team_.run([&](Share thread) {
        const size_t start = (thread.index + 1) / 2 * 2 * whole / parts;
        for (size_t step = 0; step < whole; ++step) {
            const size_t path = (thread.index % 2 == 0 ? start + step : start + whole - 1 - step) % whole;
            if (!isClaimed[path].exchange(true, std::memory_order_relaxed)) {
                work(*pathsByReceiver_[path], {});
            }
        }
        for (size_t part = 0; (part = claimedParts.fetch_add(1, std::memory_order_relaxed)) < cut * parts;) {
            work(*pathsByReceiver_[whole + part / parts], {static_cast<int>(part % parts), thread.count});
        }
    });
}

} // namespace axon
