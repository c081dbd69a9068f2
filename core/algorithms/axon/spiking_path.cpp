#include "core/algorithms/axon/spiking_path.hpp"

#include "core/compute/interruption.hpp"

namespace axon::spiking {
namespace {

constexpr VariableInfo swtInfo{"SWt", group::synapses,
                               "The structural weight: slow, and half the most that Wt can reach", 0, 1};
constexpr VariableInfo dwtInfo{
    "DWt", group::synapses, "The last trial's change, before the zero-sum step; it waits for the next trial"};
constexpr VariableInfo dswtInfo{"DSWt", group::synapses, "The changes summed since the last slow step"};

} // namespace

SpikingPath::SpikingPath(PathParts parts)
    : Path(std::move(parts)), from_(dynamic_cast<SpikingLayer&>(sender())),
      to_(dynamic_cast<SpikingLayer&>(receiver())), pending_(to_.size()),
      arrivals_(isModulatory() ? to_.acceptModulation() : to_.transit(isInhibitory())),
      swt_(wiring_.slotCount()), dswt_(wiring_.slotCount()) {
    params_.swt.adapt.on = !isInhibitory();
    for (FloatArray& array : scratch_) {
        array = FloatArray(padded(to_.size()));
    }
}

std::vector<const VariableInfo*> SpikingPath::variables() const {
    std::vector<const VariableInfo*> all = Path::variables();
    all.insert(all.end(), {&swtInfo, &dwtInfo, &dswtInfo});
    return all;
}

float SpikingPath::value(std::string_view variable, const Synapse& synapse) const {
    if (variable == swtInfo.name) {
        return swt_[synapse.slot];
    }
    if (variable == dswtInfo.name) {
        return dswt_[synapse.slot];
    }
    return variable == dwtInfo.name ? pendingChange(synapse) : Path::value(variable, synapse);
}

void SpikingPath::paramsChanged() {
    arrivals_.allow(params_.com.delay);
    if (const float computed = scaleFor(from_.params().inhib.actAvg.init); computed != computedScale_) {
        computedScale_ = computed;
        scale_ = computed * adaptation_;
    }
}

void SpikingPath::initialise(uint64_t seed) {
    Path::initialise(seed);
    fanIn_ = wiring_.fanIn();
    // A fresh array is untouched, and costs no memory or time until the path learns.
    if (hasSlowChanges_) {
        dswt_ = {};
        dswt_ = FloatArray(wiring_.slotCount());
    }
    pending_.senders.clear();
    pending_.curve = {};
    for (const FloatArray* array : {&pending_.recent, &pending_.earlier, &pending_.rate}) {
        array->fill(0);
    }
    scale_ = computedScale_ = 0;
    adaptation_ = 1;
    hasFailures_ = hasSlowChanges_ = false;
}

Synapses SpikingPath::synapses(Share share) const {
    return {&wiring_,     share.of(to_.size()),       wt_.data(), lwt_.data(), swt_.data(),
            dswt_.data(), {params_.swt.adapt.sigGain}};
}

float* SpikingPath::scratch(size_t which, UnitRange range) const {
    float* array = scratch_.at(which).data();
    std::fill(array + range.begin, array + padded(range.end), 0.0F);
    return array;
}

void SpikingPath::drawWeights(Share share, uint64_t seed) {
    const Synapses part = synapses(share);
    if (part.range.empty()) {
        return;
    }
    drawUniforms(part.range, seed, wt_.data());
    InitialWeights init = params_.swt.init;
    init.sPct = to_.isTarget() ? 0 : init.sPct;
    kernels_.shapeDraws(part, init, params_.swt.limit);
    throwIfCancelled();
    if (params_.swt.adapt.on && !to_.isTarget()) {
        recentre(part);
    }
}

// Gives every receiver the same mean structural weight, so that none starts with an advantage.
void SpikingPath::recentre(const Synapses& part) const {
    float* sums = scratch(0, part.range);
    float* atMin = scratch(1, part.range);
    float* atMax = scratch(2, part.range);
    kernels_.sumStructure(part, params_.swt.limit, sums, atMin, atMax);

    const float mean = params_.swt.init.mean;
    float* shifts = sums;
    for (int unit = part.range.begin; unit < padded(part.range.end); ++unit) {
        const float count = fanIn_[unit];
        float shift = count > 1 && unit < part.range.end ? mean - sums[unit] / count : 0;
        const float stuck = shift > 0 ? atMax[unit] : atMin[unit];
        if (shift != 0 && stuck > 0 && stuck < count) {
            shift = mean - sums[unit] / (count - stuck);
        }
        shifts[unit] = shift;
    }
    kernels_.shiftStructure(part, params_.swt.limit, shifts);
}

std::vector<float*> SpikingPath::mirroredArrays() {
    if (!params_.swt.init.sym) {
        return {};
    }
    return {wt_.data(), lwt_.data(), swt_.data()};
}

void SpikingPath::deliver(UnitRange range, const Clock& /*clock*/) {
    if (const auto spikes = from_.sending(); !spikes.empty()) {
        netKernels_.deliver(wiring_, wt_.data(), spikes, scale_, range,
                            arrivals_.arrivingIn(params_.com.delay));
    }
}

// Wt is up to twice SWt, which is up to 1 if set by hand, and which slow steps may take a little past its
// limits.
Range SpikingPath::weightRange() const {
    constexpr double overshoot = 0.05;
    const auto& [init, adapt, limit] = params_.swt;
    const double spread = std::abs(init.var);
    return {.min = std::min({0.0, init.mean - spread, 2 * (limit.min - overshoot)}),
            .max = std::max({2.0, init.mean + spread, 2 * (limit.max + overshoot)})};
}

void SpikingPath::loadScale(float scale) {
    scale_ = scale;
    adaptation_ = computedScale_ != 0 ? scale / computedScale_ : 1;
}

void SpikingPath::loadSynapse(size_t slot, float wt, std::optional<float> second) {
    Path::loadSynapse(slot, wt, second);
    const float structural = second.value_or(swt_[slot]);
    swt_[slot] = structural != 0 ? structural : wt;
}

void SpikingPath::finishLoading() {
    kernels_.lineariseLoaded(synapses({}));
}

void SpikingPath::visit(StateVisitor& state, StateScope scope) {
    Path::visit(state, scope);
    state.value("computedScale", computedScale_);
    state.value("adaptation", adaptation_);
    state.value("hasFailures", hasFailures_);
    state.value("hasSlowChanges", hasSlowChanges_);
    state.value("pending.curve", pending_.curve);
    state.structs("pending.senders", pending_.senders, 3 * sizeof(float));
    state.array("pending.recent", pending_.recent.span());
    state.array("pending.earlier", pending_.earlier.span());
    state.array("pending.rate", pending_.rate.span());
    if (scope == StateScope::Everything) {
        visitSynapses(state, "SWt", swt_);
        visitSynapses(state, "DSWt", dswt_);
    }
}

} // namespace axon::spiking
