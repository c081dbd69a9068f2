#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"

namespace axon::cli {
namespace {

int runModel(const Arguments& arguments) {
    const int runs = runCount(arguments);
    const auto weightsFile = weightsFileToSave(arguments);
    const auto simulation = openSimulation(arguments);

    TableWriter table(simulation->epochLog().columns());
    table.flush();
    train(*simulation, runs, [&] {
        const Log& log = simulation->epochLog();
        for (size_t column = 0; column < log.columns().size(); ++column) {
            table.logged(log.at(log.rowCount() - 1, column));
        }
        table.endRow();
        table.flush();
        return table.hasReader() || !weightsFile.empty();
    });
    if (!weightsFile.empty()) {
        simulation->saveFinalWeights(weightsFile);
    }
    return 0;
}

} // namespace

Verb runVerb() {
    return {.name = "run",
            .operand = "MODEL",
            .summary = "train; one row an epoch",
            .details =
                "Trains the model, and prints a row for each epoch. PctErr is the share of trials with a\n"
                "wrong target unit, and CosDiff the mean cosine of the minus and plus phase.",
            .options = trainingOptions() + Options{saveWeightsOption()} + setupOptions(),
            .perform = runModel};
}

} // namespace axon::cli
