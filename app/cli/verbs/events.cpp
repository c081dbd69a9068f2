#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"
#include "core/sim/event_stream.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace axon::cli {
namespace {

using Names = std::vector<std::string>;

// LAYER or LAYER:UNIT.
UnitChoice unitsOf(std::string_view text, const Model& model, const Place& place) {
    const auto find = [&](std::string_view name) {
        return std::ranges::find(model.layers, name, &LayerSpec::name);
    };
    const size_t colon = find(text) == model.layers.end() ? text.rfind(':') : std::string_view::npos;
    const std::string name(text.substr(0, colon));
    const auto layer = find(name);
    if (layer == model.layers.end()) {
        Names known;
        std::ranges::transform(model.layers, std::back_inserter(known), &LayerSpec::name);
        throw InputError(place, "there is no layer " + inQuotes(name) + suggestion(name, known));
    }
    if (colon == std::string_view::npos) {
        return {name};
    }
    const auto unit = parseInteger(text.substr(colon + 1));
    if (!unit || *unit < 0 || *unit >= layer->shape.size()) {
        throw InputError(place, fmt::format("{} has the units 0 to {}, not {}", name, layer->shape.size() - 1,
                                            inQuotes(text.substr(colon + 1))));
    }
    return {name, static_cast<int>(*unit)};
}

std::unique_ptr<EventSource> crossingsOf(const std::string& text, const Outline& outline) {
    const Place place{"--cross"};
    const size_t sign = text.find_last_of("<>=");
    const size_t colon = text.rfind(':', sign);
    const auto value = sign == std::string::npos ? std::nullopt : parseFloat(trimmed(text.substr(sign + 1)));
    if (colon == std::string::npos || !value || !std::isfinite(*value)) {
        throw InputError(place, "expected LAYER[:UNIT]:VARIABLE, one of > < =, and a number, as in "
                                "'Hidden:3:Vm>0.5', not " +
                                    inQuotes(text));
    }
    const std::string variable(trimmed(std::string_view(text).substr(colon + 1, sign - colon - 1)));
    Names known;
    for (const VariableInfo* info : outline.unitVariables) {
        known.emplace_back(info->name);
    }
    if (std::ranges::count(known, canonicalVariable(variable)) == 0) {
        throw InputError(place,
                         "there is no unit variable " + inQuotes(variable) + suggestion(variable, known));
    }
    const Direction oneWay = text[sign] == '>' ? Direction::Up : Direction::Down;
    return crossingEvents(unitsOf(text.substr(0, colon), outline.model, place), variable, *value,
                          text[sign] == '=' ? Direction::Either : oneWay);
}

std::shared_ptr<EventStream> streamOf(const Arguments& arguments, const Simulation& simulation) {
    const Outline& outline = *simulation.outline();
    auto stream = std::make_shared<EventStream>();
    stream->add(simulationEvents());
    for (const std::string& text : arguments.texts("spikes")) {
        if (!outline.spikes) {
            throw InputError({"--spikes"}, "this model's units do not spike; try --cross 'LAYER:Act>0.5'");
        }
        stream->add(spikeEvents(unitsOf(text, outline.model, {"--spikes"})));
    }
    for (const std::string& text : arguments.texts("cross")) {
        stream->add(crossingsOf(text, outline));
    }
    stream->restart(simulation);
    return stream;
}

struct Row {
    int cycle = 0;
    Occurrence occurrence;
};

void writeRow(TableWriter& table, const Progress& trial, const Row& row, const Model& model) {
    const auto& [event, unit] = row.occurrence;
    table.count(trial.run).count(trial.epoch).count(trial.trial).count(row.cycle).text(event.name);
    event.layer ? table.text(model.layers.at(*event.layer).name) : table.blank();
    event.pool ? table.count(*event.pool) : table.blank();
    unit ? table.count(*unit) : table.blank();
    table.text(event.detail).endRow();
}

Names wantedNames(const Arguments& arguments) {
    Names names = arguments.has("only") ? arguments.names("only") : Names();
    try {
        std::ranges::for_each(names, [](const std::string& name) { simulationEvents(name); });
    } catch (const InputError& error) {
        throw InputError({"--only"}, error.cause());
    }
    return names;
}

int listEvents(const Arguments& arguments) {
    const Names only = wantedNames(arguments);
    std::optional<TableWriter> table;
    std::shared_ptr<const Outline> outline;

    const auto begin = [&](const Simulation& simulation) {
        streamOf(arguments, simulation); // so that a bad option is refused before any output
        outline = simulation.outline();
        table.emplace(Names{"Run", "Epoch", "Trial", "Cycle", "Event", "Layer", "Pool", "Unit", "Detail"});
        table->flush();
    };
    const auto watchCycles = [&](const Simulation& start) {
        return [&, stream = streamOf(arguments, start),
                rows = std::vector<Row>()](Simulation& simulation) mutable -> TrainingWatcher::Report {
            const Progress& at = simulation.progress();
            for (const Occurrence& occurrence : stream->next(simulation)) {
                if (only.empty() || std::ranges::count(only, occurrence.event.name) > 0) {
                    rows.push_back({at.cycle, occurrence});
                }
            }
            if (at.ended < Grain::Trial || rows.empty()) {
                return {};
            }
            return [&table, &outline, trial = at, gathered = std::exchange(rows, {})] {
                for (const Row& row : gathered) {
                    writeRow(*table, trial, row, outline->model);
                }
                table->flush();
            };
        };
    };
    train(setupFrom(arguments), runCount(arguments),
          {.begin = begin, .goesOn = [&] { return table->hasReader(); }, .watchCycles = watchCycles});
    return 0;
}

} // namespace

Verb eventsVerb() {
    const Options own{
        {"spikes", "LAYER[:UNIT]", "also each Spike of a unit, or of every unit of a layer", true},
        {"cross", "'LAYER[:UNIT]:Vm>0.5'", "also each Rise (>) or Fall (<) through a value, or both (=)", true},
        {"only", "A,B", "only the events of these names", true},
    };
    return {.name = "events",
            .operand = "MODEL",
            .summary = "train; one row an event",
            .details = "Trains as run does, and prints a row for each event: TrialStart, TrialWrong, those of\n"
                       "the model's circuits, and the spikes and crossings that you ask for.",
            .options = own + trainingOptions() + setupOptions(),
            .perform = listEvents};
}

} // namespace axon::cli
