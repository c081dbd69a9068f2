#include "core/document/weight_copy.hpp"

#include "core/compute/interruption.hpp"
#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"

#include <algorithm>

namespace axon {
namespace {

// By name; a renamed layer is known by its place.
Layer* counterpartOf(const Layer& layer, const Network& old, const Network& rebuilt) {
    Layer* found = old.findLayer(layer.name());
    if (found == nullptr && old.layers().size() == rebuilt.layers().size()) {
        Layer* inItsPlace = old.layers()[layer.index()].get();
        found = rebuilt.findLayer(inItsPlace->name()) == nullptr ? inItsPlace : nullptr;
    }
    return found != nullptr && found->spec().shape == layer.spec().shape ? found : nullptr;
}

void copyAverages(Layer& from, Layer& to) {
    const auto known = from.savedValues();
    for (const Layer::SavedValue& saved : to.savedValues()) {
        if (const auto old = std::ranges::find(known, saved.key, &Layer::SavedValue::key); old != known.end()) {
            *saved.value = *old->value;
        }
    }
    for (const std::string_view name : to.savedVariables()) {
        std::ranges::copy(from.store().find(name), to.store().find(name).begin());
    }
}

// Calls `visit` with each slot of `to`, and that of the same synapse in `from` if it has one.
template <class Visit>
void pairSynapses(const Path& from, const Path& to, const Visit& visit) {
    for (int sender = 0; sender < to.wiring().senders(); ++sender) {
        throwIfCancelled();
        to.wiring().forEachSynapse(sender, to.receiver().allUnits(), [&](size_t slot, int receiver) {
            visit(slot, from.wiring().find(sender, receiver));
        });
    }
}

bool areWiredAlike(const Path& from, const Path& to) {
    bool alike = from.spec().type == to.spec().type && from.spec().kind == to.spec().kind &&
                 from.wiring().synapseCount() == to.wiring().synapseCount();
    if (alike) {
        pairSynapses(from, to, [&](size_t /*slot*/, std::optional<size_t> old) { alike = alike && old; });
    }
    return alike;
}

void copyWeights(const Path& from, Path& to) {
    const float* second = from.secondWeights();
    pairSynapses(from, to, [&](size_t slot, std::optional<size_t> found) {
        const size_t old = found.value_or(0);
        to.loadSynapse(slot, from.weights()[old],
                       second != nullptr ? std::optional(second[old]) : std::nullopt);
    });
    to.finishLoading();
}

size_t copyPaths(const Layer& from, const Layer& to, const Network& old, const Network& rebuilt) {
    std::vector<Path*> unclaimed = from.incoming();
    std::vector<std::pair<const Path*, Path*>> pairs;
    for (Path* path : to.incoming()) {
        const Layer* sender = counterpartOf(path->sender(), old, rebuilt);
        const auto found = std::ranges::find_if(unclaimed, [&](const Path* other) {
            return &other->sender() == sender && areWiredAlike(*other, *path);
        });
        if (found != unclaimed.end()) {
            pairs.emplace_back(*found, path);
            unclaimed.erase(found);
        }
    }
    // A scale is a share of all the layer's input, so it holds only among the same paths.
    const bool keepsScales = unclaimed.empty() && pairs.size() == to.incoming().size();
    for (const auto& [source, path] : pairs) {
        if (keepsScales) {
            path->loadScale(source->scale());
        }
        copyWeights(*source, *path);
    }
    return pairs.size();
}

} // namespace

size_t copyLearnedState(const Simulation& old, Simulation& rebuilt) {
    if (old.setup().model.algorithm != rebuilt.setup().model.algorithm) {
        return 0;
    }
    size_t paths = 0;
    for (const auto& layer : rebuilt.network().layers()) {
        if (Layer* from = counterpartOf(*layer, old.network(), rebuilt.network())) {
            copyAverages(*from, *layer);
            paths += copyPaths(*from, *layer, old.network(), rebuilt.network());
            layer->finishLoading();
        }
    }
    return paths;
}

void keepingWeights(Simulation& simulation, const std::function<void()>& change) {
    if (simulation.progress().elapsedCycles > 0) {
        change();
        return;
    }
    const auto visit = [&](StateVisitor& state) { simulation.network().visit(state, StateScope::Everything); };
    Snapshot before;
    before.take(visit);
    change();
    before.restore(visit);
    simulation.network().paramsChanged();
}

} // namespace axon
