#pragma once

#include "core/analysis/matrix.hpp"
#include "core/sim/simulation.hpp"

namespace axon {

class Layer;

struct HealthThresholds {
    double hog = 0.3;     // a unit's ActAvg above this
    double dead = 0.01;   // or below this
    double strong = 0.01; // a principal component's variance from this up

    bool operator==(const HealthThresholds&) const = default;
};

enum class Verdict {
    NotJudged, // its activity comes from the patterns, it is part of a circuit, or it is lesioned
    Healthy,
    Hogs,
    TooActive,
    Silent,
    UnderDriven, // silent for want of input
    Collapsed,   // few distinct patterns, though no unit stands out
};

// What is not known, or does not exist in the algorithm, is NaN.
struct LayerHealth {
    double hog = 0; // shares of the units that are not lesioned
    double dead = 0;
    double meanActivity = 0; // of ActAvg
    double largestActivity = 0;
    double expectedActivity = 0;
    double drive = 0; // AvgMaxGeM
    double driveTarget = 0;
    double nStrong = 0;
    double nPossible = 0; // as many strong components as its size, the patterns and the input allow
    double top5 = 0;      // mean variances of components 1 to 5, 6 to 10, and the others
    double next5 = 0;
    double rest = 0;
    bool isSparse = false; // very sparse, as it is meant to be: so a quiet unit is no dead one
    Verdict verdict = Verdict::NotJudged;

    [[nodiscard]] double deadBelow(const HealthThresholds& thresholds) const {
        return isSparse ? 0 : thresholds.dead;
    }
    [[nodiscard]] bool isIll() const { return verdict != Verdict::NotJudged && verdict != Verdict::Healthy; }
};

// Whether it should learn a distributed code: a hidden layer that is no signal, is not driven as a target
// is, and has no part in gating or attention.
bool isJudged(const Layer& layer);
Verdict judge(const LayerHealth& health, const HealthThresholds& thresholds);
// "Hogs", "Too active", ...
std::string verdictName(Verdict verdict);
// A sentence with the figures behind the verdict.
std::string describe(const LayerHealth& health);

// Follows training, and keeps each layer's ActM over the last whole epoch.
class HealthRecorder {
public:
    // Of a longer epoch it keeps the first trials. Measuring takes time with the cube of this number.
    explicit HealthRecorder(size_t mostTrials = 1000) : mostTrials_(mostTrials) {}

    // After each trial. It ignores tests, and starts afresh with each run.
    void observe(const Simulation& simulation);
    // One for each layer. Until an epoch has been seen whole, the components are NaN.
    [[nodiscard]] std::vector<LayerHealth> measure(const Simulation& simulation,
                                                   const HealthThresholds& thresholds = {}) const;

private:
    size_t mostTrials_;
    bool sawEpochBegin_ = false;
    std::vector<Matrix> recording_;
    std::vector<Matrix> lastEpoch_;
};

// The numeric value of a parameter of the element with this index in the report; NaN if it has none.
double paramValue(const ParamReport& params, size_t element, std::string_view path);

} // namespace axon
