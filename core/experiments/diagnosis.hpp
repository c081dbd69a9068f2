#pragma once

#include "core/analysis/health.hpp"
#include "core/experiments/remedies.hpp"

#include <functional>

namespace axon {

// How training went: means over the hidden layers and the runs. What there is none of is NaN.
struct Outcome {
    struct Point {
        double hog = 0;
        double dead = 0;
        double pctErr = 0;
    };

    int runs = 0;
    double hog = 0;
    double dead = 0;
    double nStrong = 0;
    double pctErr = 0;        // over the last tenth of the epochs; the last alone if the run stopped early
    double illShare = 0;      // of the runs, those that ended with an ill layer or could not be finished
    double score = 0;         // illness and error together: the lower, the better
    std::vector<Point> curve; // by epoch, of the first run
    std::vector<LayerHealth> layers; // at the end of the first run
};

struct TriedRemedy {
    Remedy remedy;
    Outcome outcome;
    bool cures =
        false; // the layers end healthy, and the error is about as low as with any remedy that does that
};

struct Diagnosis {
    Outcome baseline;
    bool isHealthy = false;            // then nothing was tried
    std::vector<TriedRemedy> remedies; // the best first
};

struct DiagnosisOptions {
    int runs = 1; // for every remedy. The model itself and the best remedies get two more
    HealthThresholds thresholds;
};

// Retrains from the set-up's seeds with one change at a time, on all its threads. `proceed` gets the share that
// is done, on the calling thread, and cancels by returning false; then there is no result.
std::optional<Diagnosis> diagnose(const Setup& setup, const DiagnosisOptions& options,
                                  const std::function<bool(double)>& proceed);

} // namespace axon
