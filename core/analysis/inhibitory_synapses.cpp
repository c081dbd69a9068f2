#include "core/analysis/inhibitory_synapses.hpp"

#include "core/circuits/influences.hpp"
#include "core/net/network.hpp"
#include "core/sim/shown_synapses.hpp"
#include "core/sim/simulation.hpp"

namespace axon {
namespace {

class InhibitorySynapsesProbe : public Probe {
public:
    std::shared_ptr<const Reading> read(const Vantage& vantage) override {
        const Network& network = vantage.simulation.network();
        auto found = std::make_shared<InhibitorySynapses>();
        forEachShownSynapse(network, vantage.watch, [&](UnitRef unit, const Path& path, const Synapse&) {
            if (inhibits(path)) {
                std::vector<bool>& units = found->layers[unit.layer];
                units.resize(network.layers()[unit.layer]->size());
                units[unit.unit] = true;
            }
        });
        return found->layers.empty() ? nullptr : found;
    }
};

} // namespace

bool InhibitorySynapses::has(UnitRef unit) const {
    const auto found = layers.find(unit.layer);
    return found != layers.end() && found->second[unit.unit];
}

std::shared_ptr<Probe> makeInhibitorySynapsesProbe() {
    return std::make_shared<InhibitorySynapsesProbe>();
}

} // namespace axon
