#pragma once

#include "core/algorithms/axon/layer_params.hpp"
#include "core/algorithms/axon/neurons.hpp"
#include "core/algorithms/spikes/channel_curves.hpp"

namespace axon::spiking {

// The variables of the optional channels, an array each.
struct ChannelState {
    float* gvgcc = nullptr;
    float* vgccM = nullptr;
    float* vgccH = nullptr;
    float* vgccCa = nullptr;
    float* gak = nullptr;
    float* mahpN = nullptr;
    float* gmahp = nullptr;
    float* sahpCa = nullptr;
    float* sahpN = nullptr;
    float* gsahp = nullptr;
    float* caSpkM = nullptr;
    float* caSpkP = nullptr;
    float* caSpkD = nullptr;
};

// Those of a layer with modulatory paths.
struct ModulationState {
    float* raw = nullptr;
    float* syn = nullptr;
    float* factor = nullptr;
};

struct ChannelKernels {
    // Takes in the modulatory input that arrives, leaving zeros.
    void (*modulate)(const ActParams& params, const ModulationState& state, UnitRange range, float* arriving);
    // Adds Gvgcc to Ge, and then moves its gates.
    void (*openCalcium)(const ActParams& params, const Neurons& neurons, const ChannelState& state,
                        UnitRange range);
    // From the new potentials, adds to the Gk of the next cycle.
    void (*openPotassium)(const ActParams& params, const Neurons& neurons, const ChannelState& state,
                          UnitRange range);
    void (*averageSpikes)(const SpikeCalciumParams& params, const float* spike, const ChannelState& state,
                          UnitRange range);
    // For plots, by the equations that the network runs.
    VoltageGates (*gatesAt)(const ActParams& params, float potential);
};

const ChannelKernels& channelKernels();

} // namespace axon::spiking
