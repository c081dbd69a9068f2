#include "core/model/model.hpp"

#include <algorithm>
#include <cmath>

namespace axon {

std::optional<float> TrainSpec::scheduleAt(int epoch) const {
    std::optional<float> factor;
    for (const LrateStep& step : lrateSchedule) {
        factor = step.epoch <= epoch ? step.factor : factor;
    }
    return factor;
}

std::optional<float> TrainSpec::modulationAt(double cosDiff) const {
    if (!lrateModulation || std::isnan(cosDiff)) {
        return std::nullopt;
    }
    const auto [base, min, max] = *lrateModulation;
    const float surprise = 1 - static_cast<float>(cosDiff);
    return base + (1 - base) * std::clamp((surprise - min) / (max - min), 0.0F, 1.0F);
}

const std::vector<std::string>& workspaceNames() {
    static const std::vector<std::string> names{"watch",  "neuron", "build",      "health",
                                                "gating", "memory", "prediction", "analyse"};
    return names;
}

} // namespace axon
