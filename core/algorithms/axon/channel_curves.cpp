#include "core/algorithms/axon/spiking.hpp"
#include "core/algorithms/axon/spiking_layer.hpp"
#include "core/explain/channel_curve.hpp"

#include <algorithm>

namespace axon::spiking {
namespace {

// For a strength of 1.
struct CurveShape {
    std::string name;
    std::function<float(float)> at;
};

ChannelCurve drawn(ChannelCurve curve, const std::vector<CurveShape>& shapes, const UnitValues& unitValue,
                   float most = 1) {
    constexpr int steps = 200;
    const float strength = curve.isOn() ? curve.strength : curve.usualStrength;
    const auto x = static_cast<float>(unitValue(curve.gatedBy));
    for (const CurveShape& shape : shapes) {
        ChannelCurve::Line& line = curve.lines.emplace_back(ChannelCurve::Line{shape.name, {}});
        for (int step = 0; step <= steps; ++step) {
            const double at = double{std::max(most, x)} * step / steps;
            line.points.push_back({at, strength * shape.at(static_cast<float>(at))});
        }
    }
    curve.reached = {x, strength * shapes.front().at(x)};
    curve.conductance = unitValue(curve.variable);
    return curve;
}

} // namespace

std::vector<ChannelCurve> channelCurves(const Layer& layer, const UnitValues& unitValue) {
    const ActParams& act = dynamic_cast<const SpikingLayer&>(layer).params().act;
    const auto gates = [&](float potential) { return channelKernels().gatesAt(act, potential); };
    const auto opened = [&](float potential) {
        const VoltageGates g = gates(potential);
        return g.vgccDrive * g.vgccM * g.vgccM * g.vgccM;
    };
    const std::string dendrite = act.dend.useVm ? "Vm" : "VmDend";
    return {
        drawn({.name = "NMDA",
               .sentence = "Slow excitation. Magnesium blocks it until the potential rises.",
               .gatedBy = dendrite,
               .variable = "Gnmda",
               .measure = "Gnmda when NMDA is 1",
               .strengthParam = "Layer.Act.NMDA.Gbar",
               .strength = act.nmda.gbar,
               .usualStrength = NmdaParams().gbar},
              {{"Unblocked", [&](float v) { return gates(v).nmda; }}}, unitValue),
        drawn({.name = "GABA-B",
               .sentence = "Slow inhibition. It closes as the potential rises.",
               .gatedBy = dendrite,
               .variable = "GgabaB",
               .measure = "GgabaB",
               .strengthParam = "Layer.Act.GABAB.Gbar",
               .strength = act.gabaB.gbar,
               .usualStrength = GabaBParams().gbar},
              {{"At the unit's GABAB", [&, bound = static_cast<float>(unitValue("GABAB")) + act.gabaB.gbase](
                                           float v) { return bound * gates(v).gabaB; }}},
              unitValue),
        drawn({.name = "VGCC",
               .sentence = "L-type calcium. A spike opens it, and a potential that stays high shuts it again.",
               .gatedBy = "VmDend",
               .variable = "Gvgcc",
               .measure = "Gvgcc",
               .strengthParam = "Layer.Act.VGCC.Gbar",
               .strength = act.vgcc.gbar,
               .usualStrength = 0.02F,
               .lagsItsLine = true},
              {{"Before it inactivates", opened},
               {"Held there", [&](float v) { return opened(v) * gates(v).vgccH; }}},
              unitValue),
        drawn({.name = "A-type",
               .sentence = "Potassium. It opens at once as the dendrite is depolarised, and damps that.",
               .gatedBy = "VmDend",
               .variable = "Gak",
               .measure = "Gak",
               .strengthParam = "Layer.Act.AK.Gbar",
               .strength = act.aType.gbar,
               .usualStrength = 0.1F},
              {{"Open", [&](float v) { return gates(v).aType; }}}, unitValue),
        drawn({.name = "mAHP",
               .sentence = "M-type potassium. It follows the soma with a lag, and so delays the next spike.",
               .gatedBy = "Vm",
               .variable = "Gmahp",
               .measure = "Gmahp",
               .strengthParam = "Layer.Act.Mahp.Gbar",
               .strength = act.mahp.gbar,
               .usualStrength = 0.02F,
               .lagsItsLine = true},
              {{"Held there", [&](float v) { return MahpParams::temperatureFactor * gates(v).mahpN; }}},
              unitValue),
        drawn({.name = "sAHP",
               .sentence = "Potassium, opened by the calcium of several trials' spikes. It moves once a trial.",
               .gatedBy = "SahpCa",
               .isVoltageGated = false,
               .variable = "Gsahp",
               .measure = "Gsahp",
               .strengthParam = "Layer.Act.Sahp.Gbar",
               .strength = act.sahp.gbar,
               .usualStrength = 0.05F,
               .lagsItsLine = true},
              {{"After this trial", [&](float calcium) { return act.sahp.gate(calcium); }}}, unitValue,
              std::max(1.0F, act.sahp.off + 8 * act.sahp.slope)),
    };
}

} // namespace axon::spiking
