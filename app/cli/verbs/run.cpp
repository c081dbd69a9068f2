#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"

namespace axon::cli {
namespace {

int runModel(const Arguments& arguments) {
    const int runs = runCount(arguments);
    const auto weightsFile = weightsFileToSave(arguments);
    std::optional<TableWriter> table;

    const auto begin = [&](const Simulation& simulation) {
        table.emplace(simulation.epochLog().columns());
        table->flush();
    };
    const auto afterTrial = [&](Simulation& simulation) -> TrainingWatcher::Report {
        const Progress& at = simulation.progress();
        if (at.ended < Grain::Epoch) {
            return {};
        }
        const Log& log = simulation.epochLog();
        std::vector<double> row(log.columns().size());
        for (size_t column = 0; column < row.size(); ++column) {
            row[column] = log.at(log.rowCount() - 1, column);
        }
        // Nothing follows the last run, so its simulation stays as it is.
        const bool saves = at.ended == Grain::Run && at.run == runs - 1 && !weightsFile.empty();
        return [&, row, saves] {
            for (const double value : row) {
                table->logged(value);
            }
            table->endRow();
            table->flush();
            if (saves) {
                simulation.saveFinalWeights(weightsFile);
            }
        };
    };
    train(arguments, {begin, afterTrial, [&] { return table->hasReader() || !weightsFile.empty(); }});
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
