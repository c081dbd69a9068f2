#include "core/circuits/hip/encoder.hpp"

#include <algorithm>

namespace axon::circuits {

RateEncoderPath::RateEncoderPath(PathParts parts) : RatePath(std::move(parts)) {
    changes_ = FloatArray(wiring_.slotCount());
    HipForm<RatePath>::setDefaults(params_);
}

void RateEncoderPath::initialise(uint64_t seed) {
    RatePath::initialise(seed);
    rule_ = {};
}

EncoderRule RateEncoderPath::ruleNow() const {
    const leabra::XcalParams& xcal = params_.learn.xcal;
    const auto unitsOf = [&](const leabra::RateLayer& layer) {
        const leabra::Neurons& n = layer.neurons();
        std::vector<EncoderRule::Unit> units(layer.size());
        for (int unit = 0; unit < layer.size(); ++unit) {
            units[unit] = {n.actP[unit], n.actQ1[unit], n.avgSLrn[unit], n.avgL[unit],
                           xcal.setLLrn ? xcal.lLrn : n.avgLLrn[unit]};
        }
        return units;
    };
    EncoderRule rule;
    rule.senders = unitsOf(from_);
    rule.receivers = unitsOf(to_);
    rule.curve = xcal;
    rule.errorShare = xcal.mLrn;
    return rule;
}

void RateEncoderPath::accumulate(const LrateFactors& factors) {
    if (!params_.learn.learn) {
        return;
    }
    RatePath::accumulate(factors);
    rule_ = ruleNow();
    pending_.senders.clear();
    for (int unit = 0; unit < from_.size(); ++unit) {
        pending_.senders.push_back({unit});
    }
}

void RateEncoderPath::visit(StateVisitor& state, StateScope scope) {
    RatePath::visit(state, scope);
    state.structs("encoder.senders", rule_.senders, 5 * sizeof(float));
    state.structs("encoder.receivers", rule_.receivers, 5 * sizeof(float));
    state.value("encoder.curve", rule_.curve);
    state.value("encoder.errorShare", rule_.errorShare);
}

void SpikingEncoderPath::accumulate(const LrateFactors& factors) {
    if (!params_.learn.learn) {
        return;
    }
    SpikingPath::accumulate(factors);
    const spiking::Neurons& senders = from_.neurons();
    pending_.senders.clear();
    for (int unit = 0; unit < from_.size(); ++unit) {
        // XCAL gives 0 for no activity.
        if (senders.avgSLrn[unit] != 0) {
            pending_.senders.push_back({unit, senders.avgSLrn[unit], senders.actSt1[unit]});
        }
    }
    std::copy_n(to_.neurons().actSt1, to_.size(), pending_.earlier.data());
    dropReceiverRates(factors);
}

} // namespace axon::circuits
