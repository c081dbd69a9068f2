#include "app/cli/progress_bar.hpp"
#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"
#include "core/formats/platform.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon::cli {
namespace {

using Names = std::vector<std::string>;

std::vector<size_t> tracedLayers(const Arguments& arguments, const Model& model) {
    Names known;
    std::ranges::transform(model.layers, std::back_inserter(known), &LayerSpec::name);
    std::vector<size_t> layers;
    for (const auto& name : arguments.has("layers") ? arguments.names("layers") : known) {
        const auto found = std::find(known.begin(), known.end(), name);
        if (found == known.end()) {
            throw InputError({"--layers"},
                             fmt::format("there is no layer \"{}\"{}", name, suggestion(name, known)));
        }
        layers.push_back(found - known.begin());
    }
    return layers;
}

// As the user spelled them, since that is the heading that they will look for.
Names tracedVariables(const Arguments& arguments, const Outline& outline) {
    const auto& known = outline.unitVariables;
    auto names = arguments.has("vars") ? arguments.names("vars") : Names{"Act"};
    for (const auto& name : names) {
        if (std::find(known.begin(), known.end(), outline.findVariable(name)) == known.end()) {
            Names candidates;
            for (const auto* variable : known) {
                candidates.emplace_back(variable->name);
            }
            throw InputError({"--vars"}, fmt::format("there is no unit variable \"{}\"{}", name,
                                                     suggestion(name, candidates)));
        }
    }
    return names;
}

void writeLayer(TableWriter& table, const Simulation& simulation, int trial, size_t layer,
                const Names& variables) {
    const Outline& outline = *simulation.outline();
    std::vector<std::span<const float>> columns;
    for (const auto& name : variables) {
        columns.push_back(simulation.unitValues(layer, outline.findVariable(name)->name));
    }
    const auto& spec = outline.model.layers[layer];
    for (int unit = 0; unit < spec.shape.size(); ++unit) {
        table.count(trial).count(simulation.progress().cycle).text(spec.name).count(unit);
        for (const auto values : columns) {
            values.empty() ? table.blank() : table.number(values[unit]);
        }
        table.endRow();
    }
}

// Patterns that are given are the ones traced, whatever the stages name.
Setup tracedSetup(Setup setup) {
    for (Recipe& stage : setup.model.stages) {
        std::erase_if(stage.options,
                      [&](const Setting& option) { return setup.hasOwnPatterns && option.path == "patterns"; });
    }
    return setup;
}

int traceModel(const Arguments& arguments) {
    const int trials = arguments.count("trials").value_or(1);
    const int every = arguments.count("every").value_or(1);
    Setup setup = setupFrom(arguments);
    const auto weightsFile = weightsFileToSave(arguments, setup);
    const auto simulation = openSimulation(tracedSetup(std::move(setup)));
    const auto layers = tracedLayers(arguments, simulation->outline()->model);
    const auto variables = tracedVariables(arguments, *simulation->outline());

    Names columns{"Trial", "Cycle", "Layer", "Unit"};
    columns.insert(columns.end(), variables.begin(), variables.end());
    TableWriter table(columns);
    ProgressBar bar;
    const bool rowsShowProgress = isTerminal(stdout);
    simulation->repeatInFileOrder(arguments.has("learn"));
    for (int trial = 0; trial < trials && (table.hasReader() || !weightsFile.empty());) {
        const Grain ended = simulation->advance();
        if ((simulation->progress().cycle + 1) % every == 0 && table.hasReader()) {
            for (const size_t layer : layers) {
                writeLayer(table, *simulation, trial, layer, variables);
            }
        }
        if (ended >= Grain::Trial) {
            table.flush();
            if (!rowsShowProgress) {
                bar.update((trial + 1.0) / trials, "trial " + std::to_string(trial));
            }
            ++trial;
        }
    }
    if (!weightsFile.empty()) {
        simulation->saveFinalWeights(weightsFile, arguments.has("old-emergent"));
    }
    return 0;
}

} // namespace

Verb traceVerb() {
    const Options own{
        {"trials", "N", "how many trials (default 1); patterns come in file order, wrapping round"},
        {"learn", "", "learn from each trial, as run does"},
        {"layers", "A,B", "the layers to print (default: all)", true},
        {"vars", "Vm,Ge", "the unit variables to print (default: Act)", true},
        {"every", "N", "only cycles where Cycle + 1 is a multiple of N"},
        saveWeightsOption(),
        oldEmergentOption(),
    };
    return {.name = "trace",
            .operand = "MODEL",
            .summary = "unit variables, cycle by cycle",
            .details =
                "Prints a row for each unit in each cycle: its state at the end of that cycle, after any\n"
                "end-of-phase step and before any weight change.",
            .options = own + setupOptions(),
            .perform = traceModel};
}

} // namespace axon::cli
