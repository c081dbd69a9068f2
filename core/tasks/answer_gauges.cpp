#include "core/tasks/answer_gauges.hpp"

#include "core/formats/text.hpp"
#include "core/tasks/feeds.hpp"
#include "core/tasks/sample.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

namespace axon {
namespace {

constexpr double noValue = std::numeric_limits<double>::quiet_NaN();
// A layer with no unit this active has given no answer.
constexpr float leastAnswer = 0.01F;

// A value for each unit of a sample; NaN where nothing is asked.
using Values = std::vector<float>;

// A table's patterns for the units of a sample.
class Patterns {
public:
    Patterns(std::shared_ptr<const Table> table, const Sample& sample, const std::vector<LayerSpec>& layers)
        : table_(std::move(table)), layer_(sample.layer().spec()),
          column_(table_ ? columnOf(*table_, layer_, layers) : nullptr) {
        if (column_ == nullptr || column_->type == Column::Type::Text ||
            column_->cellSize() != static_cast<size_t>(layer_.shape.size())) {
            column_ = nullptr;
            return;
        }
        const std::vector<int> places = valuesOfUnits(*column_, layer_.shape);
        for (const int unit : sample.units()) {
            places_.push_back(places[unit]);
        }
    }

    [[nodiscard]] size_t rowCount() const { return column_ == nullptr ? 0 : table_->rowCount(); }
    [[nodiscard]] Values of(size_t row) const {
        Values values(places_.size());
        std::ranges::transform(places_, values.begin(), [&, cell = column_->cell(row)](int place) {
            return static_cast<float>(place < 0 ? noValue : inputOf(cell[place], layer_.inputRange));
        });
        return values;
    }

private:
    std::shared_ptr<const Table> table_;
    const LayerSpec& layer_;
    const Column* column_;
    std::vector<int> places_;
};

// Whether the answer is higher wherever the target is at its highest than anywhere else. With `needsAll` false,
// in one of those places is enough. Without a target there is no verdict.
double rankingError(const Values& answer, const Values& target, bool needsAll) {
    float highest = 0;
    for (const float wanted : target) {
        highest = std::fmax(highest, wanted);
    }
    Values chosen;
    float rival = -std::numeric_limits<float>::infinity();
    for (size_t i = 0; i < target.size(); ++i) {
        if (target[i] == highest) {
            chosen.push_back(answer[i]);
        } else if (!std::isnan(target[i])) {
            rival = std::max(rival, answer[i]);
        }
    }
    if (highest == 0) {
        return noValue;
    }
    return (needsAll ? std::ranges::min(chosen) : std::ranges::max(chosen)) > rival ? 0 : 1;
}

class AnswerGauge : public Gauge {
protected:
    AnswerGauge(TaskOptions& options, const Network& network, const MeasuredTrials& trials)
        : sample_(options, network, "ActM"), task_(trials.task),
          tested_(trials.table, sample_, options.layers()) {}

    [[nodiscard]] std::optional<size_t> row() const {
        return tested_.rowCount() > 0 ? task_.row() : std::nullopt;
    }
    [[nodiscard]] bool isSilent() const { return sample_.largest() < leastAnswer; }
    [[nodiscard]] Values answer() const {
        Values values;
        std::ranges::transform(sample_.units(), std::back_inserter(values),
                               [this](int unit) { return sample_.of(unit); });
        return values;
    }
    [[nodiscard]] Values target() const {
        if (const std::optional<size_t> own = row()) {
            return tested_.of(*own);
        }
        const Layer& layer = sample_.layer();
        const Units& units = layer.units();
        const float* wanted = layer.takesTargets() ? units.targ : (layer.isTarget() ? units.actP : units.ext);
        Values values;
        std::ranges::transform(sample_.units(), std::back_inserter(values), [&](int unit) {
            return units.unscored[unit] == 0 ? wanted[unit] : static_cast<float>(noValue);
        });
        return values;
    }

    Sample sample_;
    const Task& task_;
    Patterns tested_;
};

// Whether the most active unit, or pool, is not the target's.
class Argmax : public AnswerGauge {
public:
    Argmax(TaskOptions& options, const Network& network, const MeasuredTrials& trials)
        : AnswerGauge(options, network, trials) {
        if (const Layer& layer = sample_.layer();
            !layer.takesTargets() && !layer.isTarget() && tested_.rowCount() == 0) {
            options.refuse(fmt::format("needs a target for the layer {}", layer.name()));
        }
    }

    [[nodiscard]] double value(const Network& /*network*/) const override {
        const double error = rankingError(byClass(answer()), byClass(target()), false);
        return isSilent() && !std::isnan(error) ? 1 : error;
    }

private:
    [[nodiscard]] Values byClass(const Values& values) const {
        const Shape& shape = sample_.layer().spec().shape;
        if (shape.poolCount() == 1) {
            return values;
        }
        std::vector<double> sums(shape.poolCount());
        std::vector<int> counts(sums.size());
        for (size_t i = 0; i < values.size(); ++i) {
            if (const int pool = sample_.units()[i] / shape.poolSize(); !std::isnan(values[i])) {
                sums[pool] += values[i];
                ++counts[pool];
            }
        }
        Values means(sums.size());
        std::ranges::transform(sums, counts, means.begin(), [](double sum, int count) {
            return static_cast<float>(count > 0 ? sum / count : noValue);
        });
        return means;
    }
};

// Whether some other pattern is as near to the answer as the trial's own.
class Closest : public AnswerGauge {
public:
    Closest(TaskOptions& options, const Network& network, const MeasuredTrials& trials)
        : AnswerGauge(options, network, trials) {
        const std::string report = options.text("report");
        std::vector<std::shared_ptr<const Table>> tables = trials.modelTables();
        std::erase(tables, trials.table);
        if (trials.table) {
            tables.insert(tables.begin(), trials.table);
        }
        for (const auto& table : tables) {
            const Column* reported = report.empty() ? nullptr : findNumberColumn(*table, report);
            if (report.empty() || reported != nullptr) {
                addCandidates(Patterns(table, sample_, options.layers()), reported);
            } else if (table == tables.front()) {
                options.refuse("report", fmt::format("{} has no column {}", table->file, inQuotes(report)));
            }
            ownReport_ = table == trials.table ? reported : ownReport_;
        }
        reports_ = !report.empty();
        if (candidates_.empty()) {
            options.refuse(
                fmt::format("needs patterns with a column for the layer {}", sample_.layer().name()));
        }
    }

    [[nodiscard]] double value(const Network& /*network*/) const override {
        const Values given = answer();
        const Values wanted = target();
        const bool asksNothing = std::ranges::all_of(wanted, [](float value) { return std::isnan(value); });
        const bool asksSilence =
            !asksNothing && std::ranges::none_of(wanted, [](float value) { return value >= leastAnswer; });
        if (isSilent() && !asksSilence) {
            return reports_ || asksNothing ? noValue : 1;
        }
        if (asksNothing) {
            return reports_ ? nearestRival(given, wanted, false).report : noValue;
        }
        const Rival rival = nearestRival(given, wanted, true);
        // Equal distances differ by rounding, since their terms are summed in different orders.
        constexpr double tie = 1e-9;
        const bool isRight = distance(given, wanted, wanted) * (1 + tie) < rival.distance;
        if (reports_) {
            const std::optional<size_t> own = ownReport_ != nullptr ? row() : std::nullopt;
            return isRight && own ? ownReport_->numbers[*own] : nearestRival(given, wanted, false).report;
        }
        // With no other pattern to mistake it for, the answer must at least pick out this one's units.
        if (std::isinf(rival.distance) && !isSilent()) {
            return asksSilence ? 1 : rankingError(given, wanted, true);
        }
        return isRight ? 0 : 1;
    }

private:
    struct Rival {
        double distance = std::numeric_limits<double>::infinity();
        double report = noValue;
    };

    // Each pattern once, so that a classifier's cost follows its classes and not its rows.
    void addCandidates(const Patterns& patterns, const Column* reported) {
        for (size_t row = 0; row < patterns.rowCount(); ++row) {
            Values pattern = patterns.of(row);
            const auto isEmpty = [](float value) { return std::isnan(value); };
            if (!std::ranges::all_of(pattern, isEmpty)) {
                std::ranges::replace_if(pattern, isEmpty, 0.0F);
                candidates_.try_emplace(std::move(pattern), reported != nullptr ? reported->numbers[row] : 0);
            }
        }
    }

    // Over the units that `asked` has a value for, or all if it is empty.
    static double distance(const Values& one, const Values& other, const Values& asked) {
        double sum = 0;
        for (size_t i = 0; i < one.size(); ++i) {
            const double difference = asked.empty() || !std::isnan(asked[i]) ? double{one[i]} - other[i] : 0;
            sum += difference * difference;
        }
        return sum;
    }

    [[nodiscard]] Rival nearestRival(const Values& given, const Values& wanted, bool leavesOutWanted) const {
        const Values asked = leavesOutWanted ? wanted : Values();
        Rival nearest;
        for (const auto& [pattern, report] : candidates_) {
            if (const double own = distance(given, pattern, asked);
                own < nearest.distance && (!leavesOutWanted || distance(wanted, pattern, asked) > 0)) {
                nearest = {own, report};
            }
        }
        return nearest;
    }

    std::map<Values, double> candidates_; // with what the first row that has each reports
    bool reports_ = false;
    const Column* ownReport_ = nullptr;
};

} // namespace

std::unique_ptr<Gauge> makeClosestGauge(TaskOptions& options, const Network& network,
                                        const MeasuredTrials& trials) {
    return std::make_unique<Closest>(options, network, trials);
}

std::unique_ptr<Gauge> makeArgmaxGauge(TaskOptions& options, const Network& network,
                                       const MeasuredTrials& trials) {
    return std::make_unique<Argmax>(options, network, trials);
}

} // namespace axon
