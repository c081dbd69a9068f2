#pragma once

#include "core/circuits/either.hpp"

// Deep predictive learning (O'Reilly, Russin, Zolfaghar and Rohrlich, 2021).
namespace axon::circuits {

// Leabra's inhibition between the pools of a deep layer.
struct PoolTopography {
    static constexpr std::string_view root = "Layer";

    bool on = false;
    int width = 4;
    float sigma = 0.5F;
    float gi = 10;
    float layerGi = 0.5F;

    void declare(Schema& schema);
    void inhibit(const Shape& shape, std::span<Pool> pools) const;
};

inline constexpr Quarters plusPhaseOnly = Quarters::of({3});

// What the deep kinds share in Leabra: no decay between trials, and that inhibition.
class DeepRateLayer : public leabra::RateLayer {
public:
    DeepRateLayer(const LayerSpec& spec, size_t index);

    void bindParams(BoundParams& bound) override;
    void inhibit(const Clock& clock) override;

private:
    PoolTopography topography_;
};

// What the layer passes on to context and thalamus: its Burst if it has one, and otherwise its Act.
const float* burstOf(const Layer& layer);

} // namespace axon::circuits
