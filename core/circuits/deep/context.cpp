#include "core/circuits/deep/context.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon::circuits {
namespace {

constexpr UnitField<ContextState> contextFields[]{
    {&ContextState::ge,
     {"CtxtGe", group::circuits, "Excitation from the last trial, held for the whole of this one"}},
};

} // namespace

template <class Base>
void CTLayer<Base>::Params::declare(Schema& schema) {
    if constexpr (DeepForm<Base>::choosesQuarters) {
        schema.add("BurstQtr", period, "The context is renewed at the ends of these quarters");
    } else {
        schema.add("CtxtGeGain", gain, anyValue, "Share of CtxtGe that arrives in each cycle");
    }
}

template <class Base>
CTLayer<Base>::CTLayer(const LayerSpec& spec, size_t index) : Base(spec, index) {
    this->store_.add(context_, contextFields);
    DeepForm<Base>::setContextDefaults(this->params_);
}

template <class Base>
void CTLayer<Base>::bindParams(BoundParams& bound) {
    Base::bindParams(bound);
    Schema::bind(own_, bound);
}

template <class Base>
void CTLayer<Base>::rest() {
    Base::rest();
    this->fill({context_.ge}, 0);
}

template <class Base>
void CTLayer<Base>::excite(UnitRange range, const Clock& clock) {
    const auto addContext = [&](const float* from, float* to) {
        std::transform(from + range.begin, from + range.end, context_.ge + range.begin, to + range.begin,
                       [gain = own_.gain](float raw, float context) { return raw + gain * context; });
    };
    this->exciteChanged(range, clock, false, addContext);
}

template <class Base>
void CTLayer<Base>::follow(Milestone milestone, const Clock& /*clock*/) {
    if (!own_.period.has(static_cast<int>(milestone))) {
        return;
    }
    std::fill_n(context_.ge, padded(this->size()), 0.0F);
    for (const Path* path : this->incoming()) {
        if (const auto* source = dynamic_cast<const ContextSource*>(path)) {
            source->addContext(context_.ge);
        }
    }
}

template <class Base>
ContextPath<Base>::ContextPath(PathParts parts) : Base(std::move(parts)) {
    const PathSpec& spec = this->spec();
    if (this->receiver().store().find("CtxtGe").empty()) {
        throw InputError(spec.place, fmt::format("{} is a {}, which must end in a CTLayer, and {} is not one",
                                                 spec.name, spec.kind, this->receiver().name()));
    }
    if (this->isInhibitory() || this->isModulatory()) {
        throw InputError(spec.place, fmt::format("{} is a {}, which can only excite", spec.name, spec.kind));
    }
    DeepForm<Base>::setDefaults(this->params_, spec);
}

template <class Base>
ElementTags ContextPath<Base>::tags() const {
    ElementTags own = Base::tags();
    own.classes.back() = "CTCtxt";
    return own;
}

template <class Base>
void ContextPath<Base>::addContext(float* ge) const {
    const float least = threshold();
    const float* burst = burstOf(this->sender());
    std::vector<Signal> sent;
    for (int unit = 0; unit < this->sender().size(); ++unit) {
        if (burst[unit] > least) {
            sent.push_back({unit, burst[unit]});
        }
    }
    if (!sent.empty()) {
        netKernels().deliver(this->wiring(), this->weights(), sent, this->scale(), this->receiver().allUnits(),
                             ge);
    }
}

template <class Base>
const float* ContextPath<Base>::earlierActivity() const {
    const std::span<const float> burst = this->sender().store().find("BurstPrv");
    return burst.empty() ? this->from_.lastTrial() : burst.data();
}

template <class Base>
void ContextPath<Base>::accumulate(const LrateFactors& factors) {
    if (!this->params_.learn.learn) {
        return;
    }
    Base::accumulate(factors);
    const float* earlier = earlierActivity();
    this->pending_.senders.clear();
    for (int unit = 0; unit < this->sender().size(); ++unit) {
        this->pending_.senders.push_back({unit, earlier[unit], earlier[unit]});
    }
    this->dropReceiverRates(factors);
}

template class CTLayer<DeepRateLayer>;
template class CTLayer<spiking::SpikingLayer>;
template class ContextPath<leabra::RatePath>;
template class ContextPath<spiking::SpikingPath>;

} // namespace axon::circuits
