#pragma once

#include "core/algorithms/axon2/layer_params.hpp"
#include "core/algorithms/axon2/neurons.hpp"
#include "core/algorithms/spikes/channel_curves.hpp"

namespace axon::axon2 {

// What a pool's inhibition gives each of its units.
struct PoolInput {
    float total = 0;
    float fast = 0;
    float slow = 0;
    float dendritic = 0;
};

// What the layer knows of the cycle, and a unit does not.
struct CycleFacts {
    bool plusPhase = false;
    bool tracksMaximum = false;     // CaPMax
    bool hasUnitInhibition = false; // GiSyn or GiNoise may be other than 0
    float largestCaD = 0;
    float burstThreshold = 0;
    float* bin = nullptr; // of CaSyn
    bool opensBin = false;
};

// The vector loops over a range of neurons, in the order of a cycle.
struct NeuronKernels {
    // Moves what arrives to `raw`, leaving zeros, and adds it to a `sum` that loses the share `decay`. If there
    // is a `base`, `total` becomes that plus the sum, and at least `least`.
    void (*gather)(float* arriving, UnitRange range, float decay, float* raw, float* sum, const float* base,
                   float least, float* total);
    // For each segment of `length` units in the range, in turn.
    void (*measure)(const Neurons& neurons, UnitRange range, int length, Statistics* segments);
    // values = keep·values + gain·added
    void (*mix)(float* values, UnitRange range, float keep, const float* added, float gain);
    void (*modulate)(const DendriteParams& params, const Neurons& neurons, UnitRange range);
    void (*maintain)(const Nmda& params, const Neurons& neurons, UnitRange range);
    // NMDA, VGCC and Ge.
    void (*excite)(const LayerParams& params, const Neurons& neurons, UnitRange range);
    // For each pool of `length` units in the range, in turn. `drive` is what each adds to GababX.
    void (*spreadInhibition)(const PoolInput* pools, const float* drive, int length, const Neurons& neurons,
                             UnitRange range);
    void (*driveGabaB)(const GabaB& params, const float* gi, UnitRange range, float* drive);
    // Gi holds the pool's. The potassium channels, the potentials, spikes, rates and calcium.
    void (*activate)(const LayerParams& params, const Neurons& neurons, UnitRange range,
                     const CycleFacts& facts);
    // GaM, GaP, GaD and TimeDiff.
    void (*followConductances)(const NeuronLearnParams& params, const Neurons& neurons, UnitRange range);
    spiking::VoltageGates (*gatesAt)(const ActParams& params, float mV);
};

const NeuronKernels& neuronKernels();

} // namespace axon::axon2
