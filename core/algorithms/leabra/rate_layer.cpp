#include "core/algorithms/leabra/rate_layer.hpp"

#include "core/algorithms/leabra/rate_path.hpp"
#include "core/net/peers.hpp"

#include <cmath>

namespace axon::leabra {

RateLayer::RateLayer(const LayerSpec& spec, size_t index)
    : XcalLayer(spec, index), neurons_(xcalUnits_, store_), poolGi_(spec.shape.poolCount()) {}

void RateLayer::paramsChanged() {
    params_.act.xx1.derive();
    hasPotassium_ = hasPotassium_ || params_.act.kna.on;
    if (!params_.act.noise.isDrawn()) {
        fill({neurons_.noise}, 0);
    }
    listUnsent();
}

void RateLayer::takeRestingValues() {
    const Neurons& n = neurons_;
    const RestingValues& resting = params_.act.init;
    fill({n.act, n.actLrn}, resting.act);
    fill({n.vm}, resting.vm);
    fill({n.ge}, resting.ge);
    fill({n.isi, n.isiAvg}, -1);
}

void RateLayer::initialise(uint64_t seed) {
    XcalLayer::initialise(seed);
    const Neurons& n = neurons_;
    takeRestingValues();
    fill({n.avgSS, n.avgS, n.avgM, n.actAvg}, params_.learn.actAvg.init);
    fill({n.avgL}, params_.learn.avgL.init);
    longTerm_ = {.actMAvg = params_.inhib.actAvg.init, .actPAvg = params_.inhib.actAvg.init};
    hasPotassium_ = false;
}

void RateLayer::rest() {
    decayAll(1);
    takeRestingValues();
    fill({neurons_.gknaFast, neurons_.gknaMed, neurons_.gknaSlow}, 0);
}

void RateLayer::decayAll(float share) {
    decay(allUnits(), share);
    fffb_.decay(share);
}

void RateLayer::beginTrial(const Clock& clock) {
    const ActParams& act = params_.act;
    copy(neurons_.actP, neurons_.actQ0);
    if (clock.learning) {
        moveHebbianThresholds();
        params_.inhib.actAvg.measure(longTerm_.actMAvg, outcome_.actMMean);
        params_.inhib.actAvg.measure(longTerm_.actPAvg, outcome_.actPMean);
    }
    for (Path* path : incoming()) {
        static_cast<RatePath*>(path)->beginTrial();
    }
    if (act.noise.isDrawn() && act.noise.fixed) {
        drawNoise(allUnits(), clock);
    }
    decayAll(act.init.decay);
    fill({neurons_.actSent, neurons_.geRaw, neurons_.giRaw}, 0);
    if (spec().type == LayerType::Input && act.clamp.hard) {
        kernels_.clampHard(act, neurons_, allUnits(), true);
    }
    silence({neurons_.act}, allUnits());
    listUnsent();
}

// The input is then as if it had been summed afresh, whatever the order of the layers.
void RateLayer::followNewStrengths() {
    for (Path* path : incoming()) {
        static_cast<RatePath*>(path)->followSender();
    }
    kernels_.findUnsent({.send = params_.act.optThresh.send, .delta = 0}, neurons_, allUnits());
    signals_.listAll(neurons_.unsent);
}

void RateLayer::moveHebbianThresholds() const {
    const HebbianThreshold& p = params_.learn.avgL;
    const float slope = (p.lrnMax - p.lrnMin) / (p.gain - p.min) * (p.errMod ? longTerm_.hebbianShare : 1);
    for (int unit = 0; unit < size(); ++unit) {
        float& avgL = neurons_.avgL[unit];
        approach(avgL, p.gain * neurons_.avgM[unit], p.tau);
        avgL = std::max(avgL, p.min);
        neurons_.avgLLrn[unit] = slope * (avgL - p.min);
    }
}

void RateLayer::drawNoise(UnitRange range, const Clock& clock) const {
    params_.act.noise.draw(
        {clock.seed, Purpose::ExcitatoryNoise, index(), static_cast<uint64_t>(clock.elapsedCycles)},
        range.begin, {neurons_.noise + range.begin, neurons_.noise + range.end});
}

void RateLayer::decay(UnitRange range, float share) const {
    const Neurons& n = neurons_;
    const RestingValues& resting = params_.act.init;
    relax({n.act}, range, share, resting.act);
    relax({n.ge}, range, share, resting.ge);
    relax({n.vm}, range, share, resting.vm);
    relax({n.gi, n.giSelf, n.giSyn, n.gk}, range, share, 0);
    relax({n.actDel, n.inet}, range, 1, 0);
}

void RateLayer::listUnsent() {
    kernels_.findUnsent(params_.act.optThresh, neurons_, allUnits());
    signals_.listAll(neurons_.unsent);
}

void RateLayer::decayPool(int pool, float share) {
    decay(pools_.unitsOf(pool), share);
    fffb_.decay(share, pool);
    announceActivity(allUnits());
    takeStatistics();
}

void RateLayer::excite(UnitRange range, const Clock& clock) {
    exciteWith(neurons_.geRaw, range, clock);
}

void RateLayer::exciteWith(const float* input, UnitRange range, const Clock& clock) {
    if (params_.act.noise.isDrawn() && !params_.act.noise.fixed) {
        drawNoise(range, clock);
    }
    kernels_.excite(params_.act, neurons_, range, input);
    if (hasLesion()) {
        silence({neurons_.ge}, range);
    }
    pools_.measure(neurons_.ge, range);
}

void RateLayer::inhibit(const Clock& /*clock*/) {
    pools_.takeExcitation();
    fffb_.inhibit(params_.inhib.layer, params_.inhib.pool, 1);
    takePoolInhibition();
}

void RateLayer::takePoolInhibition() {
    std::ranges::transform(fffb_.own(), poolGi_.data(), &FffbPool::gi);
}

void RateLayer::activate(UnitRange range, const Clock& clock) {
    gatherInhibition(range);
    updateActivity(params_.act, range, clock);
    announceActivity(range);
}

void RateLayer::gatherInhibition(UnitRange range) {
    pools_.spread(poolGi_.data(), range, neurons_.gi);
    kernels_.addUnitInhibition(params_.inhib.self, neurons_, range);
}

void RateLayer::updateActivity(const ActParams& act, UnitRange range, const Clock& clock) {
    kernels_.activate(act, neurons_, range, hasPotassium_);
    if (act.clamp.hard && (clock.plusPhase || !takesTargets())) {
        kernels_.clampHard(act, neurons_, range, false);
    }
    if (hasLesion()) {
        silence({neurons_.act, neurons_.actLrn}, range);
    }
    kernels_.averageForLearning(params_.learn.actAvg, neurons_, range);
}

void RateLayer::announceActivity(UnitRange range) {
    pools_.measure(neurons_.act, range);
    kernels_.findUnsent(params_.act.optThresh, neurons_, range);
    signals_.list(neurons_.unsent, range);
}

void RateLayer::finishCycle(const Clock& /*clock*/) {
    takeStatistics();
}

void RateLayer::takeStatistics() {
    pools_.takeActivity();
    for (const Pool* pool = pools_.all().data(); FffbPool & inhibition : fffb_.all()) {
        inhibition.actAvg = pool++->actMean;
    }
}

void RateLayer::reach(Milestone milestone, const Clock& clock) {
    const std::array snapshots{neurons_.actQ1, neurons_.actQ2, neurons_.actM, neurons_.actP};
    copy(neurons_.act, snapshots.at(static_cast<size_t>(milestone)));
    Layer::reach(milestone, clock);
    if (milestone == Milestone::PlusEnd) {
        endPlusPhase();
    }
}

void RateLayer::endPlusPhase() {
    for (int unit = 0; unit < size(); ++unit) {
        approach(neurons_.actAvg[unit], neurons_.act[unit], params_.act.dt.avgTau);
    }
    approach(longTerm_.cosDiffAvg, cosDiff(), longTerm_.cosDiffAvg == 0 ? 1 : params_.learn.cosDiffTau);
    longTerm_.hebbianShare = isTarget() ? 0 : std::max(1 - longTerm_.cosDiffAvg, params_.learn.avgL.modMin);
}

void RateLayer::listSharedArrays(Exchange& exchange) {
    for (float* values : {neurons_.actAvg, neurons_.avgL}) {
        exchange.average({values, static_cast<size_t>(size())});
    }
    for (float* value :
         {&longTerm_.actMAvg, &longTerm_.actPAvg, &longTerm_.cosDiffAvg, &longTerm_.hebbianShare}) {
        exchange.average(*value);
    }
}

bool RateLayer::wasWrong() const {
    constexpr float tolerance = 0.5F;
    const float* wanted = spec().type == LayerType::Compare ? neurons_.targ : neurons_.actP;
    for (int unit = 0; unit < size(); ++unit) {
        if (neurons_.unscored[unit] == 0 && std::abs(wanted[unit] - neurons_.actM[unit]) >= tolerance) {
            return true;
        }
    }
    return false;
}

std::vector<Layer::SavedValue> RateLayer::savedValues() {
    return {{"ActMAvg", &longTerm_.actMAvg}, {"ActPAvg", &longTerm_.actPAvg}};
}

void RateLayer::visit(StateVisitor& state) {
    Layer::visit(state);
    state.value("longTerm", longTerm_);
    state.value("hasPotassium", hasPotassium_);
    signals_.listAll(neurons_.unsent);
}

} // namespace axon::leabra
