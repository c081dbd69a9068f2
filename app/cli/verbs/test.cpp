#include "app/cli/output.hpp"
#include "app/cli/progress_bar.hpp"
#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"
#include "core/formats/text.hpp"
#include "core/model/curriculum.hpp"

namespace axon::cli {
namespace {

void passOverPatterns(Simulation& simulation, const std::string& test) {
    try {
        test.empty() ? simulation.beginTest() : simulation.beginNamedTest(test);
    } catch (const InputError& error) {
        throw InputError({"--test"}, error.cause());
    }
    const double trials = simulation.task().trialsPerEpoch();
    ProgressBar bar;
    do {
        simulation.step(Grain::Trial);
        const int trial = simulation.progress().trial;
        bar.update((trial + 1) / trials, "trial " + std::to_string(trial));
    } while (simulation.progress().ended != Grain::Run);
}

int testModel(const Arguments& arguments) {
    const auto simulation = openSimulation(arguments);
    for (const Curriculum::Test& test : simulation->curriculum().tests) {
        if (test.name == arguments.text("test") && test.ownPatterns && arguments.has("patterns")) {
            throw InputError({"--patterns"}, "the test " + inQuotes(test.name) +
                                                 " has a table of its own; give either --test or --patterns");
        }
    }
    if (const auto untrained = simulation->untrainedWarning()) {
        report("warning: " + untrained->message() + "; give trained ones with --weights");
    }
    passOverPatterns(*simulation, arguments.text("test"));

    // The trial's name follows the log's first column, its number.
    const Log& log = simulation->testLog();
    auto columns = log.columns();
    columns.insert(columns.begin() + 1, "Name");
    TableWriter table(columns);
    for (size_t row = 0; row < log.rowCount(); ++row) {
        table.logged(log.at(row, 0)).text(log.label(row)).logged(log.row(row).subspan(1)).endRow();
    }
    table.flush();
    return 0;
}

} // namespace

Verb testVerb() {
    return {.name = "test",
            .operand = "MODEL",
            .summary = "one pass over the patterns with no learning; one row a trial",
            .details =
                "Presents each pattern once, in file order, with no learning, and prints a row for each.\n"
                "Give it trained weights with --weights.",
            .options = Options{{"test", "NAME", "one of the model's [[test]] sets, in place of its patterns"}} +
                       setupOptions(),
            .perform = testModel};
}

} // namespace axon::cli
