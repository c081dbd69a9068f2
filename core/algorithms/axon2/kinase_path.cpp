#include "core/algorithms/axon2/kinase_path.hpp"

#include "core/net/peers.hpp"

#include <cmath>
#include <fmt/core.h>

namespace axon::axon2 {
namespace {

constexpr VariableInfo traceInfo{
    "Tr", group::synapses, "The two units' joint activity, which decides the synapse's share of the error"};

} // namespace

KinasePath::KinasePath(PathParts parts)
    : StructuralPath(std::move(parts)), from_(dynamic_cast<KinaseLayer&>(sender())),
      to_(dynamic_cast<KinaseLayer&>(receiver())) {
    params_.com.input = Path::input();
    params_.swts.adapt.on = spec().type != PathType::Inhib;
    params_.scale.rel = spec().type == PathType::Back ? 0.1F : 1;
}

std::vector<const VariableInfo*> KinasePath::variables() const {
    std::vector<const VariableInfo*> all = StructuralPath::variables();
    all.push_back(&traceInfo);
    return all;
}

float KinasePath::value(std::string_view variable, const Synapse& synapse) const {
    if (variable != traceInfo.name) {
        return StructuralPath::value(variable, synapse);
    }
    if (keepsTrace() && !isPending_) {
        return trace_[synapse.slot];
    }
    return creditOf(rule(KinaseRule::Moment::Recorded), synapse);
}

KinaseRule::Kind KinasePath::ruleKind() const {
    using enum KinaseRule::Kind;
    return params_.learn.hebb.on ? Hebbian : to_.isTarget() ? Target : Hidden;
}

float KinasePath::creditOf(const KinaseRule& rule, const Synapse& synapse) const {
    const float before = keepsTrace() ? trace_[synapse.slot] : 0;
    return rule.learns(synapse.receiver) ? before + rule.traceRate() * (rule.activity(synapse) - before)
                                         : before;
}

float KinasePath::changeOf(const KinaseRule& rule, const Synapse& synapse, float lrate) const {
    const float lwt = lwt_[synapse.slot];
    const float activity = rule.activity(synapse);
    const float rate = lrate * rule.error(synapse.receiver);
    if (rule.kind() == KinaseRule::Kind::Hebbian) {
        const HebbParams& hebb = params_.learn.hebb;
        return rate * (hebb.up * activity * (1 - lwt) - hebb.down * (1 - activity) * lwt);
    }
    const float change = activity > rule.threshold() ? rate * creditOf(rule, synapse) : 0;
    return change * (change > 0 ? 1 - lwt : lwt);
}

float KinasePath::pendingChange(const Synapse& synapse) const {
    return isPending_ ? changeOf(rule(KinaseRule::Moment::Recorded), synapse, pendingRate_) : 0;
}

Bounds KinasePath::initialLimit(const spiking::InitialWeights& init) const {
    return init.sPct == 0 ? Bounds{0.5F, 0.5F} : params_.swts.limit;
}

ElementTags KinasePath::tags() const {
    ElementTags own = Path::tags();
    own.types.front() = "Path";
    if (!spec().kind.empty()) {
        own.classes.back() = spec().kind;
    }
    if (to_.isTarget()) {
        own.classes.insert(own.classes.end() - 1, "ToTarget");
    }
    return own;
}

std::string KinasePath::paramWarning() const {
    const TransmissionParams& com = params_.com;
    return com.delay <= com.maxDelay
               ? ""
               : fmt::format(
                     "the Delay of {} is cut from {} to its MaxDelay of {}; raise Path.Com.MaxDelay too",
                     spec().name, com.delay, com.maxDelay);
}

void KinasePath::paramsChanged() {
    scale_ = scaleFor(from_.params().inhib.actAvg.nominal);
    to_.transit(input()).allow(delay());
    if (params_.learn.learn) {
        const int reach = to_.schedule().cycles() + to_.params().learn.timing.synCaCycles;
        from_.keepCalciumFor(reach);
        to_.keepCalciumFor(reach);
    }
    if (keepsTrace() && trace_.size() == 0) {
        trace_ = FloatArray(wiring_.slotCount());
    }
}

void KinasePath::initialise(uint64_t seed) {
    StructuralPath::initialise(seed);
    trace_ = {};
    pendingRate_ = 0;
    isPending_ = false;
}

void KinasePath::deliver(UnitRange range, const Clock& /*clock*/) {
    if (const auto spikes = from_.sending(); !spikes.empty()) {
        netKernels_.deliver(wiring_, wt_.data(), spikes, scale_, range,
                            to_.transit(input()).arrivingIn(delay()));
    }
}

void KinasePath::accumulate(const LrateFactors& factors) {
    isPending_ = params_.learn.learn;
    hasSlowChanges_ = hasSlowChanges_ || isPending_;
    pendingRate_ = params_.learn.lrate.effective(factors);
}

PendingChanges KinasePath::pendingChanges() const {
    const KinaseRule now = rule(KinaseRule::Moment::Recorded);
    const size_t stride =
        padded(to_.size()) | maxLanes; // an odd number of cache lines, to spread the rows over the cache
    constexpr int atOnce = PendingChanges::termsAtOnce;
    const int terms = (now.terms() + atOnce - 1) / atOnce * atOnce;
    PendingChanges pending{.terms = terms,
                           .stride = stride,
                           .received = FloatArray(terms * stride),
                           .rate = FloatArray(stride),
                           .learns = FloatArray(stride),
                           .row = FloatArray(stride),
                           .threshold = now.threshold(),
                           .traceRate = now.traceRate(),
                           .trace = keepsTrace() ? trace_.data() : nullptr,
                           .hebb = now.kind() == KinaseRule::Kind::Hebbian ? params_.learn.hebb : HebbParams()};
    for (int term = 0; term < now.terms(); ++term) {
        now.listReceived(term, to_.allUnits(), pending.received.data() + term * stride);
    }
    for (int unit = 0; unit < to_.size(); ++unit) {
        pending.rate[unit] = pendingRate_ * now.error(unit);
        pending.learns[unit] = now.learns(unit) ? 1 : 0;
    }
    listSenders(now, pending);
    return pending;
}

// Calcium fades but never reaches 0, so a sender that has long been quiet is left out if its changes are below
// what a weight can hold. The bounds are over all receivers, whichever of them a thread has.
void KinasePath::listSenders(const KinaseRule& rule, PendingChanges& pending) const {
    constexpr float negligible = 0x1p-26F;
    const bool takesAll = pending.trace != nullptr || pending.hebb.on;
    const bool countsChanges = params_.learn.dwt.subMean != 0;
    const int senders = from_.size();
    const int receivers = to_.size();
    const auto stride = static_cast<size_t>(padded(senders));
    const auto terms = static_cast<size_t>(pending.terms);
    const FloatArray sent(stride * terms);
    std::vector<float> mostActivity(senders);
    std::vector<float> mostChange(senders);
    for (int term = 0; term < rule.terms(); ++term) {
        const float* received = &pending.received[term * pending.stride];
        float* own = &sent[term * stride];
        rule.listSent(term, from_.allUnits(), own); // never negative
        kernels_.addScaled(mostActivity.data(), own,
                           kernels_.largestProduct(received, pending.learns.data(), receivers), senders);
        kernels_.addScaled(mostChange.data(), own,
                           kernels_.largestProduct(received, pending.rate.data(), receivers), senders);
    }
    constexpr float rounding = 1.001F;
    pending.sent = FloatArray(senders * terms);
    for (int unit = 0; unit < senders; ++unit) {
        if (takesAll || (mostActivity[unit] * rounding > pending.threshold &&
                         (countsChanges || mostChange[unit] > negligible))) {
            float* own = &pending.sent[pending.senders.size() * terms];
            for (size_t term = 0; term < terms; ++term) {
                own[term] = sent[term * stride + unit];
            }
            pending.senders.push_back({unit, own});
        }
    }
}

void KinasePath::listSharedArrays(Exchange& exchange, const LrateFactors& /*factors*/) {
    if (!params_.learn.learn) {
        return;
    }
    exchange.sum(clearedChanges());
    if (isPending_) {
        kernels_.storeChanges(synapses({}), pendingChanges(), changes_.data());
    }
    isCombined_ = hasSlowChanges_ = true;
}

void KinasePath::update(Share share, const Clock& /*clock*/, const LrateFactors& /*factors*/) {
    spiking::Synapses part = synapses(share);
    if (part.range.empty() || !(isPending_ || isCombined_)) {
        return;
    }
    part.given = isCombined_ ? changes_.data() : nullptr;
    const PendingChanges pending = isCombined_ ? PendingChanges() : pendingChanges();
    float* offsets = scratch(0, part.range);
    if (const float subMean = params_.learn.dwt.subMean; subMean != 0) {
        float* counts = scratch(1, part.range);
        kernels_.sumChanges(part, pending, offsets, counts);
        for (int unit = part.range.begin; unit < part.range.end; ++unit) {
            offsets[unit] = counts[unit] > 1 ? subMean * (offsets[unit] / counts[unit]) : 0;
        }
    }
    kernels_.applyChanges(part, pending, offsets);
}

void KinasePath::finishUpdate() {
    isPending_ = isCombined_ = false;
}

void KinasePath::slowStep(size_t interval, Share share, const Clock& /*clock*/) {
    const spiking::Synapses part = synapses(share);
    // Synaptic scaling has a rate of its own, but whoever sets the learning rate to 0 wants the weights held.
    if (interval != 0 || !params_.learn.learn || params_.learn.lrate.base == 0 || part.range.empty()) {
        return;
    }
    if (params_.swts.adapt.on && !to_.isTarget()) {
        adaptStructure(part);
    }
    if (to_.isHomeostatic() && !isInhibitory()) {
        structureKernels_.scaleWeights(part, to_.neurons().avgDif, to_.params().learn.trgAvgAct.synScaleRate);
    }
}

void KinasePath::visit(StateVisitor& state, StateScope scope) {
    StructuralPath::visit(state, scope);
    state.value("pendingRate", pendingRate_);
    state.value("isPending", isPending_);
    if (scope == StateScope::Everything) {
        bool hasTrace = trace_.size() > 0;
        state.value("hasTrace", hasTrace);
        if (hasTrace != (trace_.size() > 0)) {
            trace_ = hasTrace ? FloatArray(wiring_.slotCount()) : FloatArray();
        }
        if (hasTrace) {
            visitSynapses(state, "Tr", trace_);
        }
    }
}

} // namespace axon::axon2
