#pragma once

#include "core/sim/frame.hpp"
#include "views/charts/plot.hpp"

namespace axon::views {

// The picked unit's trials around the cursor. The axis ends where the present trial will, so the phases stand
// still.
Plot scopePlot(const Frame& frame, int trials);
// One of the scope's variables in the pinned units and the picked one, with a dot for each spike.
Plot comparisonPlot(const Frame& frame, int trials, size_t variable);

} // namespace axon::views
