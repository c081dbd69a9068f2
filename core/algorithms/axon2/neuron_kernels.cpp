#include "core/algorithms/axon2/neuron_kernels.hpp"

#include "core/compute/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/algorithms/axon2/neuron_kernels.cpp"
#include <hwy/foreach_target.h>

// After foreach_target.h, which includes this file again for each target.
#include "core/channels/channels-inl.hpp"
#include "core/channels/membrane-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {
namespace {

using axon2::ActParams;
using axon2::CycleFacts;
using axon2::LayerParams;
using axon2::Neurons;
using axon2::Nmda;

// The loops are short, so that several vectors are in flight at once and the constants fit the registers. Each
// copies what it needs first, since the compiler must assume that any store changes what a reference points to.

// A loop that goes from an exponential on through a division waits on itself, so the exponentials of the
// potentials have loops of their own. They are left in variables that the cycle writes afresh later.
struct Exponentials {
    float* first;
    float* second;

    explicit Exponentials(const Neurons& n) : first(n.passiveVm), second(n.inet) {}
};

HWY_INLINE Floats belowZero(const Nmda& p, Floats mV) {
    return max(-p.voff - mV, 0.0F);
}

// 1 + MgC/3.57·exp(−0.062·v)
HWY_INLINE Floats magnesiumBlock(const Nmda& p, Floats mV) {
    return mulAdd(p.magnesium / 3.57F, exp2(min(belowZero(p, mV) * (0.062F * log2e), maxExponent)), 1.0F);
}

// The driving force, as far as magnesium lets it act.
HWY_INLINE Floats nmdaOpening(const Nmda& p, Floats mV) {
    return belowZero(p, mV) / magnesiumBlock(p, mV);
}

HWY_INLINE Floats gabaBForce(Floats mV) {
    return max(mV + 90.0F, 0.0F);
}

// The channels close as the dendrite is depolarised: 1 + exp(0.1·(force + 10)).
HWY_INLINE Floats gabaBRectification(Floats mV) {
    return 1.0F + exp2(min(mulAdd(gabaBForce(mV), 0.1F * log2e, log2e), maxExponent));
}

HWY_INLINE Floats nextBound(const Nmda& p, Floats bound, Floats arriving) {
    return negMulAdd(1 / p.tau, bound, bound + arriving);
}

void gather(float* arriving, UnitRange range, float decay, float* raw, float* sum, const float* base,
            float least, float* total) {
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats now = load(arriving + i);
        const Floats next = negMulAdd(decay, load(sum + i), load(sum + i) + now);
        store(arriving + i, 0.0F);
        store(raw + i, now);
        store(sum + i, next);
        if (base != nullptr) {
            store(total + i, max(load(base + i) + next, least));
        }
    }
}

void measure(const Neurons& neurons, UnitRange range, int length, axon2::Statistics* segments) {
    const Neurons n = neurons;
    for (int begin = range.begin; begin < range.end; begin += length) {
        const int end = std::min(begin + length, range.end);
        Floats geRaw = 0.0F;
        Floats spikes = 0.0F;
        Floats geExt = 0.0F;
        Floats act = 0.0F;
        Floats caP = 0.0F;
        Floats largestCaP = 0.0F;
        Floats largestCaD = 0.0F;
        Floats largestAct = 0.0F;
        const auto add = [&](const auto& read) HWY_ATTR {
            geRaw = geRaw + read(n.geRaw);
            spikes = spikes + read(n.spike);
            geExt = geExt + read(n.geExt);
            act = act + abs(read(n.act));
            caP = caP + read(n.caP);
            largestCaP = max(largestCaP, read(n.caP));
            largestCaD = max(largestCaD, read(n.caD));
            largestAct = max(largestAct, read(n.act));
        };
        int i = begin;
        for (; i + lanes <= end; i += lanes) {
            add([i](const float* values) HWY_ATTR { return load(values + i); });
        }
        if (i < end) {
            add([i, end](const float* values) HWY_ATTR { return loadFirst(values + i, end - i); });
        }
        *segments++ = {sumOfLanes(geRaw),      sumOfLanes(spikes),    sumOfLanes(geExt),
                       sumOfLanes(act),        sumOfLanes(caP),       maxOfLanes(largestCaP),
                       maxOfLanes(largestCaD), maxOfLanes(largestAct)};
    }
}

void mix(float* values, UnitRange range, float keep, const float* added, float gain) {
    for (int i = range.begin; i < range.end; i += lanes) {
        store(values + i, mulAdd(keep, load(values + i), gain * load(added + i)));
    }
}

void modulate(const axon2::DendriteParams& p, const Neurons& n, UnitRange range) {
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats share = min(mulAdd(p.modGain, load(n.gModSyn + i), p.modBase), 1.0F);
        store(n.geRaw + i, share * load(n.geRaw + i));
        store(n.geSyn + i, share * load(n.geSyn + i));
    }
}

// GMaintSyn has been gathered.
void maintain(const Nmda& p, const Neurons& n, UnitRange range) {
    for (int i = range.begin; i < range.end; i += lanes) {
        store(n.gnmdaMaint + i, p.ge * nmdaOpening(p, load(n.vmDend + i)) * load(n.gMaintSyn + i));
    }
}

// As a rule the two sets of NMDA receptors have the same block, and the same drive on calcium as VGCC.
template <bool AreAlike>
HWY_INLINE void openDendrite(const LayerParams& params, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const Nmda nmda = params.acts.nmda;
    const Nmda learning = params.learn.nmda;
    const VgccParams vgcc = params.acts.vgcc;
    const Exponentials e(n);
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats mV = load(n.vmDend + i);
        store(e.first + i, magnesiumBlock(learning, mV));
        store(e.second + i, exp(calciumSlope * (mV + learning.voff)));
    }
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats mV = load(n.vmDend + i);
        const Floats raw = load(n.geRaw + i);
        const Floats opening = belowZero(learning, mV) / load(e.first + i);
        const Floats drive = vgccDrive(mV + learning.voff, load(e.second + i));
        const Floats boundForLearning = nextBound(learning, load(n.gnmdaLrn + i), raw);
        store(n.gnmdaLrn + i, boundForLearning);
        store(n.nmdaCa + i, learning.ge * opening * boundForLearning * drive);
        if (nmda.ge != 0) {
            const Floats bound = nextBound(nmda, load(n.gnmdaSyn + i), raw);
            store(n.gnmdaSyn + i, bound);
            store(n.gnmda + i, nmda.ge * (AreAlike ? opening : nmdaOpening(nmda, mV)) * bound);
        }
        if (vgcc.gbar != 0) {
            const Floats m = load(n.vgccM + i);
            const Floats g = vgcc.gbar * (AreAlike ? drive : vgccDrive(mV)) * m * m * m * load(n.vgccH + i);
            store(n.gvgcc + i, g);
            store(n.vgccCa + i, -vgcc.ca * mV * g);
        }
    }
}

HWY_INLINE void moveVgccGates(const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    for (int i = range.begin; i < range.end; i += lanes) {
        const VgccGates next = nextVgccGates({load(n.vgccM + i), load(n.vgccH + i)}, load(n.vmDend + i));
        store(n.vgccM + i, next.activation);
        store(n.vgccH + i, next.availability);
    }
}

void excite(const LayerParams& p, const Neurons& neurons, UnitRange range) {
    const Nmda& nmda = p.acts.nmda;
    if (nmda.magnesium == p.learn.nmda.magnesium && nmda.voff == 0 && p.learn.nmda.voff == 0) {
        openDendrite<true>(p, neurons, range);
    } else {
        openDendrite<false>(p, neurons, range);
    }
    if (p.acts.vgcc.gbar != 0) {
        moveVgccGates(neurons, range);
    }
    const Neurons n = neurons;
    const float clampGe = p.acts.clamp.ge;
    const Mask clampReplaces = firstLanes(p.acts.clamp.add ? 0 : lanes);
    for (int i = range.begin; i < range.end; i += lanes) {
        const Mask hasExt = load(n.hasExt + i) > 0.0F;
        const Floats outside = onlyIf(hasExt, load(n.ext + i) * clampGe);
        const Floats all =
            load(n.geSyn + i) + outside + load(n.gnmda + i) + load(n.gnmdaMaint + i) + load(n.gvgcc + i);
        store(n.geExt + i, outside);
        store(n.ge + i, select(hasExt & clampReplaces, outside, max(all, 0.0F)));
    }
}

void driveGabaB(const axon2::GabaB& p, const float* gi, UnitRange range, float* drive) {
    constexpr float saturated = 20;
    const float spikesPerGi = p.giSpike;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats spikes = load(gi + i) * spikesPerGi;
        store(drive + i, select(spikes > saturated, 1.0F, gabaBDrive(spikes, saturated)));
    }
}

void spreadInhibition(const axon2::PoolInput* pools, const float* drive, int length, const Neurons& neurons,
                      UnitRange range) {
    const Neurons n = neurons;
    // A store may spill into the next pool, which is written afterwards, but not past the range's padding.
    const int limit = padded(range.end);
    for (int begin = range.begin; begin < range.end; begin += length) {
        const int end = std::min(begin + length, range.end);
        const axon2::PoolInput pool = *pools++;
        const float gabaB = *drive++;
        const auto give = [&](const auto& write) HWY_ATTR {
            write(n.gi, pool.total);
            write(n.fsGi, pool.fast);
            write(n.ssGi, pool.slow);
            write(n.ssGiDend, pool.dendritic);
            write(n.ggabaB, gabaB);
        };
        int i = begin;
        for (; i < end && i + lanes <= limit; i += lanes) {
            give([i](float* values, float value) HWY_ATTR { store(values + i, value); });
        }
        if (i < end) {
            give([i, end](float* values, float value) HWY_ATTR { storeFirst(values + i, end - i, value); });
        }
    }
}

HWY_INLINE void addUnitInhibition(const ActParams& p, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const float rate = p.dt.integ / p.dt.intTau;
    for (int i = range.begin; i < range.end; i += lanes) {
        store(n.gi + i, load(n.gi + i) + load(n.giSyn + i) + load(n.giNoise + i));
        store(n.giInt + i, toward(load(n.giInt + i), load(n.giSyn + i), rate));
    }
    driveGabaB(p.gabaB, n.gi, range, n.ggabaB);
}

// Gk begins as the sum of the two afterhyperpolarisations.
HWY_INLINE void openAfterSpikes(const ActParams& p, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const axon2::Mahp mahp = p.mahp;
    const Exponentials e(n);
    const auto exponent = [=](int i) HWY_ATTR { return (load(n.vm + i) - mahp.voff) * (1 / mahp.vslope); };
    for (int i = range.begin; i < range.end; i += lanes) {
        store(e.first + i, exp(exponent(i)));
    }
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats gate = nextMahpGate(mahp, mahp.tadj, load(n.mahpN + i), exponent(i), load(e.first + i));
        const Floats g = mahp.tadj * mahp.gbar * gate;
        store(n.mahpN + i, gate);
        store(n.gmahp + i, g);
        store(n.gk + i, g + load(n.gsahp + i));
    }
}

HWY_INLINE void adapt(const axon2::KNa& p, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const SpikeAdaptation medChannel(p.med.shared());
    const SpikeAdaptation slowChannel(p.slow.shared());
    const bool movesSlow = !p.trialSlow;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Mask spiked = load(n.spike + i) > 0.0F;
        const Floats med = medChannel.next(load(n.gknaMed + i), spiked);
        const Floats slow = movesSlow ? slowChannel.next(load(n.gknaSlow + i), spiked) : load(n.gknaSlow + i);
        store(n.gknaMed + i, med);
        store(n.gknaSlow + i, slow);
        store(n.gk + i, load(n.gk + i) + (med + slow));
    }
}

// Until now GgabaB has held what this cycle's Gi adds to GababX, which spares the cache an array.
HWY_INLINE void openDendriticPotassium(const ActParams& p, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const GabaBParams gabaB = p.gabaB;
    const ATypeParams aType = p.aType;
    const Exponentials e(n);
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats mV = load(n.vmDend + i);
        store(e.first + i, gabaBRectification(mV));
        store(e.second + i, aTypeClosure(aType, mV));
    }
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats mV = load(n.vmDend + i);
        const GabaBState next = nextGabaB(gabaB, {load(n.gababM + i), load(n.gababX + i)}, load(n.ggabaB + i));
        const Floats slowInhibition =
            gabaB.gbar * (next.active + gabaB.gbase) * (gabaBForce(mV) / load(e.first + i));
        const Floats gak = aType.gbar * aType.hf / load(e.second + i);
        store(n.gababM + i, next.active);
        store(n.gababX + i, next.slow);
        store(n.ggabaB + i, slowInhibition);
        store(n.gak + i, gak);
        store(n.gk + i, load(n.gk + i) + (gak + slowInhibition));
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
            membrane.dendrite<Steps>(load(n.vmDend + i), membrane.inhibited(g, load(n.ssGiDend + i)),
                                     membrane.isRefractory(load(n.isi + i)));
        store(n.passiveVm + i, soma.v);
        store(n.inet + i, soma.current);
        store(n.vmDend + i, dendrite);
    }
}

HWY_INLINE void estimateRate(const ActParams& p, const Neurons& neurons, UnitRange range, bool plusPhase) {
    constexpr float forgotten = 200; // cycles after a spike
    constexpr float recent = 10;
    const Neurons n = neurons;
    const RateEstimate estimate(p.spikes, p.dt.integ);
    const float actRate = 100 * p.dt.integ / p.dt.vmC;
    const float slowRate = p.dt.integ / p.dt.intTau;
    // The plus phase is a third as long, so ActInt follows three times as fast.
    const float intRate = (plusPhase ? 3.0F : 1.0F) * slowRate;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Mask spiked = load(n.spike + i) > 0.0F;
        const Floats isi = select(butNot(load(n.isi + i) >= forgotten, spiked), -1.0F, load(n.isi + i));
        const Floats average = estimate.averageInterval(load(n.isiAvg + i), isi, spiked);
        const Floats next = RateEstimate::nextIsi(isi, spiked);
        store(n.isiAvg + i, average);
        store(n.isi + i, next);
        store(n.spiked + i, select(spiked, load(n.spiked + i), onlyIf((next >= 0.0F) & (next < recent), 1.0F)));

        const Floats change = actRate * (estimate.rate(average) - load(n.act + i));
        const Floats act = load(n.act + i) + change;
        store(n.actDel + i, change);
        store(n.act + i, act);
        store(n.actInt + i, toward(load(n.actInt + i), act, intRate));
        store(n.geInt + i, toward(load(n.geInt + i), load(n.ge + i), slowRate));
    }
}

HWY_INLINE void followSpikes(const axon2::SpikeCalcium& given, const Neurons& neurons, UnitRange range,
                             const CycleFacts& cycle) {
    const Neurons n = neurons;
    const axon2::SpikeCalcium p = given;
    float* bin = cycle.bin;
    const float burstThreshold = cycle.burstThreshold;
    const bool tracksMaximum = cycle.tracksMaximum;
    const Mask keepsBin = firstLanes(cycle.opensBin ? 0 : lanes);
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats spike = load(n.spike + i);
        const Stages ca = followCascade(p.dt, p.spikeCaM * spike, n.caM + i, n.caP + i, n.caD + i);
        const Floats caSyn = toward(load(n.caSyn + i), p.spikeCaSyn * spike, 1 / p.caSynTau);
        store(n.caSyn + i, caSyn);
        store(bin + i, mulAdd(caSyn, 0.1F, onlyIf(keepsBin, load(bin + i))));
        store(n.burst + i, unless(ca.medium < burstThreshold, ca.medium));
        if (tracksMaximum) {
            const Floats own = toward(load(n.caPMaxCa + i), ca.fast, 1 / p.dt.pTau);
            store(n.caPMaxCa + i, own);
            store(n.caPMax + i, max(load(n.caPMax + i), own));
        }
    }
}

// The two kinases.
HWY_INLINE void followCalcium(const axon2::LearningCalcium& given, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const axon2::LearningCalcium p = given;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats entering = p.spikeVgcc ? p.spikeVgccCa * load(n.spike + i) : load(n.vgccCa + i);
        const Floats held = negMulAdd(1 / p.vgccTau, load(n.vgccCaInt + i), load(n.vgccCaInt + i) + entering);
        const Floats calcium = (load(n.nmdaCa + i) + held) * (1 / p.norm);
        store(n.vgccCa + i, entering);
        store(n.vgccCaInt + i, held);
        store(n.learnCa + i, calcium);
        const Stages kinases = followCascade(p.dt, calcium, n.learnCaM + i, n.learnCaP + i, n.learnCaD + i);
        store(n.caDiff + i, p.posBias * kinases.medium - kinases.slow);
    }
}

// RLRate is the slope of a sigmoid at the unit's relative activity, times its relative change of activity.
HWY_INLINE void rateLearning(const axon2::NeuronLearnParams& params, const Neurons& neurons, UnitRange range,
                             float largestCaD) {
    const Neurons n = neurons;
    const axon2::ReceiverRate p = params.rlRate;
    const float traceRate = 1 / params.caLearn.eTraceTau;
    const float traceScale = params.caLearn.eTraceScale;
    const bool hasSlope = p.on && largestCaD >= 0x1p-20F;
    const float scale = hasSlope ? 1 / largestCaD : 0;
    const float leastSlope = hasSlope ? p.sigmoidMin : 1;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats caP = load(n.caP + i);
        const Floats caD = load(n.caD + i);
        const Floats trace = toward(load(n.eTrace + i), caD - load(n.caDPrev + i), traceRate);
        store(n.eTrace + i, trace);
        store(n.eTrLearn + i, max(mulAdd(traceScale, trace, 1.0F), 0.0F));

        const Floats y = min(caD * scale, 1.0F);
        const Floats slope = max(p.sigmoidLinear ? 2.0F * min(y, 1.0F - y) : 4.0F * y * (1.0F - y), leastSlope);
        const Floats larger = max(caP, caD);
        const Floats change = abs(caP - caD);
        const Floats share = select((larger > p.spikeThr) & (change >= p.diffThr), change / larger, p.min);
        store(n.rlRate + i, p.on && p.diff ? slope * share : slope);
    }
}

void activate(const LayerParams& p, const Neurons& n, UnitRange range, const CycleFacts& facts) {
    if (facts.hasUnitInhibition) {
        addUnitInhibition(p.acts, n, range);
    }
    openAfterSpikes(p.acts, n, range);
    if (p.acts.kna.on) {
        adapt(p.acts.kna, n, range);
    }
    openDendriticPotassium(p.acts, n, range);
    constexpr int usualSteps = 2;
    const Membrane membrane(p.acts.membrane());
    if (p.acts.dt.vmSteps == usualSteps) {
        integrateMembrane<usualSteps>(membrane, n, range);
    } else {
        integrateMembrane<0>(membrane, n, range);
    }
    fire(membrane, n, range);
    estimateRate(p.acts, n, range, facts.plusPhase);
    followSpikes(p.learn.caSpike, n, range, facts);
    followCalcium(p.learn.caLearn, n, range);
    rateLearning(p.learn, n, range, facts.largestCaD);
}

void followConductances(const axon2::NeuronLearnParams& p, const Neurons& n, UnitRange range) {
    for (int i = range.begin; i < range.end; i += lanes) {
        const Stages g =
            followCascade(p.caSpike.dt, load(n.ge + i) + load(n.gi + i), n.gaM + i, n.gaP + i, n.gaD + i);
        store(n.timeDiff + i, toward(load(n.timeDiff + i), abs(g.medium - g.slow), 1 / p.timing.timeDiffTau));
    }
}

spiking::VoltageGates gatesAt(const ActParams& p, float mV) {
    const Gate mahp = mahpGate(p.mahp, mV);
    return {.nmda = firstLane(nmdaOpening(p.nmda, mV)),
            .gabaB = firstLane(gabaBForce(mV) / gabaBRectification(mV)),
            .vgccDrive = firstLane(vgccDrive(mV)),
            .vgccM = firstLane(vgccActivation(mV)),
            .vgccH = firstLane(vgccAvailability(mV)),
            .mahpN = firstLane(mahp.target),
            .mahpTau = MahpParams::temperatureFactor / (p.mahp.tadj * firstLane(mahp.rate)),
            .aType = firstLane(aTypeOpening(p.aType, mV))};
}

} // namespace

axon2::NeuronKernels axon2NeuronKernelTable() {
    return {gather,           measure,    mix,      modulate,           maintain, excite,
            spreadInhibition, driveGabaB, activate, followConductances, gatesAt};
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axon {
AXON_EXPORT_KERNELS(axon2::NeuronKernels, axon2::neuronKernels, axon2NeuronKernelTable)
} // namespace axon
#endif
