#include "core/algorithms/axon2/learning_kernels.hpp"

#include "core/compute/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/algorithms/axon2/learning_kernels.cpp"
#include <hwy/foreach_target.h>

// After foreach_target.h, which includes this file again for each target.
#include "core/algorithms/spikes/changes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {
namespace {

using axon2::PendingChanges;
using spiking::Synapses;

// Calls visit(block, DWt, LWt) over the synapses that may change.
template <bool MovesTrace, class Visit>
HWY_INLINE void forEachChange(const Synapses& s, const PendingChanges& pending, Visit visit) {
    using Sender = PendingChanges::Sender;
    const float* linear = s.lwt;
    const float* rate = pending.rate.data();
    const float* learns = pending.learns.data();
    const std::span<const Sender> senders = pending.senders;
    if (const float* given = s.given) {
        forEachBlock(*s.wiring, s.range, [=](const auto& block) HWY_ATTR {
            visit(block, block.synapses(given), block.synapses(linear));
        });
        return;
    }
    if (const axon2::HebbParams hebb = pending.hebb; hebb.on) {
        forEachMarkedBlock(s, senders, learns, [=](Sender sender, const auto& block) HWY_ATTR {
            const float sent = sender.terms[0];
            const Floats lwt = block.synapses(linear);
            visit(block, block.receivers(rate) * (hebb.up * sent * (1.0F - lwt) - hebb.down * (1 - sent) * lwt),
                  lwt);
        });
        return;
    }
    const float* received = pending.received.data();
    const size_t stride = pending.stride;
    const int terms = pending.terms;
    const float threshold = pending.threshold;
    const float traceRate = pending.traceRate;
    float* trace = pending.trace;
    forEachMarkedBlock(s, senders, learns, [=](Sender sender, const auto& block) HWY_ATTR {
        block.fetchAhead(linear);
        // Two sums, so that each need not wait for the last.
        Floats even = 0.0F;
        Floats odd = 0.0F;
        for (int term = 0; term < terms; term += 2) {
            even = mulAdd(sender.terms[term], block.receivers(received + term * stride), even);
            odd = mulAdd(sender.terms[term + 1], block.receivers(received + (term + 1) * stride), odd);
        }
        const Floats activity = even + odd;
        Floats credit = activity;
        if (trace != nullptr) {
            credit = toward(block.synapses(trace), activity, traceRate * block.receivers(learns));
            if constexpr (MovesTrace) {
                block.setSynapses(trace, credit);
            }
        }
        const Floats lwt = block.synapses(linear);
        visit(block, onlyIf(activity > threshold, softlyBounded(credit * block.receivers(rate), lwt)), lwt);
    });
}

[[gnu::flatten]] void sumChanges(const Synapses& s, const PendingChanges& pending, float* sums, float* counts) {
    forEachChange<false>(s, pending, [=](const auto& block, Floats dwt, Floats) HWY_ATTR {
        addToReceivers(block, sums, dwt);
        addToReceivers(block, counts, onlyIf(differs(dwt, 0.0F), 1.0F));
    });
}

[[gnu::flatten]] void applyChanges(const Synapses& s, const PendingChanges& pending, const float* offsets) {
    withContrast(s.contrast, [&](auto contrast) HWY_ATTR {
        forEachChange<true>(s, pending, [=](const auto& block, Floats raw, Floats before) HWY_ATTR {
            addChange(s, contrast, block, onlyIf(differs(raw, 0.0F), raw - block.receivers(offsets)), before);
        });
    });
}

void storeChanges(const Synapses& s, const PendingChanges& pending, float* changes) {
    forEachChange<true>(
        s, pending, [=](const auto& block, Floats dwt, Floats) HWY_ATTR { block.setSynapses(changes, dwt); });
}

} // namespace

axon2::LearningKernels axon2LearningKernelTable() {
    return {sumChanges, applyChanges, storeChanges};
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axon {
AXON_EXPORT_KERNELS(axon2::LearningKernels, axon2::learningKernels, axon2LearningKernelTable)
} // namespace axon
#endif
