#include "core/mechanisms/memory.hpp"

#include "core/model/kind_lookup.hpp"
#include "core/net/network.hpp"
#include "core/sim/frame.hpp"
#include "core/sim/history.hpp"

#include <algorithm>
#include <functional>

namespace axon {
namespace {

using ValuesOf = std::function<std::span<const float>(size_t layer, std::string_view variable)>;

std::vector<Recollection::Part> partsOf(const LayerSpec& layer) {
    std::vector<Recollection::Part> parts;
    for (int pool = 0; pool < layer.shape.poolCount(); ++pool) {
        const bool isNamed = layer.shape.hasPools && !layer.labels.empty();
        const std::string name =
            isNamed ? layer.labels[static_cast<size_t>(pool) * layer.shape.poolSize()] : "";
        if (parts.empty() || parts.back().name != name) {
            parts.push_back({name, pool});
        }
        ++parts.back().poolCount;
    }
    return parts;
}

std::vector<Recollection::ScheduledPath> scheduledPaths(const Network& network, bool learning) {
    std::vector<Recollection::ScheduledPath> paths;
    for (const auto& path : network.paths()) {
        const QuarterScales& scales = path->quarterScales();
        if (scales.abs.empty() && scales.rel.empty() && scales.testAbs.empty() && scales.testRel.empty()) {
            continue;
        }
        Recollection::ScheduledPath& shown = paths.emplace_back();
        shown.name = path->spec().name;
        const bool sends = !path->isOff() && path->strength().abs != 0 && path->strength().rel != 0;
        for (int quarter = 0; sends && quarter < std::ssize(shown.factors); ++quarter) {
            shown.factors.at(quarter) = scales.absIn(quarter, learning) * scales.relIn(quarter, learning);
        }
    }
    return paths;
}

// That of the cycle, or with `isOver` of the one after it.
int quarterAt(const Schedule& schedule, int cycle, bool isOver) {
    int quarter = 0;
    for (const Schedule::Entry& entry : schedule.entries) {
        if (entry.cycle < cycle + (isOver ? 1 : 0)) {
            quarter = static_cast<int>(entry.milestone) + 1;
        }
    }
    return quarter;
}

void readPatterns(const Network& network, const ValuesOf& valuesOf, Recollection& found) {
    const auto copyOf = [&](size_t layer, std::string_view variable) {
        const std::span<const float> values = valuesOf(layer, variable);
        return std::vector(values.begin(), values.end());
    };
    const auto scoring =
        dynamic_cast<const circuits::RecallingLayer&>(*network.layers()[found.layer]).scoring();
    found.cueLayer = scoring.cueLayer;
    found.threshold = scoring.threshold;
    found.tolerance = scoring.tolerance;
    const int cycle = found.progress.cycle;
    if (cycle >= 0) {
        found.quarter = quarterAt(network.schedule(), cycle, false);
    }
    const bool isJudged = cycle + 1 >= network.schedule().minusCycles;
    found.cue =
        copyOf(found.cueLayer, quarterAt(network.schedule(), cycle, true) > 0 ? scoring.cueVariable : "Act");
    found.recalled = copyOf(found.layer, isJudged ? "ActM" : "Act");
    found.target = copyOf(found.layer, "Targ");
    if (isJudged) {
        // The past does not keep this flag.
        const std::span unscored(network.layers()[found.layer]->units().unscored, found.target.size());
        found.score = circuits::scoreRecall({found.cue, found.recalled, found.target, unscored},
                                            found.threshold, found.learning);
    }
}

class MemoryProbe : public Probe {
public:
    std::shared_ptr<const Reading> read(const Vantage& vantage) override {
        const Simulation& simulation = vantage.simulation;
        const Network& network = simulation.network();
        const std::vector<LayerSpec>& layers = simulation.outline()->model.layers;
        const std::optional<UnitRef>& picked = vantage.watch.picked;
        const auto recalls = [&](const LayerSpec& layer) {
            return roleOf(layer, network.algorithm().name) == Kind::Role::Recalls;
        };
        auto found = std::make_shared<Recollection>();
        found->layer = picked && picked->layer < layers.size() && recalls(layers[picked->layer])
                           ? picked->layer
                           : static_cast<size_t>(std::ranges::find_if(layers, recalls) - layers.begin());
        if (found->layer == layers.size()) {
            return nullptr;
        }
        found->shape = layers[found->layer].shape;
        found->parts = partsOf(layers[found->layer]);

        const Progress& now = simulation.progress();
        const bool isOfThisTrial = now.cycle >= 0 && now.elapsedCycles - vantage.cursor <= now.cycle;
        found->learning = isOfThisTrial ? network.clock().learning : now.mode == Mode::Train;
        found->paths = scheduledPaths(network, found->learning);
        found->progress = now;
        if (vantage.cursor != now.elapsedCycles && vantage.history.span().contains(vantage.cursor)) {
            vantage.history.forEachCycle({vantage.cursor, vantage.cursor}, [&](const PastCycle& past) {
                found->progress = past.progress();
                readPatterns(network, std::bind_front(&PastCycle::values, &past), *found);
            });
        } else {
            readPatterns(network, std::bind_front(&Simulation::unitValues, &simulation), *found);
        }
        return found;
    }
};

} // namespace

bool hasMemory(const Model& model) {
    return hasRole(model, Kind::Role::Recalls);
}

std::shared_ptr<Probe> makeMemoryProbe() {
    return std::make_shared<MemoryProbe>();
}

} // namespace axon
