#pragma once

#include "app/options/arguments.hpp"
#include "core/sim/changes.hpp"
#include "core/sim/simulation.hpp"

#include <filesystem>
#include <functional>
#include <memory>

namespace axon::cli {

// The model that the command line names, with the set-up options.
Setup setupFrom(const Arguments& arguments);
// Builds it, and reports the warnings.
std::unique_ptr<Simulation> openSimulation(const Arguments& arguments);
std::unique_ptr<Simulation> openSimulation(Setup setup);

Option saveWeightsOption();
Option oldEmergentOption();
// Empty if none was asked for. Throws InputError if it cannot be written, so ask before the work begins.
std::filesystem::path weightsFileToSave(const Arguments& arguments, const Setup& setup);

Option allowChangesOption();
// Has the checkpoint opened as that option says, and names the option if it is refused for lack of it.
void openCheckpoint(const Arguments& arguments, const std::function<void(Changes)>& open);

// --runs and --epochs.
Options trainingOptions();
int runCount(const Arguments& arguments);

std::string interruptionText(const Progress& at);

// What a verb does while the model trains.
struct TrainingWatcher {
    using Report = std::function<void()>;

    // Once the model is built.
    std::function<void(const Simulation&)> begin;
    // On a worker's thread, so it must not print. The report that it returns, if any, runs on the main thread,
    // run after run.
    std::function<Report(Simulation&)> afterTrial;
    // False ends the training early.
    std::function<bool()> goesOn;
    // For a verb that needs every cycle, in place of `afterTrial`: called as a run starts, on its worker's
    // thread, to make what follows each cycle of that run.
    std::function<std::function<Report(Simulation&)>(const Simulation&)> watchCycles;
};

// Trains the runs side by side on all cores, behind a progress bar.
void train(Setup setup, int runs, const TrainingWatcher& watcher);

} // namespace axon::cli
