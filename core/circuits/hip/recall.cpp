#include "core/circuits/hip/recall.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon::circuits {
namespace {

constexpr std::string_view sourcePath = "Layer.ECinLay";

} // namespace

template <class Base>
void ECoutLayer<Base>::Params::declare(Schema& schema) {
    schema.add("ECinLay", source, "The layer whose activity is its target in training");
    schema.add("Mem.CueLay", cue,
               "The layer whose first quarter shows which units were cued; by default ECinLay");
    schema.add("Mem.ActThr", activityThreshold, anyValue, "Activity from which a unit counts as on");
    schema.add("Mem.Thr", tolerance, anyValue,
               "An item is remembered if both shares of wrong units are below this");
}

template <class Base>
ECoutLayer<Base>::ECoutLayer(const LayerSpec& spec, size_t index) : Base(spec, index) {
    if (spec.type != LayerType::Target) {
        throw InputError(spec.place,
                         fmt::format("{} is an {}, which needs type = \"target\"", spec.name, spec.kind));
    }
}

template <class Base>
void ECoutLayer<Base>::bindParams(BoundParams& bound) {
    Base::bindParams(bound);
    Schema::bind(own_, bound);
}

template <class Base>
const Layer& ECoutLayer<Base>::sameSized(std::string_view path, const LayerNames& names) const {
    const Layer& layer = linkedLayer(*this, path, names);
    if (layer.size() != this->size()) {
        refuseLink(*this, path,
                   fmt::format("names {}, which has {} units where {} has {}", layer.name(), layer.size(),
                               this->name(), this->size()));
    }
    return layer;
}

template <class Base>
const Layer& ECoutLayer<Base>::cue() const {
    return own_.cue.empty() ? sameSized(sourcePath, own_.source) : sameSized("Layer.Mem.CueLay", own_.cue);
}

template <class Base>
void ECoutLayer<Base>::checkParams() const {
    Base::checkParams();
    if (&sameSized(sourcePath, own_.source) == this) {
        refuseLink(*this, sourcePath,
                   fmt::format("names {} itself, which cannot be its own target", this->name()));
    }
    (void)cue();
}

template <class Base>
void ECoutLayer<Base>::initialise(uint64_t seed) {
    Base::initialise(seed);
    errors_ = {};
}

template <class Base>
void ECoutLayer<Base>::beginTrial(const Clock& clock) {
    this->fill({this->units_.ext, this->units_.hasExt}, 0);
    Base::beginTrial(clock);
}

template <class Base>
void ECoutLayer<Base>::reach(Milestone milestone, const Clock& clock) {
    if (milestone != Milestone::MinusEnd) {
        Base::reach(milestone, clock);
        return;
    }
    if (clock.learning) {
        this->copy(sameSized(sourcePath, own_.source).units().act, this->units_.targ);
    }
    this->fill({this->units_.hasTarg}, clock.learning ? 1 : 0);
    Base::reach(milestone, clock);
    errors_ = countErrors(clock.learning);
}

template <class Base>
auto ECoutLayer<Base>::countErrors(bool learning) const -> Errors {
    const auto all = [this](const float* values) { return std::span(values, this->size()); };
    const Units& units = this->units_;
    const RecallScore score = scoreRecall(
        {all(XcalLayer::of(cue()).firstQuarter()), all(units.actM), all(units.targ), all(units.unscored)},
        own_.activityThreshold, learning);
    return {score.missed.share(), score.intruded.share()};
}

template <class Base>
bool ECoutLayer<Base>::wasWrong() const {
    return std::max(errors_.missed, errors_.intruded) >= own_.tolerance;
}

template <class Base>
void ECoutLayer<Base>::listMeasures(std::vector<Measure>& measures) const {
    measures.insert(
        measures.end(),
        {{"Mem", wasWrong() ? 0.0 : 1.0}, {"TrgOnWasOff", errors_.missed}, {"TrgOffWasOn", errors_.intruded}});
}

template <class Base>
void ECoutLayer<Base>::visit(StateVisitor& state) {
    Base::visit(state);
    state.value("errors", errors_);
}

template <class Base>
void ECoutLayer<Base>::listLinks(std::vector<LayerLink>& links) const {
    const Layer& source = sameSized(sourcePath, own_.source);
    links.push_back({source.index(), this->index(), LayerLink::Effect::Drives, "target"});
}

template class ECoutLayer<leabra::RateLayer>;
template class ECoutLayer<spiking::SpikingLayer>;

} // namespace axon::circuits
