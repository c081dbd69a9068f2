#pragma once

#include "app/options/arguments.hpp"
#include "core/sim/simulation.hpp"

#include <filesystem>
#include <functional>
#include <memory>

namespace axon::cli {

// Builds the model that the command line names, with the set-up options, and reports the warnings.
std::unique_ptr<Simulation> openSimulation(const Arguments& arguments);

Option saveWeightsOption();
// Empty if none was asked for. Throws InputError if it cannot be written, so ask before the work begins.
std::filesystem::path weightsFileToSave(const Arguments& arguments);

// --runs and --epochs.
Options trainingOptions();
int runCount(const Arguments& arguments);
// Trains behind a progress bar. `afterEpoch` may print, and ends the training early by returning false.
void train(Simulation& simulation, int runs, const std::function<bool()>& afterEpoch);

} // namespace axon::cli
