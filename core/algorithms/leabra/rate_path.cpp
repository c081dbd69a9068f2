#include "core/algorithms/leabra/rate_path.hpp"

#include "core/compute/interruption.hpp"
#include "core/net/own_rule.hpp"
#include "core/net/peers.hpp"

#include <cmath>

namespace axon::leabra {
namespace {

constexpr VariableInfo dwtInfo{"DWt", group::synapses,
                               "The last trial's change, before its soft bound; it waits for the next trial"};
constexpr VariableInfo normInfo{
    "Norm", group::synapses,
    "The largest recent change of the sender's synapses, which changes are divided by"};
constexpr VariableInfo momentInfo{"Moment", group::synapses, "Recent changes, summed"};

PendingChanges::Rule ruleOf(const SynapseLearnParams& p, const LrateFactors& factors) {
    return {.curve = p.xcal,
            .lrate = p.lrate * factors.schedule.value_or(1) * factors.modulation.value_or(1),
            .errorShare = p.xcal.mLrn,
            .normKept = 1 - 1 / p.norm.decayTau,
            .normLeast = p.norm.normMin,
            .normScale = p.norm.lrComp,
            .momentumKept = p.momentum.on ? 1 - 1 / p.momentum.mTau : 0,
            .momentumScale = p.momentum.on ? p.momentum.lrComp : 1,
            .normalises = p.norm.on ? 1 : 0,
            .hasMomentum = p.momentum.on ? 1 : 0};
}

} // namespace

RatePath::RatePath(PathParts parts)
    : Path(std::move(parts)), from_(dynamic_cast<RateLayer&>(sender())),
      to_(dynamic_cast<RateLayer&>(receiver())), pending_(to_.size()), moment_(wiring_.slotCount()),
      norm_(from_.size()), gainFactor_(padded(to_.size())), ones_(padded(to_.size())) {
    if (isModulatory()) {
        throw InputError(spec().place, spec().name + " is modulatory, which needs algorithm = \"axon\"");
    }
    ones_.fill(1);
}

std::vector<const VariableInfo*> RatePath::variables() const {
    std::vector<const VariableInfo*> all = Path::variables();
    all.insert(all.end(), {&dwtInfo, &normInfo, &momentInfo});
    return all;
}

float RatePath::value(std::string_view variable, const Synapse& synapse) const {
    if (variable == normInfo.name) {
        return norm_[synapse.sender];
    }
    if (variable == momentInfo.name) {
        return moment_[synapse.slot];
    }
    return variable == dwtInfo.name ? pendingChange(synapse) : Path::value(variable, synapse);
}

float RatePath::currentScale() const {
    return hasBegun_ ? scaleFor(from_.params().inhib.actAvg.estimate(senderActivity_)) : scale_;
}

void RatePath::paramsChanged() {
    const float scale = currentScale();
    if (scale == scale_ || !deliversEachCycle()) {
        scale_ = scale;
        return;
    }
    // Only changes of activity are sent, so what the receivers have summed so far is put right here.
    Signals sent(from_.size());
    sent.listAll(from_.neurons().actSent);
    netKernels_.deliver(wiring_, wt_.data(), sent.published(), scale - scale_, to_.allUnits(), sums());
    scale_ = scale;
}

void RatePath::initialise(uint64_t seed) {
    Path::initialise(seed);
    // A fresh array is untouched, and costs no memory or time until the path learns.
    if (hasBegun_) {
        moment_ = {};
        moment_ = FloatArray(wiring_.slotCount());
    }
    for (const FloatArray* array :
         {&norm_, &pending_.recent, &pending_.earlier, &pending_.longTerm, &pending_.hebbianShare}) {
        array->fill(0);
    }
    gainFactor_.fill(1);
    pending_.senders.clear();
    pending_.rule = {};
    senderActivity_ = 0;
    hasBegun_ = false;
}

Synapses RatePath::synapses() const {
    const FloatArray& gainFactor = params_.learn.wtBal.on ? gainFactor_ : ones_;
    return {&wiring_,     wt_.data(),        lwt_.data(),        moment_.data(),
            norm_.data(), gainFactor.data(), params_.learn.wtSig};
}

void RatePath::drawWeights(Share share, uint64_t seed) {
    const UnitRange range = share.of(to_.size());
    if (range.empty()) {
        return;
    }
    for (int sender = 0; sender < wiring_.senders(); ++sender) {
        throwIfCancelled();
        const Wiring::Slots own = wiring_.slotsOf(sender, range);
        params_.init.draw({seed, Purpose::Weights, index()}, own.begin,
                          {wt_.data() + own.begin, wt_.data() + own.end});
    }
    kernels_.linearise(synapses(), range, false);
}

std::vector<float*> RatePath::mirroredArrays() {
    if (!params_.init.sym) {
        return {};
    }
    return {wt_.data(), lwt_.data()};
}

void RatePath::beginTrial() {
    senderActivity_ = from_.longTerm().actPAvg;
    hasBegun_ = true;
    scale_ = currentScale();
}

void RatePath::followSender() {
    senderActivity_ = from_.longTerm().actPAvg;
    paramsChanged();
}

float* RatePath::sums() const {
    return isInhibitory() ? to_.neurons().giRaw : to_.neurons().geRaw;
}

void RatePath::deliver(UnitRange range, const Clock& /*clock*/) {
    if (const auto changes = from_.sending(); !changes.empty()) {
        netKernels_.deliver(wiring_, wt_.data(), changes, scale_, range, sums());
    }
}

void RatePath::accumulate(const LrateFactors& factors) {
    const SynapseLearnParams& learn = params_.learn;
    if (!learn.learn) {
        return;
    }
    pending_.rule = ruleOf(learn, factors);
    const Neurons& senders = from_.neurons();
    for (int unit = 0; unit < from_.size(); ++unit) {
        if (std::max(senders.avgS[unit], senders.avgM[unit]) >= learn.xcal.lrnThr) {
            pending_.senders.push_back({unit, senders.avgSLrn[unit], senders.avgM[unit]});
        }
    }
    const Neurons& receivers = to_.neurons();
    for (int unit = 0; unit < to_.size(); ++unit) {
        pending_.recent[unit] = receivers.avgSLrn[unit];
        pending_.earlier[unit] = receivers.avgM[unit];
        pending_.longTerm[unit] = receivers.avgL[unit];
        pending_.hebbianShare[unit] = learn.xcal.setLLrn ? learn.xcal.lLrn : receivers.avgLLrn[unit];
    }
}

float RatePath::pendingChange(const Synapse& synapse) const {
    const auto sender =
        std::ranges::lower_bound(pending_.senders, synapse.sender, {}, &PendingChanges::Sender::unit);
    if (sender == pending_.senders.end() || sender->unit != synapse.sender) {
        return 0;
    }
    const PendingChanges::Rule& rule = pending_.rule;
    const int receiver = synapse.receiver;
    const float coactivity = sender->recent * pending_.recent[receiver];
    const OwnRule* own = pendingRule();
    const float change =
        own != nullptr
            ? own->change(synapse, lwt_[synapse.slot])
            : rule.errorShare * rule.curve.change(coactivity, sender->earlier * pending_.earlier[receiver]) +
                  pending_.hebbianShare[receiver] * rule.curve.change(coactivity, pending_.longTerm[receiver]);
    const float norm =
        rule.normalises != 0 ? std::max(rule.normKept * norm_[synapse.sender], std::abs(change)) : 0;
    const float rate = norm > 0 ? rule.lrate * rule.normScale / std::max(norm, rule.normLeast) : rule.lrate;
    return rate * rule.momentumScale * (rule.momentumKept * moment_[synapse.slot] + change);
}

// Normalisation and momentum then act on the sum, and so are the same in every peer.
void RatePath::listSharedArrays(Exchange& exchange, const LrateFactors& factors) {
    if (!params_.learn.learn) {
        return;
    }
    exchange.sum(clearedChanges());
    peersLearning_.assign(from_.size(), 0);
    exchange.sum(peersLearning_);
    for (const PendingChanges::Sender sender : pending_.senders) {
        peersLearning_[sender.unit] = 1;
        if (const OwnRule* own = pendingRule()) {
            own->workOut(wiring_, sender.unit, to_.allUnits(), lwt_.data(), changes_.data());
        } else {
            kernels_.storeChanges(synapses(), pending_, sender, changes_.data());
        }
    }
    pending_.rule = ruleOf(params_.learn, factors);
}

void RatePath::finishUpdate() {
    pending_.senders.clear();
    peersLearning_.clear();
}

// Threads share the senders, since each has a norm over its whole row.
void RatePath::update(Share share, const Clock& /*clock*/, const LrateFactors& /*factors*/) {
    Synapses all = synapses();
    if (!peersLearning_.empty()) {
        all.given = changes_.data();
        all.contrast.softBound = all.contrast.softBound && !boundsItself();
        for (int unit = share.index; unit < from_.size(); unit += share.count) {
            if (peersLearning_[unit] > 0) {
                kernels_.learnGiven(all, pending_, {unit});
            }
        }
        return;
    }
    const OwnRule* own = pendingRule();
    if (own != nullptr) {
        all.given = changes_.data();
        all.contrast.softBound = all.contrast.softBound && !own->boundsItself();
    }
    const size_t count = pending_.senders.size();
    for (size_t i = count * share.index / share.count; i < count * (share.index + 1) / share.count; ++i) {
        if (own != nullptr) {
            own->workOut(wiring_, pending_.senders[i].unit, to_.allUnits(), lwt_.data(), changes_.data());
        }
        (all.given != nullptr ? kernels_.learnGiven : kernels_.learn)(all, pending_, pending_.senders[i]);
    }
}

void RatePath::slowStep(size_t /*interval*/, Share share, const Clock& /*clock*/) {
    const BalanceParams& balance = params_.learn.wtBal;
    const UnitRange range = share.of(to_.size());
    if (!params_.learn.learn || !balance.on || (to_.isTarget() && !balance.targs) || range.empty()) {
        return;
    }
    const FloatArray sums(padded(to_.size()));
    const FloatArray counts(padded(to_.size()));
    kernels_.sumStrong(synapses(), range, balance.avgThr, sums.data(), counts.data());
    for (int unit = range.begin; unit < range.end; ++unit) {
        gainFactor_[unit] = balance.gainFactor(sums[unit] / std::max(counts[unit], 1.0F));
    }
}

void RatePath::finishLoading() {
    kernels_.linearise(synapses(), to_.allUnits(), true);
}

void RatePath::visit(StateVisitor& state, StateScope scope) {
    Path::visit(state, scope);
    state.value("senderActivity", senderActivity_);
    state.value("hasBegun", hasBegun_);
    state.value("pending.rule", pending_.rule);
    state.structs("pending.senders", pending_.senders, 3 * sizeof(float));
    state.array("norm", norm_.span());
    state.array("gainFactor", gainFactor_.span());
    state.array("pending.recent", pending_.recent.span());
    state.array("pending.earlier", pending_.earlier.span());
    state.array("pending.longTerm", pending_.longTerm.span());
    state.array("pending.hebbianShare", pending_.hebbianShare.span());
    if (scope == StateScope::Everything) {
        visitSynapses(state, "Moment", moment_);
    }
}

} // namespace axon::leabra
