#pragma once

#include "core/algorithms/axon/layer_params.hpp"
#include "core/algorithms/axon/neurons.hpp"

namespace axon::spiking {

// What sets a layer's excitation apart from the usual.
struct InputGains {
    const float* modulation = nullptr; // by unit: multiplies AMPA and what binds to NMDA
    bool attends = false;              // whether Attn scales AMPA
    bool addsNmda = true;
};

// The vector loops over a range of neurons, in the order of a cycle.
struct NeuronKernels {
    // Takes in the excitation that arrives, leaving zeros: GeSyn, NMDA and Ge.
    void (*excite)(const ActParams& params, const Neurons& neurons, UnitRange range, float* arriving);
    void (*exciteWithGains)(const ActParams& params, const Neurons& neurons, UnitRange range, float* arriving,
                            InputGains gains);
    // The same for GiSyn. `arriving` is null if no inhibitory path comes in.
    void (*receiveInhibition)(const ActParams& params, const Neurons& neurons, UnitRange range,
                              float* arriving);
    // Adds a unit's own and synaptic inhibition to the pool's, which Gi holds.
    void (*addUnitInhibition)(const LayerParams& params, const Neurons& neurons, UnitRange range,
                              bool plusPhase);
    void (*driveGabaB)(const GabaBParams& params, const float* gi, UnitRange range, float* drive);
    // Potentials, spikes, rates, learning averages and potassium channels.
    void (*activate)(const LayerParams& params, const Neurons& neurons, UnitRange range, bool plusPhase);
};

const NeuronKernels& neuronKernels();

} // namespace axon::spiking
