#pragma once

#include "core/algorithms/axon/layer_params.hpp"

namespace axon::spiking {

// Inhibition from a Gaussian neighbourhood of pools, or of units in a 2D layer.
class Topography {
public:
    explicit Topography(const Shape& shape);

    void configure(const TopoParams& params);
    // Adds to each sub-pool's Gi.
    void inhibitPools(std::span<const Pool> statistics, std::span<FffbPool> pools) const;
    // Replaces each unit's GiSelf.
    void inhibitUnits(const float* ge, const float* act, float* giSelf) const;

private:
    struct Neighbour {
        int down = 0;
        int across = 0;
        float weight = 0;
    };

    template <class Excitation, class Activity>
    [[nodiscard]] float inhibitionAt(int place, const Excitation& excitation, const Activity& activity) const;

    int rows_;
    int columns_;
    TopoParams params_;
    std::vector<Neighbour> neighbours_;
};

} // namespace axon::spiking
