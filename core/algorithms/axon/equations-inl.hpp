// The equations of a spiking neuron, on vectors. Each class holds its constants, ready for a loop.
// Highway includes this once for each target.
#if defined(AXON_SPIKING_EQUATIONS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AXON_SPIKING_EQUATIONS_INL
#undef AXON_SPIKING_EQUATIONS_INL
#else
#define AXON_SPIKING_EQUATIONS_INL
#endif

#include "core/algorithms/axon/layer_params.hpp"
#include "core/compute/floats-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {

// e^(gain·x), for a positive gain and an x that is not negative.
HWY_INLINE Floats growth(float gain, Floats x) {
    return exp2(min(x * (gain * log2e), maxExponent));
}

// Magnesium blocks NMDA channels until the dendrite is depolarised: 1 + 0.28·exp(−0.062·mV), up to 0 mV.
HWY_INLINE Floats magnesiumBlock(Floats v) {
    return mulAdd(0.28F, growth(6.2F, max(1.0F - v, 0.0F)), 1.0F);
}

// GABA-B channels close as the dendrite is depolarised: 1 + exp(0.1·(mV + 100)), from −90 mV.
HWY_INLINE Floats gabaBRectification(Floats v) {
    return 1.0F + growth(10, max(v, 0.1F));
}

// It takes a burst of inhibitory spikes to engage GABA-B.
HWY_INLINE Floats gabaBDrive(Floats inhibitorySpikes) {
    return 1.0F / (1.0F + exp((7.1F - min(inhibitorySpikes, 10.0F)) * (1 / 1.4F)));
}

// The open channels. Their currents g·(Erev − v) add up to drive − total·v.
struct Conductances {
    Floats total;
    Floats drive;
};

struct Potential {
    Floats v;
    Floats current;
};

// The soma, an adaptive exponential integrate-and-fire neuron, and its slower dendrite.
class Membrane {
public:
    explicit Membrane(const spiking::ActParams& p)
        : gbar_(p.gbar), erev_(p.erev), low_(p.vmRange.min), high_(p.vmRange.max), vmTau_(p.dt.vmTau),
          steps_(p.dt.vmSteps), somaRate_(p.dt.integ / p.dt.vmTau), dendriteRate_(p.dt.integ / p.dt.vmDendTau),
          somaStep_(somaRate_ / static_cast<float>(steps_)),
          dendriteStep_(dendriteRate_ / static_cast<float>(steps_)), refractoryLeak_(p.dend.gbarR * p.gbar.l),
          dendriteUpswing_(dendriteRate_ * p.dend.gbarExp),
          lastRefractory_(static_cast<float>(std::max(p.spike.tr, 1) - 1)), vmR_(p.spike.vmR),
          resetRate_(1 / p.spike.rTau), thr_(p.spike.thr),
          upswingSize_(p.spike.exp ? p.gbar.l * p.spike.expSlope : 0), upswingGain_(log2e / p.spike.expSlope),
          firingLevel_(p.spike.exp ? p.spike.expThr : p.spike.thr) {}

    // total = Σ Gbar·g and drive = Σ Gbar·g·Erev, over excitation, inhibition, potassium and the leak.
    HWY_INLINE Conductances open(Floats ge, Floats gi, Floats gk) const {
        return {mulAdd(ge, gbar_.e, mulAdd(gi, gbar_.i, mulAdd(gk, gbar_.k, gbar_.l))),
                mulAdd(ge, gbar_.e * erev_.e,
                       mulAdd(gi, gbar_.i * erev_.i, mulAdd(gk, gbar_.k * erev_.k, gbar_.l * erev_.l)))};
    }

    HWY_INLINE Mask isRefractory(Floats isi) const { return (isi >= 0.0F) & (isi <= lastRefractory_); }

    template <int Steps>
    HWY_INLINE Potential soma(Floats vm, Conductances g) const {
        return integrate<Steps>(vm, g, somaStep_);
    }

    template <int Steps>
    HWY_INLINE Floats dendrite(Floats vmDend, Conductances g, Mask refractory) const {
        const Floats extraLeak = onlyIf(refractory, refractoryLeak_);
        return integrate<Steps>(vmDend, {g.total + extraLeak, mulAdd(extraLeak, erev_.l, g.drive)},
                                dendriteStep_)
            .v;
    }

    // The sodium current of a spike, at the potential half way through the cycle:
    // Gbar.L·ExpSlope·exp((v − Thr)/ExpSlope).
    HWY_INLINE Floats upswing(Floats before, Floats after) const {
        const Floats exponent = mulAdd(before + after, 0.5F, -thr_) * upswingGain_;
        // Far below the threshold it is nothing, and must not become a slow denormal.
        constexpr float leastExponent = -100;
        return min(upswingSize_ * exp2(clip(exponent, leastExponent, maxExponent)), vmTau_);
    }
    HWY_INLINE Potential somaWith(Potential passive, Floats upswing) const {
        return {limit(mulAdd(somaRate_, upswing, passive.v)), passive.current + upswing};
    }
    HWY_INLINE Floats dendriteWith(Floats passive, Floats upswing) const {
        return limit(mulAdd(dendriteUpswing_, upswing, passive));
    }

    // After a spike the soma falls back, and arrives in the last refractory cycle.
    HWY_INLINE Potential reset(Floats vm, Floats isi) const {
        const Floats change = (vmR_ - vm) * select(equal(isi, lastRefractory_), 1.0F, resetRate_);
        return {vm + change, change * vmTau_};
    }

    HWY_INLINE Mask fires(Floats vm) const { return vm >= firingLevel_; }

private:
    HWY_INLINE Floats limit(Floats v) const { return clip(v, low_, high_); }

    // In each step, v += step·(drive − total·v), with the current kept within ±VmTau.
    // `Steps` is 0 unless the number of steps is known when compiling.
    template <int Steps>
    HWY_INLINE Potential integrate(Floats v, Conductances g, float step) const {
        Floats current = 0.0F;
#pragma GCC unroll 2
        for (int i = 0; i < (Steps > 0 ? Steps : steps_); ++i) {
            current = clip(negMulAdd(g.total, v, g.drive), -vmTau_, vmTau_);
            v = limit(mulAdd(step, current, v));
        }
        return {v, current};
    }

    Channels gbar_;
    Channels erev_;
    float low_;
    float high_;
    float vmTau_;
    int steps_;
    float somaRate_;
    float dendriteRate_;
    float somaStep_;
    float dendriteStep_;
    float refractoryLeak_;
    float dendriteUpswing_;
    float lastRefractory_;
    float vmR_;
    float resetRate_;
    float thr_;
    float upswingSize_;
    float upswingGain_;
    float firingLevel_;
};

// Estimates the firing rate from the intervals between spikes.
class RateEstimate {
public:
    explicit RateEstimate(const spiking::ActParams& p)
        : averagingRate_(1 / p.spike.isiTau), shortestInterval_(1 / (0.001F * p.dt.integ * p.spike.maxHz)) {}

    // ISIAvg is -1 before the first spike and -2 before the second. It takes in each interval as it ends, and
    // one that is overdue as it grows. Nothing here is fused, so that the common exact ties come out false.
    HWY_INLINE Floats averageInterval(Floats average, Floats isi, Mask spiked) const {
        const Floats interval = isi + 1.0F;
        const Mask overdue = butNot((average >= 0.0F) & (interval > 1.2F * average), spiked);
        const Mask jumps = (average <= 0.0F) | (interval < 0.8F * average);
        const Floats folded = select(jumps, interval, average + averagingRate_ * (interval - average));
        return select(spiked & equal(average, -1.0F), -2.0F,
                      select((spiked & (isi > 0.0F)) | overdue, folded, average));
    }

    HWY_INLINE static Floats nextIsi(Floats isi, Mask spiked) {
        return unless(spiked, isi + onlyIf(isi >= 0.0F, 1.0F));
    }

    HWY_INLINE Floats rate(Floats average) const {
        return onlyIf(average > 0.0F, min(shortestInterval_ / average, 1.0F));
    }

private:
    float averagingRate_;
    float shortestInterval_;
};

// A sodium-gated potassium channel: each spike opens it further, and it closes in between.
class SpikeAdaptation {
public:
    explicit SpikeAdaptation(const KNaParams::Channel& p)
        : rise_(p.on ? p.rise : 1), max_(p.on ? p.max : 0), decay_(p.on ? 1 / p.tau : 1) {}

    HWY_INLINE Floats next(Floats g, Mask spiked) const {
        return select(spiked, toward(g, max_, rise_), negMulAdd(decay_, g, g));
    }

private:
    float rise_;
    float max_;
    float decay_;
};

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
