#include "app/cli/simulating.hpp"

#include "app/cli/interruption.hpp"
#include "app/cli/output.hpp"
#include "app/cli/progress_bar.hpp"
#include "app/options/setup_options.hpp"
#include "core/experiments/batch.hpp"
#include "core/formats/atomic_file.hpp"
#include "core/model/outputs.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon::cli {

Setup setupFrom(const Arguments& arguments) {
    return loadSetup(setupRequest(arguments));
}

std::unique_ptr<Simulation> openSimulation(const Arguments& arguments) {
    return openSimulation(setupFrom(arguments));
}

std::unique_ptr<Simulation> openSimulation(Setup setup) {
    auto simulation = std::make_unique<Simulation>(std::move(setup));
    reportWarnings(simulation->warnings());
    return simulation;
}

Option saveWeightsOption() {
    return {"save-weights", "FILE", "write the weights at the end, gzipped if FILE ends in .gz"};
}

Option oldEmergentOption() {
    return {"old-emergent", "", "write those weights for emergent 1, which looks for the key Prjns"};
}

std::filesystem::path weightsFileToSave(const Arguments& arguments, const Setup& setup) {
    std::filesystem::path file = arguments.text("save-weights");
    if (!file.empty()) {
        checkWritable(file);
        checkOutput(file, OutputKind::Weights, filesReadBy(setup));
    }
    return file;
}

Option allowChangesOption() {
    return {"allow-changes", "", "go on from the checkpoint although settings or data have changed"};
}

void openCheckpoint(const Arguments& arguments, const std::function<void(Changes)>& open) {
    try {
        if (!arguments.text("checkpoint").empty()) {
            open(arguments.has("allow-changes") ? Changes::Allow : Changes::Refuse);
        }
    } catch (const ChangedSettings& error) {
        throw InputError(error.place(), error.cause() + ". To go on all the same, add --allow-changes");
    }
}

Options trainingOptions() {
    return {{"runs", "N", "train N times, each from new weights (default 1)"}, epochsOption()};
}

int runCount(const Arguments& arguments) {
    return arguments.count("runs").value_or(1);
}

std::string interruptionText(const Progress& at) {
    return fmt::format("interrupted in run {}, epoch {}", at.run, at.epoch);
}

void train(Setup setup, int runs, const TrainingWatcher& watcher) {
    const Parallelism parallelism = parallelismFor(setup, runs);
    setup.threads = parallelism.threadsEach;
    std::vector<std::unique_ptr<Simulation>> simulations(parallelism.workers);
    simulations.front() = std::make_unique<Simulation>(setup);
    reportWarnings(simulations.front()->warnings());
    watcher.begin(*simulations.front());

    catchInterruptions();
    ProgressBar bar;
    std::string label = "run 0, epoch 0";
    const auto trainRun = [&](BatchJob& job) {
        std::unique_ptr<Simulation>& simulation = simulations[job.worker()];
        if (!simulation) {
            simulation = std::make_unique<Simulation>(setup);
        }
        if (job.index() > 0) {
            simulation->init(setup.seed, static_cast<int>(job.index()));
        }
        const Progress& at = simulation->progress();
        const double trials = simulation->outline()->trialsPerEpoch;
        const Grain grain = watcher.watchCycles ? Grain::Cycle : Grain::Trial;
        const auto afterStep = watcher.watchCycles ? watcher.watchCycles(*simulation) : watcher.afterTrial;
        do {
            do {
                if (isInterrupted()) {
                    throw std::runtime_error(interruptionText(at));
                }
            } while (simulation->advance() < grain);
            if (auto report = afterStep(*simulation)) {
                job.report([&, report = std::move(report)] {
                    bar.clear();
                    report();
                });
            }
            if (at.ended >= Grain::Epoch) {
                job.report([&, run = at.run, epoch = at.epoch] {
                    label = fmt::format("run {}, epoch {}", run, epoch);
                });
            }
        } while (at.ended != Grain::Run &&
                 job.proceed((at.epoch + std::min((at.trial + 1) / trials, 1.0)) / setup.model.train.epochs));
    };
    runBatch(runs, parallelism.workers, trainRun, [&](double done) {
        bar.update(done, label);
        return watcher.goesOn();
    });
}

} // namespace axon::cli
