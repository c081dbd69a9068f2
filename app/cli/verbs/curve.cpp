#include "core/lessons/curve.hpp"

#include "app/cli/output.hpp"
#include "app/cli/progress_bar.hpp"
#include "app/cli/table_writer.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"

namespace axon::cli {
namespace {

Curve chosenCurve(const Model& model, const std::string& name) {
    if (model.curves.empty()) {
        throw InputError({model.file.string()}, "the model has no [[curve]]");
    }
    try {
        return curveNamed(model, name.empty() ? model.curves.front().type : name);
    } catch (const InputError& error) {
        throw InputError(error.place().file.empty() ? Place{"--curve"} : error.place(), error.cause());
    }
}

int printCurve(const Arguments& arguments) {
    const SetupRequest request = setupRequest(arguments);
    const BenchSetup benchSetup{readModel(findModel(request.model)), request};
    const Curve curve = chosenCurve(benchSetup.model, arguments.text("curve"));
    reportWarnings(Simulation(loadSetup(benchSetup.model, request)).warnings());

    ProgressBar bar;
    const auto watch = [&](double done) {
        bar.update(done, "drawing the curve");
        return true;
    };
    const Log points = drawCurve(curve, benchSetup, watch).value_or(Log());
    bar.clear();

    TableWriter table(points.columns());
    for (size_t row = 0; row < points.rowCount(); ++row) {
        table.logged(points.row(row)).endRow();
    }
    table.flush();
    return 0;
}

} // namespace

Verb curveVerb() {
    return {.name = "curve",
            .operand = "MODEL",
            .summary = "sweep one of the model's controls; one row a value",
            .details = "Measures a [[curve]] of the model: the control's value, and then what the curve plots.",
            .options = Options{{"curve", "NAME", "which of the model's curves; by default the first"}} +
                       setupOptions(),
            .perform = printCurve};
}

} // namespace axon::cli
