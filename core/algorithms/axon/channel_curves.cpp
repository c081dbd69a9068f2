#include "core/algorithms/axon/spiking.hpp"
#include "core/algorithms/axon/spiking_layer.hpp"

namespace axon::spiking {

std::vector<ChannelCurve> channelCurves(const Layer& layer, const UnitValues& unitValue) {
    const ActParams& act = dynamic_cast<const SpikingLayer&>(layer).params().act;
    return drawChannels({.gatesAt = [&](float potential) { return channelKernels().gatesAt(act, potential); },
                         .dendrite = act.dend.useVm ? "Vm" : "VmDend",
                         .gabaBOpen = static_cast<float>(unitValue("GABAB")) + act.gabaB.gbase,
                         .sahp = act.sahp,
                         .nmda = {"Layer.Act.NMDA.Gbar", act.nmda.gbar, NmdaParams().gbar},
                         .gabaB = {"Layer.Act.GABAB.Gbar", act.gabaB.gbar, GabaBParams().gbar},
                         .vgcc = {"Layer.Act.VGCC.Gbar", act.vgcc.gbar, 0.02F},
                         .aType = {"Layer.Act.AK.Gbar", act.aType.gbar, 0.1F},
                         .mahp = {"Layer.Act.Mahp.Gbar", act.mahp.gbar, 0.02F},
                         .slowAhp = {"Layer.Act.Sahp.Gbar", act.sahp.gbar, 0.05F}},
                        unitValue);
}

} // namespace axon::spiking
