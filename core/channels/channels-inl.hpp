// The equations of gated channels, on potentials in mV. Highway includes this once for each target.
#if defined(AXON_CHANNELS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AXON_CHANNELS_INL
#undef AXON_CHANNELS_INL
#else
#define AXON_CHANNELS_INL
#endif

#include "core/channels/channels.hpp"
#include "core/compute/floats-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {

HWY_INLINE Floats logistic(Floats x) {
    return 1.0F / (1.0F + exp(0.0F - x));
}

// z / (e^z − 1), and its series where that would cancel.
HWY_INLINE Floats ratioToGrowth(Floats z, Floats growth) {
    return select(abs(z) < 0.1F, mulAdd(z, mulAdd(z, 1.0F / 12, -0.5F), 1.0F), z / (growth - 1.0F));
}

HWY_INLINE Floats ratioToGrowth(Floats z) {
    return ratioToGrowth(z, exp(z));
}

// The Goldman-Hodgkin-Katz drive on calcium: −V / (1 − exp(0.0756 V)).
HWY_INLINE Floats vgccDrive(Floats mV) {
    return ratioToGrowth(0.0756F * mV) * (1 / 0.0756F);
}

HWY_INLINE Floats vgccActivation(Floats mV) {
    return unless(mV < -60.0F, logistic(mV + 37.0F));
}

HWY_INLINE Floats vgccAvailability(Floats mV) {
    return unless(mV > -10.0F, logistic(-2.0F * (mV + 41.0F)));
}

// Gbar·drive·m³·h.
HWY_INLINE Floats vgccConductance(const VgccParams& p, Floats mV, Floats m, Floats h) {
    return p.gbar * vgccDrive(mV) * m * m * m * h;
}

HWY_INLINE Floats nextVgccActivation(Floats m, Floats mV) {
    return toward(m, vgccActivation(mV), 1 / 3.6F);
}

HWY_INLINE Floats nextVgccAvailability(Floats h, Floats mV) {
    return toward(h, vgccAvailability(mV), 1 / 29.0F);
}

// Hf·σ(Mf·(min(V, Vmax) + Voff)).
HWY_INLINE Floats aTypeOpening(const ATypeParams& p, Floats mV) {
    return p.hf * logistic(p.mf * (min(mV, p.vmax) + p.voff));
}

struct Gate {
    Floats target;
    Floats rate;
};

// With a = E(−u), b = E(u) and u = (V − Voff)/Vslope, it heads for a/(a + b) at a rate that grows with a + b.
HWY_INLINE Gate mahpGate(const MahpParams& p, Floats mV) {
    const Floats u = (mV - p.voff) / p.vslope;
    const Floats opening = ratioToGrowth(0.0F - u);
    const Floats both = opening + ratioToGrowth(u);
    return {opening / both, both * (p.vslope / p.tauMax * MahpParams::temperatureFactor)};
}

// The same step with one exponential, since a = b·e^u.
HWY_INLINE Floats nextMahpGate(const MahpParams& p, float temperatureFactor, Floats gate, Floats mV) {
    const Floats u = (mV - p.voff) * (1 / p.vslope);
    const Floats growth = exp(u);
    const Floats closing = ratioToGrowth(u, growth);
    return mulAdd(closing * (p.vslope / p.tauMax * temperatureFactor), negMulAdd(growth + 1.0F, gate, growth),
                  gate);
}

// It takes a burst of inhibitory spikes to engage GABA-B: σ((spikes − 7.1)/1.4), up to `most` spikes.
HWY_INLINE Floats gabaBDrive(Floats inhibitorySpikes, float most) {
    return 1.0F / (1.0F + exp((7.1F - min(inhibitorySpikes, most)) * (1 / 1.4F)));
}

// GABA-B's two stages: the receptors' activation, and the slow drive behind it.
struct GabaBState {
    Floats active;
    Floats slow;
};

// active += (peakFactor·slow − active)/RiseTau, and slow += drive − slow/DecayTau.
HWY_INLINE GabaBState nextGabaB(const GabaBParams& p, GabaBState now, Floats drive) {
    return {toward(now.active, p.peakFactor * now.slow, 1 / p.riseTau),
            negMulAdd(1 / p.decayTau, now.slow, now.slow + drive)};
}

struct Stages {
    Floats fast;
    Floats medium;
    Floats slow;
};

// Moves the vector at each pointer.
HWY_INLINE Stages followCascade(const CascadeTimes& p, Floats input, float* fast, float* medium, float* slow) {
    const Floats first = toward(load(fast), input, 1 / p.mTau);
    const Floats second = toward(load(medium), first, 1 / p.pTau);
    const Floats third = toward(load(slow), second, 1 / p.dTau);
    store(fast, first);
    store(medium, second);
    store(slow, third);
    return {first, second, third};
}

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
