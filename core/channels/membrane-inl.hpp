// The equations of a spiking neuron, on vectors. Each class holds its constants, ready for a loop.
// Highway includes this once for each target.
#if defined(AXON_MEMBRANE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AXON_MEMBRANE_INL
#undef AXON_MEMBRANE_INL
#else
#define AXON_MEMBRANE_INL
#endif

#include "core/channels/membrane.hpp"
#include "core/compute/floats-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {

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
    explicit Membrane(const MembraneParams& p)
        : gbar_(p.gbar), erev_(p.erev), low_(p.range.min), high_(p.range.max), capacity_(p.somaCapacity),
          largestCurrent_(p.largestCurrent), steps_(p.steps), somaRate_(p.duration / p.somaCapacity),
          dendriteRate_(p.duration / p.dendriteCapacity), somaStep_(somaRate_ / static_cast<float>(steps_)),
          dendriteStep_(dendriteRate_ / static_cast<float>(steps_)),
          refractoryLeak_(p.refractoryLeak * p.gbar.l), dendriteUpswing_(dendriteRate_ * p.dendriteUpswing),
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

    HWY_INLINE Conductances inhibited(Conductances g, Floats gi) const {
        return {mulAdd(gi, gbar_.i, g.total), mulAdd(gi, gbar_.i * erev_.i, g.drive)};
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
        return min(upswingSize_ * exp2(clip(exponent, leastExponent, maxExponent)), largestCurrent_);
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
        return {vm + change, change * capacity_};
    }

    HWY_INLINE Mask fires(Floats vm) const { return vm >= firingLevel_; }

private:
    HWY_INLINE Floats limit(Floats v) const { return clip(v, low_, high_); }

    // In each step, v += step·(drive − total·v), with the current kept within its limit.
    // `Steps` is 0 unless the number of steps is known when compiling.
    template <int Steps>
    HWY_INLINE Potential integrate(Floats v, Conductances g, float step) const {
        Floats current = 0.0F;
#pragma GCC unroll 2
        for (int i = 0; i < (Steps > 0 ? Steps : steps_); ++i) {
            current = clip(negMulAdd(g.total, v, g.drive), -largestCurrent_, largestCurrent_);
            v = limit(mulAdd(step, current, v));
        }
        return {v, current};
    }

    Channels gbar_;
    Channels erev_;
    float low_;
    float high_;
    float capacity_;
    float largestCurrent_;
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

// Adds the upswing to the passive potentials, or resets the soma, and marks the spikes.
template <class Neurons>
HWY_INLINE void fire(const Membrane& given, const Neurons& neurons, UnitRange range) {
    const Neurons n = neurons;
    const Membrane membrane = given;
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats vm = load(n.vm + i);
        const Floats isi = load(n.isi + i);
        const Mask refractory = membrane.isRefractory(isi);
        const Potential passive{load(n.passiveVm + i), load(n.inet + i)};
        const Floats upswing = unless(refractory, membrane.upswing(vm, passive.v));
        store(n.vmDend + i, membrane.dendriteWith(load(n.vmDend + i), upswing));

        const Potential rising = membrane.somaWith(passive, upswing);
        const Potential falling = membrane.reset(vm, isi);
        const Floats next = select(refractory, falling.v, rising.v);
        store(n.vm + i, next);
        store(n.inet + i, select(refractory, falling.current, rising.current));
        store(n.spike + i, onlyIf(membrane.fires(next), 1.0F));
    }
}

// Estimates the firing rate from the intervals between spikes.
class RateEstimate {
public:
    // `duration` is that of a cycle, in ms.
    RateEstimate(const SpikeParams& p, float duration)
        : averagingRate_(1 / p.isiTau), shortestInterval_(1 / (0.001F * duration * p.maxHz)) {}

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

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
