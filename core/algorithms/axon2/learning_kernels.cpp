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

// Σ sent·received. `read` takes a term's row of the receivers' values.
template <class Read>
HWY_INLINE Floats jointActivity(const float* sent, const float* received, size_t stride, int terms, Read read) {
    std::array<Floats, PendingChanges::termsAtOnce> sums{0.0F, 0.0F, 0.0F, 0.0F};
    for (int first = 0; first < terms; first += PendingChanges::termsAtOnce) {
#pragma GCC unroll 4
        for (int term = 0; term < PendingChanges::termsAtOnce; ++term) {
            sums[term] = mulAdd(sent[first + term], read(received + (first + term) * stride), sums[term]);
        }
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

// The receivers that learn, side by side. Where they are few, that saves most of the products.
class PackedLearners {
public:
    PackedLearners(const PendingChanges& pending, UnitRange range) : pending_(pending) {
        for (int unit = range.begin; unit < range.end; ++unit) {
            if (pending.rate[unit] != 0) {
                units_.push_back(unit);
            }
        }
        stride_ = padded(count()) | maxLanes;
        values_ = FloatArray((pending.terms + 2) * stride_);
        for (int term = 0; term <= pending.terms; ++term) {
            const float* all =
                term < pending.terms ? &pending.received[term * pending.stride] : pending.rate.data();
            std::ranges::transform(units_, &values_[term * stride_], [all](int unit) { return all[unit]; });
        }
    }

    [[nodiscard]] int count() const { return static_cast<int>(units_.size()); }

    // Gives each of them its change before the soft bound, in the pending row.
    HWY_INLINE void workOut(const float* sent) const {
        const size_t stride = stride_;
        const int terms = pending_.terms;
        const float threshold = pending_.threshold;
        const float* received = values_.data();
        const float* rate = received + terms * stride;
        float* changes = values_.data() + (terms + 1) * stride;
        for (int i = 0, end = count(); i < end; i += lanes) {
            const Floats activity = jointActivity(sent, received + i, stride, terms,
                                                  [](const float* values) HWY_ATTR { return load(values); });
            store(changes + i, onlyIf(activity > threshold, activity * load(rate + i)));
        }
        float* row = pending_.row.data();
        for (const int unit : units_) {
            row[unit] = *changes++;
        }
    }

private:
    const PendingChanges& pending_;
    std::vector<int> units_;
    size_t stride_ = 0;
    FloatArray values_; // a row for each term, then the rates, then room for the changes
};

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
        const Floats activity =
            jointActivity(sender.terms, received, stride, terms,
                          [&](const float* values) HWY_ATTR { return block.receivers(values); });
        Floats credit = activity;
        if (trace != nullptr) {
            credit = toward(block.synapses(trace), activity, traceRate * block.receivers(learns));
            if constexpr (MovesTrace) {
                block.setSynapses(trace, credit);
            }
        }
        block.setReceivers(row, onlyIf(activity > threshold, credit * block.receivers(rate)));
    };
    const auto bound = [=](Sender /*sender*/, const auto& block) HWY_ATTR {
        block.fetchAhead(linear);
        const Floats lwt = block.synapses(linear);
        visit(block, softlyBounded(block.receivers(row), lwt), lwt);
    };
    const bool fewLearn = 2 * std::count(learns + s.range.begin, learns + s.range.end, 1.0F) < s.range.size();
    if (fewLearn && trace == nullptr && s.wiring->layout() == Wiring::Layout::Dense) {
        const PackedLearners packed(pending, s.range);
        forEachMarkedRow(
            s, senders, learns, [&](Sender sender) HWY_ATTR { packed.workOut(sender.terms); }, bound);
    } else {
        forEachMarkedBlock(s, senders, learns, workOut, bound);
    }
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

float largestProduct(const float* first, const float* second, int count) {
    Floats largest = 0.0F;
    for (int i = 0; i < count; i += lanes) {
        largest = max(largest, abs(load(first + i) * load(second + i)));
    }
    return maxOfLanes(largest);
}

void addScaled(float* sums, const float* values, float factor, int count) {
    int i = 0;
    for (; i + lanes <= count; i += lanes) {
        store(sums + i, load(sums + i) + factor * load(values + i));
    }
    for (; i < count; ++i) {
        sums[i] += factor * values[i];
    }
}

} // namespace

axon2::LearningKernels axon2LearningKernelTable() {
    return {sumChanges, applyChanges, storeChanges, largestProduct, addScaled};
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axon {
AXON_EXPORT_KERNELS(axon2::LearningKernels, axon2::learningKernels, axon2LearningKernelTable)
} // namespace axon
#endif
