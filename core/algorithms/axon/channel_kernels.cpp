#include "core/algorithms/axon/channel_kernels.hpp"

#include "core/compute/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/algorithms/axon/channel_kernels.cpp"
#include <hwy/foreach_target.h>

// After foreach_target.h, which includes this file again for each target.
#include "core/algorithms/axon/equations-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {
namespace {

using spiking::ActParams;
using spiking::ChannelState;
using spiking::Neurons;

HWY_INLINE Floats millivolts(Floats potential) {
    return mulAdd(100.0F, potential, -100.0F);
}

HWY_INLINE Floats logistic(Floats x) {
    return 1.0F / (1.0F + exp(0.0F - x));
}

// z / (e^z − 1), and its series where that would cancel.
HWY_INLINE Floats ratioToGrowth(Floats z) {
    return select(abs(z) < 0.1F, mulAdd(z, mulAdd(z, 1.0F / 12, -0.5F), 1.0F), z / (exp(z) - 1.0F));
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

HWY_INLINE Floats aTypeOpening(const spiking::ATypeParams& p, Floats mV) {
    return p.hf * logistic(p.mf * (min(mV, p.vmax) + p.voff));
}

struct Gate {
    Floats target;
    Floats rate;
};

HWY_INLINE Gate mahpGate(const spiking::MahpParams& p, Floats mV) {
    const Floats u = (mV - p.voff) / p.vslope;
    const Floats opening = ratioToGrowth(0.0F - u);
    const Floats both = opening + ratioToGrowth(u);
    return {opening / both, both * (p.vslope / p.tauMax * spiking::MahpParams::temperatureFactor)};
}

void modulate(const ActParams& p, const spiking::ModulationState& state, UnitRange range, float* arriving) {
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats raw = load(arriving + i);
        const Floats syn = toward(load(state.syn + i), 0.0F, p.dt.integ / p.dt.geTau) + raw;
        store(arriving + i, 0.0F);
        store(state.raw + i, raw);
        store(state.syn + i, syn);
        store(state.factor + i, min(mulAdd(p.dend.modGain, syn, p.dend.modBase), 1.0F));
    }
}

void openCalcium(const ActParams& p, const Neurons& n, const ChannelState& state, UnitRange range) {
    const Mask clampReplaces = firstLanes(p.clamp.add ? 0 : lanes);
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats mV = millivolts(load(n.vmDend + i));
        const Floats m = load(state.vgccM + i);
        const Floats h = load(state.vgccH + i);
        const Floats g = p.vgcc.gbar * vgccDrive(mV) * m * m * m * h;
        store(state.gvgcc + i, g);
        store(state.vgccCa + i, -p.vgcc.ca * mV * g);
        store(state.vgccM + i, toward(m, vgccActivation(mV), 1 / 3.6F));
        store(state.vgccH + i, toward(h, vgccAvailability(mV), 1 / 29.0F));
        store(n.ge + i, load(n.ge + i) + unless((load(n.hasExt + i) > 0.0F) & clampReplaces, g));
    }
}

void openPotassium(const ActParams& p, const Neurons& n, const ChannelState& state, UnitRange range) {
    for (int i = range.begin; i < range.end; i += lanes) {
        if (p.aType.gbar > 0) {
            store(state.gak + i, p.aType.gbar * aTypeOpening(p.aType, millivolts(load(n.vmDend + i))));
        }
        if (p.mahp.gbar > 0) {
            const Gate gate = mahpGate(p.mahp, millivolts(load(n.vm + i)));
            const Floats open = toward(load(state.mahpN + i), gate.target, min(gate.rate, 1.0F));
            store(state.mahpN + i, open);
            store(state.gmahp + i, spiking::MahpParams::temperatureFactor * p.mahp.gbar * open);
        }
        const Floats gsahp = p.sahp.gbar * load(state.sahpN + i);
        store(state.gsahp + i, gsahp);
        store(n.gk + i, load(n.gk + i) + load(state.gak + i) + load(state.gmahp + i) + gsahp);
    }
}

void averageSpikes(const spiking::SpikeCalciumParams& p, const float* spike, const ChannelState& state,
                   UnitRange range) {
    for (int i = range.begin; i < range.end; i += lanes) {
        const Floats fast = toward(load(state.caSpkM + i), p.spikeG * load(spike + i), 1 / p.mTau);
        const Floats medium = toward(load(state.caSpkP + i), fast, 1 / p.pTau);
        store(state.caSpkM + i, fast);
        store(state.caSpkP + i, medium);
        store(state.caSpkD + i, toward(load(state.caSpkD + i), medium, 1 / p.dTau));
    }
}

spiking::VoltageGates gatesAt(const ActParams& p, float potential) {
    const Floats mV = millivolts(potential);
    const Gate mahp = mahpGate(p.mahp, mV);
    return {.nmda = 1 / firstLane(magnesiumBlock(potential)),
            .gabaB = 1 / firstLane(gabaBRectification(potential)),
            .vgccDrive = firstLane(vgccDrive(mV)),
            .vgccM = firstLane(vgccActivation(mV)),
            .vgccH = firstLane(vgccAvailability(mV)),
            .mahpN = firstLane(mahp.target),
            .mahpTau = 1 / firstLane(mahp.rate),
            .aType = firstLane(aTypeOpening(p.aType, mV))};
}

} // namespace

spiking::ChannelKernels channelKernelTable() {
    return {modulate, openCalcium, openPotassium, averageSpikes, gatesAt};
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axon {
AXON_EXPORT_KERNELS(spiking::ChannelKernels, spiking::channelKernels, channelKernelTable)
} // namespace axon
#endif
