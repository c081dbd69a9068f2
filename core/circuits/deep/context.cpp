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
    if constexpr (isSpiking<Base>) {
        schema.add("CtxtGeGain", gain, anyValue, "Share of CtxtGe that arrives in each cycle");
    } else {
        schema.add("BurstQtr", period, "The context is renewed at the ends of these quarters");
    }
}

template <class Base>
CTLayer<Base>::CTLayer(const LayerSpec& spec, size_t index) : Base(spec, index), input_(padded(this->size())) {
    this->store_.add(context_, contextFields);
    if constexpr (isSpiking<Base>) {
        this->params_.act.decay = {.act = 0, .glong = 0};
    } else {
        this->params_.inhib.actAvg.useFirst = false;
    }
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
    if constexpr (isSpiking<Base>) {
        float* arriving = this->transit(false).arrivingIn(0);
        addContext(arriving, arriving);
        Base::excite(range, clock);
    } else {
        addContext(this->neurons_.geRaw, input_.data());
        this->exciteWith(input_.data(), range, clock);
    }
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
    if constexpr (!isSpiking<Base>) {
        if (std::ranges::count(spec.classes, "CTFmSuper") > 0) {
            this->params_.learn.learn = false;
            this->params_.init.var = 0;
        }
    }
}

template <class Base>
ElementTags ContextPath<Base>::tags() const {
    ElementTags own = Base::tags();
    own.classes.back() = "CTCtxt";
    return own;
}

template <class Base>
void ContextPath<Base>::paramsChanged() {
    if constexpr (isSpiking<Base>) {
        Base::paramsChanged();
    } else {
        // It has no part in the receivers' running sums.
        this->scale_ = this->currentScale();
    }
}

template <class Base>
float ContextPath<Base>::threshold() const {
    if constexpr (isSpiking<Base>) {
        return 0.1F;
    } else {
        return this->from_.params().act.optThresh.send;
    }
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
    const UnitStore& store = this->sender().store();
    const std::span<const float> burst = store.find("BurstPrv");
    return burst.empty() ? store.find(isSpiking<Base> ? "ActPrv" : "ActQ0").data() : burst.data();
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
    if constexpr (isSpiking<Base>) {
        std::fill_n(this->pending_.rate.data(), this->receiver().size(),
                    this->params_.learn.lrate.effective(factors));
    }
}

template class CTLayer<DeepRateLayer>;
template class CTLayer<spiking::SpikingLayer>;
template class ContextPath<leabra::RatePath>;
template class ContextPath<spiking::SpikingPath>;

} // namespace axon::circuits
