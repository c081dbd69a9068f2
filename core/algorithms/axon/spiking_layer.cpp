#include "core/algorithms/axon/spiking_layer.hpp"

#include "core/net/path.hpp"
#include "core/net/peers.hpp"

#include <utility>

namespace axon::spiking {
namespace {

constexpr UnitField<ModulationState> modulationFields[]{
    {&ModulationState::raw, {"GModRaw", group::excitation, "Modulatory input as it arrives"}},
    {&ModulationState::syn, {"GModSyn", group::excitation, "Modulatory input, which decays as GeSyn does"}},
    {&ModulationState::factor,
     {"GMod", group::excitation, "What that multiplies all other excitation by", 0, 1}},
};

} // namespace

SpikingLayer::SpikingLayer(const LayerSpec& spec, size_t index)
    : XcalLayer(spec, index), neurons_(xcalUnits_, store_),
      homeostasis_(params_.learn.trgAvgAct, params_.inhib.pool.on, this->spec().shape,
                   {neurons_.actAvg, neurons_.trgAvg, neurons_.dTrgAvg, neurons_.avgPct, neurons_.avgDif}),
      topography_(spec.shape), excitation_(size()), inhibition_(size()), modulatory_(size()),
      channels_(params_, neurons_, store_, size()), poolGi_(spec.shape.poolCount()),
      poolGabaBDrive_(spec.shape.poolCount()) {
    if (spec.type == LayerType::Input) {
        params_.act.clamp.ge = 1;
        params_.inhib.layer.gi = params_.inhib.pool.gi = 0.9F;
    }
}

Transit& SpikingLayer::acceptModulation() {
    if (modulation_.syn == nullptr) {
        store_.add(modulation_, modulationFields);
    }
    return modulatory_;
}

float* SpikingLayer::attention() {
    isAttended_ = true;
    return neurons_.attn;
}

bool SpikingLayer::isHomeostatic() const {
    return params_.learn.trgAvgAct.on && spec().type != LayerType::Input && !isTarget();
}

void SpikingLayer::paramsChanged() {
    params_.act.gabaB.derive();
    topography_.configure(params_.inhib.topo);
    excitation_.allow(0);
    channels_.paramsChanged();
    hasUnitInhibition_ = hasUnitInhibition_ || inhibition_.isUsed() || params_.inhib.self.on ||
                         params_.act.noise.on || params_.act.init.gi != 0 || params_.inhib.inhib.giSynThr < 0;
}

void SpikingLayer::takeRestingValues() {
    const Neurons& n = neurons_;
    const RestingValues& resting = params_.act.init;
    fill({n.vm, n.vmDend}, resting.vm);
    fill({n.act, n.actInt}, resting.act);
    fill({n.geSyn, n.ge}, resting.ge);
    fill({n.gi}, resting.gi);
    fill({n.isi, n.isiAvg}, -1);
    fill({n.attn, n.geNoiseP, n.giNoiseP}, 1);
}

void SpikingLayer::rest() {
    decay({.act = 1, .glong = 1, .kna = 1, .ahp = 1});
    // Decay reaches a value other than 0 only within rounding, which is enough to move a spike.
    takeRestingValues();
    for (Transit* transit : {&excitation_, &inhibition_, &modulatory_}) {
        transit->zero();
    }
}

void SpikingLayer::initialise(uint64_t seed) {
    XcalLayer::initialise(seed);
    takeRestingValues();
    fill({neurons_.avgSS, neurons_.avgS, neurons_.avgM}, params_.learn.actAvg.init);
    fill({neurons_.rLrate}, 1);
    homeostasis_.dealTargets(RandomStream(seed, Purpose::TargetActivity, index()), params_.inhib.actAvg.init);

    excitation_.clear();
    inhibition_.clear();
    modulatory_.clear();
    channels_.initialise();
    const float expected = params_.inhib.actAvg.init;
    longTerm_ = {expected, expected, params_.act.gTarg.geMax, params_.act.gTarg.giMax, 1};
    hasHadInput_ = hasUnitInhibition_ = isAttended_ = false;
}

void SpikingLayer::beginTrial(const Clock& /*clock*/) {
    constexpr float silent = 0.0001F;
    if (outcome_.actMMean >= silent) {
        approach(longTerm_.actMAvg, outcome_.actMMean, params_.act.dt.longAvgTau);
    }
    if (outcome_.actPMean >= silent) {
        approach(longTerm_.actPAvg, outcome_.actPMean, params_.act.dt.longAvgTau);
    }
    copy(neurons_.avgM, neurons_.actPrv);
    for (int unit = 0; unit < size(); ++unit) {
        restartRate(unit);
    }
    fill({neurons_.actDel, neurons_.inet}, 0);
    decay(params_.act.decay);
    signals_.listAll(neurons_.spike);
}

void SpikingLayer::restartRate(int unit) const {
    neurons_.isi[unit] = neurons_.isiAvg[unit] = -1;
    neurons_.actInt[unit] = params_.act.init.act;
}

void SpikingLayer::decay(const DecayParams& shares) {
    const Neurons& n = neurons_;
    const RestingValues& resting = params_.act.init;
    if (shares.act > 0) {
        fill({n.spike}, 0);
        relax({n.act}, allUnits(), shares.act, resting.act);
        relax({n.geSyn, n.ge}, allUnits(), shares.act, resting.ge);
        relax({n.gi}, allUnits(), shares.act, resting.gi);
        relax({n.vm}, allUnits(), shares.act, resting.vm);
        relax({n.gk, n.giSyn, n.giSelf, n.geNoise, n.giNoise}, allUnits(), shares.act, 0);
    }
    relax({n.vmDend}, allUnits(), shares.glong, resting.vm);
    relax({n.nmda, n.gnmda, n.gabaB, n.gabaBx, n.ggabaB}, allUnits(), shares.glong, 0);
    relax({n.gknaFast, n.gknaMed, n.gknaSlow}, allUnits(), shares.kna, 0);
    if (modulation_.syn != nullptr) {
        relax({modulation_.syn}, allUnits(), shares.act, 0);
    }
    if (channels_.areUsed()) {
        channels_.decay(shares);
    }
    fffb_.decay(shares.act);
}

void SpikingLayer::excite(UnitRange range, const Clock& clock) {
    exciteWith(true, range, clock);
}

void SpikingLayer::exciteWith(bool addsNmda, UnitRange range, const Clock& clock) {
    if (modulatory_.isUsed()) {
        channelKernels().modulate(params_.act, modulation_, range, modulatory_.arrivingIn(0));
    }
    if (modulatory_.isUsed() || attends() || !addsNmda) {
        kernels_.exciteWithGains(params_.act, neurons_, range, excitation_.arrivingIn(0),
                                 {modulation_.factor, attends(), addsNmda});
    } else {
        kernels_.excite(params_.act, neurons_, range, excitation_.arrivingIn(0));
    }
    if (channels_.areUsed()) {
        channels_.excite(range);
    }
    if (hasUnitInhibition_) {
        kernels_.receiveInhibition(params_.act, neurons_, range,
                                   inhibition_.isUsed() ? inhibition_.arrivingIn(0) : nullptr);
    }
    if (params_.act.noise.on) {
        const TimeConstants& dt = params_.act.dt;
        addNoise(params_.act.noise, {dt.integ / dt.geTau, neurons_.geNoiseP, neurons_.geNoise},
                 {dt.integ / dt.giTau, neurons_.giNoiseP, neurons_.giNoise}, neurons_.ge, range, index(),
                 clock);
    }
    if (hasLesion()) {
        silence({neurons_.ge}, range);
    }
    pools_.measure(neurons_.ge, range);
}

void SpikingLayer::inhibit(const Clock& clock) {
    if (!hasHadInput_ && !clock.plusPhase) {
        hasHadInput_ = std::ranges::any_of(incoming(), [](const Path* path) {
            return path->scale() != 0 && !path->sender().sending().empty();
        });
    }
    pools_.takeExcitation();
    fffb_.inhibit(params_.inhib.layer, params_.inhib.pool, longTerm_.giMult);
    if (params_.inhib.topo.on && spec().shape.hasPools) {
        topography_.inhibitPools(pools_.own(), fffb_.own());
    } else if (params_.inhib.topo.on && params_.inhib.self.on) {
        topography_.inhibitUnits(neurons_.ge, neurons_.act, neurons_.giSelf);
    }

    int count = 0;
    for (const FffbPool& pool : fffb_.own()) {
        poolGi_[count++] = pool.gi;
    }
    if (!hasUnitInhibition_) {
        kernels_.driveGabaB(params_.act.gabaB, poolGi_.data(), {0, count}, poolGabaBDrive_.data());
    }
}

void SpikingLayer::activate(UnitRange range, const Clock& clock) {
    pools_.spread(poolGi_.data(), range, neurons_.gi);
    if (hasUnitInhibition_) {
        kernels_.addUnitInhibition(params_, neurons_, range, clock.plusPhase);
        kernels_.driveGabaB(params_.act.gabaB, neurons_.gi, range, neurons_.gabaBDrive);
    } else {
        pools_.spread(poolGabaBDrive_.data(), range, neurons_.gabaBDrive);
    }
    kernels_.activate(params_, neurons_, range, clock.plusPhase);
    if (hasLesion()) {
        const Neurons& n = neurons_;
        silence({n.spike, n.act, n.actInt, n.avgSS, n.avgS, n.avgM, n.avgSLrn, n.avgMLrn}, range);
    }
    if (channels_.areUsed()) {
        channels_.activate(range);
    }
    pools_.measure(neurons_.act, range);
    signals_.list(neurons_.spike, range);
}

void SpikingLayer::finishCycle(const Clock& /*clock*/) {
    pools_.takeActivity();
    for (const Pool* pool = pools_.all().data(); FffbPool & inhibition : fffb_.all()) {
        approach(inhibition.actAvg, pool++->actMean, params_.inhib.inhib.avgTau);
    }
}

void SpikingLayer::turnCycle() {
    Layer::turnCycle();
    excitation_.advance();
    inhibition_.advance();
    modulatory_.advance();
}

void SpikingLayer::reach(Milestone milestone, const Clock& clock) {
    switch (milestone) {
    case Milestone::FirstSnapshot:
        copy(neurons_.avgSLrn, neurons_.actSt1);
        break;
    case Milestone::SecondSnapshot:
        copy(neurons_.avgSLrn, neurons_.actSt2);
        break;
    case Milestone::MinusEnd:
        endMinusPhase(clock);
        break;
    case Milestone::PlusEnd:
        endPlusPhase();
        break;
    }
    Layer::reach(milestone, clock);
}

void SpikingLayer::endMinusPhase(const Clock& clock) {
    copy(neurons_.actInt, neurons_.actM);
    for (int unit = 0; clock.hasPlusPhase && unit < size(); ++unit) {
        if (neurons_.hasTarg[unit] != 0) {
            restartRate(unit);
        }
    }
    approach(longTerm_.avgMaxGeM, largest(neurons_.geM), params_.act.dt.longAvgTau);
    approach(longTerm_.avgMaxGiM, largest(neurons_.giM), params_.act.dt.longAvgTau);
}

void SpikingLayer::endPlusPhase() {
    copy(neurons_.actInt, neurons_.actP);
    for (int unit = 0; unit < size(); ++unit) {
        approach(neurons_.actAvg[unit], neurons_.actM[unit], params_.act.dt.longAvgTau);
        neurons_.rLrate[unit] = params_.learn.rLrate.factor(neurons_.avgS[unit], neurons_.avgM[unit]);
    }
    if (channels_.areUsed()) {
        channels_.endTrial();
    }
}

void SpikingLayer::accumulate() {
    if (isHomeostatic()) {
        homeostasis_.accumulate(neurons_.avgS, neurons_.avgM);
    }
}

void SpikingLayer::listSharedArrays(Exchange& exchange) {
    const auto units = static_cast<size_t>(size());
    exchange.sum({neurons_.dTrgAvg, units});
    exchange.sum({&peersWithInput_.emplace(hasHadInput_ ? 1.0F : 0.0F), 1});
    exchange.average({neurons_.actAvg, units});
    for (float* value : {&longTerm_.actMAvg, &longTerm_.actPAvg, &longTerm_.avgMaxGeM, &longTerm_.avgMaxGiM}) {
        exchange.average(*value);
    }
}

void SpikingLayer::update() {
    hasHadInput_ = std::exchange(peersWithInput_, std::nullopt).value_or(0) > 0 || hasHadInput_;
    if (isHomeostatic()) {
        homeostasis_.moveTargets();
    }
}

void SpikingLayer::slowStep(size_t /*interval*/) {
    const ExpectedActivity& expected = params_.inhib.actAvg;
    const float excess = (longTerm_.actMAvg - expected.targ) / expected.targ;
    if (expected.adaptGi && spec().type != LayerType::Input &&
        (excess < -expected.loTol || excess > expected.hiTol)) {
        longTerm_.giMult += expected.adaptRate * excess;
    }
    homeostasis_.compareWithTargets();
}

std::vector<Layer::SavedValue> SpikingLayer::savedValues() {
    return {{"ActMAvg", &longTerm_.actMAvg},
            {"ActPAvg", &longTerm_.actPAvg},
            {"AvgMaxGeM", &longTerm_.avgMaxGeM},
            {"AvgMaxGiM", &longTerm_.avgMaxGiM},
            {"GiMult", &longTerm_.giMult}};
}

void SpikingLayer::visit(StateVisitor& state) {
    channels_.visit(state);
    Layer::visit(state);
    state.value("isAttended", isAttended_);
    state.within("modulation", [&] { modulatory_.visit(state); });
    state.value("longTerm", longTerm_);
    state.value("hasHadInput", hasHadInput_);
    state.value("hasUnitInhibition", hasUnitInhibition_);
    state.within("excitation", [&] { excitation_.visit(state); });
    state.within("inhibition", [&] { inhibition_.visit(state); });
    signals_.listAll(neurons_.spike);
}

} // namespace axon::spiking
