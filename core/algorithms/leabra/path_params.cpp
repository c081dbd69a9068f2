#include "core/algorithms/leabra/path_params.hpp"

namespace axon::leabra {

void InitialWeights::declare(Schema& schema) {
    Distribution::declare(schema, true);
    schema.add("Sym", sym, "Whether weights start equal to those that run the other way").needsInit();
}

void XcalParams::declare(Schema& schema) {
    schema.add("MLrn", mLrn, anyValue, "Amount of error-driven learning");
    schema.add("SetLLrn", setLLrn,
               "Whether LLrn sets the amount of Hebbian learning, in place of each unit's AvgLLrn");
    schema.add("LLrn", lLrn, anyValue, "Amount of Hebbian learning, given SetLLrn");
    XcalCurve::declare(schema);
}

void WeightContrast::declare(Schema& schema) {
    schema.add("Gain", gain, positive, "Contrast of the effective weight against the linear one; 1 is none");
    schema.add("Off", offset, positive, "Above 1, a linear weight must be higher to count as strong");
    schema.add("SoftBound", softBound, "Whether changes shrink as a weight nears 0 or 1");
}

void NormParams::declare(Schema& schema) {
    schema.add("On", on, "Whether changes are divided by the largest recent change of their sender's synapses");
    schema.tau("DecayTau", decayTau, "Time for which the largest change is remembered").in("trials");
    schema.add("NormMin", normMin, notNegative, "Least divisor");
    schema.add("LrComp", lrComp, anyValue, "Multiplies the rate, to make up for the division");
    schema.add("Stats", stats, "No effect; accepted so that emergent's parameters carry over");
}

void MomentumParams::declare(Schema& schema) {
    schema.add("On", on, "Whether changes are summed over trials, so that those that agree add up");
    schema.tau("MTau", mTau, "Time constant of momentum").in("trials");
    schema.add("LrComp", lrComp, anyValue, "Multiplies the rate, to make up for the summing");
}

void BalanceParams::declare(Schema& schema) {
    schema.add("On", on,
               "Whether a unit with strong weights gains less and loses more, which guards against hogs");
    schema.add("Targs", targs, "Whether that also holds for a target layer");
    schema.add("AvgThr", avgThr, anyValue, "Weights below this are left out of a unit's mean");
    schema.add("HiThr", hiThr, anyValue, "Mean weight above which gains shrink");
    schema.add("HiGain", hiGain, notNegative, "How fast they shrink");
    schema.add("LoThr", loThr, anyValue, "Mean weight below which losses shrink");
    schema.add("LoGain", loGain, notNegative, "How fast they shrink");
}

float BalanceParams::gainFactor(float meanWeight) const {
    if (meanWeight < loThr) {
        return 2 - 1 / (1 + loGain * (loThr - std::max(meanWeight, avgThr)));
    }
    return meanWeight > hiThr ? 1 / (1 + hiGain * (meanWeight - hiThr)) : 1;
}

void SynapseLearnParams::declare(Schema& schema) {
    schema.add("Learn", learn, "Whether the path learns");
    schema.add("Lrate", lrate, notNegative, "Learning rate");
    schema.add("LrateInit", lrateInit, anyValue, "No effect: a schedule multiplies Lrate itself");
    schema.group("XCal", xcal);
    schema.group("WtSig", wtSig);
    schema.group("Norm", norm);
    schema.group("Momentum", momentum);
    schema.group("WtBal", wtBal);
}

void PathParams::declare(Schema& schema) {
    schema.group("WtInit", init);
    schema.group("WtScale", scale);
    schema.group("Learn", learn);
}

} // namespace axon::leabra
