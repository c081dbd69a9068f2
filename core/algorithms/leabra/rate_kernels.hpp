#pragma once

#include "core/algorithms/leabra/layer_params.hpp"
#include "core/algorithms/leabra/neurons.hpp"

namespace axon::leabra {

// The vector loops over a range of units, in the order of a cycle.
struct RateKernels {
    // Notes what has just been sent, and lets Ge and GiSyn follow their input. `geRaw` stands for GeRaw.
    void (*excite)(const ActParams& params, const Neurons& neurons, UnitRange range, const float* geRaw);
    // Adds a unit's own and synaptic inhibition to the pool's, which Gi holds.
    void (*addUnitInhibition)(const SelfInhibitionParams& params, const Neurons& neurons, UnitRange range);
    // Vm and Act. Without `hasPotassium`, Gk must be 0.
    void (*activate)(const ActParams& params, const Neurons& neurons, UnitRange range, bool hasPotassium);
    // Sets Act from Ext: in the units that have input, or in all.
    void (*clampHard)(const ActParams& params, const Neurons& neurons, UnitRange range, bool all);
    void (*averageForLearning)(const LearningAverages& params, const Neurons& neurons, UnitRange range);
    void (*findUnsent)(const SendingThresholds& params, const Neurons& neurons, UnitRange range);
};

const RateKernels& rateKernels();

} // namespace axon::leabra
