#pragma once

#include "app/options/arguments.hpp"
#include "core/analysis/health.hpp"

namespace axon::cli {

// --hog, --dead and --strong.
Options thresholdOptions();
HealthThresholds thresholdsFrom(const Arguments& arguments);

} // namespace axon::cli
