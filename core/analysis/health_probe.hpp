#pragma once

#include "core/analysis/health.hpp"
#include "core/analysis/survey.hpp"
#include "core/sim/frame.hpp"

namespace axon {

// Young spiking layers are briefly weak, so no alarm is raised before this many epochs.
inline constexpr int youngEpochs = 5;

// All layers' health at one moment of training.
struct HealthSnapshot {
    struct Layer {
        LayerHealth health;
        std::vector<float> actAvg; // NaN for a lesioned unit
        std::vector<float> trgAvg; // these two are empty where the layer lacks them
        std::vector<float> avgPct;
    };

    double epochs = 0; // trained so far in this run
    HealthThresholds thresholds;
    std::vector<Layer> layers;
};

// A path's weights into the picked unit.
struct UnitInput {
    size_t path = 0;
    float scale = 0;            // 0 if the path is lesioned
    std::vector<float> weights; // by sender; NaN where there is no synapse
};

struct HealthReading : Reading {
    struct Alarm {
        int number = 0; // rises over the probe's life
        std::string text;
        size_t layer = 0;
        Verdict verdict = Verdict::Healthy;
    };

    std::vector<std::shared_ptr<const HealthSnapshot>>
        course;                            // of this run, thinned as it grows; the last is the present
    std::vector<Alarm> alarms;             // each has the verdict that its layer has now
    std::shared_ptr<const Survey> answers; // ActM in the last whole epoch or test; may be null
    bool answersAreOfTest = false;
    std::optional<UnitRef> picked;
    std::vector<UnitInput> inputs;

    [[nodiscard]] const HealthSnapshot& now() const { return *course.back(); }
};

// Follows the health of every layer and unit through training, in bounded memory.
class HealthProbe : public Probe {
public:
    explicit HealthProbe(const HealthThresholds& thresholds) : thresholds_(thresholds) {}

    void setThresholds(const HealthThresholds& thresholds);

    void restart(const Simulation& simulation) override;
    [[nodiscard]] std::optional<Grain> observedGrain() const override { return Grain::Trial; }
    std::string observe(const Simulation& simulation) override;
    std::shared_ptr<const Reading> read(const Vantage& vantage) override;

private:
    void beginRun(const Simulation& simulation);
    void recordAnswers(const Simulation& simulation);
    void endEpoch(const Simulation& simulation);
    void examine(const Simulation& simulation);
    void remember(size_t neurons);
    void raiseAlarms(const Simulation& simulation);

    HealthThresholds thresholds_;
    HealthRecorder recorder_;
    int run_ = 0;
    double epochs_ = 0;
    int epochsPerSnapshot_ = 1;
    bool suspicious_ = false; // then no epoch is skipped

    std::shared_ptr<const HealthSnapshot> now_;
    std::shared_ptr<const ParamReport> examinedParams_; // null asks for a new snapshot
    std::vector<std::shared_ptr<const HealthSnapshot>> past_;
    double pastSpacing_ = 1;     // in epochs
    std::vector<int> illEpochs_; // in a row, for each layer
    std::vector<HealthReading::Alarm> alarms_;
    int alarmCount_ = 0;

    std::map<Mode, Survey> passes_; // under way; a test may interrupt an epoch
    std::shared_ptr<const Survey> answers_;
    bool answersAreOfTest_ = false;
    std::shared_ptr<const HealthReading> reading_;
};

// Stops training when a hidden unit that was no hog becomes one. `found` is called on the simulation's thread.
std::shared_ptr<Probe> hogWatch(double threshold, std::function<void(UnitRef)> found);

} // namespace axon
