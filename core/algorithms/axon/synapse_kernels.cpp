#include "core/algorithms/axon/synapse_kernels.hpp"

#include "core/compute/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/algorithms/axon/synapse_kernels.cpp"
#include <hwy/foreach_target.h>

// After foreach_target.h, which includes this file again for each target.
#include "core/algorithms/xcal/xcal-inl.hpp"
#include "core/net/wiring-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {
namespace {

using spiking::PendingChanges;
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

// Calls visit(block, DWt, LWt) over the synapses of the senders that learn. In most trials few receivers learn,
// so a dense path leaves out the vectors of receivers that `matters` does not mark.
template <class Visit>
HWY_INLINE void forEachChange(const Synapses& s, const PendingChanges& pending, const float* matters,
                              Visit visit) {
    const Xcal xcal(pending.curve);
    const float* recent = pending.recent.data();
    const float* earlier = pending.earlier.data();
    const float* rate = pending.rate.data();
    const float* linear = s.lwt;
    const auto visitBlock = [=](PendingChanges::Sender sender, const auto& block) HWY_ATTR {
        const Floats error =
            xcal(sender.recent * block.receivers(recent), sender.earlier * block.receivers(earlier));
        const Floats lwt = block.synapses(linear);
        block.fetchAhead(linear);
        visit(block, block.receivers(rate) * softlyBounded(error, lwt), lwt);
    };
    const std::span senders(pending.senders);
    if (const float* given = s.given) {
        for (const PendingChanges::Sender sender : senders) {
            forEachBlock(*s.wiring, sender.unit, s.range, [=](const auto& block) HWY_ATTR {
                visit(block, block.synapses(given), block.synapses(linear));
            });
        }
        return;
    }
    if (s.wiring->layout() != Wiring::Layout::Dense) {
        for (const PendingChanges::Sender sender : senders) {
            forEachBlock(*s.wiring, sender.unit, s.range,
                         [=](const auto& block) HWY_ATTR { visitBlock(sender, block); });
        }
        return;
    }

    std::vector<int> marked;
    for (int receiver = s.range.begin; receiver < s.range.end; receiver += lanes) {
        if (any(load(matters + receiver) > 0.0F)) {
            marked.push_back(receiver);
        }
    }
    const size_t rowsAhead = 1 + 32 / (marked.size() + 1);
    for (size_t i = 0; i < senders.size() && !marked.empty(); ++i) {
        const PendingChanges::Sender sender = senders[i];
        const size_t row = s.wiring->rowStart(sender.unit);
        const size_t ahead =
            s.wiring->rowStart(senders[std::min(i + rowsAhead, senders.size() - 1)].unit) - row;
        for (const int receiver : marked) {
            visitBlock(sender, WholeBlock{row + receiver, receiver, ahead});
        }
    }
}

// A change is at most rate·|s·r − s'·r'|, which is at most rate·(|s − s'|·|r| + |s'|·|r − r'|).
void markReceivers(const Synapses& s, const PendingChanges& pending, float threshold, float* matters) {
    float largestRise = 0;
    float largestEarlier = 0;
    for (const PendingChanges::Sender& sender : pending.senders) {
        largestRise = std::max(largestRise, std::abs(sender.recent - sender.earlier));
        largestEarlier = std::max(largestEarlier, std::abs(sender.earlier));
    }
    const bool isBounded = pending.curve.fallingSlope() <= 0;
    for (int i = s.range.begin; i < s.range.end; i += lanes) {
        const Floats recent = load(pending.recent.data() + i);
        const Floats error =
            mulAdd(largestRise, abs(recent), largestEarlier * abs(recent - load(pending.earlier.data() + i)));
        const Mask canPass = (abs(load(pending.rate.data() + i)) * error > threshold) & (abs(recent) > 0.0F);
        store(matters + i, isBounded ? onlyIf(canPass, 1.0F) : 1.0F);
    }
}

[[gnu::flatten]] void sumChanges(const Synapses& s, const PendingChanges& pending, float threshold,
                                 const float* matters, float* sums, float* counts) {
    forEachChange(s, pending, matters, [=](const auto& block, Floats dwt, Floats) HWY_ATTR {
        const Mask live = abs(dwt) > threshold;
        addToReceivers(block, sums, onlyIf(live, dwt));
        addToReceivers(block, counts, onlyIf(live, 1.0F));
    });
}

// DWt less the receiver's offset is added to LWt and DSWt, unless it is within the threshold.
[[gnu::flatten]] void applyChanges(const Synapses& s, const PendingChanges& pending, float threshold,
                                   const float* matters, const float* offsets) {
    withContrast(s.contrast, [&](auto contrast) HWY_ATTR {
        forEachChange(s, pending, matters, [=](const auto& block, Floats raw, Floats before) HWY_ATTR {
            block.fetchAhead(s.swt, s.dswt, s.wt);
            const Floats dwt = onlyIf(abs(raw) > threshold, raw - block.receivers(offsets));
            const Mask changes = differs(dwt, 0.0F);
            const Floats lwt = clip(before + dwt, 0.0F, 1.0F);
            const Floats swt = block.synapses(s.swt);
            const Floats wt = select(changes, (swt + swt) * enhance(contrast, lwt), block.synapses(s.wt));
            const Floats dswt = block.synapses(s.dswt) + dwt;
            block.setSynapses(s.dswt, dswt);
            block.setSynapses(s.lwt, select(changes, lwt, before));
            block.setSynapses(s.wt, wt);
        });
    });
}

void storeChanges(const Synapses& s, const PendingChanges& pending, const float* matters, float* changes) {
    forEachChange(s, pending, matters,
                  [=](const auto& block, Floats dwt, Floats) HWY_ATTR { block.setSynapses(changes, dwt); });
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

// SWt += lrate·(DSWt − the receiver's mean), and LWt moves so that Wt stays.
void applySlowChanges(const Synapses& s, float lrate, const float* means) {
    forEachBlock(*s.wiring, s.range, [=](const auto& block) HWY_ATTR {
        const Floats swt =
            mulAdd(lrate, block.synapses(s.dswt) - block.receivers(means), block.synapses(s.swt));
        const Floats wt = block.synapses(s.wt);
        const Floats unfailed =
            select(equal(wt, 0.0F), effectiveWeight(s.contrast, swt, block.synapses(s.lwt)), wt);
        const Floats lwt = linearWeight(s.contrast, swt, unfailed);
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

spiking::SynapseKernels synapseKernelTable() {
    return {shapeDraws,   sumStructure,     shiftStructure,   markReceivers, sumChanges,     applyChanges,
            storeChanges, boundSlowChanges, applySlowChanges, scaleWeights,  refreshWeights, lineariseLoaded};
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axon {
AXON_EXPORT_KERNELS(spiking::SynapseKernels, spiking::synapseKernels, synapseKernelTable)
} // namespace axon
#endif
