#include "core/channels/membrane.hpp"

namespace axon {

void ChannelStrengths::declare(Schema& schema) {
    schema.add("E", e, notNegative, "Multiplies the excitatory conductance");
    schema.add("L", l, notNegative, "The constant leak conductance");
    schema.add("I", i, notNegative, "Multiplies the inhibitory conductance");
    schema.add("K", k, notNegative, "Multiplies the potassium conductance");
}

void ReversalPotentials::declare(Schema& schema) {
    schema.add("E", e, anyValue, "The potential that excitation pulls towards");
    schema.add("L", l, anyValue, "The potential that the leak pulls towards");
    schema.add("I", i, anyValue, "The potential that inhibition pulls towards");
    schema.add("K", k, anyValue, "The potential that potassium channels pull towards");
}

void PotentialRange::declare(Schema& schema) {
    schema.add("Min", min, anyValue, "Lowest membrane potential");
    schema.add("Max", max, anyValue, "Highest membrane potential");
}

void SpikeParams::declare(Schema& schema) {
    schema.add("Thr", thr, anyValue, "Potential at which a spike takes off");
    schema.add("Exp", exp, "Whether a spike has an exponential upswing");
    schema.add("ExpSlope", expSlope, positive, "Width of the upswing: the smaller, the sharper");
    schema.add("ExpThr", expThr, anyValue, "Potential at which the upswing counts as a spike");
    schema.add("VmR", vmR, anyValue, "Potential that the soma returns to after a spike");
    schema.add("Tr", tr, notNegative, "Refractory time after a spike; 0 counts as 1").in("cycles");
    schema.tau("RTau", rTau, "Time constant of the return to VmR");
    schema.add("MaxHz", maxHz, positive, "Firing rate at which Act is 1").in("Hz");
    schema.tau("ISITau", isiTau, "Time constant of the average interval between spikes").in("spikes");
}

} // namespace axon
