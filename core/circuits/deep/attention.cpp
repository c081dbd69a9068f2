#include "core/circuits/deep/attention.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace axon::circuits {
namespace {

int placesIn(const Shape& shape) {
    return shape.hasPools ? shape.poolCount() : shape.size();
}

} // namespace

void TRCALayer::Params::declare(Schema& schema) {
    schema.add("SendAttn.Thr", threshold, positive, "While no place is this active, all get full attention");
    schema.add("SendAttn.ToLays", audience, "The layers whose Attn it sets, pool by pool");
}

TRCALayer::TRCALayer(const LayerSpec& spec, size_t index)
    : SpikingLayer(spec, index), levels_(placesIn(spec.shape)) {
    params_.act.decay = {.act = 0.5F, .glong = 1};
    params_.act.gabaB.gbar = 0.005F;
    params_.act.nmda.gbar = 0.01F;
}

void TRCALayer::bindParams(BoundParams& bound) {
    SpikingLayer::bindParams(bound);
    Schema::bind(own_, bound);
}

std::vector<spiking::SpikingLayer*> TRCALayer::findAudience() const {
    constexpr std::string_view path = "Layer.SendAttn.ToLays";
    std::vector<SpikingLayer*> audience;
    for (Layer* layer : linkedLayers(*this, path, own_.audience)) {
        if (const int places = placesIn(layer->spec().shape); places != std::ssize(levels_)) {
            refuseLink(*this, path,
                       fmt::format("names {}, which has {} places to attend to where {} has {}", layer->name(),
                                   places, name(), levels_.size()));
        }
        audience.push_back(&asKind<SpikingLayer>(*this, path, *layer, "a spiking layer"));
    }
    return audience;
}

void TRCALayer::checkParams() const {
    SpikingLayer::checkParams();
    (void)findAudience();
}

void TRCALayer::paramsChanged() {
    SpikingLayer::paramsChanged();
    // A layer that is no longer named would otherwise keep its last attention for good.
    for (SpikingLayer* layer : std::exchange(audience_, findAudience())) {
        if (std::ranges::count(audience_, layer) == 0) {
            std::fill_n(layer->attention(), layer->size(), 1.0F);
        }
    }
}

void TRCALayer::broadcast(const Clock& /*clock*/) {
    if (spec().shape.hasPools) {
        std::ranges::transform(fffb_.own(), levels_.begin(), &FffbPool::actAvg);
    } else {
        copy(neurons_.act, levels_.data());
    }
    const float most = std::ranges::max(levels_);
    const auto direct = [&](SpikingLayer* layer) {
        float* attention = layer->attention();
        const ptrdiff_t units = layer->size() / std::ssize(levels_);
        for (const float level : levels_) {
            attention = std::fill_n(attention, units, most >= own_.threshold ? level / most : 1);
        }
    };
    direct(this);
    std::ranges::for_each(audience_, direct);
}

void TRCALayer::listLinks(std::vector<LayerLink>& links) const {
    for (const SpikingLayer* layer : audience_) {
        links.push_back({index(), layer->index(), LayerLink::Effect::Modulates, "attention"});
    }
}

} // namespace axon::circuits
