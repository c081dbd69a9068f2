#include "core/circuits/pbwm/gpi_thal.hpp"

#include <fmt/core.h>

namespace axon::circuits {
namespace {

using Drives = GPiThalLayer::Drives;

constexpr UnitField<Drives> gpiFields[]{
    {&Drives::go, {"GeGo", group::circuits, "Input to GPiThal from the Go pathway"}},
    {&Drives::noGo, {"GeNoGo", group::circuits, "Input to GPiThal from the NoGo pathway"}},
};

} // namespace

void GPiThalLayer::Params::declare(Schema& schema) {
    schema.add("Gate.GeGain", gain, anyValue, "With NoGo added, scales the balance of the two pathways");
    schema.add("Gate.NoGo", noGo, anyValue, "Weight of the NoGo pathway against the Go pathway");
    schema.add("Gate.Thr", threshold, anyValue, "A stripe gates if its activity has reached this");
    schema.add("Gate.ThrAct", thresholdsAct, "Has no effect; it is there so that emergent's sheets load");
    schema.add("Timing.GateQtr", quarters, "The quarters in which a decision falls");
    schema.add("Timing.Cycle", cycle, notNegative, "The cycle of the decision, within its quarter")
        .in("cycles");
    schema.add("SendTo", listeners, "The Matrix and deep PFC layers that are told of each decision");
}

GPiThalLayer::GPiThalLayer(const LayerSpec& spec, size_t index) : StripeLayer(spec, index) {
    if (spec.shape.poolSize() != 1) {
        throw InputError(spec.place, fmt::format("{} has {} units in a stripe, and a {} has one", spec.name,
                                                 spec.shape.poolSize(), spec.kind));
    }
    store_.add(drives_, gpiFields);
    params_.inhib.layer.fb = 0.2F;
    params_.inhib.actAvg = {.init = 1, .fixed = true};
}

void GPiThalLayer::bindParams(BoundParams& bound) {
    StripeLayer::bindParams(bound);
    Schema::bind(own_, bound);
}

std::vector<StripeLayer*> GPiThalLayer::findListeners() const {
    constexpr std::string_view path = "Layer.SendTo";
    std::vector<StripeLayer*> listeners;
    const Shape& own = spec().shape;
    for (Layer* layer : linkedLayers(*this, path, own_.listeners)) {
        listeners.push_back(&asKind<StripeLayer>(*this, path, *layer, "a MatrixLayer or a PFCDeepLayer"));
        const Shape& shape = layer->spec().shape;
        if (shape.poolRows != own.poolRows || shape.poolColumns > own.poolColumns) {
            refuseLink(*this, path,
                       fmt::format("names {}, whose {} by {} stripes do not fit these {} by {}", layer->name(),
                                   shape.poolRows, shape.poolColumns, own.poolRows, own.poolColumns));
        }
    }
    return listeners;
}

void GPiThalLayer::checkParams() const {
    StripeLayer::checkParams();
    (void)findListeners();
    for (const Path* path : incoming()) {
        if (!path->isInhibitory() && dynamic_cast<const GPiThalPath*>(path) == nullptr) {
            throw ParamConflict{
                {},
                fmt::format("the path {} would do nothing: give it kind = \"GPiThalPrjn\"", path->spec().name),
                path->spec().place};
        }
    }
}

void GPiThalLayer::paramsChanged() {
    StripeLayer::paramsChanged();
    listeners_ = findListeners();
}

void GPiThalLayer::beginTrial(const Clock& clock) {
    StripeLayer::beginTrial(clock);
    fill({drives_.go, drives_.noGo}, 0);
}

void GPiThalLayer::excite(UnitRange range, const Clock& clock) {
    for (int unit = range.begin; unit < range.end; ++unit) {
        neurons_.geRaw[unit] = (own_.gain + own_.noGo) * (drives_.go[unit] - own_.noGo * drives_.noGo[unit]);
    }
    StripeLayer::excite(range, clock);
}

void GPiThalLayer::decide(int stripe) {
    const bool goes = neurons_.act[stripe] >= own_.threshold;
    setGate(stripe, goes ? neurons_.act[stripe] : 0, true);
    if (goes) {
        setGateCount(stripe, 0);
    } else {
        age(stripe);
    }
}

void GPiThalLayer::broadcast(const Clock& clock) {
    const bool decides = own_.quarters.has(clock.quarter) && clock.cycle - clock.quarterStart == own_.cycle;
    if (!decides && clock.cycle > 0 && !gateNow(0)) {
        return;
    }
    for (int stripe = 0; stripe < stripeCount(); ++stripe) {
        if (decides) {
            decide(stripe);
        } else {
            setGate(stripe, clock.cycle == 0 ? 0 : gateAct(stripe), false);
        }
    }
    for (StripeLayer* listener : listeners_) {
        for (int stripe = 0; stripe < listener->stripeCount(); ++stripe) {
            listener->setGate(stripe, gateAct(listener->gatingStripe(stripe, spec().shape)), decides);
        }
    }
}

std::string GPiThalLayer::stripeName(int stripe) const {
    const int columns = spec().shape.poolColumns;
    const auto output = std::ranges::find_if(listeners_, &StripeLayer::isOutput);
    const int outputs = output == listeners_.end() ? 0 : (*output)->spec().shape.poolColumns;
    const int row = stripe / columns;
    const int column = stripe % columns;
    const int firstOutput = columns - outputs;
    return column < firstOutput ? fmt::format("Maintenance stripe {}", row * firstOutput + column + 1)
                                : fmt::format("Output stripe {}", row * outputs + column - firstOutput + 1);
}

void GPiThalLayer::listEvents(std::vector<Event>& events) const {
    for (int stripe = 0; gateNow(0) && stripe < stripeCount(); ++stripe) {
        const bool goes = neurons_.act[stripe] >= own_.threshold;
        events.push_back({goes ? "Go" : "NoGo", index(), stripe,
                          fmt::format("{}: {:.2f} {} {}", stripeName(stripe), neurons_.act[stripe],
                                      goes ? "passed" : "fell short of", own_.threshold)});
    }
}

void GPiThalLayer::listLinks(std::vector<LayerLink>& links) const {
    for (const StripeLayer* listener : listeners_) {
        links.push_back({index(), listener->index(), LayerLink::Effect::Gates, "gate"});
    }
}

GPiThalPath::GPiThalPath(PathParts parts)
    : RatePath(std::move(parts)), thalamus_(dynamic_cast<const GPiThalLayer*>(&to_)),
      matrix_(dynamic_cast<const MatrixLayer*>(&from_)) {
    if (thalamus_ == nullptr || isInhibitory()) {
        throw InputError(spec().place,
                         fmt::format("{} is a {}, which must be excitatory and end in a GPiThalLayer",
                                     spec().name, spec().kind));
    }
}

bool GPiThalPath::isGo() const {
    return matrix_ != nullptr && matrix_->isGo();
}

float* GPiThalPath::sums() const {
    return isGo() ? thalamus_->drives().go : thalamus_->drives().noGo;
}

} // namespace axon::circuits
