#include "core/circuits/rl/signal_layer.hpp"

#include <fmt/core.h>

namespace axon::circuits {

SignalLayer::SignalLayer(const LayerSpec& spec, size_t index) : RateLayer(spec, index) {
    if (size() != 1) {
        throw InputError(spec.place, fmt::format("{} has {} units, and a {} has one: write shape = [1, 1]",
                                                 spec.name, size(), spec.kind));
    }
}

void FormulaLayer::finishCycle(const Clock& clock) {
    neurons_.act[0] = hasLesion() ? 0 : compute(clock);
    announceActivity(allUnits());
    RateLayer::finishCycle(clock);
}

} // namespace axon::circuits
