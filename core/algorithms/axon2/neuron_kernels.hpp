#pragma once

#include "core/algorithms/axon2/layer_params.hpp"
#include "core/algorithms/axon2/neurons.hpp"

namespace axon::axon2 {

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

// At one potential, for a strength of 1.
struct VoltageGates {
    float nmda = 0;
    float gabaB = 0;
    float vgccDrive = 0;
    float vgccM = 0;
    float vgccH = 0;
    float aType = 0;
    float mahpN = 0;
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
    void (*driveGabaB)(const GabaB& params, const float* gi, UnitRange range, float* drive);
    // Gi holds the pool's. The potassium channels, the potentials, spikes, rates and calcium.
    void (*activate)(const LayerParams& params, const Neurons& neurons, UnitRange range,
                     const CycleFacts& facts);
    // GaM, GaP, GaD and TimeDiff.
    void (*followConductances)(const NeuronLearnParams& params, const Neurons& neurons, UnitRange range);
    VoltageGates (*gatesAt)(const ActParams& params, float mV);
};

const NeuronKernels& neuronKernels();

} // namespace axon::axon2
