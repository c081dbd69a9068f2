#include "core/tasks/gauges.hpp"

#include "core/formats/text.hpp"
#include "core/tasks/feeds.hpp"

#include <fmt/core.h>

#include <cmath>

namespace axon {
namespace {

constexpr double none = std::numeric_limits<double>::quiet_NaN();

// One variable of some units of a layer.
class Sample {
public:
    Sample(TaskOptions& options, const Network& network, std::string_view usualVariable)
        : layer_(*network.layers()[options.layer("layer", "Output")]) {
        const std::string variable = options.text("variable", usualVariable);
        try {
            values_ = layer_.variableNamed(variable);
            units_ = findUnits(layer_.spec(), options.text("units", "*"));
        } catch (const InputError& error) {
            options.refuse(values_.empty() ? "variable" : "units", error.cause());
        }
    }

    [[nodiscard]] const Layer& layer() const { return layer_; }
    [[nodiscard]] const std::vector<int>& units() const { return units_; }
    [[nodiscard]] float of(int unit) const { return values_[unit]; }
    [[nodiscard]] double mean() const {
        double sum = 0;
        for (const int unit : units_) {
            sum += values_[unit];
        }
        return sum / static_cast<double>(units_.size());
    }
    [[nodiscard]] double largest() const {
        return of(std::ranges::max(units_, {}, [this](int unit) { return of(unit); }));
    }

private:
    const Layer& layer_;
    std::span<const float> values_;
    std::vector<int> units_;
};

float thresholdOf(TaskOptions& options) {
    return static_cast<float>(options.number("threshold", anyValue, 0.5));
}

// The units' mean, at the last of some cycles or over all of them.
class ValueGauge : public Gauge {
public:
    ValueGauge(TaskOptions& options, const Network& network)
        : sample_(options, network, "Act"),
          over_(static_cast<Over>(options.choice("over", {"end", "mean", "sum", "max", "crossings"}))),
          threshold_(thresholdOf(options)),
          cycles_(options.integers("cycles", notNegative, {0, std::numeric_limits<int>::max()})) {
        if (cycles_.size() != 2 || cycles_[0] >= cycles_[1]) {
            options.refuse("cycles", "cycles must be [begin, end], with the end after the beginning");
        }
    }

    void beginTrial(const TrialSlot& /*slot*/, const std::string& /*trialName*/) override { seen_ = {}; }
    void afterCycle(const Network& network) override {
        if (const int cycle = network.clock().cycle - 1; cycle >= cycles_[0] && cycle < cycles_[1]) {
            const double now = sample_.mean();
            seen_ = {seen_.count + 1, now, seen_.sum + now, seen_.count == 0 ? now : std::max(seen_.most, now),
                     seen_.crossings + (seen_.last < threshold_ && now >= threshold_ ? 1 : 0)};
        }
    }
    [[nodiscard]] double value(const Network& /*network*/) const override {
        const std::array results{seen_.last, seen_.sum / seen_.count, seen_.sum, seen_.most, seen_.crossings};
        return seen_.count == 0 ? none : results.at(static_cast<size_t>(over_));
    }
    void visit(StateVisitor& state) override { state.value("seen", seen_); }

private:
    enum class Over { End, Mean, Sum, Max, Crossings };
    struct Seen {
        double count = 0;
        double last = 0;
        double sum = 0;
        double most = 0;
        double crossings = 0;
    };

    Sample sample_;
    Over over_;
    float threshold_;
    std::vector<int> cycles_;
    Seen seen_;
};

// The cycles until any of the units reaches the threshold; the whole minus phase if none does.
class ReactionTime : public Gauge {
public:
    ReactionTime(TaskOptions& options, const Network& network)
        : sample_(options, network, "Act"), threshold_(thresholdOf(options)) {}

    void beginTrial(const TrialSlot& /*slot*/, const std::string& /*trialName*/) override { cycles_ = 0; }
    void afterCycle(const Network& network) override {
        if (const int cycles = network.clock().cycle;
            cycles_ == 0 && (sample_.largest() >= threshold_ || cycles == network.schedule().minusCycles)) {
            cycles_ = cycles;
        }
    }
    [[nodiscard]] double value(const Network& /*network*/) const override { return cycles_; }
    void visit(StateVisitor& state) override { state.value("cycles", cycles_); }

private:
    Sample sample_;
    float threshold_;
    int cycles_ = 0;
};

// How well activity agrees with its input: the mean of Ge times Act (Smolensky, 1986).
class Harmony : public Gauge {
public:
    [[nodiscard]] double value(const Network& network) const override {
        double sum = 0;
        int count = 0;
        for (const auto& layer : network.layers()) {
            for (int unit = 0; unit < layer->size(); ++unit, ++count) {
                sum += layer->units().ge[unit] * layer->units().act[unit];
            }
        }
        return sum / count;
    }
};

// Finds the row of the patterns that is nearest to the layer's answer.
class ClosestPattern : public Gauge {
public:
    ClosestPattern(TaskOptions& options, const Network& network, std::shared_ptr<const Table> table)
        : sample_(options, network, "ActM"), table_(std::move(table)) {
        const LayerSpec& layer = sample_.layer().spec();
        column_ = table_ ? columnOf(*table_, layer, options.layers()) : nullptr;
        if (column_ == nullptr || column_->type == Column::Type::Text) {
            options.refuse(fmt::format("needs patterns with a column for the layer {}", layer.name));
        }
        places_ = valuesOfUnits(*column_, layer.shape);
        const std::string report = options.text("report", "");
        report_ = report.empty() ? nullptr : findNumberColumn(*table_, report);
        if (!report.empty() && report_ == nullptr) {
            options.refuse("report", fmt::format("{} has no column {}", table_->file, inQuotes(report)));
        }
    }

    void beginTrial(const TrialSlot& /*slot*/, const std::string& trialName) override {
        trialName_ = trialName;
    }
    [[nodiscard]] double value(const Network& /*network*/) const override {
        double nearest = std::numeric_limits<double>::infinity();
        double result = none;
        for (size_t row = 0; row < table_->rowCount(); ++row) {
            // Rows may share a pattern, and then the trial's own counts.
            const bool isOwn = trialName(*table_, row) == trialName_;
            if (const double distance = distanceTo(row); distance < nearest || (distance == nearest && isOwn)) {
                nearest = distance;
                result = report_ != nullptr ? report_->numbers[row] : static_cast<double>(!isOwn);
            }
        }
        return result;
    }
    void visit(StateVisitor& state) override { state.sequence("trialName", trialName_); }

private:
    [[nodiscard]] double distanceTo(size_t row) const {
        double sum = 0;
        for (const int unit : sample_.units()) {
            const double wanted = places_[unit] < 0 ? none : column_->cell(row)[places_[unit]];
            sum += std::isnan(wanted) ? 0 : std::pow(wanted - sample_.of(unit), 2);
        }
        return sum;
    }

    Sample sample_;
    std::shared_ptr<const Table> table_;
    const Column* column_ = nullptr;
    const Column* report_ = nullptr;
    std::vector<int> places_;
    std::string trialName_;
};

// 1 if the set of active units is new in this epoch, and not empty.
class DistinctCodes : public Gauge {
public:
    DistinctCodes(TaskOptions& options, const Network& network)
        : sample_(options, network, "ActM"), threshold_(thresholdOf(options)) {}

    void beginTrial(const TrialSlot& slot, const std::string& /*trialName*/) override {
        codes_.resize(slot.trial == 0 ? 0 : codes_.size());
    }
    void afterCycle(const Network& network) override {
        if (!network.trialIsOver()) {
            return;
        }
        uint64_t code = 0;
        for (const int unit : sample_.units()) {
            constexpr uint64_t prime = 1099511628211;
            code = sample_.of(unit) > threshold_ ? code * prime + unit + 1 : code;
        }
        isNew_ = code != 0 && std::ranges::count(codes_, code) == 0;
        if (isNew_) {
            codes_.push_back(code);
        }
    }
    [[nodiscard]] double value(const Network& /*network*/) const override { return isNew_ ? 1 : 0; }
    [[nodiscard]] bool isCount() const override { return true; }
    void visit(StateVisitor& state) override {
        state.value("isNew", isNew_);
        state.sequence("codes", codes_);
    }

private:
    Sample sample_;
    float threshold_;
    std::vector<uint64_t> codes_; // hashed
    bool isNew_ = false;
};

std::unique_ptr<Gauge> gaugeOfType(TaskOptions& options, const Network& network,
                                   const std::shared_ptr<const Table>& patterns) {
    switch (options.choice("type", {"value", "reaction-time", "harmony", "closest", "distinct"})) {
    case 0:
        return std::make_unique<ValueGauge>(options, network);
    case 1:
        return std::make_unique<ReactionTime>(options, network);
    case 2:
        return std::make_unique<Harmony>();
    case 3:
        return std::make_unique<ClosestPattern>(options, network, patterns);
    default:
        return std::make_unique<DistinctCodes>(options, network);
    }
}

} // namespace

std::unique_ptr<Gauge> makeGauge(const Recipe& recipe, const Network& network,
                                 const std::shared_ptr<const Table>& patterns) {
    std::vector<LayerSpec> layers;
    for (const auto& layer : network.layers()) {
        layers.push_back(layer->spec());
    }
    TaskOptions options(recipe, layers, "measure");
    std::unique_ptr<Gauge> gauge = gaugeOfType(options, network, patterns);
    options.refuseUnknown();
    return gauge;
}

} // namespace axon
