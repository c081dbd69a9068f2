#include "core/algorithms/axon2/act_params.hpp"

namespace axon::axon2 {

void DendriteParams::declare(Schema& schema) {
    schema.add("GExp", gExp, anyValue, "Share of a spike's upswing that reaches the dendrite");
    schema.add("GR", gR, anyValue, "Extra leak of the dendrite while the soma is refractory");
    schema.add("SSGi", ssGi, anyValue, "How many times more the dendrite gets of the slow inhibition");
    schema.add("ModGain", modGain, notNegative, "How much modulatory input adds to ModBase, up to 1");
    schema.add("ModBase", modBase, notNegative,
               "In a layer with modulatory paths, the share of other input that gets through without them");
}

void RestingValues::declare(Schema& schema) {
    schema.add("Vm", vm, anyValue, "Potential at the start, and that decay between trials leads to").in("mV");
    schema.add("Act", act, anyValue, "Activity at the start, and that decay between trials leads to");
    schema.add("GeBase", geBase, anyValue, "Excitation with no input").needsInit();
    schema.add("GiBase", giBase, anyValue, "Synaptic inhibition with no input").needsInit();
    schema.add("GeVar", geVar, notNegative, "Standard deviation of GeBase over the units").needsInit();
    schema.add("GiVar", giVar, notNegative, "Standard deviation of GiBase over the units").needsInit();
}

void DecayParams::declare(Schema& schema) {
    schema.add("Act", act, zeroToOne, "Share of activity, potential and pooled inhibition lost between trials");
    schema.add("Glong", glong, zeroToOne,
               "Share of NMDA, GABA-B, VGCC and the dendrite's potential lost between trials");
    schema.add("AHP", ahp, zeroToOne, "Share of Mahp, Sahp and KNa lost between trials");
    schema.add("LearnCa", learnCa, zeroToOne, "Share of the calcium that drives learning lost between trials");
    schema.add("GBuffs", gBuffs,
               "Whether synaptic conductances and spikes in transit are dropped between trials");
}

void TimeConstants::declare(Schema& schema) {
    schema.add("Integ", integ, positive, "Time that a cycle stands for").in("ms");
    schema.add("VmC", vmC, positive, "Capacitance of the soma").in("pF");
    schema.add("VmDendC", vmDendC, positive, "Capacitance of the dendrite").in("pF");
    schema.add("VmSteps", vmSteps, {.min = 1, .max = 1000}, "Steps in which a cycle integrates the potentials");
    schema.tau("GeTau", geTau, "Decay time of synaptic excitation (AMPA)");
    schema.tau("GiTau", giTau, "Decay time of synaptic inhibition (GABA-A)");
    schema.tau("IntTau", intTau, "Time constant of ActInt, from which ActM and ActP are taken");
    schema.tau("LongAvgTau", longAvgTau, "Time constant of ActAvg and the layer's averages").in("trials");
    schema.add("MaxCycStart", maxCycStart, notNegative, "The start of a trial that CaPMax leaves out")
        .in("cycles");
}

void ActParams::declare(Schema& schema) {
    schema.group("Spikes", spikes);
    schema.giveUnit("Spikes", {"Thr", "ExpSlope", "ExpThr", "VmR"}, "mV");
    schema.group("Dend", dend);
    schema.group("Init", init);
    schema.group("Decay", decay);
    schema.group("Dt", dt);
    schema.group("Gbar", gbar);
    schema.giveUnit("Gbar", {"E", "L", "I", "K"}, "nS");
    schema.group("Erev", erev);
    schema.giveUnit("Erev", {"E", "L", "I", "K"}, "mV");
    schema.group("VmRange", vmRange);
    schema.giveUnit("VmRange", {"Min", "Max"}, "mV");
    schema.group("Clamp", clamp);
    schema.group("Noise", noise);
    schema.group("NMDA", nmda);
    schema.group("MaintNMDA", maintNmda);
    schema.group("GabaB", gabaB);
    schema.group("VGCC", vgcc);
    schema.group("AK", aType);
    schema.group("Mahp", mahp);
    schema.group("Sahp", sahp);
    schema.group("KNa", kna);
}

void ActParams::check() const {
    vmRange.check("Layer.Acts.VmRange");
    if (gabaB.riseTau == gabaB.decayTau) {
        throw ParamConflict{{"Layer.Acts.GabaB.Rise", "Layer.Acts.GabaB.Decay"},
                            "Layer.Acts.GabaB.Rise and Decay must differ"};
    }
}

MembraneParams ActParams::membrane() const {
    return {.gbar = gbar,
            .erev = erev,
            .range = vmRange,
            .spike = spikes,
            .somaCapacity = dt.vmC,
            .dendriteCapacity = dt.vmDendC,
            .largestCurrent = 100 * dt.vmC,
            .duration = dt.integ,
            .steps = dt.vmSteps,
            .dendriteUpswing = dend.gExp,
            .refractoryLeak = dend.gR};
}

} // namespace axon::axon2
