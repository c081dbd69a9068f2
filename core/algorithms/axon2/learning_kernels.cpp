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
    // In two passes over each row, since one long chain of steps would leave the processor waiting.
    float* row = pending.row.data();
    const auto workOut = [=](Sender sender, const auto& block) HWY_ATTR {
        block.fetchAhead(linear);
        std::array<Floats, PendingChanges::termsAtOnce> sums{0.0F, 0.0F, 0.0F, 0.0F};
        for (int first = 0; first < terms; first += PendingChanges::termsAtOnce) {
#pragma GCC unroll 4
            for (int term = 0; term < PendingChanges::termsAtOnce; ++term) {
                sums[term] = mulAdd(sender.terms[first + term],
                                    block.receivers(received + (first + term) * stride), sums[term]);
            }
        }
        const Floats activity = (sums[0] + sums[1]) + (sums[2] + sums[3]);
        Floats credit = activity;
        if (trace != nullptr) {
            credit = toward(block.synapses(trace), activity, traceRate * block.receivers(learns));
            if constexpr (MovesTrace) {
                block.setSynapses(trace, credit);
            }
        }
        block.setReceivers(row, onlyIf(activity > threshold, credit * block.receivers(rate)));
    };
    forEachMarkedBlock(s, senders, learns, workOut, [=](Sender /*sender*/, const auto& block) HWY_ATTR {
        const Floats lwt = block.synapses(linear);
        visit(block, softlyBounded(block.receivers(row), lwt), lwt);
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
