#include "core/algorithms/axon/act_params.hpp"

namespace axon::spiking {

void DendriteParams::declare(Schema& schema) {
    schema.add("GbarExp", gbarExp, anyValue, "Share of a spike's upswing that reaches the dendrite");
    schema.add("GbarR", gbarR, anyValue, "Extra leak of the dendrite while the soma is refractory");
    schema.add("ModBase", modBase, notNegative,
               "In a layer with modulatory paths, the share of other input that gets through without them");
    schema.add("ModGain", modGain, notNegative,
               "How much modulatory input adds to that share, which stops at 1");
    schema.add("UseVm", useVm, "Whether NMDA and GABA-B follow the soma's Vm, and not VmDend");
}

void RestingValues::declare(Schema& schema) {
    schema.add("Vm", vm, anyValue, "Potential at the start, and that decay between trials leads to");
    schema.add("Act", act, anyValue, "Activity at the start, and that decay between trials leads to");
    schema.add("Ge", ge, anyValue, "Excitation with no input");
    schema.add("Gi", gi, anyValue, "Synaptic inhibition with no input");
}

void DecayParams::declare(Schema& schema) {
    schema.add("Act", act, zeroToOne, "Share of activity, potential and fast conductances lost between trials");
    schema.add("Glong", glong, zeroToOne,
               "Share of NMDA, GABA-B, VGCC and the dendrite's potential lost between trials");
    schema.add("KNa", kna, zeroToOne, "Share of adaptation lost between trials");
    schema.add("AHP", ahp, zeroToOne, "Share of the states of Mahp and Sahp lost between trials");
}

void TimeConstants::declare(Schema& schema) {
    schema.add("Integ", integ, positive, "Time that a cycle stands for").in("ms");
    schema.tau("VmTau", vmTau, "Time constant of the soma's potential");
    schema.tau("VmDendTau", vmDendTau, "Time constant of the dendrite's potential");
    schema.add("VmSteps", vmSteps, {.min = 1, .max = 1000}, "Steps in which a cycle integrates the potentials");
    schema.tau("GeTau", geTau, "Decay time of synaptic excitation (AMPA)");
    schema.tau("GiTau", giTau, "Decay time of synaptic inhibition (GABA-A)");
    schema.tau("IntTau", intTau, "Time constant of ActInt, from which ActM and ActP are taken");
    schema.tau("LongAvgTau", longAvgTau, "Time constant of ActAvg and the layer's averages").in("trials");
}

void ConductanceTargets::declare(Schema& schema) {
    schema.add("GeMax", geMax, positive, "The largest minus-phase excitation that adapting paths aim for");
    schema.add("GiMax", giMax, positive,
               "The largest minus-phase synaptic inhibition that adapting paths aim for");
}

void AttentionParams::declare(Schema& schema) {
    schema.add("On", on, "Whether attention scales the layer's input, if a layer sends it any");
    schema.add("Min", min, anyValue, "Share of its input that a unit keeps with no attention");
}

void ActParams::declare(Schema& schema) {
    schema.group("Spike", spike);
    schema.group("Dend", dend);
    schema.group("Init", init);
    schema.group("Decay", decay);
    schema.group("Dt", dt);
    schema.group("Gbar", gbar);
    schema.group("Erev", erev);
    schema.group("VmRange", vmRange);
    schema.group("Clamp", clamp);
    schema.group("KNa", kna);
    schema.group("NMDA", nmda);
    schema.group("GABAB", gabaB);
    schema.group("Noise", noise);
    schema.group("GTarg", gTarg);
    schema.group("Attn", attn);
    schema.group("VGCC", vgcc);
    schema.group("AK", aType);
    schema.group("Mahp", mahp);
    schema.group("Sahp", sahp);
}

void ActParams::check() const {
    vmRange.check("Layer.Act.VmRange");
    if (gabaB.riseTau == gabaB.decayTau) {
        throw ParamConflict{{"Layer.Act.GABAB.RiseTau", "Layer.Act.GABAB.DecayTau"},
                            "Layer.Act.GABAB.RiseTau and DecayTau must differ"};
    }
}

MembraneParams ActParams::membrane() const {
    return {.gbar = gbar,
            .erev = erev,
            .range = vmRange,
            .spike = spike,
            .somaCapacity = dt.vmTau,
            .dendriteCapacity = dt.vmDendTau,
            .largestCurrent = dt.vmTau,
            .duration = dt.integ,
            .steps = dt.vmSteps,
            .dendriteUpswing = dend.gbarExp,
            .refractoryLeak = dend.gbarR};
}

} // namespace axon::spiking
