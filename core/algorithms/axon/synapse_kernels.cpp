#include "core/algorithms/axon/synapse_kernels.hpp"

#include "core/compute/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/algorithms/axon/synapse_kernels.cpp"
#include <hwy/foreach_target.h>

// After foreach_target.h, which includes this file again for each target.
#include "core/algorithms/spikes/changes-inl.hpp"
#include "core/algorithms/xcal/xcal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {
namespace {

using spiking::PendingChanges;
using spiking::Synapses;

// Calls visit(block, DWt, LWt) over the synapses of the senders that learn.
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
    forEachMarkedBlock(s, senders, matters, visitBlock);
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
            addChange(s, contrast, block, onlyIf(abs(raw) > threshold, raw - block.receivers(offsets)), before);
        });
    });
}

void storeChanges(const Synapses& s, const PendingChanges& pending, const float* matters, float* changes) {
    forEachChange(s, pending, matters,
                  [=](const auto& block, Floats dwt, Floats) HWY_ATTR { block.setSynapses(changes, dwt); });
}

} // namespace

spiking::SynapseKernels synapseKernelTable() {
    return {markReceivers, sumChanges, applyChanges, storeChanges};
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axon {
AXON_EXPORT_KERNELS(spiking::SynapseKernels, spiking::synapseKernels, synapseKernelTable)
} // namespace axon
#endif
