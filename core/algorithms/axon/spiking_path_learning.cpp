#include "core/algorithms/axon/spiking_path.hpp"
#include "core/net/own_rule.hpp"
#include "core/net/peers.hpp"

namespace axon::spiking {

void SpikingPath::accumulate(const LrateFactors& factors) {
    if (!params_.learn.learn) {
        return;
    }
    pending_.curve = params_.learn.xcal;
    const Neurons& senders = from_.neurons();
    for (int unit = 0; unit < from_.size(); ++unit) {
        if (std::max(senders.avgSLrn[unit], senders.avgMLrn[unit]) >= pending_.curve.lrnThr) {
            pending_.senders.push_back({unit, senders.avgSLrn[unit], senders.avgMLrn[unit]});
        }
    }
    const Neurons& receivers = to_.neurons();
    const float lrate = params_.learn.lrate.effective(factors);
    for (int unit = 0; unit < to_.size(); ++unit) {
        pending_.recent[unit] = receivers.avgSLrn[unit];
        pending_.earlier[unit] = receivers.avgMLrn[unit];
        pending_.rate[unit] = receivers.rLrate[unit] * lrate;
    }
    hasSlowChanges_ = true;
}

float SpikingPath::pendingChange(const Synapse& synapse) const {
    const auto sender =
        std::ranges::lower_bound(pending_.senders, synapse.sender, {}, &PendingChanges::Sender::unit);
    if (sender == pending_.senders.end() || sender->unit != synapse.sender) {
        return 0;
    }
    if (const OwnRule* own = pendingRule()) {
        return own->change(synapse, lwt_[synapse.slot]);
    }
    const float error = pending_.curve.change(sender->recent * pending_.recent[synapse.receiver],
                                              sender->earlier * pending_.earlier[synapse.receiver]);
    const float lwt = lwt_[synapse.slot];
    return pending_.rate[synapse.receiver] * error * (error > 0 ? 1 - lwt : lwt);
}

// Calls use(slot, a uniform draw) for each synapse. The draws are new at each weight update.
template <class Use>
void SpikingPath::forEachDraw(const Synapses& part, Purpose purpose, const Clock& clock, Use use) const {
    const RandomStream random(clock.seed, purpose, index(), clock.weightUpdates);
    std::vector<float> draws;
    for (int sender = 0; sender < wiring_.senders(); ++sender) {
        const Wiring::Slots own = wiring_.slotsOf(sender, part.range);
        draws.resize(own.end - own.begin);
        random.uniforms(own.begin, draws);
        for (size_t i = 0; i < draws.size(); ++i) {
            use(own.begin + i, draws[i]);
        }
    }
}

void SpikingPath::workOutOwn(const OwnRule& rule, UnitRange range) const {
    for (const PendingChanges::Sender& sender : pending_.senders) {
        rule.workOut(wiring_, sender.unit, range, lwt_.data(), changes_.data());
    }
}

void SpikingPath::listSharedArrays(Exchange& exchange, const LrateFactors& /*factors*/) {
    if (!params_.learn.learn) {
        return;
    }
    exchange.sum(clearedChanges());
    const Synapses all = synapses({});
    if (const OwnRule* own = pendingRule()) {
        workOutOwn(*own, all.range);
    } else {
        float* matters = scratch(0, all.range);
        std::fill_n(matters, to_.size(), 1.0F);
        kernels_.storeChanges(all, pending_, matters, changes_.data());
    }
    // Any sender may have learned in a peer.
    pending_.senders.clear();
    for (int unit = 0; unit < from_.size(); ++unit) {
        pending_.senders.push_back({unit});
    }
    isCombined_ = hasSlowChanges_ = true;
}

void SpikingPath::update(Share share, const Clock& clock, const LrateFactors& factors) {
    Synapses part = synapses(share);
    if (part.range.empty()) {
        return;
    }
    if (hasFailures_) {
        structureKernels_.refreshWeights(part, true);
    }
    const OwnRule* own = pendingRule();
    if (own != nullptr && !isCombined_) {
        workOutOwn(*own, part.range);
    }
    part.given = own != nullptr || isCombined_ ? changes_.data() : nullptr;
    if (!pending_.senders.empty()) {
        applyPending(part, params_.learn.lrate.effective(factors));
    }
    if (params_.com.pFail > 0) {
        drawFailures(part, clock);
    }
}

void SpikingPath::applyPending(const Synapses& part, float lrate) const {
    const XcalParams& xcal = params_.learn.xcal;
    const float threshold = xcal.dWtThr * lrate;
    float* offsets = scratch(0, part.range);
    float* matters = scratch(2, part.range);
    kernels_.markReceivers(part, pending_, threshold, matters);
    if (xcal.subMean != 0 && !to_.isTarget()) {
        float* counts = scratch(1, part.range);
        kernels_.sumChanges(part, pending_, threshold, matters, offsets, counts);
        matters = counts;
        for (int unit = part.range.begin; unit < part.range.end; ++unit) {
            offsets[unit] = xcal.subMean * (offsets[unit] / std::max(counts[unit], 1.0F));
        }
    }
    kernels_.applyChanges(part, pending_, threshold, matters, offsets);
}

void SpikingPath::drawFailures(const Synapses& part, const Clock& clock) const {
    const TransmissionParams& com = params_.com;
    forEachDraw(part, Purpose::Failure, clock, [&](size_t slot, float draw) {
        if (draw < com.pFail * (com.pFailSWt ? 1 - swt_[slot] : 1)) {
            wt_[slot] = 0;
        }
    });
}

void SpikingPath::mendFailures() {
    if (hasFailures_) {
        structureKernels_.refreshWeights(synapses({}), true);
        hasFailures_ = false;
    }
}

void SpikingPath::finishUpdate() {
    pending_.senders.clear();
    hasFailures_ = params_.com.pFail > 0;
    isCombined_ = false;
}

void SpikingPath::slowStep(size_t /*interval*/, Share share, const Clock& clock) {
    // Synaptic scaling has a rate of its own, but whoever sets the learning rate to 0 wants the weights held.
    if (!params_.learn.learn || params_.learn.lrate.base == 0) {
        return;
    }
    if (share.index == 0 && params_.scale.adapt && to_.hasHadInput()) {
        adaptScale();
    }
    const Synapses part = synapses(share);
    if (part.range.empty()) {
        return;
    }
    if (params_.swt.adapt.on && !to_.isTarget()) {
        adaptStructure(part);
        dream(part, clock);
    }
    if (to_.isHomeostatic() && !isInhibitory()) {
        structureKernels_.scaleWeights(part, to_.neurons().avgDif, to_.params().learn.trgAvgAct.synScaleRate);
    }
}

void SpikingPath::dream(const Synapses& part, const Clock& clock) const {
    if (const float spread = params_.swt.dreamVar; spread > 0) {
        forEachDraw(part, Purpose::Dream, clock,
                    [&](size_t slot, float draw) { lwt_[slot] += spread * (2 * draw - 1); });
        structureKernels_.refreshWeights(part, false);
    }
}

void SpikingPath::adaptScale() {
    const ScaleParams& scale = params_.scale;
    const ConductanceTargets& targets = to_.params().act.gTarg;
    const float target = isInhibitory() ? targets.giMax : targets.geMax;
    const float shortfall = target - (isInhibitory() ? to_.longTerm().avgMaxGiM : to_.longTerm().avgMaxGeM);
    if (shortfall / target > scale.loTol || -shortfall / target > scale.hiTol) {
        constexpr float leastShare = 0.1F;
        loadScale(std::max(leastShare * computedScale_,
                           scale_ + scale.scaleLrate * computedScale_ * share() * shortfall));
    }
}

} // namespace axon::spiking
