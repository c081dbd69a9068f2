#include "core/circuits/pbwm/cin.hpp"

#include <fmt/core.h>

#include <cmath>

namespace axon::circuits {

void CINLayer::Params::declare(Schema& schema) {
    schema.add("RewLays", rewards, "The layers whose activity counts as a reward or its expectation");
    schema.add("RewThr", threshold, notNegative,
               "Activity there above this gives full acetylcholine; 0 for none");
}

CINLayer::CINLayer(const LayerSpec& spec, size_t index) : Broadcasting(spec, index) {
    params_.act.init.decay = 0;
}

void CINLayer::bindParams(BoundParams& bound) {
    Broadcasting::bindParams(bound);
    Schema::bind(own_, bound);
}

std::vector<Layer*> CINLayer::findRewards() const {
    return linkedLayers(*this, "Layer.RewLays", own_.rewards);
}

void CINLayer::checkParams() const {
    Broadcasting::checkParams();
    (void)findRewards();
}

void CINLayer::paramsChanged() {
    Broadcasting::paramsChanged();
    rewards_ = findRewards();
}

// In this stage every layer's statistics are still those of the cycle before.
void CINLayer::inhibit(const Clock& clock) {
    Broadcasting::inhibit(clock);
    largestReward_ = 0;
    for (const Layer* layer : rewards_) {
        largestReward_ = std::max(largestReward_, std::abs(layer->pools().layer().actMax));
    }
}

float CINLayer::compute(const Clock& /*clock*/) const {
    return own_.threshold > 0 && largestReward_ > own_.threshold ? 1 : largestReward_;
}

std::string CINLayer::formula(bool /*plusPhase*/) const {
    return fmt::format("the largest activity in RewLays a cycle ago, or 1 if that is above {}", own_.threshold);
}

void CINLayer::listLinks(std::vector<LayerLink>& links) const {
    Broadcasting::listLinks(links);
    for (const Layer* layer : rewards_) {
        links.push_back({layer->index(), index(), LayerLink::Effect::Drives, "copy"});
    }
}

} // namespace axon::circuits
