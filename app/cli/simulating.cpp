#include "app/cli/simulating.hpp"

#include "app/cli/output.hpp"
#include "app/cli/progress_bar.hpp"
#include "app/options/setup_options.hpp"
#include "core/formats/atomic_file.hpp"

#include <fmt/core.h>

namespace axon::cli {

std::unique_ptr<Simulation> openSimulation(const Arguments& arguments) {
    auto simulation = std::make_unique<Simulation>(loadSetup(setupRequest(arguments)));
    reportWarnings(simulation->warnings());
    return simulation;
}

Option saveWeightsOption() {
    return {"save-weights", "FILE", "write the weights at the end, gzipped if FILE ends in .gz"};
}

std::filesystem::path weightsFileToSave(const Arguments& arguments) {
    std::filesystem::path file = arguments.text("save-weights");
    if (!file.empty()) {
        checkWritable(file);
    }
    return file;
}

Options trainingOptions() {
    return {{"runs", "N", "train N times, each from new weights (default 1)"}, epochsOption()};
}

int runCount(const Arguments& arguments) {
    return arguments.count("runs").value_or(1);
}

void train(Simulation& simulation, int runs, const std::function<bool()>& afterEpoch) {
    const int epochs = simulation.outline()->model.train.epochs;
    const double trials = simulation.outline()->trialsPerEpoch;
    ProgressBar bar;
    for (int runsDone = 0; runsDone < runs;) {
        simulation.step(Grain::Trial);
        const Progress& at = simulation.progress();
        if (at.ended >= Grain::Epoch) {
            bar.clear();
            if (!afterEpoch()) {
                return;
            }
        }
        const double epochsDone = at.epoch + (at.trial + 1) / trials;
        bar.update((runsDone + epochsDone / epochs) / runs, fmt::format("run {}, epoch {}", at.run, at.epoch));
        runsDone += at.ended == Grain::Run ? 1 : 0;
    }
}

} // namespace axon::cli
