#include "core/analysis/health.hpp"

#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/cli/thresholds.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"

namespace axon::cli {
namespace {

void printHealth(const std::vector<LayerSpec>& layers, std::vector<LayerHealth> sums, int runs,
                 const HealthThresholds& thresholds) {
    std::vector<std::string> columns{"Layer"};
    for (const auto& [name, measure] : healthColumns) {
        columns.emplace_back(name);
    }
    columns.emplace_back("Verdict");
    TableWriter table(columns);
    for (size_t layer = 0; layer < layers.size(); ++layer) {
        LayerHealth& mean = sums[layer];
        table.text(layers[layer].name);
        for (const auto& [name, measure] : healthColumns) {
            table.logged(mean.*measure /= runs);
        }
        table.text(verdictName(judge(mean, thresholds))).endRow();
    }
    table.flush();
}

int reportHealth(const Arguments& arguments) {
    const HealthThresholds thresholds = thresholdsFrom(arguments);
    std::vector<LayerSpec> layers;
    std::vector<LayerHealth> sums;
    const auto begin = [&](const Simulation& simulation) {
        layers = simulation.outline()->model.layers;
        sums.resize(layers.size());
    };
    const auto afterTrial = [&](const Simulation& simulation) -> TrainingWatcher::Report {
        // A run stays on one thread.
        thread_local HealthRecorder recorder;
        recorder.observe(simulation);
        if (simulation.progress().ended != Grain::Run) {
            return {};
        }
        return [&sums, run = recorder.measure(simulation, thresholds)] {
            for (size_t layer = 0; layer < run.size(); ++layer) {
                sums[layer].role = run[layer].role;
                for (const auto& [name, measure] : healthColumns) {
                    sums[layer].*measure += run[layer].*measure;
                }
            }
        };
    };
    train(setupFrom(arguments), runCount(arguments), {begin, afterTrial, [] { return true; }});
    printHealth(layers, sums, runCount(arguments), thresholds);
    return 0;
}

} // namespace

Verb healthVerb() {
    return {
        .name = "health",
        .operand = "MODEL",
        .summary = "train; one row a layer, with its hog and dead units",
        .details =
            "Trains as run does, and prints each layer's health at the end, as means over the runs. Hog and\n"
            "Dead are shares of the units, and NStrong the number of strong principal components.",
        .options = trainingOptions() + thresholdOptions() + setupOptions(),
        .perform = reportHealth};
}

} // namespace axon::cli
