#pragma once

#include "core/algorithms/leabra/path_params.hpp"

namespace axon::leabra {

struct Synapses {
    const Wiring* wiring = nullptr;
    float* wt = nullptr;
    float* lwt = nullptr;
    float* moment = nullptr;
    float* norm = nullptr;             // by sender
    const float* gainFactor = nullptr; // by receiver, from weight balance
    WeightContrast contrast;
    const float* given = nullptr; // changes by slot, in place of XCAL's
};

// DWt is not stored. It follows from these, which are recorded after a trial.
struct PendingChanges {
    struct Sender {
        int32_t unit = 0;
        float recent = 0;  // AvgSLrn
        float earlier = 0; // AvgM
    };
    // The learning rule. Normalisation and momentum that are off have the values that make them do nothing.
    struct Rule {
        XcalCurve curve;
        float lrate = 0;
        float errorShare = 1;
        float normKept = 0;
        float normLeast = 0;
        float normScale = 0;
        float momentumKept = 0;
        float momentumScale = 1;
        int32_t normalises = 0;
        int32_t hasMomentum = 0;
    };

    explicit PendingChanges(int receivers)
        : recent(padded(receivers)), earlier(padded(receivers)), longTerm(padded(receivers)),
          hebbianShare(padded(receivers)) {}

    Rule rule;
    std::vector<Sender> senders; // those that learn, in order
    // By receiver, and 0 in the padding.
    FloatArray recent;
    FloatArray earlier;
    FloatArray longTerm;
    FloatArray hebbianShare;
};

struct WeightKernels {
    // Works out LWt from Wt: everywhere, after clipping Wt to its range, or only where LWt is NaN.
    void (*linearise)(const Synapses& synapses, UnitRange receivers, bool onlyLoaded);
    // Changes one sender's weights, momentum and norm.
    void (*learn)(const Synapses& synapses, const PendingChanges& pending, PendingChanges::Sender sender);
    void (*learnGiven)(const Synapses& synapses, const PendingChanges& pending, PendingChanges::Sender sender);
    // Writes one sender's changes down by slot, as they are before normalisation and momentum.
    void (*storeChanges)(const Synapses& synapses, const PendingChanges& pending, PendingChanges::Sender sender,
                         float* changes);
    // Adds each receiver's weights from the threshold up, and their number, to the two arrays.
    void (*sumStrong)(const Synapses& synapses, UnitRange receivers, float threshold, float* sums,
                      float* counts);
};

const WeightKernels& weightKernels();

} // namespace axon::leabra
