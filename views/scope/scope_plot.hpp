#pragma once

#include "core/sim/frame.hpp"
#include "views/plots/plot.hpp"

namespace axon::views {

// The picked unit's latest trials. The axis ends where the present trial will, so the phases stand still.
Plot scopePlot(const Frame& frame, int trials);

} // namespace axon::views
