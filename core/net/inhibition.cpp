#include "core/net/inhibition.hpp"

#include <algorithm>

namespace axon {

void FffbParams::declare(Schema& schema) {
    schema.add("On", on, "Whether these units inhibit each other as a group");
    schema.add("Gi", gi, notNegative,
               "Strength of the group's inhibition: the main control of how many units are active");
    schema.add("FF", ff, anyValue, "Weight of the feedforward term, which follows excitation");
    schema.add("FF0", ff0, anyValue, "Excitation below which there is no feedforward inhibition");
    schema.add("MaxVsAvg", maxVsAvg, anyValue,
               "The feedforward term follows mean excitation at 0, and the largest at 1");
    schema.add("FB", fb, anyValue, "Weight of the feedback term, which follows activity");
    schema.tau("FBTau", fbTau, "Time constant of the feedback term");
}

void SelfInhibitionParams::declare(Schema& schema) {
    schema.add("On", on, "Whether each unit inhibits itself");
    schema.add("Gi", gi, anyValue, "Self-inhibition at full activity");
    schema.tau("Tau", tau, "Time constant of self-inhibition");
}

void Pool::inhibit(const FffbParams& params, float multiplier) {
    if (!params.on) {
        ffi = fbi = ownGi = gi = 0;
        return;
    }
    const float excitation = geMean + params.maxVsAvg * (geMax - geMean);
    ffi = 0;
    if (excitation > params.ff0) {
        ffi = params.ff * (excitation - params.ff0) + params.ffEx * std::max(excitation - params.ffEx0, 0.0F);
    }
    fbi += (1 / params.fbTau) * (params.fb * actAvg - fbi);
    gi = ownGi = multiplier * params.gi * std::max(ffi + fbi, params.floor);
}

void Pool::decay(float share) {
    for (float* value : {&actAvg, &actMean, &actMax, &ffi, &fbi, &ownGi, &gi}) {
        *value -= share * *value;
    }
}

} // namespace axon
