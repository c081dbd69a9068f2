#include "core/algorithms/axon2/channel_params.hpp"

namespace axon::axon2 {

void Nmda::declare(Schema& schema) {
    schema.add("Ge", ge, notNegative, "Strength of the NMDA channels");
    schema.tau("Tau", tau, "Time for which glutamate stays bound to them");
    schema.add("MgC", magnesium, notNegative, "Magnesium, which blocks them in a quiet dendrite").in("mM");
    schema.add("Voff", voff, anyValue, "Added to the potential that they see").in("mV");
}

void GabaB::declare(Schema& schema) {
    schema.add("Gk", gbar, notNegative, "Strength of GABA-B, the slow inhibition that keeps quiet units quiet");
    schema.tau("Rise", riseTau, "Rise time of GABA-B");
    schema.tau("Decay", decayTau, "Decay time of GABA-B");
    schema.add("Gbase", gbase, anyValue, "Share of GABA-B channels that are open with no inhibition");
    schema.add("GiSpike", giSpike, anyValue, "Inhibitory spikes that a Gi of 1 stands for");
}

void Vgcc::declare(Schema& schema) {
    schema.add("Ge", gbar, notNegative, "Strength of L-type calcium channels");
    schema.add("Ca", ca, anyValue, "Calcium that their current brings, unless CaLearn.SpikeVGCC is on");
}

void AType::declare(Schema& schema) {
    schema.add("Gk", gbar, notNegative, "Strength of A-type potassium channels");
    declareGate(schema);
}

void Mahp::declare(Schema& schema) {
    schema.add("Gk", gbar, notNegative,
               "Strength of M-type potassium channels, the medium afterhyperpolarisation");
    schema.add("Off", voff, anyValue, "Potential of the soma at which half of them open").in("mV");
    schema.add("Slope", vslope, positive, "Width of their opening").in("mV");
    schema.tau("TauMax", tauMax, "Scales the time that they take to open and close");
    schema.add("Tadj", tadj, notNegative, "Multiplies their speed and strength, for the body's temperature");
}

void Sahp::declare(Schema& schema) {
    schema.add("Gk", gbar, notNegative,
               "Strength of calcium-gated potassium channels, the slow afterhyperpolarisation");
    declareGate(schema);
}

void KNa::Channel::declare(Schema& schema) {
    schema.add("On", on, "Whether this adaptation channel takes part");
    schema.add("Gk", gk, notNegative, "The channel's largest conductance");
    schema.tau("Rise", riseTau, "Time constant of its opening").in("spikes");
    schema.tau("Decay", decayTau, "Time constant of its recovery");
}

void KNa::declare(Schema& schema) {
    schema.add("On", on, "Whether units adapt: fire less as they keep firing");
    schema.add("TrialSlow", trialSlow,
               "Whether the slow channel opens once a trial, by CaD, and never closes by itself");
    schema.group("Med", med);
    schema.group("Slow", slow);
}

} // namespace axon::axon2
