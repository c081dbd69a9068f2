#include "core/analysis/gating/taps.hpp"

#include "core/circuits/rl/temporal_difference.hpp"
#include "core/sim/simulation.hpp"
#include "core/tasks/task.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon::gating {
namespace {

using namespace circuits;

std::span<const float> part(const float* values, UnitRange range) {
    return {values + range.begin, static_cast<size_t>(range.size())};
}

// The unit that this one only repeats: its superficial partner, or the one sender that it has on a path.
std::optional<UnitRef> relayedBy(const Layer& layer, int unit) {
    if (const auto* deep = dynamic_cast<const PFCDeepLayer*>(&layer)) {
        const int size = layer.spec().shape.poolSize();
        const UnitRange offered = deep->superficial().pools().unitsOf(unit / size);
        return UnitRef{deep->superficial().index(), offered.begin + unit % size % offered.size()};
    }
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

class Surveyor {
public:
    explicit Surveyor(const Simulation& simulation) : network_(simulation.network()) {
        for (const auto& layer : network_.layers()) {
            names_.push_back(simulation.task().unitNames(layer->index()));
        }
    }

    Taps survey() {
        circuit_.cycles = network_.schedule().cycles();
        circuit_.minusCycles = network_.schedule().minusCycles;
        for (const auto& layer : network_.layers()) {
            if (const auto* thalamus = dynamic_cast<const GPiThalLayer*>(layer.get())) {
                addGanglia(*thalamus);
            } else if (const auto* source = dynamic_cast<const DopamineSource*>(layer.get())) {
                taps_.dopamine.push_back(
                    {layer.get(), source, dynamic_cast<const TDDaLayer*>(source) != nullptr});
            }
        }
        circuit_.hasDopamine = !taps_.dopamine.empty();
        findSources();
        addPredictors();
        nameGanglia();
        taps_.circuit = std::make_shared<const Circuit>(std::move(circuit_));
        return std::move(taps_);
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

    void addGanglia(const GPiThalLayer& thalamus) {
        Ganglia ganglia{.name = thalamus.name(),
                        .firstStripe = circuit_.stripes.size(),
                        .rows = thalamus.spec().shape.poolRows,
                        .columns = thalamus.spec().shape.poolColumns,
                        .threshold = thalamus.gating().threshold,
                        .decisionCycles = decisionCycles(thalamus.gating())};
        for (int index = 0; index < thalamus.stripeCount(); ++index) {
            const std::string name = thalamus.stripeName(index);
            circuit_.stripes.push_back({.name = name,
                                        .tag = name.front() + name.substr(name.rfind(' ') + 1),
                                        .ganglia = circuit_.ganglia.size(),
                                        .thalamus = {thalamus.index(), index},
                                        .units = {{thalamus.index(), index}}});
            taps_.stripes.push_back({.thalamus = &thalamus, .index = index});
        }
        std::vector<const Layer*> striatum;
        for (const StripeLayer* listener : thalamus.listeners()) {
            if (const auto* deep = dynamic_cast<const PFCDeepLayer*>(listener)) {
                addCortex(*deep, thalamus, ganglia);
            } else if (listener->stripeCount() == thalamus.stripeCount()) {
                striatum.push_back(listener);
            }
        }
        addPathways(thalamus, ganglia.firstStripe, striatum);
        taps_.tables.push_back(tableOf(striatum, ganglia.stripeCount(), ganglia.senders));
        ganglia.hasTraces = std::ranges::any_of(taps_.tables.back().paths, &Taps::OfPath::hasTraces);
        circuit_.ganglia.push_back(std::move(ganglia));
    }

    [[nodiscard]] std::vector<int> decisionCycles(const GPiThalLayer::Params& gating) const {
        std::vector<int> cycles;
        int start = 0;
        int quarter = 0;
        for (const Schedule::Entry& entry : network_.schedule().entries) {
            if (gating.quarters.has(quarter) && gating.cycle <= entry.cycle - start) {
                cycles.push_back(start + gating.cycle);
            }
            start = entry.cycle + 1;
            quarter = static_cast<int>(entry.milestone) + 1;
        }
        return cycles;
    }

    void addUnits(size_t stripe, const Layer& layer, int pool) {
        const UnitRange range = layer.pools().unitsOf(pool);
        for (int unit = range.begin; unit < range.end; ++unit) {
            circuit_.stripes[stripe].units.push_back({layer.index(), unit});
        }
    }

    // Adds the layers that feed the thalamus to `striatum`, if they are Matrix layers that it does not tell.
    void addPathways(const GPiThalLayer& thalamus, size_t first, std::vector<const Layer*>& striatum) {
        std::vector<const Layer*> layers = striatum;
        for (const Path* path : thalamus.incoming()) {
            const auto* pathway = dynamic_cast<const GPiThalPath*>(path);
            const Layer& sender = path->sender();
            if (pathway == nullptr || sender.spec().shape.poolCount() != thalamus.stripeCount()) {
                continue;
            }
            for (int index = 0; index < thalamus.stripeCount(); ++index) {
                Taps::OfStripe& stripe = taps_.stripes[first + index];
                (pathway->isGo() ? stripe.go : stripe.noGo) =
                    part(sender.units().act, sender.pools().unitsOf(index));
            }
            if (std::ranges::count(layers, &sender) == 0) {
                layers.push_back(&sender);
                if (dynamic_cast<const MatrixLayer*>(&sender) != nullptr) {
                    striatum.push_back(&sender);
                }
            }
        }
        for (const Layer* layer : layers) {
            for (int index = 0; index < thalamus.stripeCount(); ++index) {
                addUnits(first + index, *layer, index);
            }
        }
    }

    void addCortex(const PFCDeepLayer& deep, const GPiThalLayer& thalamus, Ganglia& ganglia) {
        for (const Schedule::Entry& entry : network_.schedule().entries) {
            if (deep.gating().quarters.has(static_cast<int>(entry.milestone))) {
                (deep.isOutput() ? ganglia.outputCycles : ganglia.storeCycles).push_back(entry.cycle);
            }
        }
        if (deep.isOutput() && ganglia.outputColumns == 0) {
            ganglia.outputColumns = deep.spec().shape.poolColumns;
        }
        const Layer& superficial = deep.superficial();
        for (int pool = 0; pool < deep.stripeCount(); ++pool) {
            const size_t index = ganglia.firstStripe + deep.gatingStripe(pool, thalamus.spec().shape);
            addUnits(index, superficial, pool);
            addUnits(index, deep, pool);
            const UnitRange offered = superficial.pools().unitsOf(pool);
            Taps::OfStripe& values = taps_.stripes[index];
            values.offered = part(superficial.units().act, offered);
            values.held = part(deep.memory().maint, deep.unitsOf(pool)).first(offered.size());
            values.age = part(deep.gates().count, deep.unitsOf(pool));

            Stripe& stripe = circuit_.stripes[index];
            stripe.isOutput = deep.isOutput();
            stripe.longestHold = deep.gating().longest;
            stripe.ignoresLateDecisions = !deep.heeds(2);
            stripe.clearsSource = deep.isOutput() && deep.gating().outputClears;
            stripe.readers = readersOf(deep);
            stripe.items = itemsOf(superficial, offered);
            if (const auto feeder = relayedBy(superficial, offered.begin)) {
                feeders_.emplace_back(index, *feeder);
            }
        }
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
            if (&path->sender() == &layer && dynamic_cast<const DopaminePath*>(path.get()) == nullptr) {
                readers += (readers.empty() ? "" : " and ") + path->receiver().name();
            }
        }
        return readers;
    }

    void findSources() {
        for (const auto& [index, feeder] : feeders_) {
            for (size_t other = 0; other < circuit_.stripes.size(); ++other) {
                if (other != index && std::ranges::count(circuit_.stripes[other].units, feeder) > 0) {
                    circuit_.stripes[index].source = other;
                }
            }
        }
    }

    void addPredictors() {
        std::vector<const Layer*> layers;
        for (const auto& layer : network_.layers()) {
            if (dynamic_cast<const SignalLayer*>(layer.get()) != nullptr) {
                layers.push_back(layer.get());
            }
        }
        taps_.tables.push_back(tableOf(layers, 1, circuit_.predictors));
    }

    // Of the paths into these layers that learn from dopamine. A sending layer gets its rows once.
    Taps::OfTable tableOf(const std::vector<const Layer*>& layers, size_t columns,
                          std::vector<std::string>& senders) const {
        Taps::OfTable table;
        std::map<size_t, size_t> firstRows;
        for (const Layer* layer : layers) {
            for (const Path* path : layer->incoming()) {
                if (const auto* learning = dynamic_cast<const DopaminePath*>(path)) {
                    const auto [row, isNew] = firstRows.try_emplace(path->sender().index(), senders.size());
                    if (isNew) {
                        addSenders(path->sender(), senders);
                    }
                    table.paths.push_back(synapsesOf(*learning, row->second, columns));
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

    static Taps::OfPath synapsesOf(const DopaminePath& path, size_t firstRow, size_t columns) {
        Taps::OfPath found{&path, dynamic_cast<const MatrixLayer*>(&path.receiver()),
                           dynamic_cast<const MatrixTracePath*>(&path) != nullptr};
        const int poolSize = path.receiver().spec().shape.poolSize();
        std::vector<float> counts((firstRow + path.sender().size()) * columns);
        for (int sender = 0; sender < path.sender().size(); ++sender) {
            path.wiring().forEachSynapse(sender, path.receiver().allUnits(), [&](size_t slot, int receiver) {
                const size_t cell = (firstRow + sender) * columns + receiver / poolSize;
                found.synapses.push_back({{slot, sender, receiver}, cell});
                ++counts[cell];
            });
        }
        for (Taps::OfSynapse& synapse : found.synapses) {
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
    std::vector<std::pair<size_t, UnitRef>> feeders_;
    Circuit circuit_;
    Taps taps_;
};

} // namespace

bool hasCircuit(const Model& model) {
    constexpr std::array<std::string_view, 4> kinds{"GPiThalLayer", "ClampDaLayer", "RWDaLayer", "TDDaLayer"};
    return std::ranges::any_of(
        model.layers, [&](const LayerSpec& layer) { return std::ranges::count(kinds, layer.kind) > 0; });
}

Taps tap(const Simulation& simulation) {
    return Surveyor(simulation).survey();
}

} // namespace axon::gating
