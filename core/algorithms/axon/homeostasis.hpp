#pragma once

#include "core/algorithms/axon/layer_params.hpp"
#include "core/algorithms/axon/neurons.hpp"
#include "core/compute/random.hpp"
#include "core/net/shape.hpp"

namespace axon::spiking {

// Each unit's target for its long-term activity, and how far it is from it.
class Homeostasis {
public:
    // Keeps the references.
    Homeostasis(const LayerParams& params, const Neurons& neurons, const Shape& shape)
        : params_(params), neurons_(neurons), shape_(shape) {}

    void dealTargets(RandomStream random) const;
    void accumulate() const;
    // Zero-sum within each group of units.
    void moveTargets() const;
    // AvgPct and AvgDif.
    void compareWithTargets() const;

private:
    [[nodiscard]] int groupSize() const;

    const LayerParams& params_;
    const Neurons& neurons_;
    const Shape& shape_;
};

} // namespace axon::spiking
