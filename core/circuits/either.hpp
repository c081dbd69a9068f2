#pragma once

#include "core/algorithms/axon/spiking_path.hpp"
#include "core/algorithms/leabra/rate_path.hpp"

#include <type_traits>

// For kinds that are written once, on the layer or the path of either algorithm.
namespace axon::circuits {

template <class Base>
inline constexpr bool isSpiking =
    std::is_base_of_v<spiking::SpikingLayer, Base> || std::is_base_of_v<spiking::SpikingPath, Base>;

// Each unit's value at the end of the first quarter.
inline const float* firstQuarterOf(const Layer& layer) {
    const std::span<const float> rate = layer.store().find("ActQ1");
    return rate.empty() ? layer.store().find("ActSt1").data() : rate.data();
}

} // namespace axon::circuits
