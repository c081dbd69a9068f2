#pragma once

#include "core/compute/random.hpp"
#include "core/net/shape.hpp"
#include "core/params/schema.hpp"

namespace axon::spiking {

struct TargetActivityParams {
    bool on = true;
    float errLrate = 0.02F;
    float synScaleRate = 0.01F;
    Bounds trgRange{.min = 0.5F, .max = 2};
    bool permute = true;
    bool pool = true;
    float subMean = 1;
    float leastMean = 0; // a pool whose mean ActAvg is not above this is not compared with its targets

    // The two forms of Axon spell these names differently.
    void declare(Schema& schema, std::string_view onName = "On", std::string_view rateName = "ErrLrate");
};

// Each unit's target for its long-term activity, and how far it is from it.
class Homeostasis {
public:
    struct Variables {
        float* actAvg = nullptr;
        float* trgAvg = nullptr;
        float* dTrgAvg = nullptr;
        float* avgPct = nullptr;
        float* avgDif = nullptr;
    };

    // Keeps the references.
    Homeostasis(const TargetActivityParams& params, const bool& inhibitsByPool, const Shape& shape,
                Variables neurons)
        : params_(params), inhibitsByPool_(inhibitsByPool), shape_(shape), neurons_(neurons) {}

    void dealTargets(RandomStream random, float expectedActivity) const;
    // From each unit's activity late in the trial and earlier.
    void accumulate(const float* later, const float* earlier) const;
    // Less the mean change of each group of units.
    void moveTargets() const;
    // AvgPct and AvgDif.
    void compareWithTargets() const;

private:
    [[nodiscard]] int groupSize() const;

    const TargetActivityParams& params_;
    const bool& inhibitsByPool_;
    const Shape& shape_;
    Variables neurons_;
};

} // namespace axon::spiking
