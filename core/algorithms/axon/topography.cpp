#include "core/algorithms/axon/topography.hpp"

#include <cmath>

namespace axon::spiking {

Topography::Topography(const Shape& shape)
    : rows_(shape.hasPools ? shape.poolRows : shape.rows),
      columns_(shape.hasPools ? shape.poolColumns : shape.columns) {}

void Topography::configure(const TopoParams& params) {
    params_ = params;
    neighbours_.clear();
    const auto width = static_cast<float>(params.width);
    for (int down = -params.width; params.on && down <= params.width; ++down) {
        for (int across = -params.width; across <= params.width; ++across) {
            const float length = std::hypot(static_cast<float>(down), static_cast<float>(across));
            if (std::round(length) <= width) {
                const float deviations = length / (params.sigma * width);
                neighbours_.push_back({down, across, std::exp(-0.5F * deviations * deviations)});
            }
        }
    }
}

template <class Excitation, class Activity>
float Topography::inhibitionAt(int place, const Excitation& excitation, const Activity& activity) const {
    float weights = 0;
    float ge = 0;
    float act = 0;
    for (const Neighbour& neighbour : neighbours_) {
        int row = place / columns_ + neighbour.down;
        int column = place % columns_ + neighbour.across;
        if (row < 0 || row >= rows_ || column < 0 || column >= columns_) {
            if (!params_.wrap) {
                continue;
            }
            row = (row % rows_ + rows_) % rows_;
            column = (column % columns_ + columns_) % columns_;
        }
        weights += neighbour.weight;
        ge += neighbour.weight * excitation(row * columns_ + column);
        act += neighbour.weight * activity(row * columns_ + column);
    }
    return params_.gi * (params_.ff * std::max(0.0F, ge - params_.ff0 * weights) + params_.fb * act);
}

void Topography::inhibitPools(std::span<const Pool> statistics, std::span<FffbPool> pools) const {
    for (int pool = 0; pool < rows_ * columns_; ++pool) {
        pools[pool].gi += inhibitionAt(
            pool, [&](int other) { return statistics[other].geMean; },
            [&](int other) { return pools[other].actAvg; });
    }
}

void Topography::inhibitUnits(const float* ge, const float* act, float* giSelf) const {
    for (int unit = 0; unit < rows_ * columns_; ++unit) {
        giSelf[unit] = inhibitionAt(
            unit, [&](int other) { return ge[other]; }, [&](int other) { return act[other]; });
    }
}

} // namespace axon::spiking
