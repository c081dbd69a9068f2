#include "app/cli/output.hpp"
#include "app/cli/progress_bar.hpp"
#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/cli/thresholds.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"
#include "core/experiments/diagnosis.hpp"

#include <fmt/core.h>

namespace axon::cli {
namespace {

void reportBaseline(const Diagnosis& diagnosis, const Model& model) {
    if (diagnosis.isHealthy) {
        report("the model's hidden layers are healthy, so there is nothing to cure");
        return;
    }
    const Outcome& baseline = diagnosis.baseline;
    for (size_t layer = 0; layer < baseline.layers.size(); ++layer) {
        if (baseline.layers[layer].isIll()) {
            report(fmt::format("{}: {}", model.layers[layer].name, describe(baseline.layers[layer])));
        }
    }
    if (baseline.layers.empty()) {
        report("the model cannot finish a run as it is: a value stops being a finite number");
    }
    if (diagnosis.remedies.empty() || !diagnosis.remedies.front().cures) {
        report("no single change cures it; apply the first, and diagnose again");
    } else {
        report(diagnosis.remedies.front().remedy.cause);
    }
}

int diagnoseModel(const Arguments& arguments) {
    const DiagnosisOptions options{runCount(arguments), thresholdsFrom(arguments)};
    const Setup setup = openSimulation(arguments)->setup();
    ProgressBar bar;
    const auto showProgress = [&](double done) {
        bar.update(done, "retraining");
        return true;
    };
    const Diagnosis diagnosis = diagnose(setup, options, showProgress).value_or(Diagnosis{});
    bar.clear();
    reportBaseline(diagnosis, setup.model);

    TableWriter table(
        {"Select", "Path", "From", "To", "Hog", "Dead", "PctErr", "NStrong", "Cures", "Runs", "Score"});
    for (const auto& [remedy, outcome, cures] : diagnosis.remedies) {
        table.text(remedy.selector).text(remedy.path).text(remedy.from).text(remedy.to);
        table.logged(outcome.hog).logged(outcome.dead).logged(outcome.pctErr).logged(outcome.nStrong);
        table.count(cures ? 1 : 0).count(outcome.runs).logged(outcome.score).endRow();
    }
    table.flush();
    return 0;
}

} // namespace

Verb diagnoseVerb() {
    return {
        .name = "diagnose",
        .operand = "MODEL",
        .summary = "retrain with one change at a time; one row a remedy, the best first",
        .details =
            "If a hidden layer ends ill, retrains from the same seeds with each of the model's settings taken\n"
            "out, and with each known safeguard and lever. The figures are means over the hidden layers.",
        .options = trainingOptions() + thresholdOptions() + setupOptions(),
        .perform = diagnoseModel};
}

} // namespace axon::cli
