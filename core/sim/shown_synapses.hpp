#pragma once

#include "core/net/network.hpp"
#include "core/sim/frame.hpp"

#include <cmath>

namespace axon {

// If the watched variable is like "r.Wt", calls `visit(unit, path, synapse)` once for each unit that shows a
// synapse of the picked one. Of several paths that join the two, it is the first that has the variable.
template <class Visit>
void forEachShownSynapse(const Network& network, const Watch& watch, const Visit& visit) {
    if (!isSynapseVariable(watch.variable) || !watch.picked) {
        return;
    }
    const bool receives = watch.variable.front() == 'r';
    const std::string_view name = std::string_view(watch.variable).substr(2);
    const UnitRef picked = *watch.picked;
    std::map<size_t, std::vector<bool>> isTaken; // by layer
    for (const auto& path : network.paths()) {
        const PathSpec& spec = path->spec();
        if ((receives ? spec.to : spec.from) != picked.layer ||
            watch.path.value_or(path->index()) != path->index()) {
            continue;
        }
        const Layer& other = receives ? path->sender() : path->receiver();
        std::vector<bool>& taken = isTaken[other.index()];
        taken.resize(other.size());
        const auto offer = [&](int unit, const Synapse& synapse) {
            if (!taken[unit] && !std::isnan(path->value(name, synapse))) {
                taken[unit] = true;
                visit(UnitRef{other.index(), unit}, *path, synapse);
            }
        };
        if (!receives) {
            path->wiring().forEachSynapse(picked.unit, other.allUnits(), [&](size_t slot, int receiver) {
                offer(receiver, {slot, picked.unit, receiver});
            });
        }
        for (int sender = 0; receives && sender < other.size(); ++sender) {
            if (const auto slot = path->wiring().find(sender, picked.unit)) {
                offer(sender, {*slot, sender, picked.unit});
            }
        }
    }
}

} // namespace axon
