#include "core/model/curriculum.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/text.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/controls.hpp"
#include "core/tasks/measured_task.hpp"

#include <fmt/core.h>

#include <map>

namespace axon {
namespace {

constexpr Range epochCount{.min = 0, .max = limits::epochs};

using SharedTable = std::shared_ptr<const Table>;

// The tables that a model names, each read once.
class Tables {
public:
    Tables(const Setup& setup, Warnings& warnings) : setup_(setup), warnings_(warnings) {}

    // Null if the stage or test names none.
    SharedTable namedIn(OptionReader& options) {
        const std::string name = options.text("patterns");
        if (name.empty()) {
            return nullptr;
        }
        const std::filesystem::path file = besideModel(setup_.model.file, name);
        if (const auto edited = setup_.tables.find(file.lexically_normal()); edited != setup_.tables.end()) {
            return edited->second;
        }
        try {
            checkReadable(file, limits::tableBytes);
        } catch (const InputError& error) {
            options.refuse("patterns", fmt::format("cannot use the patterns {}", error.what()));
        }
        return read(file);
    }

    // All training tables, with the model's own even if --patterns has replaced it.
    std::vector<SharedTable> ofTraining() {
        std::vector<SharedTable> tables{setup_.patterns};
        if (std::error_code absent;
            setup_.hasOwnPatterns && is_regular_file(setup_.model.train.patterns, absent)) {
            tables.push_back(read(setup_.model.train.patterns));
        }
        for (const Recipe& stage : setup_.model.stages) {
            OptionReader options("stage", stage);
            tables.push_back(namedIn(options));
        }
        std::erase(tables, nullptr);
        return tables;
    }

private:
    SharedTable read(const std::filesystem::path& file) {
        SharedTable& table = read_[file];
        return table = table ? table
                             : std::make_shared<const Table>(readTable(file, warnings_, setup_.model.encoding));
    }

    const Setup& setup_;
    Warnings& warnings_;
    std::map<std::filesystem::path, SharedTable> read_;
};

std::unique_ptr<Task> measuredTask(const Setup& setup, const Network& network, Tables& tables,
                                   Warnings& warnings) {
    std::unique_ptr<Task> task = makeTask(setup, warnings);
    MeasuredTask::Gauges gauges;
    for (const Recipe& measure : setup.model.measures) {
        const MeasuredTrials trials{*task, setup.patterns, [&] { return tables.ofTraining(); }};
        gauges.emplace_back(measure.type, makeGauge(measure, network, trials));
    }
    return gauges.empty() ? std::move(task)
                          : std::make_unique<MeasuredTask>(std::move(task), std::move(gauges));
}

// Only a warning, as for a selector that matches nothing: an edit may remove a set's last rule.
void checkSet(const std::string& set, const Model& model, const Place& place, Warnings& warnings) {
    std::vector<std::string> known;
    for (const Rule& rule : model.rules) {
        if (!rule.paramSet.empty()) {
            known.push_back(rule.paramSet);
        }
    }
    if (!set.empty() && std::ranges::count(known, set) == 0) {
        warnings.push_back({place, "no rule belongs to the set " + inQuotes(set) + suggestion(set, known)});
    }
}

void checkSetsOfControls(const Model& model, Warnings& warnings) {
    for (const Control& control : controlsOf(model)) {
        checkSet(control.paramSet, model, control.place, warnings);
        for (const Control::Choice& choice : control.choices) {
            for (const std::string& set : choice.paramSets) {
                checkSet(set, model, control.place, warnings);
            }
        }
    }
}

Curriculum::Part readPart(const Recipe& recipe, OptionReader& options, Setup setup, const Network& network,
                          Tables& tables, Warnings& warnings) {
    const SharedTable own = tables.namedIn(options);
    if (own) {
        setup.makeOwnTask = nullptr;
        setup.patterns = own;
    }
    const std::string set = options.text("param_set");
    checkSet(set, setup.model, recipe.place, warnings);
    return {recipe.type, measuredTask(setup, network, tables, warnings), set, recipe.place, own};
}

std::optional<Curriculum::Goal> readGoal(OptionReader& options) {
    const std::string column = options.text("until");
    if (column.empty()) {
        return std::nullopt;
    }
    const bool isAtLeast = options.has("at_least");
    if (isAtLeast == options.has("at_most")) {
        options.refuse("until", "until needs either at_least or at_most");
    }
    return Curriculum::Goal{column, isAtLeast, options.number(isAtLeast ? "at_least" : "at_most", anyValue)};
}

// A stage or test that names a table keeps it even if the user gives other patterns or a task, so this warns.
void checkGivenTrials(const Setup& setup, const Network& network, Tables& tables, Curriculum& curriculum,
                      Warnings& warnings) {
    const auto keepsOwn = [](const Curriculum::Part& part) { return part.ownPatterns != nullptr; };
    const auto stage = std::ranges::find_if(curriculum.stages, keepsOwn);
    if (stage == curriculum.stages.end() || (!setup.hasOwnPatterns && !setup.makeOwnTask)) {
        return;
    }
    curriculum.givenTest = {.task = measuredTask(setup, network, tables, warnings)};
    if (!std::ranges::all_of(curriculum.stages, keepsOwn)) {
        if (setup.makeOwnTask) {
            warnings.push_back(
                {stage->place, fmt::format("the stage {} trains on its own patterns, not on the given task",
                                           inQuotes(stage->name))});
        }
        return;
    }
    const Warning unused{stage->place,
                         "every stage trains on patterns of its own, so the given trials can only be "
                         "tested; to train on them, take patterns out of a stage"};
    if (setup.makeOwnTask || std::ranges::all_of(curriculum.tests, keepsOwn)) {
        curriculum.unusedTrials = unused;
    } else {
        warnings.push_back(unused);
    }
}

} // namespace

Curriculum makeCurriculum(const Setup& setup, const Network& network, Warnings& warnings) {
    const Model& model = setup.model;
    Curriculum curriculum;
    Tables tables(setup, warnings);
    if (model.stages.empty()) {
        curriculum.stages.push_back({{.task = measuredTask(setup, network, tables, warnings)}});
    } else if (model.train.stopAfterZero > 0) {
        throw InputError(model.train.place,
                         "a model with stages has stop_after_zero in them, and not in [train]");
    }
    for (const Recipe& recipe : model.stages) {
        OptionReader options("stage", recipe);
        curriculum.stages.push_back({readPart(recipe, options, setup, network, tables, warnings),
                                     options.integer("epochs", epochCount, 0),
                                     options.integer("stop_after_zero", epochCount, 0), readGoal(options)});
        options.refuseUnknown();
    }
    for (const Recipe& recipe : model.tests) {
        OptionReader options("test", recipe);
        curriculum.tests.push_back({readPart(recipe, options, setup, network, tables, warnings),
                                    options.integer("every", epochCount, 1)});
        options.refuseUnknown();
    }
    checkSetsOfControls(model, warnings);
    checkGivenTrials(setup, network, tables, curriculum, warnings);
    // Parts that share a table would repeat its warnings.
    Warnings once;
    std::ranges::copy_if(warnings, std::back_inserter(once),
                         [&](const Warning& warning) { return std::ranges::count(once, warning) == 0; });
    warnings = std::move(once);
    return curriculum;
}

} // namespace axon
