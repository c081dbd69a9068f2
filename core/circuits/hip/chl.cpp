#include "core/circuits/hip/chl.hpp"

#include <numeric>

namespace axon::circuits {
namespace {

std::vector<ChlRule::Unit> phasesOf(const XcalLayer& layer, bool minusIsFirstQuarter) {
    const float* minus = minusIsFirstQuarter ? layer.firstQuarter() : layer.units().actM;
    std::vector<ChlRule::Unit> units(layer.size());
    for (int unit = 0; unit < layer.size(); ++unit) {
        units[unit] = {layer.units().actP[unit], minus[unit]};
    }
    return units;
}

} // namespace

void ChlParams::declare(Schema& schema) {
    schema.add("CHL.On", on, "Whether it learns by contrasting the phases' activity, and not by XCAL");
    schema.add("CHL.Hebb", hebbianShare, zeroToOne, "Share of Hebbian learning; the rest is error-driven");
    schema.add("CHL.SAvgCor", correction, anyValue,
               "How far Hebbian weights are raised to make up for a sparse sender");
    schema.add("CHL.SAvgThr", leastActivity, positive,
               "Nothing is learned while the sending layer's mean ActP is below this");
    schema.add("CHL.MinusQ1", minusIsFirstQuarter, "Whether the first quarter is the minus phase");
}

template <class Base>
ChlPath<Base>::ChlPath(PathParts parts) : Base(std::move(parts)) {
    this->changes_ = FloatArray(this->wiring().slotCount());
    HipForm<Base>::setDefaults(this->params_);
}

template <class Base>
void ChlPath<Base>::bindParams(BoundParams& bound) {
    Base::bindParams(bound);
    Schema::bind(own_, bound);
}

template <class Base>
void ChlPath<Base>::initialise(uint64_t seed) {
    Base::initialise(seed);
    rule_ = {};
}

template <class Base>
float ChlPath<Base>::hebbianCeiling() const {
    const float expected = this->from_.expectedActivity();
    return 0.5F / std::max(own_.leastActivity, 0.5F + own_.correction * (expected - 0.5F));
}

template <class Base>
ChlRule ChlPath<Base>::ruleNow(const LrateFactors& factors) const {
    const auto& from = this->from_;
    ChlRule rule;
    const float* plus = from.units().actP;
    if (!own_.on || std::accumulate(plus, plus + from.size(), 0.0) / from.size() < own_.leastActivity) {
        return rule;
    }
    rule.senders = phasesOf(from, own_.minusIsFirstQuarter);
    rule.receivers = phasesOf(this->to_, own_.minusIsFirstQuarter);
    rule.hebbianShare = own_.hebbianShare;
    for (int unit = 0; unit < this->to_.size(); ++unit) {
        rule.receivers[unit].rate = this->ownRuleRate(unit, factors);
    }
    rule.ceiling = hebbianCeiling();
    return rule;
}

template <class Base>
void ChlPath<Base>::accumulate(const LrateFactors& factors) {
    if (!this->params_.learn.learn) {
        return;
    }
    Base::accumulate(factors);
    rule_ = ruleNow(factors);
    if (own_.on) {
        this->pending_.senders.clear();
        for (int unit = 0; unit < std::ssize(rule_.senders); ++unit) {
            this->pending_.senders.push_back({unit});
        }
    }
}

template <class Base>
void ChlPath<Base>::visit(StateVisitor& state, StateScope scope) {
    Base::visit(state, scope);
    state.structs("chl.senders", rule_.senders, 3 * sizeof(float));
    state.structs("chl.receivers", rule_.receivers, 3 * sizeof(float));
    state.value("chl.hebbianShare", rule_.hebbianShare);
    state.value("chl.ceiling", rule_.ceiling);
}

template class ChlPath<leabra::RatePath>;
template class ChlPath<spiking::SpikingPath>;

} // namespace axon::circuits
