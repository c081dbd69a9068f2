#include "core/algorithms/axon/spiking_path.hpp"

namespace axon::spiking {

SpikingPath::SpikingPath(PathParts parts)
    : StructuralPath(std::move(parts)), from_(dynamic_cast<SpikingLayer&>(sender())),
      to_(dynamic_cast<SpikingLayer&>(receiver())), pending_(to_.size()),
      arrivals_(isModulatory() ? to_.acceptModulation() : to_.transit(isInhibitory())) {
    params_.swt.adapt.on = !isInhibitory();
}

void SpikingPath::paramsChanged() {
    arrivals_.allow(params_.com.delay);
    if (const float computed = scaleFor(from_.params().inhib.actAvg.init); computed != computedScale_) {
        computedScale_ = computed;
        scale_ = computed * adaptation_;
    }
}

void SpikingPath::initialise(uint64_t seed) {
    StructuralPath::initialise(seed);
    pending_.senders.clear();
    pending_.curve = {};
    for (const FloatArray* array : {&pending_.recent, &pending_.earlier, &pending_.rate}) {
        array->fill(0);
    }
    scale_ = computedScale_ = 0;
    adaptation_ = 1;
    hasFailures_ = false;
}

void SpikingPath::deliver(UnitRange range, const Clock& /*clock*/) {
    if (const auto spikes = from_.sending(); !spikes.empty()) {
        netKernels_.deliver(wiring_, wt_.data(), spikes, scale_, range,
                            arrivals_.arrivingIn(params_.com.delay));
    }
}

void SpikingPath::loadScale(float scale) {
    scale_ = scale;
    adaptation_ = computedScale_ != 0 ? scale / computedScale_ : 1;
}

void SpikingPath::visit(StateVisitor& state, StateScope scope) {
    StructuralPath::visit(state, scope);
    state.value("computedScale", computedScale_);
    state.value("adaptation", adaptation_);
    state.value("hasFailures", hasFailures_);
    state.value("pending.curve", pending_.curve);
    state.structs("pending.senders", pending_.senders, 3 * sizeof(float));
    state.array("pending.recent", pending_.recent.span());
    state.array("pending.earlier", pending_.earlier.span());
    state.array("pending.rate", pending_.rate.span());
}

} // namespace axon::spiking
