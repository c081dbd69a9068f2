#pragma once

#include "core/tasks/gauges.hpp"

// The measures that judge a layer's answer against the trial's pattern.
namespace axon {

std::unique_ptr<Gauge> makeClosestGauge(TaskOptions& options, const Network& network,
                                        const MeasuredTrials& trials);
std::unique_ptr<Gauge> makeArgmaxGauge(TaskOptions& options, const Network& network,
                                       const MeasuredTrials& trials);

} // namespace axon
