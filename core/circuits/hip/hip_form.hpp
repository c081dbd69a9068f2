#pragma once

#include "core/algorithms/axon/spiking_path.hpp"
#include "core/algorithms/leabra/rate_path.hpp"

namespace axon::circuits {

// How the hippocampal kinds differ between algorithms. `Base` is the class of the algorithm's layers, or of its
// paths.
template <class Base>
struct HipForm;

template <>
struct HipForm<leabra::RateLayer> {
    static constexpr float activityThreshold = 0.5F;
};

template <>
struct HipForm<spiking::SpikingLayer> {
    static constexpr float activityThreshold = 0.2F;
};

template <>
struct HipForm<leabra::RatePath> {
    static void setDefaults(leabra::PathParams& params) {
        params.learn.norm.on = params.learn.momentum.on = false;
    }
};

template <>
struct HipForm<spiking::SpikingPath> {
    static void setDefaults(spiking::PathParams& /*params*/) {}
};

} // namespace axon::circuits
