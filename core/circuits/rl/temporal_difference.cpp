#include "core/circuits/rl/temporal_difference.hpp"

#include <fmt/core.h>

namespace axon::circuits {

float TDRewPredLayer::compute(const Clock& clock) const {
    return clock.plusPhase ? neurons_.ge[0] : neurons_.actP[0];
}

std::string TDRewPredLayer::formula(bool plusPhase) const {
    return plusPhase ? "Ge" : "its own ActP of the last trial";
}

void TDRewIntegLayer::Params::declare(Schema& schema) {
    schema.add("RewInteg.Discount", discount, anyValue, "What a reward is worth if it comes one trial later");
    schema.add("RewInteg.RewPred", prediction, "The layer that predicts future reward");
}

void TDRewIntegLayer::bindParams(BoundParams& bound) {
    FormulaLayer::bindParams(bound);
    Schema::bind(own_, bound);
}

const Layer& TDRewIntegLayer::findPrediction() const {
    return linkedLayer(*this, "Layer.RewInteg.RewPred", own_.prediction);
}

void TDRewIntegLayer::listLinks(std::vector<LayerLink>& links) const {
    links.push_back({prediction_->index(), index(), LayerLink::Effect::Drives, "copy"});
}

void TDRewIntegLayer::checkParams() const {
    FormulaLayer::checkParams();
    (void)findPrediction();
}

void TDRewIntegLayer::paramsChanged() {
    FormulaLayer::paramsChanged();
    prediction_ = &findPrediction();
}

float TDRewIntegLayer::compute(const Clock& clock) const {
    const Units& prediction = prediction_->units();
    return clock.plusPhase ? neurons_.ge[0] + own_.discount * prediction.act[0] : prediction.actP[0];
}

std::string TDRewIntegLayer::formula(bool plusPhase) const {
    return plusPhase ? fmt::format("Ge, the reward, plus {} times {}", own_.discount, prediction_->name())
                     : fmt::format("ActP of {} in the last trial", prediction_->name());
}

void TDDaLayer::Params::declare(Schema& schema) {
    schema.add("RewIntegLay", integration, "The layer that adds the reward to the discounted prediction");
}

TDDaLayer::TDDaLayer(const LayerSpec& spec, size_t index) : Dopaminergic(spec, index) {
    // Each trial has some error until learning is complete.
    eventParams_.threshold = 0.05F;
}

void TDDaLayer::bindParams(BoundParams& bound) {
    Dopaminergic::bindParams(bound);
    Schema::bind(own_, bound);
}

const Layer& TDDaLayer::findIntegration() const {
    return linkedLayer(*this, "Layer.RewIntegLay", own_.integration);
}

void TDDaLayer::listLinks(std::vector<LayerLink>& links) const {
    Dopaminergic::listLinks(links);
    links.push_back({integration_->index(), index(), LayerLink::Effect::Drives, "copy"});
}

void TDDaLayer::checkParams() const {
    Dopaminergic::checkParams();
    (void)findIntegration();
}

void TDDaLayer::paramsChanged() {
    Dopaminergic::paramsChanged();
    integration_ = &findIntegration();
}

void TDDaLayer::reach(Milestone milestone, const Clock& clock) {
    Dopaminergic::reach(milestone, clock);
    if (milestone == Milestone::PlusEnd) {
        settle();
    }
}

float TDDaLayer::compute(const Clock& clock) const {
    return clock.plusPhase ? integration_->units().act[0] - integration_->units().actM[0] : 0;
}

// The prediction is what the reward is set against: the fall in expectation since the last trial.
gating::Dopamine TDDaLayer::dopamine() const {
    const float reward = integration_->units().ge[0];
    return {.reward = reward, .prediction = reward - level(), .level = level(), .looksAhead = true};
}

std::string TDDaLayer::formula(bool plusPhase) const {
    return plusPhase ? fmt::format("{} minus its own ActM", integration_->name()) : "0 until the plus phase";
}

RuleTerms TDRewPredPath::terms(const Synapse& synapse) const {
    return {{{"DA", to_.modulators().da},
             {"the sender's activity in the last trial, ActQ0", from_.neurons().actQ0[synapse.sender]}}};
}

} // namespace axon::circuits
