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
    TooEarly,  // no epoch of the run has ended
    Healthy,
    Hogs,
    TooActive,
    Silent,
    UnderDriven, // silent for want of input
    OverDriven,
    Collapsed, // few distinct patterns, though no unit stands out
};

// What is not known, or does not exist in the algorithm, is NaN.
struct LayerHealth {
    // Which rules apply: none, those on the size of its input, or all.
    enum class Role { Other, Input, Hidden };

    double hog = 0; // shares of the units that are not lesioned
    double dead = 0;
    double hogActivity = 0;  // the hogs' share of the layer's activity
    double meanActivity = 0; // of ActAvg
    double largestActivity = 0;
    double expectedActivity = 0;
    double drive = 0; // AvgMaxGeM
    double driveTarget = 0;
    double largestInput = 0; // the largest size of Ext in a trial, averaged over the epoch
    double largestGe = 0;    // likewise of Ge, as trials end
    double nStrong = 0;
    double nPossible = 0; // as many components as its size and the number of trials allow
    double nNeeded = 0;   // of those, as many as both the inputs and the targets have
    double top5 = 0;      // mean variances of components 1 to 5, 6 to 10, and the others
    double next5 = 0;
    double rest = 0;
    Role role = Role::Other;
    bool hasHadEpoch = true;
    bool isSparse = false; // very sparse, as it is meant to be: so a quiet unit is no dead one
    Verdict verdict = Verdict::NotJudged;

    [[nodiscard]] double deadBelow(const HealthThresholds& thresholds) const {
        return isSparse ? 0 : thresholds.dead;
    }
    [[nodiscard]] bool isIll() const { return verdict > Verdict::Healthy; }
    [[nodiscard]] bool isHidden() const { return role == Role::Hidden; }
};

// The columns of `axon health` and of Python's table, before the verdict.
inline constexpr std::pair<const char*, double LayerHealth::*> healthColumns[]{
    {"Hog", &LayerHealth::hog},
    {"Dead", &LayerHealth::dead},
    {"NStrong", &LayerHealth::nStrong},
    {"NPossible", &LayerHealth::nPossible},
    {"Top5", &LayerHealth::top5},
    {"Next5", &LayerHealth::next5},
    {"Rest", &LayerHealth::rest},
    {"ActAvg", &LayerHealth::meanActivity},
    {"MaxActAvg", &LayerHealth::largestActivity},
    {"Expected", &LayerHealth::expectedActivity},
    {"AvgMaxGeM", &LayerHealth::drive},
    {"GeMax", &LayerHealth::driveTarget},
    {"NNeeded", &LayerHealth::nNeeded},
    {"HogAct", &LayerHealth::hogActivity},
    {"MaxExt", &LayerHealth::largestInput},
    {"MaxGe", &LayerHealth::largestGe},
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
    static constexpr size_t mostTrials = 1000;

    // After each trial. It ignores tests, and starts afresh with each run.
    void observe(const Simulation& simulation);
    // One for each layer. Until an epoch has been seen whole, the components are NaN.
    [[nodiscard]] std::vector<LayerHealth> measure(const Simulation& simulation,
                                                   const HealthThresholds& thresholds = {}) const;

private:
    // What one layer did in an epoch.
    struct Record {
        Matrix answers;
        Matrix targets;           // empty unless it has them
        double largestInputs = 0; // sums over the rows of `answers`
        double largestGes = 0;
        // Of the components of those two. They are slow to work out, so that waits until they are wanted.
        mutable std::optional<std::vector<double>> variances;
        mutable std::vector<double> targetVariances;

        void add(const Layer& layer);
        void measure(const HealthThresholds& thresholds, LayerHealth& health) const;
    };

    bool sawEpochBegin_ = false;
    std::vector<Record> recording_;
    std::vector<Record> lastEpoch_;
};

// The numeric value of a parameter of the element with this index in the report; NaN if it has none.
double paramValue(const ParamReport& params, size_t element, std::string_view path);

} // namespace axon
