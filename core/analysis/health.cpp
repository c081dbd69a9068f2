#include "core/analysis/health.hpp"

#include "core/analysis/pca.hpp"
#include "core/circuits/registry.hpp"
#include "core/net/network.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axon {
namespace {

constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

// Returns the number of units that are not lesioned.
int measureUnits(const Layer& layer, const HealthThresholds& thresholds, LayerHealth& health) {
    int living = 0;
    for (int unit = 0; unit < layer.size(); ++unit) {
        if (layer.units().lesioned[unit] == 0) {
            const double average = layer.units().actAvg[unit];
            ++living;
            health.hog += average > thresholds.hog ? 1 : 0;
            health.hogActivity += average > thresholds.hog ? average : 0;
            health.dead += average < thresholds.dead ? 1 : 0;
            health.meanActivity += average;
            health.largestActivity = std::max(health.largestActivity, average);
        }
    }
    health.hogActivity /= health.meanActivity > 0 ? health.meanActivity : 1;
    for (double* sum : {&health.hog, &health.dead, &health.meanActivity}) {
        *sum /= std::max(living, 1);
    }
    return living;
}

// At 3% activity, a unit is in none of 20 patterns more often than not.
bool isAsSparseAsMeant(const LayerHealth& health) {
    constexpr double verySparse = 0.03;
    const double expected = health.expectedActivity;
    return expected <= verySparse && health.meanActivity >= expected / 4 && health.meanActivity <= 4 * expected;
}

double countStrong(const std::vector<double>& variances, const HealthThresholds& thresholds) {
    return static_cast<double>(
        std::ranges::count_if(variances, [&](double variance) { return variance >= thresholds.strong; }));
}

void measureComponents(std::vector<double> variances, size_t units, LayerHealth& health) {
    // There is a component for each unit, though those beyond the number of trials are 0.
    variances.resize(units);
    const auto meanOf = [&](size_t first, size_t end) {
        const std::span all(variances);
        return first < end && end <= all.size()
                   ? std::accumulate(&all[first], &all[first] + (end - first), 0.0) /
                         static_cast<double>(end - first)
                   : 0;
    };
    health.top5 = meanOf(0, 5);
    health.next5 = meanOf(5, 10);
    health.rest = meanOf(10, variances.size());
}

double driveOf(Layer& layer, std::string_view key) {
    for (const Layer::SavedValue& saved : layer.savedValues()) {
        if (saved.key == key) {
            return *saved.value;
        }
    }
    return unknown;
}

// As the entorhinal cortex does: the input decides how often each of its units is on.
bool onlyRelays(const Layer& layer) {
    return layer.size() > 1 && !layer.incoming().empty() &&
           std::ranges::all_of(layer.incoming(),
                               [](const Path* path) { return path->spec().pattern.type == "one-to-one"; });
}

// As a detector that was wired by hand: its few units have fixed jobs.
bool isSmallAndFixed(const Layer& layer, const ParamReport& params) {
    return layer.size() < 5 && std::ranges::none_of(layer.incoming(), [&](const Path* path) {
               return paramValue(params, layer.networkLayers().size() + path->index(), "Prjn.Learn.Learn") > 0;
           });
}

LayerHealth::Role healthRoleOf(const Layer& layer, const ParamReport& params) {
    if (isJudged(layer) && !isSmallAndFixed(layer, params)) {
        return LayerHealth::Role::Hidden;
    }
    // A circuit's own input, such as a reward, has a scale of its own.
    const bool isInput = layer.spec().type == LayerType::Input && layer.spec().kind.empty();
    return isInput ? LayerHealth::Role::Input : LayerHealth::Role::Other;
}

double largestSize(std::span<const float> values) {
    return std::abs(std::ranges::max(values, {}, [](float value) { return std::abs(value); }));
}

} // namespace

bool isJudged(const Layer& layer) {
    return layer.spec().type == LayerType::Hidden && !layer.isTarget() && !onlyRelays(layer) &&
           std::ranges::none_of(allCircuits(),
                                [&](const CircuitDefinition& circuit) { return circuit.hasFixedJob(layer); });
}

double paramValue(const ParamReport& params, size_t element, std::string_view path) {
    const std::string key = canonicalPath(path);
    for (const ParamState& param : params.elements.at(element).params) {
        if (param.info->key == key) {
            return parseParamValue(*param.info, param.value);
        }
    }
    return unknown;
}

void HealthRecorder::Record::add(const Layer& layer) {
    const Units& units = layer.units();
    const auto size = static_cast<size_t>(layer.size());
    answers.append({units.actM, size});
    if (layer.takesTargets() || layer.isTarget()) {
        targets.append({layer.takesTargets() ? units.targ : units.actP, size});
    }
    largestInputs += largestSize({units.ext, size});
    largestGes += largestSize({units.ge, size});
}

void HealthRecorder::Record::measure(const HealthThresholds& thresholds, LayerHealth& health) const {
    if (!variances) {
        variances = principalComponents(answers, 0).variances;
        targetVariances = principalComponents(targets, 0).variances;
    }
    health.nStrong = countStrong(*variances, thresholds);
    measureComponents(*variances, answers.columns, health);
    health.largestInput = largestInputs / static_cast<double>(answers.rows);
    health.largestGe = largestGes / static_cast<double>(answers.rows);
}

void HealthRecorder::observe(const Simulation& simulation) {
    const Progress& progress = simulation.progress();
    if (progress.mode != Mode::Train || progress.ended < Grain::Trial) {
        return;
    }
    const auto& layers = simulation.network().layers();
    if (progress.trial == 0) {
        recording_.assign(layers.size(), {});
        sawEpochBegin_ = true;
        lastEpoch_.resize(progress.epoch == 0 ? 0 : lastEpoch_.size());
    }
    if (!sawEpochBegin_) {
        return;
    }
    constexpr size_t mostValues = 32'000'000;
    const size_t mostRows = std::clamp<size_t>(mostValues / simulation.outline()->neuronCount(), 2, mostTrials);
    for (size_t layer = 0; layer < layers.size() && recording_[layer].answers.rows < mostRows; ++layer) {
        recording_[layer].add(*layers[layer]);
    }
    if (progress.ended >= Grain::Epoch) {
        lastEpoch_ = std::move(recording_);
        sawEpochBegin_ = false;
    }
}

std::vector<LayerHealth> HealthRecorder::measure(const Simulation& simulation,
                                                 const HealthThresholds& thresholds) const {
    const auto& layers = simulation.network().layers();
    const Progress& at = simulation.progress();
    const bool hasHadEpoch =
        !lastEpoch_.empty() || at.epoch > 0 || (at.mode == Mode::Train && at.ended >= Grain::Epoch);
    std::vector<LayerHealth> all(layers.size(), {.largestInput = unknown,
                                                 .largestGe = unknown,
                                                 .nStrong = unknown,
                                                 .nPossible = unknown,
                                                 .nNeeded = unknown,
                                                 .top5 = unknown,
                                                 .next5 = unknown,
                                                 .rest = unknown,
                                                 .hasHadEpoch = hasHadEpoch});
    const Algorithm::HealthValues& values = simulation.network().algorithm().health;
    double inputComponents = 0;
    double targetComponents = 0;
    for (const auto& layer : layers) {
        LayerHealth& health = all[layer->index()];
        const int living = measureUnits(*layer, thresholds, health);
        health.role = living > 0 ? healthRoleOf(*layer, *simulation.params()) : LayerHealth::Role::Other;
        health.expectedActivity = paramValue(*simulation.params(), layer->index(), values.expectedActivity);
        health.isSparse = health.isHidden() && isAsSparseAsMeant(health);
        health.dead = health.isSparse ? 0 : health.dead;
        health.drive = driveOf(*layer, values.drive);
        health.driveTarget = paramValue(*simulation.params(), layer->index(), values.driveTarget);
        if (!lastEpoch_.empty()) {
            const Record& record = lastEpoch_[layer->index()];
            record.measure(thresholds, health);
            // Units may have been lesioned since the epoch.
            health.nPossible = std::max(std::min<double>(living, static_cast<double>(record.answers.rows) - 1),
                                        health.nStrong);
            inputComponents += layer->spec().type == LayerType::Input ? health.nStrong : 0;
            targetComponents += countStrong(record.targetVariances, thresholds);
        }
    }
    // A layer may rightly drop all that the targets do not ask for.
    const double needed = targetComponents > 0 ? std::min(inputComponents, targetComponents) : inputComponents;
    for (LayerHealth& health : all) {
        health.nNeeded = lastEpoch_.empty() ? unknown : std::min(health.nPossible, needed);
        health.verdict = judge(health, thresholds);
    }
    return all;
}

} // namespace axon
