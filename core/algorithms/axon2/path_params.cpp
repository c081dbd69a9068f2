#include "core/algorithms/axon2/path_params.hpp"

namespace axon::axon2 {

void TransmissionParams::declare(Schema& schema) {
    constexpr Range delays{.min = 0, .max = spiking::longestDelay};
    schema.add("Delay", delay, delays, "Time in transit, beyond the one cycle of every spike").in("cycles");
    schema.add("MaxDelay", maxDelay, delays, "A longer Delay is cut to this").in("cycles");
    schema.choice("GType", input, {"ExcitatoryG", "InhibitoryG", "ModulatoryG", "MaintG"},
                  "The conductance that it drives; an inhib path always drives inhibition");
}

void SWtsParams::declare(Schema& schema) {
    StructuralWeightParams::declare(schema, "Adapt.LRate");
    schema.add("Adapt.SubMean", adapt.subMean, anyValue,
               "Share of a unit's mean structural change that is taken off each; 1 is zero-sum");
    schema.add("Adapt.HiMeanDecay", adapt.highMeanDecay, anyValue,
               "How fast a unit's weights shrink while their mean is above HiMeanThr");
    schema.add("Adapt.HiMeanThr", adapt.highMean, anyValue, "The mean weight above which they do");
    declareLimits(schema);
}

void ChangeParams::declare(Schema& schema) {
    schema.add("SubMean", subMean, anyValue,
               "Share of a unit's mean weight change that is taken off each; 1 is zero-sum");
    schema.tau("SynTraceTau", traceTau, "Time constant of Tr, the synapse's share of the credit").in("trials");
    schema.add("LearnThr", learnThr, anyValue,
               "Joint activity that a synapse onto a hidden unit needs to learn");
    schema.add("CaPScale", caPScale, anyValue,
               "Multiplies the strengthening kinase in a path to a target layer");
    schema.add("SynCa20", smoothsBins, "Whether such a path averages each bin of calcium with the one before");
}

void HebbParams::declare(Schema& schema) {
    schema.add("On", on, "Whether the path learns what is active together, in place of errors");
    schema.add("Up", up, anyValue, "Rate of the rise from an active sender");
    schema.add("Down", down, anyValue, "Rate of the fall from a quiet one");
}

void SynapseLearnParams::declare(Schema& schema) {
    schema.add("Learn", learn, "Whether the path learns");
    schema.group("LRate", lrate);
    schema.group("DWt", dwt);
    schema.group("Hebb", hebb);
}

void PathParams::declare(Schema& schema) {
    schema.group("Com", com);
    schema.group("PathScale", scale);
    schema.group("SWts", swts);
    schema.group("Learn", learn);
}

} // namespace axon::axon2
