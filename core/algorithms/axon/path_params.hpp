#pragma once

#include "core/algorithms/xcal/xcal.hpp"
#include "core/net/path.hpp"

namespace axon::spiking {

struct TransmissionParams {
    static constexpr int longestDelay = 1000;

    int delay = 2;
    float pFail = 0;
    bool pFailSWt = false;

    void declare(Schema& schema);
};

struct ScaleParams : PathStrength {
    bool adapt = false;
    float scaleLrate = 0.5F;
    float hiTol = 0;
    float loTol = 0.8F;
    float avgTau = 500;

    void declare(Schema& schema);
};

struct InitialWeights {
    float mean = 0.5F;
    float var = 0.25F;
    float sPct = 0.5F;
    bool sym = true;

    void declare(Schema& schema);
};

struct StructuralLearning {
    bool on = true;
    float lrate = 0.1F;
    float sigGain = 6;
    float dreamVar = 0;

    void declare(Schema& schema);
};

struct StructuralWeightParams {
    InitialWeights init;
    StructuralLearning adapt;
    Bounds limit{.min = 0.2F, .max = 0.8F};

    void declare(Schema& schema);
};

struct LearningRate {
    float base = 0.04F;
    float sched = 1;
    float mod = 1;

    void declare(Schema& schema);
    [[nodiscard]] float effective(const LrateFactors& factors) const {
        return base * factors.schedule.value_or(sched) * factors.modulation.value_or(mod);
    }
};

struct XcalParams : XcalCurve {
    float subMean = 1;
    float dWtThr = 0.0001F;

    void declare(Schema& schema);
};

struct SynapseLearnParams {
    bool learn = true;
    LearningRate lrate;
    XcalParams xcal;

    void declare(Schema& schema);
};

struct PathParams {
    static constexpr std::string_view root = "Prjn";

    TransmissionParams com;
    ScaleParams scale;
    StructuralWeightParams swt;
    SynapseLearnParams learn;

    void declare(Schema& schema);
};

} // namespace axon::spiking
