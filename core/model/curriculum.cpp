#include "core/model/curriculum.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/text.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/controls.hpp"
#include "core/tasks/measured_task.hpp"

#include <fmt/core.h>

namespace axon {
namespace {

constexpr Range epochCount{.min = 0, .max = limits::epochs};

std::unique_ptr<Task> measuredTask(const Setup& setup, const Network& network, Warnings& warnings) {
    std::unique_ptr<Task> task = makeTask(setup, warnings);
    MeasuredTask::Gauges gauges;
    for (const Recipe& measure : setup.model.measures) {
        gauges.emplace_back(measure.type, makeGauge(measure, network, setup.patterns));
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
                          Warnings& warnings) {
    const std::string name = options.text("patterns", "");
    const std::filesystem::path file = besideModel(setup.model.file, name);
    if (const auto given = setup.tables.find(file.lexically_normal()); given != setup.tables.end()) {
        setup.makeOwnTask = nullptr;
        setup.patterns = given->second;
    } else if (!name.empty()) {
        try {
            checkReadable(file, limits::tableBytes);
        } catch (const InputError& error) {
            options.refuse("patterns", fmt::format("cannot use the patterns {}", error.what()));
        }
        setup.makeOwnTask = nullptr;
        setup.patterns = std::make_shared<const Table>(readTable(file, warnings));
    }
    const std::string set = options.text("param_set", "");
    checkSet(set, setup.model, recipe.place, warnings);
    return {recipe.type, measuredTask(setup, network, warnings), set, recipe.place,
            name.empty() ? nullptr : setup.patterns};
}

std::optional<Curriculum::Goal> readGoal(OptionReader& options) {
    const std::string column = options.text("until", "");
    if (column.empty()) {
        return std::nullopt;
    }
    const bool isAtLeast = options.has("at_least");
    if (isAtLeast == options.has("at_most")) {
        options.refuse("until", "until needs either at_least or at_most");
    }
    return Curriculum::Goal{column, isAtLeast, options.number(isAtLeast ? "at_least" : "at_most", anyValue)};
}

// Stages and tests that name a table keep it, which one who brings other trials may not expect.
void checkOwnTrialsAreUsed(const Setup& setup, const Curriculum& curriculum, Warnings& warnings) {
    const auto keepsOwn = [](const Curriculum::Part& part) { return part.ownPatterns != nullptr; };
    const bool arePatternsUnused = setup.patterns && setup.patterns->file != setup.model.train.patterns &&
                                   std::ranges::all_of(curriculum.stages, keepsOwn) &&
                                   std::ranges::all_of(curriculum.tests, keepsOwn);
    for (const Curriculum::Stage& stage : curriculum.stages) {
        if (keepsOwn(stage) && (setup.makeOwnTask || arePatternsUnused)) {
            warnings.push_back(
                {stage.place,
                 fmt::format("the stage {} trains on its own patterns, not on the {}", inQuotes(stage.name),
                             setup.makeOwnTask ? "given task" : "given ones")});
        }
    }
}

} // namespace

Curriculum makeCurriculum(const Setup& setup, const Network& network, Warnings& warnings) {
    const Model& model = setup.model;
    Curriculum curriculum;
    if (model.stages.empty()) {
        curriculum.stages.push_back({{.task = measuredTask(setup, network, warnings)}});
    } else if (model.train.stopAfterZero > 0) {
        throw InputError(model.train.place,
                         "a model with stages has stop_after_zero in them, and not in [train]");
    }
    for (const Recipe& recipe : model.stages) {
        OptionReader options("stage", recipe);
        curriculum.stages.push_back({readPart(recipe, options, setup, network, warnings),
                                     options.integer("epochs", epochCount, 0),
                                     options.integer("stop_after_zero", epochCount, 0), readGoal(options)});
        options.refuseUnknown();
    }
    for (const Recipe& recipe : model.tests) {
        OptionReader options("test", recipe);
        curriculum.tests.push_back(
            {readPart(recipe, options, setup, network, warnings), options.integer("every", epochCount, 1)});
        options.refuseUnknown();
    }
    checkSetsOfControls(model, warnings);
    checkOwnTrialsAreUsed(setup, curriculum, warnings);
    // Parts that share a table would repeat its warnings.
    Warnings once;
    std::ranges::copy_if(warnings, std::back_inserter(once),
                         [&](const Warning& warning) { return std::ranges::count(once, warning) == 0; });
    warnings = std::move(once);
    return curriculum;
}

} // namespace axon
