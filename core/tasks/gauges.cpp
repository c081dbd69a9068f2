#include "core/tasks/gauges.hpp"

#include "core/tasks/answer_gauges.hpp"
#include "core/tasks/sample.hpp"

#include <cmath>

namespace axon {
namespace {

constexpr double none = std::numeric_limits<double>::quiet_NaN();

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

    void beginTrial(const TrialSlot& /*slot*/) override { seen_ = {}; }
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

    void beginTrial(const TrialSlot& /*slot*/) override { cycles_ = 0; }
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

// 1 if the set of active units is new in this epoch, and not empty.
class DistinctCodes : public Gauge {
public:
    DistinctCodes(TaskOptions& options, const Network& network)
        : sample_(options, network, "ActM"), threshold_(thresholdOf(options)) {}

    void beginTrial(const TrialSlot& slot) override { codes_.resize(slot.trial == 0 ? 0 : codes_.size()); }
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

std::unique_ptr<Gauge> gaugeOfType(TaskOptions& options, const Network& network, const MeasuredTrials& trials) {
    switch (options.choice("type", {"value", "reaction-time", "harmony", "closest", "argmax", "distinct"})) {
    case 0:
        return std::make_unique<ValueGauge>(options, network);
    case 1:
        return std::make_unique<ReactionTime>(options, network);
    case 2:
        return std::make_unique<Harmony>();
    case 3:
        return makeClosestGauge(options, network, trials);
    case 4:
        return makeArgmaxGauge(options, network, trials);
    default:
        return std::make_unique<DistinctCodes>(options, network);
    }
}

} // namespace

std::unique_ptr<Gauge> makeGauge(const Recipe& recipe, const Network& network, const MeasuredTrials& trials) {
    std::vector<LayerSpec> layers;
    for (const auto& layer : network.layers()) {
        layers.push_back(layer->spec());
    }
    TaskOptions options({"measure", recipe}, layers);
    std::unique_ptr<Gauge> gauge = gaugeOfType(options, network, trials);
    options.refuseUnknown();
    return gauge;
}

std::string measuredLayerOf(const Recipe& measure) {
    OptionReader options("measure", measure);
    return options.text("type") == "harmony" ? "" : options.text("layer", Sample::defaultLayer);
}

} // namespace axon
