#pragma once

#include "core/sim/frame.hpp"
#include "views/charts/plot.hpp"

namespace axon::views {

// The picked unit's trials around the cursor. Potentials, conductances and all else each have a lane. The axis
// ends where the present trial will, so the phases stand still.
Plot scopePlot(const Frame& frame, int trials);
// One of the scope's variables in the pinned units and the picked one, with a dot for each spike.
Plot comparisonPlot(const Frame& frame, int trials, size_t variable);
// Lays the lines of an earlier plot behind those of the same names, trial on trial.
void addHeldTrace(Plot& plot, const Plot& held);

} // namespace axon::views
