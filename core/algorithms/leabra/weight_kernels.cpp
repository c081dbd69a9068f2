#include "core/algorithms/leabra/weight_kernels.hpp"

#include "core/compute/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/algorithms/leabra/weight_kernels.cpp"
#include <hwy/foreach_target.h>

// After foreach_target.h, which includes this file again for each target.
#include "core/algorithms/xcal/xcal-inl.hpp"
#include "core/net/wiring-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {
namespace {

using leabra::PendingChanges;
using leabra::Synapses;

void lineariseWeights(const Synapses& s, UnitRange receivers, bool onlyLoaded) {
    forEachBlock(*s.wiring, receivers, [=](const auto& block) HWY_ATTR {
        const Floats wt = clip(block.synapses(s.wt), 0.0F, 1.0F);
        const Floats fresh = linearise(s.contrast, wt);
        if (onlyLoaded) {
            const Floats lwt = block.synapses(s.lwt);
            block.setSynapses(s.lwt, select(equal(lwt, lwt), lwt, fresh));
        } else {
            block.setSynapses(s.wt, wt);
            block.setSynapses(s.lwt, fresh);
        }
    });
}

// LWt += balance·softBound(DWt), and Wt = sigmoid(LWt).
template <class Block, class Shape>
HWY_INLINE void applyChange(const Synapses& s, Shape contrast, const Block& block, Floats dwt) {
    const Floats before = block.synapses(s.lwt);
    const Floats gainFactor = block.receivers(s.gainFactor);
    const Floats balance = select(dwt > 0.0F, gainFactor, 2.0F - gainFactor);
    const Floats lwt =
        clip(mulAdd(balance, s.contrast.softBound ? softlyBounded(dwt, before) : dwt, before), 0.0F, 1.0F);
    const Floats wt = select(differs(dwt, 0.0F), enhance(contrast, lwt), block.synapses(s.wt));
    block.setSynapses(s.lwt, lwt);
    block.setSynapses(s.wt, wt);
}

// The change of one sender's synapses: MLrn·XCAL(AvgSLrn², AvgM²) + AvgLLrn·XCAL(AvgSLrn², AvgL), where each
// square is the sender's value times the receiver's.
class RowChange {
public:
    RowChange(const PendingChanges& pending, PendingChanges::Sender sender)
        : xcal_(pending.rule.curve), sender_(sender), errorShare_(pending.rule.errorShare),
          recent_(pending.recent.data()), earlier_(pending.earlier.data()), longTerm_(pending.longTerm.data()),
          hebbianShare_(pending.hebbianShare.data()) {}

    template <class Block>
    HWY_INLINE Floats operator()(const Block& block) const {
        const Floats coactivity = sender_.recent * block.receivers(recent_);
        const Floats error = xcal_(coactivity, sender_.earlier * block.receivers(earlier_));
        const Floats hebbian = xcal_(coactivity, block.receivers(longTerm_));
        return mulAdd(block.receivers(hebbianShare_), hebbian, errorShare_ * error);
    }

private:
    Xcal xcal_;
    PendingChanges::Sender sender_;
    float errorShare_;
    const float* recent_;
    const float* earlier_;
    const float* longTerm_;
    const float* hebbianShare_;
};

// Norm = max(kept·Norm, |change|), Moment = kept·Moment + change, and DWt = lrate·scales·Moment/Norm.
template <bool IsGiven, class Shape>
HWY_INLINE void learnRow(const Synapses& s, Shape contrast, const PendingChanges& pending,
                         PendingChanges::Sender sender) {
    const PendingChanges::Rule rule = pending.rule;
    const RowChange changeOf(pending, sender);
    const float keptNorm = rule.normKept * s.norm[sender.unit];
    Floats largestNorm = keptNorm;

    forEachBlock(
        *s.wiring, sender.unit, {0, s.wiring->receivers()}, [=, &largestNorm](const auto& block) HWY_ATTR {
            block.fetchAhead(s.lwt, s.moment, s.wt);
            Floats change = IsGiven ? block.synapses(s.given) : changeOf(block);
            Floats rate = rule.lrate;
            if (rule.normalises != 0) {
                const Floats norm = max(keptNorm, abs(change));
                largestNorm = max(largestNorm, norm);
                rate = select(norm > 0.0F, rule.lrate * rule.normScale / max(norm, rule.normLeast), rate);
            }
            if (rule.hasMomentum != 0) {
                change = mulAdd(rule.momentumKept, block.synapses(s.moment), change);
                block.setSynapses(s.moment, change);
            }
            applyChange(s, contrast, block, rate * (rule.momentumScale * change));
        });
    if (rule.normalises != 0) {
        s.norm[sender.unit] = maxOfLanes(largestNorm);
    }
}

void learn(const Synapses& s, const PendingChanges& pending, PendingChanges::Sender sender) {
    withContrast(s.contrast, [&](auto contrast) HWY_ATTR { learnRow<false>(s, contrast, pending, sender); });
}

void learnGiven(const Synapses& s, const PendingChanges& pending, PendingChanges::Sender sender) {
    withContrast(s.contrast, [&](auto contrast) HWY_ATTR { learnRow<true>(s, contrast, pending, sender); });
}

void storeChanges(const Synapses& s, const PendingChanges& pending, PendingChanges::Sender sender,
                  float* changes) {
    const RowChange changeOf(pending, sender);
    forEachBlock(*s.wiring, sender.unit, {0, s.wiring->receivers()},
                 [=](const auto& block) HWY_ATTR { block.setSynapses(changes, changeOf(block)); });
}

void sumStrong(const Synapses& s, UnitRange receivers, float threshold, float* sums, float* counts) {
    forEachBlock(*s.wiring, receivers, [=](const auto& block) HWY_ATTR {
        const Floats wt = block.synapses(s.wt);
        addToReceivers(block, sums, onlyIf(wt >= threshold, wt));
        addToReceivers(block, counts, onlyIf(wt >= threshold, 1.0F));
    });
}

} // namespace

leabra::WeightKernels weightKernelTable() {
    return {lineariseWeights, learn, learnGiven, storeChanges, sumStrong};
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axon {
AXON_EXPORT_KERNELS(leabra::WeightKernels, leabra::weightKernels, weightKernelTable)
} // namespace axon
#endif
