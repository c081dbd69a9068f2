#include "core/algorithms/axon/channel_params.hpp"

#include <cmath>

namespace axon::spiking {

void VgccParams::declare(Schema& schema) {
    schema.add("Gbar", gbar, notNegative, "Strength of L-type calcium channels; 0 is off, and 0.02 usual");
    schema.add("Ca", ca, anyValue, "Calcium that their current brings, as VgccCa shows it");
}

void ATypeParams::declare(Schema& schema) {
    schema.add("Gbar", gbar, notNegative, "Strength of A-type potassium channels; 0 is off, and 0.1 usual");
    schema.add("Hf", hf, notNegative, "Share of them that can open");
    schema.add("Mf", mf, anyValue, "Steepness of their opening with the dendrite's potential").in("1/mV");
    schema.add("Voff", voff, anyValue, "Added to the potential that they see").in("mV");
    schema.add("Vmax", vmax, anyValue, "Potential above which they open no further").in("mV");
}

void MahpParams::declare(Schema& schema) {
    schema.add(
        "Gbar", gbar, notNegative,
        "Strength of M-type potassium channels, the medium afterhyperpolarisation; 0 is off, and 0.02 usual");
    schema.add("Voff", voff, anyValue, "Potential of the soma at which half of them open").in("mV");
    schema.add("Vslope", vslope, positive, "Width of their opening").in("mV");
    schema.tau("TauMax", tauMax, "Scales the time that they take to open and close");
}

void SahpParams::declare(Schema& schema) {
    schema.add("Gbar", gbar, notNegative,
               "Strength of calcium-gated potassium channels, the slow afterhyperpolarisation; 0 is off, and "
               "0.05 usual");
    schema.tau("CaTau", caTau, "Time constant of the calcium that opens them").in("trials");
    schema.add("Off", off, anyValue, "Calcium at which half of them open");
    schema.add("Slope", slope, positive, "Width of their opening");
}

float SahpParams::gate(float calcium) const {
    return 1 / (1 + std::exp(-(calcium - off) / slope));
}

void SpikeCalciumParams::declare(Schema& schema) {
    schema.add("On", on, "Whether the CaSpk averages are kept even if Sahp does not need them");
    schema.add("SpikeG", spikeG, anyValue, "What a spike counts for in them");
    schema.tau("Dt.MTau", mTau, "Time constant of CaSpkM, which follows spikes");
    schema.tau("Dt.PTau", pTau, "Time constant of CaSpkP, which follows CaSpkM");
    schema.tau("Dt.DTau", dTau, "Time constant of CaSpkD, which follows CaSpkP");
}

} // namespace axon::spiking
