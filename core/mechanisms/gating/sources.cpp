#include "core/mechanisms/gating/sources.hpp"

#include "core/model/kind_lookup.hpp"
#include "core/sim/simulation.hpp"
#include "core/tasks/task.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon::gating {
namespace {

// The unit's one sender on a path, which it only repeats.
std::optional<UnitRef> onlySender(const Layer& layer, int unit) {
    for (const Path* path : layer.incoming()) {
        std::vector<int> senders;
        for (int sender = 0; sender < path->sender().size() && senders.size() < 2; ++sender) {
            if (path->wiring().find(sender, unit)) {
                senders.push_back(sender);
            }
        }
        if (senders.size() == 1 && !path->isInhibitory()) {
            return UnitRef{path->sender().index(), senders.front()};
        }
    }
    return std::nullopt;
}

class SourceFinder {
public:
    explicit SourceFinder(const Simulation& simulation) : network_(simulation.network()) {
        for (const auto& layer : network_.layers()) {
            names_.push_back(simulation.task().unitNames(layer->index()));
        }
    }

    Sources find() {
        circuit_.cycles = network_.schedule().cycles();
        circuit_.minusCycles = network_.schedule().minusCycles;
        for (const auto& layer : network_.layers()) {
            if (const auto* gate = dynamic_cast<const GatingLayer*>(layer.get())) {
                addGanglia(*gate);
            } else if (const auto* source = dynamic_cast<const DopamineSource*>(layer.get())) {
                sources_.dopamine.push_back({layer.get(), source});
            }
        }
        circuit_.hasDopamine = !sources_.dopamine.empty();
        for (const Cortex& cortex : cortex_) {
            describeCortex(cortex);
        }
        addPredictors();
        nameGanglia();
        sources_.circuit = std::make_shared<const Circuit>(std::move(circuit_));
        return std::move(sources_);
    }

private:
    // The task's word for the input unit that this one goes back to; empty if there is none.
    [[nodiscard]] std::string wordFor(UnitRef start) const {
        std::optional<UnitRef> unit = start;
        for (size_t hop = 0; unit && hop < names_.size(); ++hop) {
            if (const auto& names = names_[unit->layer]; unit->unit < std::ssize(names)) {
                return names[unit->unit];
            }
            unit = relayedBy(*network_.layers()[unit->layer], unit->unit);
        }
        return {};
    }

    [[nodiscard]] std::optional<UnitRef> relayedBy(const Layer& layer, int unit) const {
        for (const Cortex& cortex : cortex_) {
            if (cortex.holding == &layer && unit >= cortex.held.begin && unit < cortex.held.end) {
                return UnitRef{cortex.offering->index(),
                               cortex.offered.begin + (unit - cortex.held.begin) % cortex.offered.size()};
            }
        }
        return onlySender(layer, unit);
    }

    void addGanglia(const GatingLayer& gate) {
        Loop loop = gate.loop(network_.schedule());
        Ganglia& ganglia = circuit_.ganglia.emplace_back(std::move(loop.ganglia));
        ganglia.firstStripe = circuit_.stripes.size();
        for (Stripe& stripe : loop.stripes) {
            stripe.tag = stripe.name.front() + stripe.name.substr(stripe.name.rfind(' ') + 1);
            stripe.ganglia = circuit_.ganglia.size() - 1;
            circuit_.stripes.push_back(std::move(stripe));
        }
        for (const Cortex& cortex : loop.cortex) {
            cortex_.emplace_back(cortex).stripe += ganglia.firstStripe;
        }
        sources_.ganglia.push_back({&gate, std::move(loop.stateOf)});
        sources_.tables.push_back(tableOf(loop.striatum, ganglia.stripeCount(), ganglia.senders));
        ganglia.hasTraces = std::ranges::any_of(sources_.tables.back().paths, [](const Sources::OfPath& path) {
            return path.learner->hasTraces();
        });
    }

    [[nodiscard]] std::vector<std::string> itemsOf(const Layer& layer, UnitRange units) const {
        std::vector<std::string> items;
        for (int unit = units.begin; unit < units.end; ++unit) {
            const std::string word = wordFor({layer.index(), unit});
            items.push_back(word.empty() && units.size() > 1 ? fmt::format("#{}", unit - units.begin) : word);
        }
        return items;
    }

    [[nodiscard]] std::string readersOf(const Layer& layer) const {
        std::string readers;
        for (const auto& path : network_.paths()) {
            if (&path->sender() == &layer && dynamic_cast<const DopamineLearner*>(path.get()) == nullptr) {
                readers += (readers.empty() ? "" : " and ") + path->receiver().name();
            }
        }
        return readers;
    }

    void describeCortex(const Cortex& cortex) {
        Stripe& stripe = circuit_.stripes[cortex.stripe];
        stripe.readers = readersOf(*cortex.holding);
        stripe.items = itemsOf(*cortex.offering, cortex.offered);
        const std::optional<UnitRef> feeder = relayedBy(*cortex.offering, cortex.offered.begin);
        for (size_t other = 0; feeder && other < circuit_.stripes.size(); ++other) {
            if (other != cortex.stripe && std::ranges::count(circuit_.stripes[other].units, *feeder) > 0) {
                stripe.source = other;
            }
        }
    }

    void addPredictors() {
        const auto predicts = [](const Path* path) {
            const auto* learner = dynamic_cast<const DopamineLearner*>(path);
            return learner != nullptr && learner->predictsReward();
        };
        std::vector<const Layer*> layers;
        for (const auto& layer : network_.layers()) {
            if (std::ranges::any_of(layer->incoming(), predicts)) {
                layers.push_back(layer.get());
            }
        }
        sources_.tables.push_back(tableOf(layers, 1, circuit_.predictors));
    }

    // Of the paths into these layers that learn from dopamine. A sending layer gets its rows once.
    Sources::OfTable tableOf(const std::vector<const Layer*>& layers, size_t columns,
                             std::vector<std::string>& senders) const {
        Sources::OfTable table;
        std::map<size_t, size_t> firstRows;
        for (const Layer* layer : layers) {
            for (const Path* path : layer->incoming()) {
                if (const auto* learning = dynamic_cast<const DopamineLearner*>(path)) {
                    const auto [row, isNew] = firstRows.try_emplace(path->sender().index(), senders.size());
                    if (isNew) {
                        addSenders(path->sender(), senders);
                    }
                    table.paths.push_back(synapsesOf(*path, *learning, row->second, columns));
                }
            }
        }
        table.cells = senders.size() * columns;
        return table;
    }

    void addSenders(const Layer& layer, std::vector<std::string>& senders) const {
        const auto& names = names_[layer.index()];
        for (int unit = 0; unit < layer.size(); ++unit) {
            senders.push_back(unit < std::ssize(names) ? names[unit]
                                                       : fmt::format("{} {}", layer.name(), unit));
        }
    }

    static Sources::OfPath synapsesOf(const Path& path, const DopamineLearner& learner, size_t firstRow,
                                      size_t columns) {
        const auto* striatum = dynamic_cast<const StriatalLayer*>(&path.receiver());
        Sources::OfPath found{&path, &learner, striatum != nullptr && !striatum->isGo()};
        const int poolSize = path.receiver().spec().shape.poolSize();
        std::vector<float> counts((firstRow + path.sender().size()) * columns);
        for (int sender = 0; sender < path.sender().size(); ++sender) {
            path.wiring().forEachSynapse(sender, path.receiver().allUnits(), [&](size_t slot, int receiver) {
                const size_t cell = (firstRow + sender) * columns + receiver / poolSize;
                found.synapses.push_back({{slot, sender, receiver}, cell});
                ++counts[cell];
            });
        }
        for (Sources::OfSynapse& synapse : found.synapses) {
            synapse.share = 1 / counts[synapse.cell];
        }
        return found;
    }

    void nameGanglia() {
        for (Stripe& stripe : circuit_.stripes) {
            stripe.name += circuit_.ganglia.size() > 1 ? " of " + circuit_.ganglia[stripe.ganglia].name : "";
        }
    }

    const Network& network_;
    std::vector<std::vector<std::string>> names_; // by layer
    std::vector<Cortex> cortex_;
    Circuit circuit_;
    Sources sources_;
};

} // namespace

bool hasCircuit(const Model& model) {
    return hasRole(model, Kind::Role::Gates) || hasRole(model, Kind::Role::SendsDopamine);
}

Sources findSources(const Simulation& simulation) {
    return SourceFinder(simulation).find();
}

} // namespace axon::gating
