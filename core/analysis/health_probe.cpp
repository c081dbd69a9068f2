#include "core/analysis/health_probe.hpp"

#include "core/net/network.hpp"

#include <fmt/core.h>

#include <cmath>

namespace axon {
namespace {

constexpr size_t mostAnswers = 200;
constexpr size_t mostValues = 8'000'000; // of the units' past, and again of their answers
constexpr int illEpochsForAlarm = 3;

// Keeps the measuring to a few percent of the training. It goes by estimated work and not by the clock, so that
// the same run always gives the same record.
int epochsPerSnapshot(const Outline& outline) {
    constexpr double allowedShare = 0.03;
    constexpr double productsPerUnitCycle = 40;
    constexpr double productsPerLayer = 50'000;
    const double trials = std::max(outline.trialsPerEpoch, 1);
    const double rows = std::min<double>(trials, HealthRecorder::mostTrials);
    double measuring = 0;
    for (const LayerSpec& layer : outline.model.layers) {
        const double units = layer.shape.size();
        const double side = std::min(rows, units);
        measuring += productsPerLayer + side * side * (std::max(rows, units) + 3 * side);
    }
    const double training =
        trials * (outline.trialCycles()) * static_cast<double>(outline.neuronCount()) * productsPerUnitCycle;
    return static_cast<int>(std::clamp(std::ceil(measuring / (allowedShare * training)), 1.0, 100.0));
}

std::vector<float> copyOf(const Simulation& simulation, size_t layer, std::string_view variable) {
    const std::span<const float> values = simulation.unitValues(layer, variable);
    return {values.begin(), values.end()};
}

std::vector<UnitInput> inputsOf(const Simulation& simulation, UnitRef unit) {
    std::vector<UnitInput> inputs;
    for (const Path* path : simulation.network().layers().at(unit.layer)->incoming()) {
        inputs.push_back({path->index(), path->isOff() ? 0 : path->scale(),
                          synapseMatrix(simulation, path->index(), unit.unit, 1).values});
    }
    return inputs;
}

class HogWatch : public Probe {
public:
    HogWatch(double threshold, std::function<void(UnitRef)> found)
        : threshold_(threshold), found_(std::move(found)) {}

    void restart(const Simulation& simulation) override {
        before_.clear();
        for (const auto& layer : simulation.network().layers()) {
            before_.push_back(copyOf(simulation, layer->index(), "ActAvg"));
        }
        run_ = simulation.progress().run;
    }

    [[nodiscard]] std::optional<Grain> observedGrain() const override { return Grain::Trial; }

    std::string observe(const Simulation& simulation) override {
        if (simulation.progress().mode != Mode::Train) {
            return {};
        }
        if (simulation.progress().run != run_) {
            restart(simulation);
        }
        for (const auto& layer : simulation.network().layers()) {
            const Units& units = layer->units();
            const bool counts = isJudged(*layer);
            for (int unit = 0; counts && unit < layer->size(); ++unit) {
                if (units.actAvg[unit] > threshold_ && before_[layer->index()][unit] <= threshold_ &&
                    units.lesioned[unit] == 0) {
                    found_({layer->index(), unit});
                    return fmt::format("{} unit {} became a hog: its ActAvg passed {}", layer->name(), unit,
                                       threshold_);
                }
            }
        }
        return {};
    }

private:
    double threshold_;
    std::function<void(UnitRef)> found_;
    std::vector<std::vector<float>> before_; // ActAvg when the wait began
    int run_ = 0;
};

double epochsDone(const Simulation& simulation) {
    const Progress& at = simulation.progress();
    const int trials = std::max(simulation.outline()->trialsPerEpoch, at.trial + 2);
    return at.epoch + (at.ended >= Grain::Epoch ? 1 : (at.trial + 1.0) / trials);
}

} // namespace

std::shared_ptr<Probe> hogWatch(double threshold, std::function<void(UnitRef)> found) {
    return std::make_shared<HogWatch>(threshold, std::move(found));
}

void HealthProbe::setThresholds(const HealthThresholds& thresholds) {
    thresholds_ = thresholds;
    examinedParams_.reset();
}

void HealthProbe::restart(const Simulation& simulation) {
    beginRun(simulation);
    // A checkpoint starts in the middle of a run.
    epochs_ = simulation.progress().elapsedCycles > 0 ? epochsDone(simulation) : 0;
    examine(simulation);
    past_ = {now_};
}

void HealthProbe::beginRun(const Simulation& simulation) {
    recorder_ = HealthRecorder();
    run_ = simulation.progress().run;
    epochs_ = 0;
    epochsPerSnapshot_ = epochsPerSnapshot(*simulation.outline());
    suspicious_ = false;
    examinedParams_.reset();
    past_.clear();
    pastSpacing_ = 1;
    illEpochs_.assign(simulation.network().layers().size(), 0);
    alarms_.clear();
    passes_.clear();
    answers_.reset();
}

std::string HealthProbe::observe(const Simulation& simulation) {
    const Progress& at = simulation.progress();
    if (at.run != run_) {
        beginRun(simulation);
    }
    recordAnswers(simulation);
    if (at.mode == Mode::Train) {
        recorder_.observe(simulation);
        epochs_ = epochsDone(simulation);
        if (at.ended >= Grain::Epoch) {
            endEpoch(simulation);
        }
    }
    return {};
}

void HealthProbe::recordAnswers(const Simulation& simulation) {
    const Progress& at = simulation.progress();
    const Outline& outline = *simulation.outline();
    const size_t wanted = std::clamp<size_t>(mostValues / outline.neuronCount(), 2, mostAnswers);
    Survey& pass = passes_[at.mode];
    if (at.trial == 0) {
        pass = {.layers = std::vector<Matrix>(outline.model.layers.size())};
    }
    if (!pass.layers.empty() && pass.patterns.size() < wanted) {
        pass.patterns.push_back(at.trialName.empty() ? std::to_string(at.trial) : at.trialName);
        for (const auto& layer : simulation.network().layers()) {
            pass.layers[layer->index()].append({layer->units().actM, static_cast<size_t>(layer->size())});
        }
    }
    if (at.ended >= Grain::Epoch) {
        if (pass.patterns.size() == std::min<size_t>(wanted, at.trial + 1)) {
            answers_ = std::make_shared<Survey>(std::move(pass));
            answersAreOfTest_ = at.mode == Mode::Test;
        }
        passes_.erase(at.mode);
    }
}

void HealthProbe::endEpoch(const Simulation& simulation) {
    const Progress& at = simulation.progress();
    if (suspicious_ || at.epoch < youngEpochs || at.epoch % epochsPerSnapshot_ == 0 || at.ended == Grain::Run) {
        examine(simulation);
        remember(simulation.outline()->neuronCount());
        raiseAlarms(simulation);
    }
}

void HealthProbe::examine(const Simulation& simulation) {
    auto snapshot = std::make_shared<HealthSnapshot>();
    snapshot->epochs = epochs_;
    snapshot->thresholds = thresholds_;
    const std::vector<LayerHealth> health = recorder_.measure(simulation, thresholds_);
    for (const auto& layer : simulation.network().layers()) {
        const size_t index = layer->index();
        snapshot->layers.push_back({health[index], copyOf(simulation, index, "ActAvg"),
                                    copyOf(simulation, index, "TrgAvg"), copyOf(simulation, index, "AvgPct")});
        for (int unit = 0; unit < layer->size(); ++unit) {
            if (layer->units().lesioned[unit] != 0) {
                snapshot->layers.back().actAvg[unit] = std::numeric_limits<float>::quiet_NaN();
            }
        }
    }
    now_ = std::move(snapshot);
    std::erase_if(alarms_, [&](const HealthReading::Alarm& alarm) {
        return alarm.verdict != health[alarm.layer].verdict;
    });
    examinedParams_ = simulation.params();
}

void HealthProbe::remember(size_t neurons) {
    if (!past_.empty() && epochs_ - past_.back()->epochs < pastSpacing_) {
        return;
    }
    past_.push_back(now_);
    if (past_.size() > std::clamp<size_t>(mostValues / (3 * neurons), 4, 256)) {
        std::vector<std::shared_ptr<const HealthSnapshot>> kept;
        for (size_t index = 0; index < past_.size(); index += 2) {
            kept.push_back(past_[index]);
        }
        past_ = std::move(kept);
        pastSpacing_ = std::floor((past_.back()->epochs - past_[0]->epochs) / double(past_.size() - 1));
    }
}

void HealthProbe::raiseAlarms(const Simulation& simulation) {
    suspicious_ = false;
    for (size_t layer = 0; layer < illEpochs_.size(); ++layer) {
        const LayerHealth& health = now_->layers[layer].health;
        illEpochs_[layer] = health.isIll() ? illEpochs_[layer] + 1 : 0;
        if (!health.isIll() || std::ranges::count(alarms_, layer, &HealthReading::Alarm::layer) > 0) {
            continue;
        }
        const bool lasts = illEpochs_[layer] >= illEpochsForAlarm || simulation.progress().ended == Grain::Run;
        // No input outgrows its patterns.
        if (health.isHidden() && (!lasts || epochs_ < youngEpochs)) {
            suspicious_ = true;
            continue;
        }
        const int epochs = simulation.progress().epoch + 1;
        alarms_.push_back(
            {++alarmCount_,
             fmt::format("{} is ill after {} epoch{}. {}", simulation.network().layers()[layer]->name(), epochs,
                         epochs == 1 ? "" : "s", describe(health)),
             layer, health.verdict});
    }
}

std::shared_ptr<const Reading> HealthProbe::read(const Vantage& vantage) {
    const Simulation& simulation = vantage.simulation;
    if (examinedParams_ != simulation.params() || (!vantage.running && now_->epochs != epochs_)) {
        examine(simulation);
    }
    if (reading_ && reading_->course.back() == now_ && reading_->answers == answers_ &&
        reading_->picked == vantage.watch.picked) {
        return reading_;
    }
    auto reading = std::make_shared<HealthReading>();
    reading->course = past_;
    if (!past_.empty() && past_.back()->epochs == now_->epochs) {
        reading->course.pop_back();
    }
    reading->course.push_back(now_);
    reading->alarms = alarms_;
    reading->answers = answers_;
    reading->answersAreOfTest = answersAreOfTest_;
    reading->picked = vantage.watch.picked;
    if (reading->picked) {
        reading->inputs = inputsOf(simulation, *reading->picked);
    }
    reading_ = std::move(reading);
    return reading_;
}

} // namespace axon
