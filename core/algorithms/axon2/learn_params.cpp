#include "core/algorithms/axon2/learn_params.hpp"

namespace axon::axon2 {

void CalciumTimes::declare(Schema& schema) {
    schema.tau("MTau", mTau, "Time constant of calmodulin, the first stage");
    schema.tau("PTau", pTau, "Time constant of CaMKII, the fast kinase, which follows calmodulin");
    schema.tau("DTau", dTau, "Time constant of DAPK1, the slow kinase, which follows CaMKII");
}

void SpikeCalcium::declare(Schema& schema) {
    schema.add("SpikeCaM", spikeCaM, notNegative, "What a spike counts for in CaM, CaP and CaD");
    schema.add("SpikeCaSyn", spikeCaSyn, notNegative, "What a spike counts for in CaSyn");
    schema.tau("CaSynTau", caSynTau, "Time constant of CaSyn, within which two units count as active together");
    schema.group("Dt", dt);
}

void LearningCalcium::declare(Schema& schema) {
    schema.add("Norm", norm, positive, "Divides the calcium from NMDA and VGCC, to bring it near 1");
    schema.add("SpikeVGCC", spikeVgcc,
               "Whether each spike brings the same VGCC calcium, whatever the channel does");
    schema.add("SpikeVgccCa", spikeVgccCa, anyValue, "That calcium");
    schema.tau("VgccTau", vgccTau, "Decay time of the calcium from VGCC");
    schema.add("PosBias", posBias, anyValue, "Multiplies LearnCaP in the error signal");
    schema.tau("ETraceTau", eTraceTau, "Time constant of ETrace");
    schema.add("ETraceScale", eTraceScale, anyValue,
               "How much a rise of activity since the last trial speeds learning");
    schema.group("Dt", dt);
}

void TimingParams::declare(Schema& schema) {
    constexpr Range cycles{.min = 0, .max = 10'000};
    schema
        .add("SynCaCycles", synCaCycles, {.min = 10, .max = cycles.max},
             "The time before learning over which a synapse's activity counts")
        .in("cycles");
    schema.add("LearnThr", learnThr, anyValue, "CaD that a hidden unit needs to learn");
    schema.add("On", on, "Whether each unit finds its own time to learn, in place of the trial's end");
    schema.tau("TimeDiffTau", timeDiffTau, "Time constant of TimeDiff, the change in the unit's conductances");
    schema
        .add("NUps", ups, {.min = 1, .max = cycles.max},
             "Rises of TimeDiff in a row that mark the start of a trial")
        .in("cycles");
    schema.add("MinusWindow", minusWindow, cycles, "What the unit then takes for the minus phase").in("cycles");
    schema.add("EnableWindow", enableWindow, cycles, "Time after that at which CaD decides whether it learns")
        .in("cycles");
    schema.add("LearnCycles", learnCycles, cycles, "Time after the minus phase at which it takes its error")
        .in("cycles");
    schema.add("Refractory", refractory, "Whether it must fall quiet before it learns again");
}

void ReceiverRate::declare(Schema& schema) {
    schema.add("On", on, "Whether each unit has its own factor on the learning rate, RLRate");
    schema.add("SigmoidLinear", sigmoidLinear,
               "Whether that falls in straight lines from middling activity, and not in a parabola");
    schema.add("SigmoidMin", sigmoidMin, anyValue,
               "What is left of it in the quietest and the most active units");
    schema.add("Diff", diff, "Whether it also follows the change of activity, CaP less CaD");
    schema.add("SpikeThr", spikeThr, notNegative, "Activity that a unit needs to learn faster than Min");
    schema.add("DiffThr", diffThr, anyValue, "Change that a unit needs to learn faster than Min");
    schema.add("Min", min, anyValue, "The factor for change in the other units");
}

void TargetActivity::declare(Schema& schema) {
    TargetActivityParams::declare(schema, "RescaleOn", "ErrLRate");
    schema.add("SubMean", subMean, anyValue,
               "Share of the targets' mean change that is taken off each; 1 is zero-sum");
    schema
        .add("GiBaseInit", giBaseInit, notNegative,
             "If above 0, units with lower targets get this much more GiBase")
        .needsInit();
}

void NeuronLearnParams::declare(Schema& schema) {
    schema.group("CaSpike", caSpike);
    schema.group("CaLearn", caLearn);
    schema.group("LearnNMDA", nmda);
    schema.group("Timing", timing);
    schema.group("RLRate", rlRate);
    schema.group("TrgAvgAct", trgAvgAct);
}

} // namespace axon::axon2
