#include "core/circuits/rl/dopamine.hpp"

#include <fmt/core.h>

namespace axon::circuits {

void DopamineEventParams::declare(Schema& schema) {
    schema.add("DaEventThr", threshold, notNegative,
               "Dopamine beyond this, either way, is listed as a Burst or a Dip. It changes nothing else");
}

Event dopamineEvent(size_t layer, const gating::Dopamine& account) {
    std::string detail = fmt::format("dopamine {:+.3g}", account.level);
    if (account.reward && account.prediction) {
        detail +=
            fmt::format(", with reward {:.3g} and prediction {:.3g}", *account.reward, *account.prediction);
    }
    return {.name = account.level > 0 ? "Burst" : "Dip", .layer = layer, .detail = std::move(detail)};
}

ClampDaLayer::ClampDaLayer(const LayerSpec& spec, size_t index) : Dopaminergic(spec, index) {
    params_.act.clamp.range = {.min = -1, .max = 1};
}

gating::Dopamine ClampDaLayer::dopamine() const {
    return {.reward = hasSettled() ? std::optional(neurons_.ext[0]) : std::nullopt, .level = level()};
}

} // namespace axon::circuits
