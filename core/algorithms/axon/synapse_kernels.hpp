#pragma once

#include "core/algorithms/axon/path_params.hpp"
#include "core/algorithms/spikes/structure_kernels.hpp"

namespace axon::spiking {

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
};

const SynapseKernels& synapseKernels();

} // namespace axon::spiking
