#pragma once

#include "core/algorithms/leabra/rate_layer.hpp"

namespace axon::circuits {

// A layer of one unit, which stands for a signal. Its Act is clamped, or given by a formula in place of the
// membrane equation.
class SignalLayer : public leabra::RateLayer {
public:
    SignalLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] float level() const { return neurons_.act[0]; }
    // How Act comes about in this phase, in words; empty if it is clamped.
    [[nodiscard]] virtual std::string formula(bool /*plusPhase*/) const { return {}; }
};

// Formulas read other layers, so they are worked out in layer order once the ordinary layers have their Act.
class FormulaLayer : public SignalLayer {
public:
    using SignalLayer::SignalLayer;

    void activate(UnitRange range, const Clock& /*clock*/) override { gatherInhibition(range); }
    void finishCycle(const Clock& clock) override;
    [[nodiscard]] bool reachesIntoOthers() const override { return true; }

protected:
    [[nodiscard]] virtual float compute(const Clock& clock) const = 0;
};

} // namespace axon::circuits
