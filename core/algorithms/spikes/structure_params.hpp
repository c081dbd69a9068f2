#pragma once

#include "core/net/path.hpp"

namespace axon::spiking {

inline constexpr int longestDelay = 1000;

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
    float subMean = 1;
    float highMeanDecay = 0;
    float highMean = 0.5F;
};

struct StructuralWeightParams {
    InitialWeights init;
    StructuralLearning adapt;
    Bounds limit{.min = 0.2F, .max = 0.8F};

    // Each form of Axon has further parameters between these two.
    void declare(Schema& schema, std::string_view rateName);
    void declareLimits(Schema& schema);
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

} // namespace axon::spiking
