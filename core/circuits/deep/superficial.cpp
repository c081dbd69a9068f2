#include "core/circuits/deep/superficial.hpp"

#include <algorithm>

namespace axon::circuits {
namespace {

constexpr UnitField<BurstState> burstFields[]{
    {&BurstState::now,
     {"Burst", group::circuits, "Act where it is strong, in the burst period; deep layers get this", 0, 1}},
    {&BurstState::previous, {"BurstPrv", group::circuits, "The Burst that built the context now in use", 0, 1}},
};

} // namespace

template <class Base>
void SuperLayer<Base>::Params::declare(Schema& schema) {
    if constexpr (DeepForm<Base>::choosesQuarters) {
        schema.add("Burst.BurstQtr", period, "The quarters in which it bursts");
    }
    schema.add("Burst.ThrRel", relativeThreshold, anyValue,
               "A unit bursts above this share of the way from the mean to the largest activity");
    schema.add("Burst.ThrAbs", absoluteThreshold, anyValue, "And only above this activity");
}

template <class Base>
SuperLayer<Base>::SuperLayer(const LayerSpec& spec, size_t index) : Base(spec, index) {
    this->store_.add(burst_, burstFields);
    DeepForm<Base>::setSuperficialDefaults(this->params_);
}

template <class Base>
void SuperLayer<Base>::bindParams(BoundParams& bound) {
    Base::bindParams(bound);
    Schema::bind(own_, bound);
}

template <class Base>
void SuperLayer<Base>::rest() {
    Base::rest();
    this->fill({burst_.now, burst_.previous}, 0);
}

template <class Base>
void SuperLayer<Base>::beginTrial(const Clock& clock) {
    Base::beginTrial(clock);
    const auto [share, rest] = this->actDecay();
    Base::relax({burst_.now}, this->allUnits(), share, rest);
}

template <class Base>
void SuperLayer<Base>::finishCycle(const Clock& clock) {
    Base::finishCycle(clock);
    if (!own_.period.has(clock.quarter)) {
        return;
    }
    const float most = this->pools_.layer().actMax;
    // The mean that inhibition sees, which in Axon lags by Inhib.Inhib.AvgTau.
    const float mean = this->fffb_.layer().actAvg;
    const float threshold = std::max(mean + own_.relativeThreshold * (most - mean), own_.absoluteThreshold);
    const float* act = this->units_.act;
    std::transform(act, act + this->size(), burst_.now,
                   [threshold](float own) { return own > threshold ? own : 0; });
}

template <class Base>
void SuperLayer<Base>::reach(Milestone milestone, const Clock& clock) {
    Base::reach(milestone, clock);
    if (own_.period.has((static_cast<int>(milestone) + 1) % 4)) {
        this->copy(burst_.now, burst_.previous);
    }
}

template class SuperLayer<DeepRateLayer>;
template class SuperLayer<spiking::SpikingLayer>;

void AttentiveSuperLayer::Attention::declare(Schema& schema) {
    schema.add("Attn.On", on, "Whether each pool's activity is scaled by that of the same pool in Attn.TRCLay");
    schema.add("Attn.Min", least, anyValue, "Share of its activity that a pool keeps with no attention");
    schema.add("Attn.TRCLay", source, "The thalamic layer that directs attention");
}

void AttentiveSuperLayer::bindParams(BoundParams& bound) {
    SuperLayer::bindParams(bound);
    Schema::bind(attention_, bound);
}

const Layer* AttentiveSuperLayer::findSource() const {
    if (!attention_.on) {
        return nullptr;
    }
    constexpr std::string_view path = "Layer.Attn.TRCLay";
    const Layer& source = linkedLayer(*this, path, attention_.source);
    if (source.spec().shape.poolCount() != spec().shape.poolCount()) {
        refuseLink(*this, path, "names " + source.name() + ", which has not as many pools as " + name());
    }
    return &source;
}

void AttentiveSuperLayer::checkParams() const {
    SuperLayer::checkParams();
    (void)findSource();
}

void AttentiveSuperLayer::paramsChanged() {
    SuperLayer::paramsChanged();
    source_ = findSource();
}

void AttentiveSuperLayer::activate(UnitRange range, const Clock& clock) {
    gatherInhibition(range);
    updateActivity(params_.act, range, clock);
    if (source_ != nullptr) {
        attend(range);
    }
    announceActivity(range);
}

float AttentiveSuperLayer::attentionTo(int pool) const {
    if (source_ == nullptr) {
        return 1;
    }
    const std::span<const Pool> pools = source_->pools().own();
    const float most = std::ranges::max(pools, {}, &Pool::actMean).actMean;
    return most > 0.1F * params_.inhib.actAvg.init
               ? attention_.least + (1 - attention_.least) * pools[pool].actMean / most
               : 1;
}

void AttentiveSuperLayer::attend(UnitRange range) const {
    const int poolSize = spec().shape.poolSize();
    for (int unit = range.begin; unit < range.end;) {
        const int pool = unit / poolSize;
        const float factor = attentionTo(pool);
        for (const int end = std::min(range.end, (pool + 1) * poolSize); unit < end; ++unit) {
            neurons_.act[unit] *= factor;
        }
    }
}

void AttentiveSuperLayer::listLinks(std::vector<LayerLink>& links) const {
    if (source_ != nullptr) {
        links.push_back({source_->index(), index(), LayerLink::Effect::Modulates, "attention"});
    }
}

} // namespace axon::circuits
