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
        const Floats g = vgccConductance(p.vgcc, mV, m, h);
        store(state.gvgcc + i, g);
        store(state.vgccCa + i, -p.vgcc.ca * mV * g);
        store(state.vgccM + i, nextVgccActivation(m, mV));
        store(state.vgccH + i, nextVgccAvailability(h, mV));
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
            store(state.gmahp + i, MahpParams::temperatureFactor * p.mahp.gbar * open);
        }
        const Floats gsahp = p.sahp.gbar * load(state.sahpN + i);
        store(state.gsahp + i, gsahp);
        store(n.gk + i, load(n.gk + i) + load(state.gak + i) + load(state.gmahp + i) + gsahp);
    }
}

void averageSpikes(const SpikeCalciumParams& p, const float* spike, const ChannelState& state,
                   UnitRange range) {
    for (int i = range.begin; i < range.end; i += lanes) {
        followCascade(p, p.spikeG * load(spike + i), state.caSpkM + i, state.caSpkP + i, state.caSpkD + i);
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
