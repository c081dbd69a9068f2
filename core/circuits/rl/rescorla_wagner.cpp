#include "core/circuits/rl/rescorla_wagner.hpp"

#include <fmt/core.h>

namespace axon::circuits {

void RWPredLayer::Params::declare(Schema& schema) {
    schema.add("PredRange.Min", range.min, anyValue, "The lowest prediction, which makes no reward a dip");
    schema.add("PredRange.Max", range.max, anyValue, "The highest prediction, which makes a reward a burst");
}

void RWPredLayer::bindParams(BoundParams& bound) {
    FormulaLayer::bindParams(bound);
    Schema::bind(own_, bound);
}

void RWPredLayer::checkParams() const {
    FormulaLayer::checkParams();
    own_.range.check("Layer.PredRange");
}

float RWPredLayer::compute(const Clock& /*clock*/) const {
    return std::clamp(neurons_.ge[0], own_.range.min, own_.range.max);
}

void RWDaLayer::Params::declare(Schema& schema) {
    schema.add("RewLay", reward, "The layer that holds the reward, while it has an input");
    schema.add("RWPredLay", prediction, "The layer that predicts the reward");
}

void RWDaLayer::bindParams(BoundParams& bound) {
    Dopaminergic::bindParams(bound);
    Schema::bind(own_, bound);
}

RWDaLayer::Sources RWDaLayer::findSources() const {
    return {&linkedLayer(*this, "Layer.RewLay", own_.reward),
            &linkedLayer(*this, "Layer.RWPredLay", own_.prediction)};
}

void RWDaLayer::listLinks(std::vector<LayerLink>& links) const {
    Dopaminergic::listLinks(links);
    links.push_back({sources_.reward->index(), index(), LayerLink::Effect::Drives, "copy"});
    links.push_back({sources_.prediction->index(), index(), LayerLink::Effect::Opposes, "minus"});
}

void RWDaLayer::checkParams() const {
    Dopaminergic::checkParams();
    (void)findSources();
}

void RWDaLayer::paramsChanged() {
    Dopaminergic::paramsChanged();
    sources_ = findSources();
}

float RWDaLayer::compute(const Clock& /*clock*/) const {
    return hasSettled() ? sources_.reward->units().act[0] - sources_.prediction->units().act[0] : 0;
}

gating::Dopamine RWDaLayer::dopamine() const {
    return {hasSettled() ? std::optional(sources_.reward->units().act[0]) : std::nullopt,
            sources_.prediction->units().act[0], level()};
}

std::string RWDaLayer::formula(bool /*plusPhase*/) const {
    return fmt::format("{0} minus {1} while {0} has an input, and otherwise 0", sources_.reward->name(),
                       sources_.prediction->name());
}

void RWPath::Params::declare(Schema& schema) {
    schema.add("DaTol", tolerance, notNegative, "Dopamine within this of 0 teaches nothing");
}

void RWPath::bindParams(BoundParams& bound) {
    DopaminePath::bindParams(bound);
    Schema::bind(own_, bound);
}

RuleTerms RWPath::terms(const Synapse& synapse) const {
    const float da = to_.modulators().da;
    const float excess = to_.units().ge[synapse.receiver] - to_.units().act[synapse.receiver];
    const bool isAtLimit = (excess > 0 && da > 0) || (excess < 0 && da < 0);
    const bool learns = !isAtLimit && std::abs(da) > own_.tolerance;
    return {{{"DA", da},
             {"the sender's Act", from_.units().act[synapse.sender]},
             {"0 if the prediction is at its limit, or DA within DaTol", learns ? 1.0F : 0.0F}}};
}

} // namespace axon::circuits
