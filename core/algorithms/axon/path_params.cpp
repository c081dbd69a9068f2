#include "core/algorithms/axon/path_params.hpp"

namespace axon::spiking {

void TransmissionParams::declare(Schema& schema) {
    schema
        .add("Delay", delay, {.min = 0, .max = longestDelay},
             "Time in transit, beyond the one cycle of every spike")
        .in("cycles");
    schema.add("PFail", pFail, zeroToOne, "Chance that a synapse fails for a whole learning trial");
    schema.add("PFailSWt", pFailSWt, "Whether structurally strong synapses fail less often");
}

void ScaleParams::declare(Schema& schema) {
    PathStrength::declare(schema);
    schema.add("Adapt", adapt,
               "Whether the scale slowly adapts, to bring the receiver's input to its Act.GTarg");
    schema.add("ScaleLrate", scaleLrate, anyValue, "Size of each step of the adapting scale");
    schema.add("HiTol", hiTol, anyValue, "Share by which input may exceed its target before the scale falls");
    schema.add("LoTol", loTol, anyValue,
               "Share by which input may fall short of its target before the scale rises");
    schema.add("AvgTau", avgTau, anyValue, "No effect; accepted so that emergent's parameters carry over");
}

void SWtParams::declare(Schema& schema) {
    StructuralWeightParams::declare(schema, "Adapt.Lrate");
    schema.add("Adapt.DreamVar", dreamVar, notNegative, "Noise added to the linear weights at each slow step");
    declareLimits(schema);
}

void XcalParams::declare(Schema& schema) {
    schema.add("SubMean", subMean, anyValue,
               "Share of a unit's mean weight change that is taken off each; 1 is zero-sum");
    schema.add("DWtThr", dWtThr, notNegative, "Changes smaller than this times the learning rate are dropped");
    XcalCurve::declare(schema);
}

void SynapseLearnParams::declare(Schema& schema) {
    schema.add("Learn", learn, "Whether the path learns");
    schema.group("Lrate", lrate);
    schema.group("XCal", xcal);
}

void PathParams::declare(Schema& schema) {
    schema.group("Com", com);
    schema.group("PrjnScale", scale);
    schema.group("SWt", swt);
    schema.group("Learn", learn);
}

} // namespace axon::spiking
