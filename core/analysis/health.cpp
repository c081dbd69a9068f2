#include "core/analysis/health.hpp"

#include "core/analysis/pca.hpp"
#include "core/circuits/deep/attention.hpp"
#include "core/circuits/pbwm/gpi_thal.hpp"
#include "core/circuits/pbwm/pfc_deep.hpp"
#include "core/circuits/rl/signal_layer.hpp"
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
            health.dead += average < thresholds.dead ? 1 : 0;
            health.meanActivity += average;
            health.largestActivity = std::max(health.largestActivity, average);
        }
    }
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

void measureComponents(const Matrix& activity, const HealthThresholds& thresholds, LayerHealth& health) {
    std::vector<double> variances = principalComponents(activity, 0).variances;
    health.nStrong = static_cast<double>(
        std::ranges::count_if(variances, [&](double variance) { return variance >= thresholds.strong; }));
    // There is a component for each unit, though those beyond the number of trials are 0.
    variances.resize(activity.columns);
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

double driveOf(Layer& layer) {
    for (const Layer::SavedValue& saved : layer.savedValues()) {
        if (saved.key == "AvgMaxGeM") {
            return *saved.value;
        }
    }
    return unknown;
}

// As a superficial prefrontal layer does, or the GPe.
bool servesGating(const Layer& layer, const Layer& other) {
    if (const auto* deep = dynamic_cast<const circuits::PFCDeepLayer*>(&other)) {
        return &deep->superficial() == &layer;
    }
    return dynamic_cast<const circuits::GPiThalLayer*>(&other) != nullptr &&
           std::ranges::any_of(other.incoming(), [&](const Path* path) { return &path->sender() == &layer; });
}

// As the entorhinal cortex does: the input decides how often each of its units is on.
bool onlyRelays(const Layer& layer) {
    return layer.size() > 1 && !layer.incoming().empty() &&
           std::ranges::all_of(layer.incoming(),
                               [](const Path* path) { return path->spec().pattern.type == "one-to-one"; });
}

} // namespace

bool isJudged(const Layer& layer) {
    return layer.spec().type == LayerType::Hidden && !layer.isTarget() && !onlyRelays(layer) &&
           dynamic_cast<const circuits::TRCALayer*>(&layer) == nullptr &&
           dynamic_cast<const circuits::SignalLayer*>(&layer) == nullptr &&
           dynamic_cast<const circuits::StripeLayer*>(&layer) == nullptr &&
           std::ranges::none_of(layer.peers(), [&](const auto& other) {
               return !other->spec().kind.empty() && servesGating(layer, *other);
           });
}

double paramValue(const ParamReport& params, size_t element, std::string_view path) {
    for (const ParamState& param : params.elements.at(element).params) {
        if (param.info->path == path) {
            return parseParamValue(*param.info, param.value);
        }
    }
    return unknown;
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
    const size_t mostRows =
        std::clamp<size_t>(mostValues / simulation.outline()->neuronCount(), 2, mostTrials_);
    for (size_t layer = 0; layer < layers.size() && recording_[layer].rows < mostRows; ++layer) {
        recording_[layer].append({layers[layer]->units().actM, static_cast<size_t>(layers[layer]->size())});
    }
    if (progress.ended >= Grain::Epoch) {
        lastEpoch_ = std::move(recording_);
        sawEpochBegin_ = false;
    }
}

std::vector<LayerHealth> HealthRecorder::measure(const Simulation& simulation,
                                                 const HealthThresholds& thresholds) const {
    const auto& layers = simulation.network().layers();
    std::vector<LayerHealth> all(
        layers.size(),
        {.nStrong = unknown, .nPossible = unknown, .top5 = unknown, .next5 = unknown, .rest = unknown});
    std::vector<int> living(layers.size());
    double inputComponents = 0;
    for (size_t index = 0; index < layers.size(); ++index) {
        LayerHealth& health = all[index];
        living[index] = measureUnits(*layers[index], thresholds, health);
        health.expectedActivity = paramValue(*simulation.params(), index, "Layer.Inhib.ActAvg.Init");
        health.isSparse = isJudged(*layers[index]) && isAsSparseAsMeant(health);
        health.dead = health.isSparse ? 0 : health.dead;
        health.drive = driveOf(*layers[index]);
        health.driveTarget = paramValue(*simulation.params(), index, "Layer.Act.GTarg.GeMax");
        if (!lastEpoch_.empty()) {
            measureComponents(lastEpoch_[index], thresholds, health);
            inputComponents += layers[index]->spec().type == LayerType::Input ? health.nStrong : 0;
        }
    }
    for (size_t index = 0; index < layers.size(); ++index) {
        LayerHealth& health = all[index];
        if (!lastEpoch_.empty()) {
            health.nPossible = std::min({static_cast<double>(living[index]),
                                         static_cast<double>(lastEpoch_[index].rows) - 1, inputComponents});
        }
        if (isJudged(*layers[index]) && living[index] > 0) {
            health.verdict = judge(health, thresholds);
        }
    }
    return all;
}

} // namespace axon
