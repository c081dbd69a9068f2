#pragma once

#include "core/experiments/sweep_results.hpp"

namespace axon {

// A mean, and its 95% confidence interval by Student's t. What cannot be known is NaN.
struct Estimate {
    int count = 0;
    double mean = 0;
    double low = 0;
    double high = 0;
};

// Leaves out NaN.
Estimate estimateOf(std::span<const double> values);

// The outcomes of a run: Epochs, FirstZero (the first epoch without error), and the log's measures at its end.
std::vector<std::string> outcomeNames(const Sweep& sweep);
// These two take those runs of the setting that have ended without a fault.
Estimate outcomeOf(const Sweep& sweep, const SweepResults& results, size_t setting, const std::string& outcome);
// By epoch. A run that has stopped early keeps its last value.
std::vector<Estimate> curveOf(const Sweep& sweep, const SweepResults& results, size_t setting,
                              const std::string& column);

// A row for each setting: Runs, Solved, and each outcome with its _Low and _High.
std::vector<std::string> summaryColumns(const Sweep& sweep);
std::vector<double> summaryRow(const Sweep& sweep, const SweepResults& results, size_t setting);

} // namespace axon
