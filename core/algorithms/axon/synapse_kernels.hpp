#pragma once

#include "core/algorithms/axon/path_params.hpp"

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

// DWt is not stored. It follows from LWt and these, which are recorded after a trial.
struct PendingChanges {
    struct Sender {
        int32_t unit = 0;
        float recent = 0;  // AvgSLrn
        float earlier = 0; // AvgMLrn
    };

    explicit PendingChanges(int receivers)
        : recent(padded(receivers)), earlier(padded(receivers)), rate(padded(receivers)) {}

    XcalCurve curve;
    std::vector<Sender> senders; // those that learn, in order
    // By receiver, and 0 in the padding.
    FloatArray recent;
    FloatArray earlier;
    FloatArray rate;
};

// Arrays named `sums` are by receiver, and are added to.
struct SynapseKernels {
    // Turns the uniform draws that Wt holds into initial weights.
    void (*shapeDraws)(const Synapses& synapses, const InitialWeights& init, Bounds limit);
    void (*sumStructure)(const Synapses& synapses, Bounds limit, float* sums, float* atMin, float* atMax);
    // Where a receiver's shift is not 0.
    void (*shiftStructure)(const Synapses& synapses, Bounds limit, const float* shifts);

    // Marks with 1 the receivers that may have a change larger than the threshold.
    void (*markReceivers)(const Synapses& synapses, const PendingChanges& pending, float threshold,
                          float* matters);
    // Sums and counts those changes. Receivers for which `matters` is 0 must have none.
    void (*sumChanges)(const Synapses& synapses, const PendingChanges& pending, float threshold,
                       const float* matters, float* sums, float* counts);
    // Applies them, each less its receiver's offset.
    void (*applyChanges)(const Synapses& synapses, const PendingChanges& pending, float threshold,
                         const float* matters, const float* offsets);

    // Writes the changes down by slot, and applies nothing.
    void (*storeChanges)(const Synapses& synapses, const PendingChanges& pending, const float* matters,
                         float* changes);
    // Bounds DSWt softly, and sums it.
    void (*boundSlowChanges)(const Synapses& synapses, Bounds limit, float* sums);
    // Moves SWt, and LWt the other way so that Wt stays.
    void (*applySlowChanges)(const Synapses& synapses, float lrate, const float* means);
    void (*scaleWeights)(const Synapses& synapses, const float* avgDif, float rate);

    // Works Wt out from LWt and SWt: everywhere, or only where it is 0.
    void (*refreshWeights)(const Synapses& synapses, bool onlyFailed);
    // Works LWt out from Wt and SWt, where it is NaN.
    void (*lineariseLoaded)(const Synapses& synapses);
};

const SynapseKernels& synapseKernels();

} // namespace axon::spiking
