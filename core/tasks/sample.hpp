#pragma once

#include "core/tasks/generated.hpp"

namespace axon {

// One variable of some units of a layer.
class Sample {
public:
    static constexpr std::string_view defaultLayer = "Output";

    Sample(TaskOptions& options, const Network& network, std::string_view usualVariable)
        : layer_(*network.layers()[options.layer("layer", defaultLayer)]) {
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

} // namespace axon
