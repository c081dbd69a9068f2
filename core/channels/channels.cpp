#include "core/channels/channels.hpp"

#include <cmath>

namespace axon {

void KNaParams::Channel::declare(Schema& schema) {
    schema.add("On", on, "Whether this adaptation channel takes part");
    schema.tau("Tau", tau, "Time constant of the channel's recovery");
    schema.add("Rise", rise, notNegative, "Share of the way to Max that a spike opens the channel");
    schema.add("Max", max, notNegative, "The channel's largest conductance");
}

void KNaParams::declare(Schema& schema) {
    schema.add("On", on, "Whether units adapt: fire less as they keep firing");
    schema.add("Rate", rate, notNegative, "Spikes a cycle that full activity stands for; rate code only");
    schema.group("Fast", fast);
    schema.group("Med", med);
    schema.group("Slow", slow);
}

void NmdaParams::declare(Schema& schema) {
    schema.add("Gbar", gbar, notNegative,
               "Strength of NMDA, the slow excitation that keeps active units active");
    schema.tau("Tau", tau, "Decay time of NMDA");
    schema.add("GeTot", geTot, anyValue, "Share of synaptic input that binds to NMDA receptors");
}

void GabaBParams::declare(Schema& schema) {
    schema.add("Gbar", gbar, notNegative,
               "Strength of GABA-B, the slow inhibition that keeps quiet units quiet");
    schema.tau("RiseTau", riseTau, "Rise time of GABA-B");
    schema.tau("DecayTau", decayTau, "Decay time of GABA-B");
    schema.add("Gbase", gbase, anyValue, "Share of GABA-B channels that are open with no inhibition");
    schema.add("GiSpike", giSpike, anyValue, "Inhibitory spikes that a Gi of 1 stands for");
}

void GabaBParams::derive() {
    peakFactor = std::pow(decayTau / riseTau, riseTau / (decayTau - riseTau));
}

void VgccParams::declare(Schema& schema) {
    schema.add("Gbar", gbar, notNegative, "Strength of L-type calcium channels; 0 is off, and 0.02 usual");
    schema.add("Ca", ca, anyValue, "Calcium that their current brings, as VgccCa shows it");
}

void ATypeParams::declare(Schema& schema) {
    schema.add("Gbar", gbar, notNegative, "Strength of A-type potassium channels; 0 is off, and 0.1 usual");
    declareGate(schema);
}

void ATypeParams::declareGate(Schema& schema) {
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
    declareGate(schema);
}

void SahpParams::declareGate(Schema& schema) {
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

} // namespace axon
