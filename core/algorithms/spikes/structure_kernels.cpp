#include "core/algorithms/spikes/structure_kernels.hpp"

#include "core/compute/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/algorithms/spikes/structure_kernels.cpp"
#include <hwy/foreach_target.h>

// After foreach_target.h, which includes this file again for each target.
#include "core/net/plasticity-inl.hpp"
#include "core/net/wiring-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {
namespace {

using spiking::Synapses;

// Wt = 2·SWt·sigmoid(LWt)
HWY_INLINE Floats effectiveWeight(Contrast contrast, Floats swt, Floats lwt) {
    return (swt + swt) * enhance(contrast, clip(lwt, 0.0F, 1.0F));
}

// LWt = sigmoid⁻¹(Wt/(2·SWt))
HWY_INLINE Floats linearWeight(Contrast contrast, Floats swt, Floats wt) {
    return linearise(contrast, clip(onlyIf(differs(swt, 0.0F), 0.5F * wt / swt), 0.0F, 1.0F));
}

// With d = Var·(2·draw − 1): Wt = Mean + d, and SWt = Mean + SPct·d within its limits.
void shapeDraws(const Synapses& s, const spiking::InitialWeights& init, Bounds limit) {
    forEachBlock(*s.wiring, s.range, [=](const auto& block) HWY_ATTR {
        const Floats deviation = init.var * mulAdd(2.0F, block.synapses(s.wt), -1.0F);
        const Floats wt = init.mean + deviation;
        const Floats swt = clip(mulAdd(init.sPct, deviation, init.mean), limit.min, limit.max);
        block.setSynapses(s.wt, wt);
        block.setSynapses(s.swt, swt);
        block.setSynapses(s.lwt, linearWeight(s.contrast, swt, wt));
    });
}

void sumStructure(const Synapses& s, Bounds limit, float* sums, float* atMin, float* atMax) {
    forEachBlock(*s.wiring, s.range, [=](const auto& block) HWY_ATTR {
        const Floats swt = block.synapses(s.swt);
        addToReceivers(block, sums, swt);
        addToReceivers(block, atMin, onlyIf(swt <= limit.min, 1.0F));
        addToReceivers(block, atMax, onlyIf(swt >= limit.max, 1.0F));
    });
}

void shiftStructure(const Synapses& s, Bounds limit, const float* shifts) {
    forEachBlock(*s.wiring, s.range, [=](const auto& block) HWY_ATTR {
        const Floats shift = block.receivers(shifts);
        const Floats swt = clip(block.synapses(s.swt) + shift, limit.min, limit.max);
        const Floats wt = effectiveWeight(s.contrast, swt, block.synapses(s.lwt));
        block.setSynapses(s.swt, swt);
        block.setSynapses(s.wt, select(differs(shift, 0.0F), wt, block.synapses(s.wt)));
    });
}

void boundSlowChanges(const Synapses& s, Bounds limit, float* sums) {
    forEachBlock(*s.wiring, s.range, [=](const auto& block) HWY_ATTR {
        const Floats change = block.synapses(s.dswt);
        const Floats swt = block.synapses(s.swt);
        const Floats bounded = change * select(change >= 0.0F, limit.max - swt, swt - limit.min);
        block.setSynapses(s.dswt, bounded);
        addToReceivers(block, sums, bounded);
    });
}

void sumWeights(const Synapses& s, float* sums) {
    forEachBlock(*s.wiring, s.range,
                 [=](const auto& block) HWY_ATTR { addToReceivers(block, sums, block.synapses(s.wt)); });
}

// SWt += lrate·(DSWt − the receiver's mean), and LWt moves so that Wt stays.
void applySlowChanges(const Synapses& s, float lrate, const float* means, const float* losses) {
    forEachBlock(*s.wiring, s.range, [=](const auto& block) HWY_ATTR {
        const Floats swt =
            mulAdd(lrate, block.synapses(s.dswt) - block.receivers(means), block.synapses(s.swt));
        const Floats wt = block.synapses(s.wt);
        const Floats unfailed =
            select(equal(wt, 0.0F), effectiveWeight(s.contrast, swt, block.synapses(s.lwt)), wt);
        const Floats lwt = (1.0F - block.receivers(losses)) * linearWeight(s.contrast, swt, unfailed);
        block.setSynapses(s.swt, swt);
        block.setSynapses(s.dswt, 0.0F);
        block.setSynapses(s.lwt, lwt);
        block.setSynapses(s.wt, effectiveWeight(s.contrast, swt, lwt));
    });
}

// LWt += SWt·softBound(−rate·AvgDif)
void scaleWeights(const Synapses& s, const float* avgDif, float rate) {
    forEachBlock(*s.wiring, s.range, [=](const auto& block) HWY_ATTR {
        const Floats push = -rate * block.receivers(avgDif);
        const Floats swt = block.synapses(s.swt);
        const Floats before = block.synapses(s.lwt);
        const Floats lwt = mulAdd(swt, softlyBounded(push, before), before);
        block.setSynapses(s.lwt, lwt);
        block.setSynapses(s.wt, effectiveWeight(s.contrast, swt, lwt));
    });
}

void refreshWeights(const Synapses& s, bool onlyFailed) {
    forEachBlock(*s.wiring, s.range, [=](const auto& block) HWY_ATTR {
        const Floats wt = block.synapses(s.wt);
        const Floats fresh = effectiveWeight(s.contrast, block.synapses(s.swt), block.synapses(s.lwt));
        block.setSynapses(s.wt, onlyFailed ? select(equal(wt, 0.0F), fresh, wt) : fresh);
    });
}

void lineariseLoaded(const Synapses& s) {
    forEachBlock(*s.wiring, s.range, [=](const auto& block) HWY_ATTR {
        const Floats lwt = block.synapses(s.lwt);
        const Floats fresh = linearWeight(s.contrast, block.synapses(s.swt), block.synapses(s.wt));
        block.setSynapses(s.lwt, select(equal(lwt, lwt), lwt, fresh));
    });
}

} // namespace

spiking::StructureKernels structureKernelTable() {
    return {shapeDraws,       sumStructure, shiftStructure, boundSlowChanges, sumWeights,
            applySlowChanges, scaleWeights, refreshWeights, lineariseLoaded};
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axon {
AXON_EXPORT_KERNELS(spiking::StructureKernels, spiking::structureKernels, structureKernelTable)
} // namespace axon
#endif
