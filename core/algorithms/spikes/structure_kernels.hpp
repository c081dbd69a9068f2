#pragma once

#include "core/algorithms/spikes/structure_params.hpp"
#include "core/net/plasticity.hpp"

namespace axon::spiking {

// A path's synapses, or those onto one range of receivers.
struct Synapses {
    const Wiring* wiring = nullptr;
    UnitRange range;
    float* wt = nullptr;
    float* lwt = nullptr;
    float* swt = nullptr;
    float* dswt = nullptr;
    Contrast contrast;
    const float* given = nullptr; // DWt by slot, in place of what follows from the pending changes
};

// Arrays named `sums` are by receiver, and are added to.
struct StructureKernels {
    // Turns the uniform draws that Wt holds into initial weights.
    void (*shapeDraws)(const Synapses& synapses, const InitialWeights& init, Bounds limit);
    void (*sumStructure)(const Synapses& synapses, Bounds limit, float* sums, float* atMin, float* atMax);
    // Where a receiver's shift is not 0.
    void (*shiftStructure)(const Synapses& synapses, Bounds limit, const float* shifts);

    // Bounds DSWt softly, and sums it.
    void (*boundSlowChanges)(const Synapses& synapses, Bounds limit, float* sums);
    void (*sumWeights)(const Synapses& synapses, float* sums);
    // Moves SWt, and LWt the other way so that Wt stays. Then LWt loses each receiver's share of `losses`.
    void (*applySlowChanges)(const Synapses& synapses, float lrate, const float* means, const float* losses);
    void (*scaleWeights)(const Synapses& synapses, const float* avgDif, float rate);

    // Works Wt out from LWt and SWt: everywhere, or only where it is 0.
    void (*refreshWeights)(const Synapses& synapses, bool onlyFailed);
    // Works LWt out from Wt and SWt, where it is NaN.
    void (*lineariseLoaded)(const Synapses& synapses);
};

const StructureKernels& structureKernels();

} // namespace axon::spiking
