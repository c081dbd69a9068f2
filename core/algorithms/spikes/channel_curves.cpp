#include "core/algorithms/spikes/channel_curves.hpp"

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

std::vector<ChannelCurve> drawChannels(const ChannelSet& set, const UnitValues& unitValue) {
    const auto& gates = set.gatesAt;
    const auto opened = [&](float potential) {
        const VoltageGates g = gates(potential);
        return g.vgccDrive * g.vgccM * g.vgccM * g.vgccM;
    };
    return {
        drawn({.name = "NMDA",
               .sentence = "Slow excitation. Magnesium blocks it until the potential rises.",
               .gatedBy = set.dendrite,
               .variable = "Gnmda",
               .measure = "Gnmda, with 1 of glutamate bound",
               .strengthParam = set.nmda.path,
               .strength = set.nmda.value,
               .usualStrength = set.nmda.usual},
              {{"Unblocked", [&](float v) { return gates(v).nmda; }}}, unitValue),
        drawn({.name = "GABA-B",
               .sentence = "Slow inhibition. It closes as the potential rises.",
               .gatedBy = set.dendrite,
               .variable = "GgabaB",
               .measure = "GgabaB",
               .strengthParam = set.gabaB.path,
               .strength = set.gabaB.value,
               .usualStrength = set.gabaB.usual},
              {{"As inhibition has opened it", [&](float v) { return set.gabaBOpen * gates(v).gabaB; }}},
              unitValue),
        drawn({.name = "VGCC",
               .sentence = "L-type calcium. A spike opens it, and a potential that stays high shuts it again.",
               .gatedBy = "VmDend",
               .variable = "Gvgcc",
               .measure = "Gvgcc",
               .strengthParam = set.vgcc.path,
               .strength = set.vgcc.value,
               .usualStrength = set.vgcc.usual,
               .lagsItsLine = true},
              {{"Before it inactivates", opened},
               {"Held there", [&](float v) { return opened(v) * gates(v).vgccH; }}},
              unitValue),
        drawn({.name = "A-type",
               .sentence = "Potassium. It opens at once as the dendrite is depolarised, and damps that.",
               .gatedBy = "VmDend",
               .variable = "Gak",
               .measure = "Gak",
               .strengthParam = set.aType.path,
               .strength = set.aType.value,
               .usualStrength = set.aType.usual},
              {{"Open", [&](float v) { return gates(v).aType; }}}, unitValue),
        drawn({.name = "mAHP",
               .sentence = "M-type potassium. It follows the soma with a lag, and so delays the next spike.",
               .gatedBy = "Vm",
               .variable = "Gmahp",
               .measure = "Gmahp",
               .strengthParam = set.mahp.path,
               .strength = set.mahp.value,
               .usualStrength = set.mahp.usual,
               .lagsItsLine = true},
              {{"Held there", [&](float v) { return set.mahpFactor * gates(v).mahpN; }}}, unitValue),
        drawn({.name = "sAHP",
               .sentence = "Potassium, opened by the calcium of several trials' spikes. It moves once a trial.",
               .gatedBy = "SahpCa",
               .isVoltageGated = false,
               .variable = "Gsahp",
               .measure = "Gsahp",
               .strengthParam = set.slowAhp.path,
               .strength = set.slowAhp.value,
               .usualStrength = set.slowAhp.usual,
               .lagsItsLine = true},
              {{"After this trial", [&](float calcium) { return set.sahp.gate(calcium); }}}, unitValue,
              std::max(1.0F, set.sahp.off + 8 * set.sahp.slope)),
    };
}

} // namespace axon::spiking
