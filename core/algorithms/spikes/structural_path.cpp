#include "core/algorithms/spikes/structural_path.hpp"

#include "core/compute/interruption.hpp"

namespace axon::spiking {
namespace {

constexpr VariableInfo swtInfo{"SWt", group::synapses,
                               "The structural weight: slow, and half the most that Wt can reach", 0, 1};
constexpr VariableInfo dwtInfo{
    "DWt", group::synapses, "The last trial's change, before the zero-sum step; it waits for the next trial"};
constexpr VariableInfo dswtInfo{"DSWt", group::synapses, "The changes summed since the last slow step"};

} // namespace

StructuralPath::StructuralPath(PathParts parts)
    : Path(std::move(parts)), swt_(wiring_.slotCount()), dswt_(wiring_.slotCount()) {
    for (FloatArray& array : scratch_) {
        array = FloatArray(padded(receiver().size()));
    }
}

std::vector<const VariableInfo*> StructuralPath::variables() const {
    std::vector<const VariableInfo*> all = Path::variables();
    all.insert(all.end(), {&swtInfo, &dwtInfo, &dswtInfo});
    return all;
}

float StructuralPath::value(std::string_view variable, const Synapse& synapse) const {
    if (variable == swtInfo.name) {
        return swt_[synapse.slot];
    }
    if (variable == dswtInfo.name) {
        return dswt_[synapse.slot];
    }
    return variable == dwtInfo.name ? pendingChange(synapse) : Path::value(variable, synapse);
}

void StructuralPath::initialise(uint64_t seed) {
    Path::initialise(seed);
    fanIn_ = wiring_.fanIn();
    // A fresh array is untouched, and costs no memory or time until the path learns.
    if (hasSlowChanges_) {
        dswt_ = {};
        dswt_ = FloatArray(wiring_.slotCount());
    }
    hasSlowChanges_ = false;
}

Synapses StructuralPath::synapses(Share share) const {
    return {&wiring_,     share.of(receiver().size()), wt_.data(), lwt_.data(), swt_.data(),
            dswt_.data(), {structure().adapt.sigGain}};
}

float* StructuralPath::scratch(size_t which, UnitRange range) const {
    float* array = scratch_.at(which).data();
    std::fill(array + range.begin, array + padded(range.end), 0.0F);
    return array;
}

void StructuralPath::drawWeights(Share share, uint64_t seed) {
    const Synapses part = synapses(share);
    if (part.range.empty()) {
        return;
    }
    drawUniforms(part.range, seed, wt_.data());
    InitialWeights init = structure().init;
    init.sPct = receiver().isTarget() ? 0 : init.sPct;
    structureKernels_.shapeDraws(part, init, initialLimit(init));
    throwIfCancelled();
    if (structure().adapt.on && !receiver().isTarget()) {
        recentre(part);
    }
}

// Gives every receiver the same mean structural weight, so that none starts with an advantage.
void StructuralPath::recentre(const Synapses& part) const {
    float* sums = scratch(0, part.range);
    float* atMin = scratch(1, part.range);
    float* atMax = scratch(2, part.range);
    structureKernels_.sumStructure(part, structure().limit, sums, atMin, atMax);

    const float mean = structure().init.mean;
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
    structureKernels_.shiftStructure(part, structure().limit, shifts);
}

std::vector<float*> StructuralPath::mirroredArrays() {
    if (!structure().init.sym) {
        return {};
    }
    return {wt_.data(), lwt_.data(), swt_.data()};
}

// Wt is up to twice SWt, which is up to 1 if set by hand, and which slow steps may take a little past its
// limits.
Range StructuralPath::weightRange() const {
    constexpr double overshoot = 0.05;
    const auto& [init, adapt, limit] = structure();
    const double spread = std::abs(init.var);
    return {.min = std::min({0.0, init.mean - spread, 2 * (limit.min - overshoot)}),
            .max = std::max({2.0, init.mean + spread, 2 * (limit.max + overshoot)})};
}

void StructuralPath::loadSynapse(size_t slot, float wt, std::optional<float> second) {
    Path::loadSynapse(slot, wt, second);
    const float structural = second.value_or(swt_[slot]);
    swt_[slot] = structural != 0 ? structural : wt;
}

void StructuralPath::finishLoading() {
    structureKernels_.lineariseLoaded(synapses({}));
}

void StructuralPath::adaptStructure(const Synapses& part) const {
    const StructuralLearning& adapt = structure().adapt;
    float* means = scratch(0, part.range);
    float* losses = scratch(1, part.range);
    structureKernels_.boundSlowChanges(part, structure().limit, means);
    if (adapt.highMeanDecay != 0) {
        structureKernels_.sumWeights(part, losses);
    }
    for (int unit = part.range.begin; unit < part.range.end; ++unit) {
        const float count = std::max(fanIn_[unit], 1.0F);
        means[unit] = adapt.subMean * (means[unit] / count);
        losses[unit] = adapt.highMeanDecay * std::clamp(losses[unit] / count - adapt.highMean, 0.0F, 1.0F);
    }
    structureKernels_.applySlowChanges(part, adapt.lrate, means, losses);
}

void StructuralPath::visit(StateVisitor& state, StateScope scope) {
    Path::visit(state, scope);
    state.value("hasSlowChanges", hasSlowChanges_);
    if (scope == StateScope::Everything) {
        visitSynapses(state, "SWt", swt_);
        visitSynapses(state, "DSWt", dswt_);
    }
}

} // namespace axon::spiking
