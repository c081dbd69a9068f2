#include "core/net/channels.hpp"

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

} // namespace axon
