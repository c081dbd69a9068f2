#include "core/mechanisms/channels.hpp"

#include "core/model/algorithms.hpp"
#include "core/sim/frame.hpp"
#include "core/sim/history.hpp"

#include <map>

namespace axon {

bool hasChannelCurves(const Model& model) {
    const Algorithm* algorithm = algorithmNamed(model.algorithm);
    return algorithm != nullptr && algorithm->channelCurves != nullptr;
}

ChannelCurves channelCurves(size_t layer, int unit, const Simulation& simulation, History& history,
                            int64_t cursor) {
    ChannelCurves curves;
    curves.layer = layer;
    curves.unit = unit;
    const Layer& own = *simulation.network().layers().at(layer);
    const auto curvesOf = simulation.network().algorithm().channelCurves;
    if (curvesOf == nullptr || unit < 0 || unit >= own.size()) {
        return curves;
    }
    // Copied, since a replay also puts earlier parameters in place.
    std::map<std::string_view, float> values;
    for (const UnitStore::Variable& variable : own.store().variables()) {
        values[variable.info->name] = variable.values[unit];
    }
    if (cursor != simulation.progress().elapsedCycles) {
        history.forEachCycle({cursor, cursor}, [&](const PastCycle& past) {
            for (auto& [name, value] : values) {
                const std::span<const float> then = past.values(layer, name);
                value = then.empty() ? 0 : then[unit];
            }
        });
    }
    curves.channels = curvesOf(own, [&](std::string_view name) { return values[name]; });
    return curves;
}

std::shared_ptr<const Reading> ChannelProbe::read(const Vantage& vantage) {
    const UnitRef picked = vantage.watch.picked.value_or(UnitRef{});
    if (picked.layer >= vantage.simulation.network().layers().size()) {
        return nullptr;
    }
    return std::make_shared<const ChannelCurves>(
        channelCurves(picked.layer, picked.unit, vantage.simulation, vantage.history, vantage.cursor));
}

} // namespace axon
