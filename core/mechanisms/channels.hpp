#pragma once

#include "core/explain/channel_curve.hpp"
#include "core/model/model.hpp"
#include "core/sim/probe.hpp"

namespace axon {

struct ChannelCurves : Reading {
    size_t layer = 0;
    int unit = 0;
    std::vector<ChannelCurve> channels; // none if the layer has no gated channels
};

constexpr double toMillivolts(double potential) {
    return 100 * potential - 100;
}

bool hasChannelCurves(const Model& model);

// By the layer's present parameters, with the unit as it was at the cursor.
ChannelCurves channelCurves(size_t layer, int unit, const Simulation& simulation, History& history,
                            int64_t cursor);

// Gives each frame the ChannelCurves of the picked unit.
class ChannelProbe : public Probe {
public:
    std::shared_ptr<const Reading> read(const Vantage& vantage) override;
};

} // namespace axon
