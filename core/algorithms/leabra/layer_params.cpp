#include "core/algorithms/leabra/layer_params.hpp"

namespace axon::leabra {

void ExpectedActivity::declare(Schema& schema) {
    schema.add(
        "Init", init, notNegative,
        "Expected share of active units; it scales the paths out of the layer until activity is measured");
    schema.add("Fixed", fixed, "Whether Init always scales those paths, in place of measured activity");
    schema.add("UseFirst", useFirst, "Whether the first measurement counts for half");
    schema.tau("Tau", tau, "Time constant of the measured activity").in("trials");
    schema.add("Adjust", adjust, notNegative, "Multiplies the measured activity");
    schema.add("UseExtAct", useExtAct, "No effect; accepted so that emergent's parameters carry over");
}

void ExpectedActivity::measure(float& average, float mean) const {
    constexpr float silent = 0.0001F;
    if (mean >= silent) {
        average += (useFirst && average == init ? 0.5F : 1 / tau) * (mean - average);
    }
}

void InhibParams::declare(Schema& schema) {
    schema.group("Layer", layer);
    schema.group("Pool", pool);
    schema.group("Self", self);
    schema.group("ActAvg", actAvg);
}

void LearningAverages::declare(Schema& schema) {
    schema.tau("SSTau", ssTau, "Time constant of AvgSS, which follows ActLrn");
    schema.tau("STau", sTau, "Time constant of AvgS, which follows AvgSS");
    schema.tau("MTau", mTau, "Time constant of AvgM, which follows AvgS");
    schema.add("LrnM", lrnM, anyValue, "Share of AvgM in AvgSLrn");
    schema.add("Init", init, anyValue, "Starting value of the averages").needsInit();
}

void HebbianThreshold::declare(Schema& schema) {
    schema.add("Init", init, anyValue, "Starting value of AvgL").needsInit();
    schema.add("Gain", gain, anyValue,
               "AvgL follows this times AvgM: the higher, the more an active unit's weights fall, which guards "
               "against hogs");
    schema.add("Min", min, anyValue, "Lowest AvgL");
    schema.tau("Tau", tau, "Time constant of AvgL").in("trials");
    schema.add("LrnMax", lrnMax, anyValue, "Amount of Hebbian learning at the highest AvgL");
    schema.add("LrnMin", lrnMin, anyValue, "Taken off LrnMax, to give the slope of that amount");
    schema.add("ErrMod", errMod, "Whether Hebbian learning fades as the layer's error does");
    schema.add("ModMin", modMin, anyValue, "Least share of Hebbian learning that is kept");
}

void NeuronLearnParams::declare(Schema& schema) {
    schema.group("ActAvg", actAvg);
    schema.group("AvgL", avgL);
    schema.tau("CosDiff.Tau", cosDiffTau, "Time constant of the layer's average CosDiff").in("trials");
}

void LayerParams::declare(Schema& schema) {
    schema.group("Act", act);
    schema.group("Inhib", inhib);
    schema.group("Learn", learn);
}

void LayerParams::check() const {
    act.check();
    if (learn.avgL.gain == learn.avgL.min) {
        throw ParamConflict{{"Layer.Learn.AvgL.Gain", "Layer.Learn.AvgL.Min"},
                            "Layer.Learn.AvgL.Gain and Min must differ"};
    }
}

} // namespace axon::leabra
