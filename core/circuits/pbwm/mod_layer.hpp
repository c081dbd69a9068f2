#pragma once

#include "core/algorithms/leabra/rate_layer.hpp"
#include "core/circuits/rl/broadcast.hpp"

namespace axon::circuits {

// An ordinary layer whose excitation or gain follows dopamine.
class ModLayer : public leabra::RateLayer, public ModulatedLayer {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        bool on = false;
        bool changesGain = false;
        float minus = 0;
        float plus = 0.01F;
        float negativeGain = 0.1F;
        float positiveGain = 0.1F;

        void declare(Schema& schema);
    };
    struct Drive {
        float* geDa = nullptr;
        float* input = nullptr;
    };

    ModLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] bool uses(Modulator modulator) const override {
        return own_.on && modulator == Modulator::DA;
    }
    void bindParams(BoundParams& bound) override;
    void excite(UnitRange range, const Clock& clock) override;
    void activate(UnitRange range, const Clock& clock) override;

private:
    [[nodiscard]] float modulation(const Clock& clock) const;

    Params own_;
    Drive drive_;
};

} // namespace axon::circuits
