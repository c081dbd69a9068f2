#include "core/circuits/rl/dopamine_path.hpp"

#include "core/circuits/rl/signal_layer.hpp"
#include "core/net/peers.hpp"

#include <cmath>

namespace axon::circuits {

DopaminePath::DopaminePath(PathParts parts, Bounding bounding)
    : RatePath(std::move(parts)), bounding_(bounding), dwt_(wiring_.slotCount()) {
    params_.learn.wtSig.gain = 1;
    params_.learn.norm.on = false;
    params_.learn.momentum.on = false;
    if (bounding == Bounding::None) {
        // It predicts nothing until it has learned.
        params_.init.mean = params_.init.var = 0;
        params_.init.sym = false;
    }
}

float DopaminePath::value(std::string_view variable, const Synapse& synapse) const {
    return variable == "DWt" ? dwt_[synapse.slot] : RatePath::value(variable, synapse);
}

bool DopaminePath::predictsReward() const {
    return dynamic_cast<const SignalLayer*>(&to_) != nullptr;
}

// The rule's first term is the dopamine, which striatal units take up only in the cycle after it has come.
float DopaminePath::push(const Synapse& synapse) const {
    if (isOff() || !params_.learn.learn) {
        return 0;
    }
    const RuleTerms own = terms(synapse);
    const float dopamine = striatum_ != nullptr ? striatum_->learningDopamine() : own[0].factor;
    return params_.learn.lrate * dopamine * own[1].factor * own[2].factor;
}

float DopaminePath::weightChange(const Synapse& synapse) const {
    const float change = dwt_[synapse.slot];
    return change == 0 ? 0 : weightsAfter(synapse, change).second - wt_[synapse.slot];
}

void DopaminePath::initialise(uint64_t seed) {
    RatePath::initialise(seed);
    dwt_.fill(0);
    rateFactor_ = 1;
}

void DopaminePath::noteRate(const LrateFactors& factors) {
    rateFactor_ = factors.schedule.value_or(1) * factors.modulation.value_or(1);
}

void DopaminePath::accumulate(const LrateFactors& factors) {
    noteRate(factors);
    learn();
}

void DopaminePath::learn() {
    const leabra::SynapseLearnParams& p = params_.learn;
    const leabra::Synapses all = synapses();
    for (int sender = 0; p.learn && sender < from_.size(); ++sender) {
        const float keptNorm = (1 - 1 / p.norm.decayTau) * all.norm[sender];
        float largestNorm = keptNorm;
        wiring_.forEachSynapse(sender, to_.allUnits(), [&](size_t slot, int receiver) {
            const Synapse synapse{slot, sender, receiver};
            const RuleTerms product = terms(synapse);
            float change = product[0].factor * product[1].factor * product[2].factor;
            afterChange(synapse);
            float rate = p.lrate * rateFactor_;
            if (const float norm = std::max(keptNorm, std::abs(change)); p.norm.on && norm > 0) {
                largestNorm = std::max(largestNorm, norm);
                rate *= p.norm.lrComp / std::max(norm, p.norm.normMin);
            }
            if (p.momentum.on) {
                all.moment[slot] = (1 - 1 / p.momentum.mTau) * all.moment[slot] + change;
                change = p.momentum.lrComp * all.moment[slot];
            }
            dwt_[slot] += rate * change;
        });
        all.norm[sender] = p.norm.on ? largestNorm : all.norm[sender];
    }
}

std::pair<float, float> DopaminePath::weightsAfter(const Synapse& synapse, float dwt) const {
    if (bounding_ == Bounding::None) {
        return {wt_[synapse.slot] + dwt, wt_[synapse.slot] + dwt};
    }
    const leabra::Synapses all = synapses();
    const float before = lwt_[synapse.slot];
    const float balance = dwt > 0 ? all.gainFactor[synapse.receiver] : 2 - all.gainFactor[synapse.receiver];
    const float room = dwt > 0 ? 1 - before : before;
    const float linear = std::clamp(before + balance * dwt * (all.contrast.softBound ? room : 1), 0.0F, 1.0F);
    return {linear, static_cast<float>(all.contrast.enhance(linear))};
}

void DopaminePath::listSharedArrays(Exchange& exchange, const LrateFactors& /*factors*/) {
    exchange.sum(dwt_.span());
}

void DopaminePath::update(Share share, const Clock& /*clock*/, const LrateFactors& factors) {
    if (share.index != 0) {
        return;
    }
    noteRate(factors);
    for (int sender = 0; sender < from_.size(); ++sender) {
        wiring_.forEachSynapse(sender, to_.allUnits(), [&](size_t slot, int receiver) {
            if (dwt_[slot] != 0) {
                std::tie(lwt_[slot], wt_[slot]) = weightsAfter({slot, sender, receiver}, dwt_[slot]);
                dwt_[slot] = 0;
            }
        });
    }
}

void DopaminePath::finishLoading() {
    if (bounding_ == Bounding::None) {
        std::ranges::copy(wt_.span(), lwt_.data());
    } else {
        RatePath::finishLoading();
    }
}

void DopaminePath::visit(StateVisitor& state, StateScope scope) {
    RatePath::visit(state, scope);
    state.value("rateFactor", rateFactor_);
    visitSynapses(state, "DWt", dwt_);
    if (scope == StateScope::WithoutSynapses) {
        // A step of learning within the trial moves it.
        visitSynapses(state, "Moment", moments());
    }
}

DaHebbPath::DaHebbPath(PathParts parts)
    : DopaminePath(std::move(parts), Bounding::Soft), ownDopamine_(to_.store().find("DALrn")) {}

RuleTerms DaHebbPath::terms(const Synapse& synapse) const {
    return {{ownDopamine_.empty() ? RuleTerm{"DA", to_.modulators().da}
                                  : RuleTerm{"DALrn", ownDopamine_[synapse.receiver]},
             {"the receiver's Act", to_.units().act[synapse.receiver]},
             {"the sender's Act", from_.units().act[synapse.sender]}}};
}

} // namespace axon::circuits
