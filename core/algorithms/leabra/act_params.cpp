#include "core/algorithms/leabra/act_params.hpp"

#include <algorithm>
#include <cmath>

namespace axon::leabra {

void RateCurveParams::declare(Schema& schema) {
    schema.add("Thr", thr, anyValue, "Potential above which a unit is active");
    schema.add("Gain", gain, positive, "Steepness of activity above the threshold");
    schema.add("NVar", nVar, positive, "Noise that the curve is smoothed with, near the threshold");
    schema.add("VmActThr", vmActThr, anyValue,
               "Below this activity the potential drives it, so that a unit takes time to start");
    schema.add("SigMult", sigMult, anyValue, "Height of the sigmoid below the threshold");
    schema.add("SigMultPow", sigMultPow, anyValue, "How that height grows with Gain times NVar");
    schema.add("SigGain", sigGain, positive, "Steepness of the sigmoid below the threshold");
    schema.add("InterpRange", interpRange, positive, "Width of the straight piece that joins the two curves");
    schema.add("GainCorRange", gainCorRange, positive,
               "Range above the threshold, in NVar, in which the gain is lowered");
    schema.add("GainCor", gainCor, anyValue, "Share by which the gain is lowered at the threshold");
}

void RateCurveParams::derive() {
    footHeight = sigMult * std::pow(gain * nVar, sigMultPow);
    const float y =
        interpRange * gain * (1 - gainCor * std::max(0.0F, (gainCorRange - interpRange / nVar) / gainCorRange));
    jointSlope = (y / (y + 1) - footHeight / 2) / interpRange;
}

void SendingThresholds::declare(Schema& schema) {
    schema.add("Send", send, anyValue, "A unit with no more activity than this sends nothing");
    schema.add("Delta", delta, anyValue, "A change of activity no larger than this is not sent");
}

void RestingValues::declare(Schema& schema) {
    schema.add("Decay", decay, zeroToOne, "Share of activity, potential and conductances lost between trials");
    schema.add("Vm", vm, anyValue, "Potential at the start, and that decay between trials leads to");
    schema.add("Act", act, anyValue, "Activity at the start, and that decay between trials leads to");
    schema.add("Ge", ge, anyValue, "Excitation at the start, and that decay between trials leads to");
}

void TimeConstants::declare(Schema& schema) {
    schema.add("Integ", integ, positive, "Time that a cycle stands for").in("ms");
    schema.tau("VmTau", vmTau, "Time constant of the potential and of activity");
    schema.tau("GTau", gTau, "Time constant of synaptic conductances");
    schema.tau("AvgTau", avgTau, "Time constant of ActAvg").in("trials");
}

void ClampParams::declare(Schema& schema) {
    schema.add("Hard", hard, "Whether outside input sets activity itself, or only adds excitation");
    schema.add("Range.Min", range.min, anyValue, "Lowest hard-clamped activity");
    schema.add("Range.Max", range.max, anyValue, "Highest hard-clamped activity");
    schema.add("Gain", gain, anyValue, "Excitation that a soft-clamped input of 1 gives");
    schema.add("Avg", avg, "Whether a soft clamp is averaged with synaptic input, or added to it");
    schema.add("AvgGain", avgGain, anyValue, "Share of the soft clamp in that average");
}

void NoiseParams::declare(Schema& schema) {
    schema.choice("Type", type, {"NoNoise", "VmNoise", "GeNoise", "ActNoise", "GeMultNoise"},
                  "What noise is added to; GeMultNoise does nothing");
    schema.add("Fixed", fixed, "Whether noise is drawn once a trial, or every cycle");
    Distribution::declare(schema, false);
}

void ActParams::declare(Schema& schema) {
    schema.group("XX1", xx1);
    schema.group("OptThresh", optThresh);
    schema.group("Init", init);
    schema.group("Dt", dt);
    schema.group("Gbar", gbar);
    schema.group("Erev", erev);
    schema.group("VmRange", vmRange);
    schema.group("Clamp", clamp);
    schema.group("Noise", noise);
    schema.group("KNa", kna);
}

void ActParams::check() const {
    vmRange.check("Layer.Act.VmRange");
    clamp.range.check("Layer.Act.Clamp.Range");
    if (xx1.thr == erev.e) {
        throw ParamConflict{{"Layer.Act.XX1.Thr", "Layer.Act.Erev.E"},
                            "Layer.Act.XX1.Thr and Layer.Act.Erev.E must differ"};
    }
}

} // namespace axon::leabra
