#pragma once

#include "core/mechanisms/channels.hpp"
#include "views/charts/plot.hpp"

namespace axon::views {

enum class VoltageScale { Millivolts, Normalised };

// The voltage-gated ones together, each as a share of its peak. A channel's colour is its index.
Plot overviewPlot(const ChannelCurves& curves, VoltageScale scale);
Plot channelPlot(const ChannelCurves& curves, size_t index, VoltageScale scale);

// Of each channel, as `seriesColor` takes them.
std::vector<int> channelColors(const ChannelCurves& curves);

} // namespace axon::views
