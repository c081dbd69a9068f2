#pragma once

#include "core/algorithms/axon2/path_params.hpp"
#include "core/algorithms/spikes/structure_kernels.hpp"

namespace axon::axon2 {

// A KinaseRule written out for the kernels. DWt follows from this and LWt.
struct PendingChanges {
    struct Sender {
        int32_t unit = 0;
        const float* terms = nullptr;
    };

    static constexpr int termsAtOnce = 4;

    int terms = 0;               // a multiple of that
    std::vector<Sender> senders; // those that matter, in order
    FloatArray sent;             // their terms
    // By receiver, and 0 in the padding. `received` has a row of `stride` for each term.
    size_t stride = 0;
    FloatArray received;
    FloatArray rate;   // lr·error
    FloatArray learns; // 1 or 0
    FloatArray row;    // to work in
    float threshold = 0;
    float traceRate = 1;
    float* trace = nullptr; // by slot; null while Tr is the activity itself
    HebbParams hebb;
};

struct LearningKernels {
    // Adds the changes that are not 0 to their receivers' sums, and counts them.
    void (*sumChanges)(const spiking::Synapses& synapses, const PendingChanges& pending, float* sums,
                       float* counts);
    // Moves Tr, and applies those changes, each less its receiver's offset.
    void (*applyChanges)(const spiking::Synapses& synapses, const PendingChanges& pending,
                         const float* offsets);
    // Moves Tr, and writes the changes down by slot.
    void (*storeChanges)(const spiking::Synapses& synapses, const PendingChanges& pending, float* changes);
    // By size, of two arrays whose padding is 0.
    float (*largestProduct)(const float* first, const float* second, int count);
    // sums += factor·values, with no need of padding.
    void (*addScaled)(float* sums, const float* values, float factor, int count);
};

const LearningKernels& learningKernels();

} // namespace axon::axon2
