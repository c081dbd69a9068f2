#include "core/algorithms/axon/neuron_kernels.hpp"

#include "core/compute/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/algorithms/axon/neuron_kernels.cpp"
#include <hwy/foreach_target.h>

// After foreach_target.h, which includes this file again for each target.
#include "core/algorithms/axon/equations-inl.hpp"

// The loops are short, so that several vectors are in flight at once and the constants fit the registers. Each
// copies what it needs first, since the compiler must assume that any store changes what a reference points to.
HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {
namespace {

using spiking::ActParams;
using spiking::LayerParams;
using spiking::Neurons;

template <bool HasGains>
void exciteWith(const ActParams& p, const Neurons& neurons, UnitRange range, float* arriving,
                spiking::InputGains gains) {
    const Neurons n = neurons;
    const float* potential = p.dend.useVm ? n.vm : n.vmDend;
    const NmdaParams nmdaParams = p.nmda;
    const float nmdaDecay = 1 / p.nmda.tau;
    const float geDecay = p.dt.integ / p.dt.geTau;
    const float restingGe = p.init.ge;
    const float clampGe = p.clamp.ge;
    const Mask clampReplaces = firstLanes(p.clamp.add ? 0 : lanes);
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats raw = load(arriving + i);
        store(arriving + i, 0.0F);

        const Floats modulation = HasGains && gains.modulation != nullptr ? load(gains.modulation + i) : 1.0F;
        const Floats ampa = HasGains && gains.attends ? raw * toward(p.attn.min, 1.0F, load(n.attn + i)) : raw;
        Floats nmda = load(n.nmda + i);
        // NMDA += GeTot·input − NMDA/Tau
        nmda = negMulAdd(nmdaDecay, nmda, mulAdd(nmdaParams.geTot, HasGains ? modulation * raw : raw, nmda));
        const Floats gnmda = nmdaParams.gbar * nmda / magnesiumBlock(load(potential + i));
        store(n.nmda + i, nmda);
        store(n.gnmda + i, gnmda);

        const Mask hasExt = load(n.hasExt + i) > 0.0F;
        const Mask clamped = hasExt & clampReplaces;
        const Floats outside = onlyIf(hasExt, load(n.ext + i) * clampGe);
        // GeSyn = Ext·Clamp.Ge + GeSyn decayed towards Init.Ge + input; a clamp that replaces leaves only the
        // first.
        const Floats geSyn = outside + unless(clamped, toward(load(n.geSyn + i), restingGe, geDecay) + ampa);
        store(n.geSyn + i, geSyn);
        if constexpr (HasGains) {
            store(n.ge + i, select(clamped, geSyn, modulation * geSyn + (gains.addsNmda ? gnmda : 0.0F)));
        } else {
            store(n.ge + i, geSyn + unless(clamped, gnmda));
        }
    }
}

void excite(const ActParams& p, const Neurons& neurons, UnitRange range, float* arriving) {
    exciteWith<false>(p, neurons, range, arriving, {});
}

void receiveInhibition(const ActParams& p, const Neurons& neurons, UnitRange range, float* arriving) {
    float* const giSyn = neurons.giSyn;
    const float decay = p.dt.integ / p.dt.giTau;
    const float restingGi = p.init.gi;
    for (int i = range.begin; i < range.end; i += lanes) {
        Floats next = toward(load(giSyn + i), restingGi, decay);
        if (arriving != nullptr) {
            next = next + load(arriving + i);
            store(arriving + i, 0.0F);
        }
        store(giSyn + i, max(0.0F, next));
    }
}

void addUnitInhibition(const LayerParams& p, const Neurons& neurons, UnitRange range, bool plusPhase) {
    const Neurons n = neurons;
    const float selfRate = p.inhib.self.on ? 1 / p.inhib.self.tau : 1;
    const float selfGi = p.inhib.self.on ? p.inhib.self.gi : 0;
    const float threshold = p.inhib.inhib.giSynThr;
    const float minusRate = plusPhase ? 0 : p.act.dt.integ / p.act.dt.intTau;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats giSelf = toward(load(n.giSelf + i), selfGi * load(n.act + i), selfRate);
        const Floats giSyn = load(n.giSyn + i);
        store(n.giSelf + i, giSelf);
        store(n.gi + i, load(n.gi + i) + giSelf + max(0.0F, giSyn + load(n.giNoise + i) - threshold));
        store(n.giM + i, toward(load(n.giM + i), giSyn, minusRate));
    }
}

void driveGabaB(const GabaBParams& p, const float* gi, UnitRange range, float* drive) {
    const float spikesPerGi = p.giSpike;
    for (int i = range.begin; i < range.end; i += lanes) {
        store(drive + i, gabaBDrive(load(gi + i) * spikesPerGi, 10));
    }
}

// The potentials as the channels alone would leave them.
template <int Steps>
HWY_INLINE void integrateMembrane(const Membrane& given, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const Membrane membrane = given;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Conductances g = membrane.open(load(n.ge + i), load(n.gi + i), load(n.gk + i));
        const Potential soma = membrane.soma<Steps>(load(n.vm + i), g);
        const Floats dendrite =
            membrane.dendrite<Steps>(load(n.vmDend + i), g, membrane.isRefractory(load(n.isi + i)));
        store(n.passiveVm + i, soma.v);
        store(n.inet + i, soma.current);
        store(n.vmDend + i, dendrite);
    }
}

HWY_INLINE void estimateRate(const ActParams& p, const Neurons& neurons, UnitRange range, bool plusPhase) {
    const Neurons n = neurons;
    const RateEstimate estimate(p.spike, p.dt.integ);
    const float actRate = p.dt.integ / p.dt.vmTau;
    // The plus phase is a third as long, so ActInt follows three times as fast.
    const float intRate = (plusPhase ? 3.0F : 1.0F) * (p.dt.integ / p.dt.intTau);
    for (int i = range.begin; i < range.end; i += lanes) {
        const Mask spiked = load(n.spike + i) > 0.0F;
        const Floats isi = load(n.isi + i);
        const Floats average = estimate.averageInterval(load(n.isiAvg + i), isi, spiked);
        store(n.isiAvg + i, average);
        store(n.isi + i, RateEstimate::nextIsi(isi, spiked));

        const Floats change = actRate * (estimate.rate(average) - load(n.act + i));
        const Floats act = load(n.act + i) + change;
        store(n.actDel + i, change);
        store(n.act + i, act);
        store(n.actInt + i, toward(load(n.actInt + i), act, intRate));
    }
}

HWY_INLINE void averageForLearning(const LayerParams& params, const Neurons& neurons, UnitRange range,
                                   bool plusPhase) {
    const Neurons n = neurons;
    const spiking::LearningAverages p = params.learn.actAvg;
    const float minusRate = plusPhase ? 0 : params.act.dt.integ / params.act.dt.intTau;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats avgSS = toward(load(n.avgSS + i), p.spikeG * load(n.spike + i), 1 / p.ssTau);
        const Floats avgS = toward(load(n.avgS + i), avgSS, 1 / p.sTau);
        const Floats avgM = toward(load(n.avgM + i), avgS, 1 / p.mTau);
        store(n.avgSS + i, avgSS);
        store(n.avgS + i, avgS);
        store(n.avgM + i, avgM);

        const Mask quiet = max(avgS, avgM) < p.minLrn;
        store(n.avgSLrn + i, unless(quiet, toward(avgS, avgM, p.lrnM)));
        store(n.avgMLrn + i, unless(quiet, avgM));
        store(n.geM + i, toward(load(n.geM + i), load(n.ge + i), minusRate));
    }
}

HWY_INLINE void openGabaB(const ActParams& params, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const GabaBParams p = params.gabaB;
    const float* potential = params.dend.useVm ? n.vm : n.vmDend;
    for (int i = range.begin; i < range.end; i += lanes) {
        const GabaBState next = nextGabaB(p, {load(n.gabaB + i), load(n.gabaBx + i)}, load(n.gabaBDrive + i));
        // GgabaB = Gbar·(GABAB + Gbase)/rectification
        const Floats g = p.gbar * (next.active + p.gbase) / gabaBRectification(load(potential + i));
        store(n.gabaBx + i, next.slow);
        store(n.gabaB + i, next.active);
        store(n.ggabaB + i, g);
        store(n.gk + i, g);
    }
}

HWY_INLINE void adapt(const KNaParams& p, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const SpikeAdaptation fastChannel(p.fast);
    const SpikeAdaptation medChannel(p.med);
    const SpikeAdaptation slowChannel(p.slow);
    for (int i = range.begin; i < range.end; i += lanes) {
        const Mask spiked = load(n.spike + i) > 0.0F;
        const Floats fast = fastChannel.next(load(n.gknaFast + i), spiked);
        const Floats med = medChannel.next(load(n.gknaMed + i), spiked);
        const Floats slow = slowChannel.next(load(n.gknaSlow + i), spiked);
        store(n.gknaFast + i, fast);
        store(n.gknaMed + i, med);
        store(n.gknaSlow + i, slow);
        store(n.gk + i, load(n.gk + i) + (fast + med + slow));
    }
}

void activate(const LayerParams& p, const Neurons& neurons, UnitRange range, bool plusPhase) {
    constexpr int usualSteps = 2;
    const Membrane membrane(p.act.membrane());
    if (p.act.dt.vmSteps == usualSteps) {
        integrateMembrane<usualSteps>(membrane, neurons, range);
    } else {
        integrateMembrane<0>(membrane, neurons, range);
    }
    fire(membrane, neurons, range);
    estimateRate(p.act, neurons, range, plusPhase);
    averageForLearning(p, neurons, range, plusPhase);
    openGabaB(p.act, neurons, range);
    if (p.act.kna.on) {
        adapt(p.act.kna, neurons, range);
    }
}

} // namespace

spiking::NeuronKernels neuronKernelTable() {
    return {excite, exciteWith<true>, receiveInhibition, addUnitInhibition, driveGabaB, activate};
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axon {
AXON_EXPORT_KERNELS(spiking::NeuronKernels, spiking::neuronKernels, neuronKernelTable)
} // namespace axon
#endif
