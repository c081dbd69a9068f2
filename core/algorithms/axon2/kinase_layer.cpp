#include "core/algorithms/axon2/kinase_layer.hpp"

#include "core/net/peers.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace axon::axon2 {

KinaseLayer::KinaseLayer(const LayerSpec& spec, size_t index)
    : Layer(spec, index), neurons_(units_, store_), inhibition_(pools_, spec.shape),
      homeostasis_(params_.learn.trgAvgAct, params_.inhib.pool.on, this->spec().shape,
                   {neurons_.actAvg, neurons_.trgAvg, neurons_.dTrgAvg, neurons_.avgPct, neurons_.avgDif}),
      learningTime_(params_.learn.timing, neurons_, size()), transits_{spiking::Transit(size()),
                                                                       spiking::Transit(size()),
                                                                       spiking::Transit(size()),
                                                                       spiking::Transit(size())},
      bins_(size()) {
    for (FloatArray& array : byPool_) {
        array = FloatArray(spec.shape.poolCount());
    }
    if (spec.type == LayerType::Input) {
        params_.acts.clamp.ge = 1.5F;
        params_.inhib.layer.gi = params_.inhib.pool.gi = 0.9F;
    }
    if (spec.type == LayerType::Input || spec.type == LayerType::Target) {
        params_.learn.trgAvgAct.subMean = 0;
    }
}

void KinaseLayer::join(std::span<const std::unique_ptr<Layer>> layers, const Schedule& schedule) {
    Layer::join(layers, schedule);
    schedule_ = schedule;
}

bool KinaseLayer::isHomeostatic() const {
    return params_.learn.trgAvgAct.on && spec().type != LayerType::Input && !isTarget();
}

const float* KinaseLayer::binAt(int64_t cycle) const {
    const int64_t age = (cycles_ - 1) / binCycles - cycle / binCycles;
    return cycle < 0 || age < 0 || age >= bins_.length() ? nullptr : bins_.at(static_cast<int>(age));
}

void KinaseLayer::checkParams() const {
    params_.acts.check();
    params_.learn.trgAvgAct.trgRange.check("Layer.Learn.TrgAvgAct.TrgRange");
}

void KinaseLayer::paramsChanged() {
    ActParams& acts = params_.acts;
    acts.gabaB.derive();
    transit(Input::Excitatory).allow(0);
    bins_.allow(0);
    isModulated_ = std::ranges::any_of(incoming(), &Path::isModulatory);
    const auto isTonic = [](float base) { return base != 0; };
    if (acts.noise.on || std::any_of(neurons_.giBase, neurons_.giBase + size(), isTonic)) {
        transit(Input::Inhibitory).allow(0);
    }
    hasUnitInhibition_ = transit(Input::Inhibitory).isUsed();
    // What is switched off is no longer worked out, and so must not linger.
    for (const auto& [isOn, conductance] : {std::pair(acts.nmda.ge != 0, neurons_.gnmda),
                                            {acts.vgcc.gbar != 0, neurons_.gvgcc},
                                            {acts.noise.on && acts.noise.gi > 0, neurons_.giNoise}}) {
        if (!isOn) {
            fill({conductance}, 0);
        }
    }
}

void KinaseLayer::setInput(int unit, float value) {
    Layer::setInput(unit, std::max(value, 0.0F));
    if (value < 0) {
        units_.hasExt[unit] = units_.hasTarg[unit] = 0;
    }
}

void KinaseLayer::takeRestingValues() {
    const Neurons& n = neurons_;
    fill({n.vm, n.vmDend}, params_.acts.init.vm);
    fill({n.act, n.actInt}, params_.acts.init.act);
    fill({n.isi, n.isiAvg}, -1);
    fill({n.rlRate, n.eTrLearn, n.geNoiseP, n.giNoiseP}, 1);
    copy(n.geBase, n.ge);
    copy(n.geBase, n.geSyn);
    copy(n.giBase, n.gi);
}

void KinaseLayer::drawTonicInput(uint64_t seed) {
    const RestingValues& init = params_.acts.init;
    const TargetActivity& targets = params_.learn.trgAvgAct;
    RandomStream random(seed, Purpose::TonicInput, index());
    for (int unit = 0; unit < size(); ++unit) {
        // Box and Muller's pair of normal draws, since the standard library's differ between systems.
        const double radius = std::sqrt(-2 * std::log(1 - random.nextUniform()));
        const double angle = 2 * std::numbers::pi * random.nextUniform();
        neurons_.geBase[unit] =
            std::max(0.0F, init.geBase + init.geVar * static_cast<float>(radius * std::cos(angle)));
        neurons_.giBase[unit] =
            targets.giBaseInit > 0
                ? targets.giBaseInit * (targets.trgRange.max - neurons_.trgAvg[unit])
                : std::max(0.0F, init.giBase + init.giVar * static_cast<float>(radius * std::sin(angle)));
    }
}

void KinaseLayer::initialise(uint64_t seed) {
    Layer::initialise(seed);
    const float nominal = params_.inhib.actAvg.nominal;
    homeostasis_.dealTargets(RandomStream(seed, Purpose::TargetActivity, index()), nominal);
    drawTonicInput(seed);
    takeRestingValues();
    inhibition_.clear();
    learningTime_.clear();
    for (spiking::Transit& each : transits_) {
        each.clear();
    }
    bins_.clear();
    longTerm_ = {nominal, nominal, 1};
    cycles_ = 0;
    hasLearned_ = false;
}

void KinaseLayer::rest() {
    const Neurons& n = neurons_;
    decay({.act = 1, .glong = 1, .ahp = 1, .learnCa = 1});
    dropSynapticInput();
    fill({n.caSyn, n.caDiff, n.burst, n.ctxtGe, n.gaM, n.gaP, n.gaD, n.timeDiff, n.timePeak, n.peakUps}, 0);
    // Decay reaches a value other than 0 only within rounding, which is enough to move a spike.
    takeRestingValues();
    inhibition_.clear();
    bins_.zero();
}

void KinaseLayer::dropSynapticInput() {
    fill({neurons_.excitation, neurons_.inhibition, neurons_.gModSyn}, 0);
    for (spiking::Transit& each : transits_) {
        each.zero();
    }
}

void KinaseLayer::beginTrial(const Clock& /*clock*/) {
    constexpr float silent = 0.0001F;
    const Neurons& n = neurons_;
    const ActParams& acts = params_.acts;
    if (outcome_.actMMean >= silent) {
        approach(longTerm_.actMAvg, outcome_.actMMean, acts.dt.longAvgTau);
    }
    if (outcome_.actPMean >= silent) {
        approach(longTerm_.actPAvg, outcome_.actPMean, acts.dt.longAvgTau);
    }
    inhibition_.beginTrial(acts.decay.act);
    inhibition_.setClamped(spec().type == LayerType::Input && !acts.clamp.add);
    if (takesTargets()) {
        fill({n.ext, n.hasExt}, 0);
    }
    copy(n.caD, n.caDPrev);
    copy(n.burst, n.burstPrv);
    fill({n.caPMax, n.caPMaxCa}, 0);
    decay(acts.decay);
    if (acts.kna.on && acts.kna.trialSlow) {
        kernels_.mix(n.gknaSlow, allUnits(), 1, n.caDPrev, acts.kna.slow.gk);
    }
    if (acts.decay.gBuffs) {
        dropSynapticInput();
    }
}

void KinaseLayer::decay(const DecayParams& shares) {
    const Neurons& n = neurons_;
    const RestingValues& resting = params_.acts.init;
    fill({n.isiAvg}, -1);
    fill({n.actInt}, resting.act);
    fill({n.spiked, n.inet, n.geRaw, n.giRaw, n.geExt, n.ssGiDend}, 0);
    if (shares.act > 0) {
        fill({n.spike}, 0);
        relax({n.act}, allUnits(), shares.act, resting.act);
        relax({n.vm}, allUnits(), shares.act, resting.vm);
        relax({n.geInt, n.giInt, n.geNoise, n.giNoise, n.gk, n.giSyn}, allUnits(), shares.act, 0);
        for (const auto& [values, base] : {std::pair(n.ge, n.geBase), {n.geSyn, n.geBase}, {n.gi, n.giBase}}) {
            kernels_.mix(values, allUnits(), 1 - shares.act, base, shares.act);
        }
    }
    relax({n.vmDend}, allUnits(), shares.glong, resting.vm);
    relax({n.gnmdaSyn, n.gnmda, n.gMaintSyn, n.gnmdaMaint, n.gababM, n.gababX, n.ggabaB, n.gvgcc, n.vgccM,
           n.vgccH, n.gak},
          allUnits(), shares.glong, 0);
    relax({n.mahpN, n.gmahp, n.sahpCa, n.sahpN, n.gsahp, n.gknaMed, n.gknaSlow}, allUnits(), shares.ahp, 0);
    relax({n.caM, n.caP, n.caD, n.learnCa, n.learnCaM, n.learnCaP, n.learnCaD, n.gnmdaLrn, n.nmdaCa, n.vgccCa,
           n.vgccCaInt, n.eTrace},
          allUnits(), shares.learnCa, 0);
    relax({n.eTrLearn}, allUnits(), shares.learnCa, 1);
}

void KinaseLayer::excite(UnitRange range, const Clock& /*clock*/) {
    const Neurons& n = neurons_;
    const TimeConstants& dt = params_.acts.dt;
    const auto gather = [&](Input input, float decay, float* raw, float* sum, const float* base = nullptr,
                            float least = 0, float* total = nullptr) {
        if (const spiking::Transit& own = transit(input); own.isUsed()) {
            kernels_.gather(own.arrivingIn(0), range, decay, raw, sum, base, least, total);
        }
    };
    gather(Input::Excitatory, dt.integ / dt.geTau, n.geRaw, n.excitation, n.geBase,
           std::numeric_limits<float>::lowest(), n.geSyn);
    gather(Input::Inhibitory, dt.integ / dt.giTau, n.giRaw, n.inhibition, n.giBase, 0, n.giSyn);
    gather(Input::Modulatory, dt.integ / dt.geTau, n.gModRaw, n.gModSyn);
    gather(Input::Maintenance, 1 / params_.acts.maintNmda.tau, n.gMaintRaw, n.gMaintSyn);
    if (hasLesion()) {
        silence({n.geRaw, n.geExt}, range);
    }
    kernels_.measure(n, range, pools_.segmentLength(), inhibition_.segmentsFrom(range.begin));
}

float KinaseLayer::dendriticInhibition(const Clock& /*clock*/) const {
    return spec().type == LayerType::Input || isTarget() ? 0 : 1;
}

void KinaseLayer::inhibit(const Clock& /*clock*/) {
    inhibition_.inhibit(params_.inhib);
    const Statistics& units = inhibition_.layer().units;
    pools_.layer() = {.geMean = units.geRaw, .actMean = units.act, .actMax = units.largestAct};
    const int count = spec().shape.poolCount();
    for (int pool = 0; pool < count; ++pool) {
        const InhibitoryPool& stronger = inhibition_.stronger(pool, params_.inhib);
        byPool_[Total][pool] = longTerm_.giMult * stronger.total;
        byPool_[Fast][pool] = longTerm_.giMult * stronger.fast;
        byPool_[Slow][pool] = longTerm_.giMult * stronger.slow;
        byPool_[Dendritic][pool] = params_.acts.dend.ssGi * inhibition_.own(pool).slow;
    }
    if (!hasUnitInhibition_) {
        kernels_.driveGabaB(params_.acts.gabaB, byPool_[Total].data(), {0, count}, byPool_[GabaBDrive].data());
    }
    if (cycles_ % binCycles == 0) {
        bins_.retreat();
    }
}

float KinaseLayer::burstThreshold(const Clock& clock) const {
    if (!clock.plusPhase || spec().type != LayerType::Hidden || !spec().kind.empty()) {
        return std::numeric_limits<float>::lowest();
    }
    const Statistics& units = inhibition_.layer().units;
    return std::max(params_.bursts.absolute,
                    units.caP + params_.bursts.relative * (units.largestCaP - units.caP));
}

void KinaseLayer::activate(UnitRange range, const Clock& clock) {
    const Neurons& n = neurons_;
    const ActParams& acts = params_.acts;
    shapeInput(range, clock);
    if (isModulated_) {
        kernels_.modulate(acts.dend, n, range);
    }
    if (transit(Input::Maintenance).isUsed()) {
        kernels_.maintain(acts.maintNmda, n, range);
    }
    kernels_.excite(params_, n, range);
    if (acts.noise.on) {
        spiking::addNoise(acts.noise, {acts.dt.integ / acts.dt.geTau, n.geNoiseP, n.geNoise},
                          {acts.dt.integ / acts.dt.giTau, n.giNoiseP, n.giNoise}, n.ge, range, index(), clock);
    }
    followExcitation(range, clock);
    if (hasLesion()) {
        silence({n.ge}, range);
    }

    pools_.spread(byPool_[Total].data(), range, n.gi);
    pools_.spread(byPool_[Fast].data(), range, n.fsGi);
    pools_.spread(byPool_[Slow].data(), range, n.ssGi);
    if (const float share = dendriticInhibition(clock); share != 0 || !spec().kind.empty()) {
        pools_.spread(byPool_[Dendritic].data(), range, n.ssGiDend);
        if (share != 1) {
            kernels_.mix(n.ssGiDend, range, share, n.ssGiDend, 0);
        }
    }
    if (!hasUnitInhibition_) {
        pools_.spread(byPool_[GabaBDrive].data(), range, n.gabaBDrive);
    }
    kernels_.activate(params_, n, range,
                      {.plusPhase = clock.plusPhase,
                       .tracksMaximum = clock.cycle >= acts.dt.maxCycStart,
                       .hasUnitInhibition = hasUnitInhibition_,
                       .largestCaD = inhibition_.layer().units.largestCaD,
                       .burstThreshold = burstThreshold(clock),
                       .bin = bins_.at(0),
                       .opensBin = cycles_ % binCycles == 0});
    if (hasLesion()) {
        silence({n.spike, n.act, n.actInt, n.caM, n.caP, n.caD, n.caSyn, n.caDiff, n.learnCaP, n.burst,
                 bins_.at(0)},
                range);
    }
    if (timesItself()) {
        kernels_.followConductances(params_.learn, n, range);
        learningTime_.follow(range, cycles_, cycles_ - (schedule_.pauseCycles + clock.cycle));
    } else if (isLastCycle(clock) && !isTarget()) {
        learningTime_.learnNow(range, cycles_);
    }
    signals_.list(n.spike, range);
}

void KinaseLayer::finishCycle(const Clock& clock) {
    if (const int run = clock.cycle + 1; (run == 50 || run == 100) && !isLastCycle(clock)) {
        copy(neurons_.caP, run == 50 ? neurons_.beta1 : neurons_.beta2);
    }
    ++cycles_;
}

void KinaseLayer::turnCycle() {
    Layer::turnCycle();
    for (spiking::Transit& each : transits_) {
        each.advance();
    }
}

void KinaseLayer::reach(Milestone milestone, const Clock& clock) {
    const Outcome before = outcome_;
    const float mean = inhibition_.layer().units.act;
    if (milestone == Milestone::MinusEnd) {
        endMinusPhase(clock);
        Layer::reach(milestone, clock);
        outcome_.actMMean = mean;
    } else if (milestone == Milestone::PlusEnd) {
        endPlusPhase();
        Layer::reach(milestone, clock);
        outcome_ = {before.actMMean, mean};
        outcome_.cosDiff = cosineOfPhases();
    }
}

void KinaseLayer::endMinusPhase(const Clock& clock) {
    const Neurons& n = neurons_;
    copy(n.actInt, n.actM);
    if (isTarget() && clock.hasPlusPhase) {
        inhibition_.setClamped(!params_.acts.clamp.add);
        for (int unit = 0; unit < size(); ++unit) {
            if (n.hasTarg[unit] != 0) {
                n.isi[unit] = n.isiAvg[unit] = -1;
                n.actInt[unit] = params_.acts.init.act;
            }
        }
    }
}

void KinaseLayer::endPlusPhase() {
    const Neurons& n = neurons_;
    const Sahp& sahp = params_.acts.sahp;
    copy(n.actInt, n.actP);
    for (int unit = 0; unit < size(); ++unit) {
        approach(n.actAvg[unit], n.actM[unit], params_.acts.dt.longAvgTau);
        n.sahpN[unit] = sahp.gate(n.sahpCa[unit]);
        n.gsahp[unit] = sahp.gbar * n.sahpN[unit];
        approach(n.sahpCa[unit], n.caD[unit], sahp.caTau);
    }
    if (isHomeostatic()) {
        homeostasis_.accumulate(n.caP, n.caD);
    }
}

// About the means of Act, and not of ActM and ActP.
float KinaseLayer::cosineOfPhases() const {
    double squaresM = 0;
    double squaresP = 0;
    double products = 0;
    for (int unit = 0; unit < size(); ++unit) {
        const double m = units_.actM[unit] - outcome_.actMMean;
        const double p = units_.actP[unit] - outcome_.actPMean;
        squaresM += m * m;
        squaresP += p * p;
        products += m * p;
    }
    return squaresM * squaresP > 0 ? static_cast<float>(products / std::sqrt(squaresM * squaresP)) : 0;
}

void KinaseLayer::listSharedArrays(Exchange& exchange) {
    if (!std::exchange(hasLearned_, true)) {
        fill({neurons_.dTrgAvg}, 0);
    }
    const auto units = static_cast<size_t>(size());
    exchange.sum({neurons_.dTrgAvg, units});
    exchange.average({neurons_.actAvg, units});
    exchange.average(longTerm_.actMAvg);
    exchange.average(longTerm_.actPAvg);
}

void KinaseLayer::update() {
    if (!std::exchange(hasLearned_, false)) {
        fill({neurons_.dTrgAvg}, 0);
    } else if (isHomeostatic()) {
        homeostasis_.moveTargets();
    }
}

void KinaseLayer::slowStep(size_t interval) {
    if (interval == 0) {
        homeostasis_.compareWithTargets();
    } else if (spec().type != LayerType::Input) {
        longTerm_.giMult += params_.inhib.actAvg.adaptation(longTerm_.actMAvg);
    }
}

std::vector<Layer::SavedValue> KinaseLayer::savedValues() {
    return {{"ActMAvg", &longTerm_.actMAvg}, {"ActPAvg", &longTerm_.actPAvg}, {"GiMult", &longTerm_.giMult}};
}

void KinaseLayer::visit(StateVisitor& state) {
    Layer::visit(state);
    inhibition_.visit(state);
    learningTime_.visit(state);
    state.value("longTerm", longTerm_);
    state.value("cycles", cycles_);
    state.value("hasLearned", hasLearned_);
    for (size_t input = 0; input < transits_.size(); ++input) {
        state.within("input " + std::to_string(input), [&] { transits_[input].visit(state); });
    }
    state.within("bins", [&] { bins_.visit(state); });
    hasUnitInhibition_ = transit(Input::Inhibitory).isUsed();
}

} // namespace axon::axon2
