#include "core/experiments/sweep_summary.hpp"

#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace axon {
namespace {

constexpr double none = std::numeric_limits<double>::quiet_NaN();

std::vector<const Log*> logsOf(const Sweep& sweep, const SweepResults& results, size_t setting) {
    std::vector<const Log*> logs;
    const auto end = results.lower_bound((setting + 1) * sweep.runs());
    for (auto run = results.lower_bound(setting * sweep.runs()); run != end; ++run) {
        if (run->second.fault.empty() && run->second.epochs.rowCount() > 0) {
            logs.push_back(&run->second.epochs);
        }
    }
    return logs;
}

double outcomeIn(const Log& log, const std::string& outcome) {
    if (outcome == "Epochs") {
        return static_cast<double>(log.rowCount());
    }
    if (outcome != "FirstZero") {
        return log.at(log.rowCount() - 1, outcome);
    }
    for (size_t row = 0; row < log.rowCount(); ++row) {
        if (log.at(row, "PctErr") == 0) {
            return static_cast<double>(row);
        }
    }
    return none;
}

} // namespace

Estimate estimateOf(std::span<const double> values) {
    int count = 0;
    double mean = 0;
    double squares = 0;
    for (const double value : values) {
        if (!std::isnan(value)) {
            const double step = value - mean;
            mean += step / ++count;
            squares += step * (value - mean);
        }
    }
    if (count < 2) {
        return {count, count == 0 ? none : mean, none, none};
    }
    const double margin =
        quantile(boost::math::students_t(count - 1), 0.975) * std::sqrt(squares / (count - 1) / count);
    return {count, mean, mean - margin, mean + margin};
}

std::vector<std::string> outcomeNames(const Sweep& sweep) {
    std::vector<std::string> names{"Epochs", "FirstZero"};
    names.insert(names.end(), std::ranges::find(sweep.columns(), "PctErr"), sweep.columns().end());
    return names;
}

Estimate outcomeOf(const Sweep& sweep, const SweepResults& results, size_t setting,
                   const std::string& outcome) {
    std::vector<double> values;
    for (const Log* log : logsOf(sweep, results, setting)) {
        values.push_back(outcomeIn(*log, outcome));
    }
    return estimateOf(values);
}

std::vector<Estimate> curveOf(const Sweep& sweep, const SweepResults& results, size_t setting,
                              const std::string& column) {
    const std::vector<const Log*> logs = logsOf(sweep, results, setting);
    std::vector<Estimate> curve(logs.empty() ? 0 : std::ranges::max(logs, {}, &Log::rowCount)->rowCount());
    std::vector<double> values(logs.size());
    for (size_t epoch = 0; epoch < curve.size(); ++epoch) {
        std::ranges::transform(logs, values.begin(), [&](const Log* log) {
            return log->at(std::min(epoch, log->rowCount() - 1), column);
        });
        curve[epoch] = estimateOf(values);
    }
    return curve;
}

std::vector<std::string> summaryColumns(const Sweep& sweep) {
    std::vector<std::string> columns{"Runs", "Solved"};
    for (const std::string& outcome : outcomeNames(sweep)) {
        columns.insert(columns.end(), {outcome, outcome + "_Low", outcome + "_High"});
    }
    return columns;
}

std::vector<double> summaryRow(const Sweep& sweep, const SweepResults& results, size_t setting) {
    std::vector<double> row{1.0 * outcomeOf(sweep, results, setting, "Epochs").count,
                            1.0 * outcomeOf(sweep, results, setting, "FirstZero").count};
    for (const std::string& outcome : outcomeNames(sweep)) {
        const Estimate estimate = outcomeOf(sweep, results, setting, outcome);
        row.insert(row.end(), {estimate.mean, estimate.low, estimate.high});
    }
    return row;
}

} // namespace axon
