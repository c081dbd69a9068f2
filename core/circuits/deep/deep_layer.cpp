#include "core/circuits/deep/deep_layer.hpp"

#include <algorithm>
#include <cmath>

namespace axon::circuits {

void PoolTopography::declare(Schema& schema) {
    schema.add("TopoInhib.On", on, "Whether a pool is inhibited at least as much as its neighbours say");
    schema.add("TopoInhib.Width", width, {.min = 1, .max = 1000}, "Reach of that neighbourhood").in("pools");
    schema.add("TopoInhib.Sigma", sigma, positive, "Width of its Gaussian, as a share of Width");
    schema.add("TopoInhib.Gi", gi, anyValue, "Multiplies a neighbour's inhibition");
    schema.add("TopoInhib.LayGi", layerGi, anyValue,
               "Share of the strongest pool's inhibition that all pools get");
}

void PoolTopography::inhibit(const Shape& shape, std::span<FffbPool> pools) const {
    const float least = layerGi * std::ranges::max(pools, {}, &FffbPool::ownGi).ownGi;
    for (int pool = 0; pool < shape.poolCount(); ++pool) {
        const int row = pool / shape.poolColumns;
        const int column = pool % shape.poolColumns;
        float most = std::max(pools[pool].gi, least);
        for (int y = std::max(row - width, 0); y <= std::min(row + width, shape.poolRows - 1); ++y) {
            for (int x = std::max(column - width, 0); x <= std::min(column + width, shape.poolColumns - 1);
                 ++x) {
                const auto nearer = static_cast<float>(std::min(std::abs(y - row), std::abs(x - column)));
                const float deviations = nearer / (static_cast<float>(width) * sigma);
                if (nearer > 0) {
                    most = std::max(most, pools[y * shape.poolColumns + x].ownGi * gi *
                                              std::exp(-0.5F * deviations * deviations));
                }
            }
        }
        pools[pool].gi = most;
    }
}

DeepRateLayer::DeepRateLayer(const LayerSpec& spec, size_t index) : RateLayer(spec, index) {
    params_.act.init.decay = 0;
}

void DeepRateLayer::bindParams(BoundParams& bound) {
    RateLayer::bindParams(bound);
    Schema::bind(topography_, bound);
}

void DeepRateLayer::inhibit(const Clock& clock) {
    RateLayer::inhibit(clock);
    if (topography_.on && spec().shape.hasPools) {
        topography_.inhibit(spec().shape, fffb_.own());
        takePoolInhibition();
    }
}

const float* burstOf(const Layer& layer) {
    const std::span<const float> burst = layer.store().find("Burst");
    return burst.empty() ? layer.units().act : burst.data();
}

} // namespace axon::circuits
