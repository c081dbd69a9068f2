#include "core/algorithms/leabra/rate_kernels.hpp"

#include "core/compute/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/algorithms/leabra/rate_kernels.cpp"
#include <hwy/foreach_target.h>

// After foreach_target.h, which includes this file again for each target.
#include "core/compute/floats-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {
namespace {

using leabra::ActParams;
using leabra::Neurons;
using NoiseType = leabra::NoiseParams::Type;

// X/(X+1) as noise would smooth it: a sigmoid foot below the threshold, a straight joint, and the curve itself.
//   foot  = footHeight / (1 + exp(−x·SigGain/NVar))
//   curve = y / (y + 1), with y = x·Gain·(1 − GainCor·max(0, 1 − x/(NVar·GainCorRange)))
HWY_INLINE Floats rateCurve(const leabra::RateCurveParams& p, Floats x) {
    const Mask isBelow = x < 0.0F;
    const Floats nearness = max(0.0F, negMulAdd(x, 1 / (p.nVar * p.gainCorRange), 1.0F));
    const Floats y = x * negMulAdd(p.gain * p.gainCor, nearness, p.gain);
    const Floats foot = exp(x * (-p.sigGain / p.nVar));
    const Floats curve = select(isBelow, p.footHeight, y) / (select(isBelow, foot, y) + 1.0F);
    return select(butNot(x < p.interpRange, isBelow), mulAdd(x, p.jointSlope, p.footHeight / 2), curve);
}

// The excitation that holds the potential at the threshold against a conductance of 1 with this reversal
// potential.
HWY_INLINE float excitationToBalance(const ActParams& p, float erev) {
    return (erev - p.xx1.thr) / (p.xx1.thr - p.erev.e);
}

// g += spikes·Rise·(Max − g) − g/Tau
HWY_INLINE Floats nextAdaptation(const KNaParams::Channel& p, Floats g, Floats spikes) {
    return p.on ? g + negMulAdd(1 / p.tau, g, spikes * p.rise * (p.max - g)) : Floats(0.0F);
}

void excite(const ActParams& p, const Neurons& neurons, UnitRange range, const float* geRaw) {
    const Neurons n = neurons;
    const float send = p.optThresh.send;
    const float rate = p.dt.integ / p.dt.gTau;
    const float noiseShare = p.noise.shareOf(NoiseType::Ge);
    const float extShare = p.clamp.hard ? 0 : p.clamp.gain * (p.clamp.avg ? p.clamp.avgGain : 1);
    const float displacedShare = !p.clamp.hard && p.clamp.avg ? p.clamp.avgGain : 0;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats act = load(n.act + i);
        store(n.actSent + i,
              select(differs(load(n.unsent + i), 0.0F), onlyIf(act > send, act), load(n.actSent + i)));

        // Ge moves towards GeRaw + extShare·Ext − displacedShare·GeRaw, where the unit has input.
        const Floats synaptic = load(geRaw + i);
        const Floats softClamp = negMulAdd(displacedShare, synaptic, extShare * load(n.ext + i));
        const Floats raw = mulAdd(load(n.hasExt + i), softClamp, synaptic);
        store(n.ge + i, mulAdd(noiseShare, load(n.noise + i), toward(load(n.ge + i), raw, rate)));
        store(n.giSyn + i, max(0.0F, toward(load(n.giSyn + i), load(n.giRaw + i), rate)));
    }
}

void addUnitInhibition(const SelfInhibitionParams& p, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const float rate = p.on ? 1 / p.tau : 1;
    const float strength = p.on ? p.gi : 0;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats giSelf = toward(load(n.giSelf + i), strength * load(n.act + i), rate);
        store(n.giSelf + i, giSelf);
        store(n.gi + i, load(n.gi + i) + giSelf + load(n.giSyn + i));
    }
}

HWY_INLINE void integrateMembrane(const ActParams& p, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const Channels gbar = p.gbar;
    const Channels erev = p.erev;
    const Bounds limits = p.vmRange;
    const float rate = p.dt.integ / p.dt.vmTau;
    const float noiseShare = p.noise.shareOf(NoiseType::Vm);
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats vm = load(n.vm + i);
        // Inet = Σ Gbar·g·(Erev − Vm), and Vm += rate·Inet + noise.
        Floats inet = gbar.l * (erev.l - vm);
        inet = mulAdd(gbar.e * load(n.ge + i), erev.e - vm, inet);
        inet = mulAdd(gbar.i * load(n.gi + i), erev.i - vm, inet);
        inet = mulAdd(gbar.k * load(n.gk + i), erev.k - vm, inet);
        store(n.inet + i, inet);
        store(n.vm + i,
              clip(mulAdd(noiseShare, load(n.noise + i), mulAdd(rate, inet, vm)), limits.min, limits.max));
    }
}

template <bool HasPotassium>
HWY_INLINE void followRateCurve(const ActParams& p, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const leabra::RateCurveParams curve = p.xx1;
    const float gbarE = p.gbar.e;
    const float forLeak = p.gbar.l * excitationToBalance(p, p.erev.l);
    const float perGi = p.gbar.i * excitationToBalance(p, p.erev.i);
    const float perGk = p.gbar.k * excitationToBalance(p, p.erev.k);
    const float rate = p.dt.integ / p.dt.vmTau;
    const float noiseShare = p.noise.shareOf(NoiseType::Act);
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats act = load(n.act + i);
        const Floats vm = load(n.vm + i);
        // A quiet unit waits for its potential to rise; an active one follows its excess of excitation.
        const Mask isQuiet = (act < curve.vmActThr) & (vm <= curve.thr);
        // excess = Gbar.E·Ge − the excitation that holds the threshold against Gi and the leak
        const Floats excess = gbarE * load(n.ge + i) - mulAdd(perGi, load(n.gi + i), forLeak);
        const Floats drive = select(isQuiet, vm - curve.thr, excess);
        const Floats unadapted = rateCurve(curve, drive);
        const Floats adapted =
            HasPotassium ? rateCurve(curve, drive - unless(isQuiet, perGk * load(n.gk + i))) : unadapted;

        const Floats change = rate * (adapted - act);
        store(n.actDel + i, change);
        store(n.act + i, mulAdd(noiseShare, load(n.noise + i), act + change));
        store(n.actLrn + i, toward(load(n.actLrn + i), unadapted, rate));
    }
}

HWY_INLINE void adapt(const ActParams& params, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const KNaParams p = params.kna;
    const Mask isHard = firstLanes(params.clamp.hard ? lanes : 0);
    for (int i = range.begin; i < range.end; i += lanes) {
        const Mask isClamped = isHard & (load(n.hasExt + i) > 0.0F);
        const Floats spikes = p.rate * load(n.act + i);
        const auto advance = [&](const KNaParams::Channel& channel, float* g) HWY_ATTR {
            const Floats next = select(isClamped, load(g), nextAdaptation(channel, load(g), spikes));
            store(g, next);
            return next;
        };
        const Floats sum =
            advance(p.fast, n.gknaFast + i) + advance(p.med, n.gknaMed + i) + advance(p.slow, n.gknaSlow + i);
        store(n.gk + i, select(isClamped, load(n.gk + i), sum));
    }
}

void activate(const ActParams& p, const Neurons& neurons, UnitRange range, bool hasPotassium) {
    integrateMembrane(p, neurons, range);
    if (hasPotassium) {
        followRateCurve<true>(p, neurons, range);
    } else {
        followRateCurve<false>(p, neurons, range);
    }
    if (p.kna.on) {
        adapt(p, neurons, range);
    }
}

void clampHard(const ActParams& p, const Neurons& neurons, UnitRange range, bool all) {
    const Neurons n = neurons;
    const Bounds limits = p.clamp.range;
    const float noiseShare = p.noise.shareOf(NoiseType::Act);
    const float thr = p.xx1.thr;
    const float vmPerAct = 1 / p.xx1.gain;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Mask isClamped = load(n.hasExt + i) > (all ? -1.0F : 0.0F);
        const Floats noise = load(n.noise + i);
        const Floats level = clip(mulAdd(noiseShare, noise, load(n.ext + i)), limits.min, limits.max);
        store(n.act + i, select(isClamped, level + noise, load(n.act + i)));
        store(n.actLrn + i, select(isClamped, level, load(n.actLrn + i)));
        store(n.vm + i, select(isClamped, mulAdd(level + noise, vmPerAct, thr), load(n.vm + i)));
        store(n.actDel + i, unless(isClamped, load(n.actDel + i)));
        store(n.inet + i, unless(isClamped, load(n.inet + i)));
    }
}

void averageForLearning(const leabra::LearningAverages& params, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const leabra::LearningAverages p = params;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats avgSS = toward(load(n.avgSS + i), load(n.actLrn + i), 1 / p.ssTau);
        const Floats avgS = toward(load(n.avgS + i), avgSS, 1 / p.sTau);
        const Floats avgM = toward(load(n.avgM + i), avgS, 1 / p.mTau);
        store(n.avgSS + i, avgSS);
        store(n.avgS + i, avgS);
        store(n.avgM + i, avgM);
        store(n.avgSLrn + i, toward(avgS, avgM, p.lrnM));
    }
}

void findUnsent(const leabra::SendingThresholds& params, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const leabra::SendingThresholds p = params;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats act = load(n.act + i);
        const Floats sent = load(n.actSent + i);
        const Floats change = act - sent;
        store(n.unsent + i,
              select(act > p.send, onlyIf(abs(change) > p.delta, change), onlyIf(sent > p.send, 0.0F - sent)));
    }
}

} // namespace

leabra::RateKernels rateKernelTable() {
    return {excite, addUnitInhibition, activate, clampHard, averageForLearning, findUnsent};
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axon {
AXON_EXPORT_KERNELS(leabra::RateKernels, leabra::rateKernels, rateKernelTable)
} // namespace axon
#endif
