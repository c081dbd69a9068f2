#include "core/model/setup.hpp"

#include "core/formats/few_warnings.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/sheet.hpp"
#include "core/formats/text.hpp"
#include "core/model/controls.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

bool holds(const std::vector<std::string>& names, const std::string& name) {
    return std::ranges::find(names, name) != names.end();
}

Rule toRule(const SheetRule& source, const std::string& paramSet) {
    Rule rule{.selector = source.selector,
              .paramSet = paramSet,
              .description = source.description,
              .skipUnknownPaths = true,
              .place = source.place};
    for (const SheetSetting& setting : source.settings) {
        rule.settings.push_back({setting.path, setting.value, setting.place});
    }
    return rule;
}

// Returns whether the set applies.
bool addSet(const SheetSet& set, Setup& setup, FewWarnings& skipped) {
    const bool isBase = set.name == baseSetName;
    const bool applies = isBase || holds(setup.paramSets, set.name);
    for (const Sheet& sheet : set.sheets) {
        if (sheet.name == networkSheetName) {
            for (const SheetRule& rule : sheet.rules) {
                setup.rules.push_back(toRule(rule, isBase ? "" : set.name));
            }
        } else if (applies) {
            skipped.add(sheet.place, [&] {
                return fmt::format("skipped the sheet {} of the set {}: only Network sheets apply",
                                   inQuotes(sheet.name), inQuotes(set.name));
            });
        }
    }
    return applies;
}

void addSheets(const std::filesystem::path& file, Setup& setup, std::vector<std::string>& setNames) {
    bool used = false;
    FewWarnings skipped;
    for (const SheetSet& set : readSheetSets(file)) {
        used = addSet(set, setup, skipped) || used;
        setNames.push_back(set.name);
    }
    skipped.appendTo(setup.warnings);
    if (!used) {
        setup.warnings.push_back(
            {{file.string()},
             "nothing in this file applies: it has no set Base, and none of its sets is chosen"});
    }
}

void checkChosenSets(const std::vector<std::string>& chosen, const std::vector<std::string>& known) {
    for (const std::string& name : chosen) {
        if (!holds(known, name)) {
            throw InputError({"--param-set"}, fmt::format("unknown parameter set {}{}", inQuotes(name),
                                                          known.empty() ? "; the model has no named sets"
                                                                        : suggestion(name, known)));
        }
    }
}

// Base rules come first, then the chosen sets in the order of choice, then the sets that are not in use.
void orderBySet(std::vector<Rule>& rules, const std::vector<std::string>& chosen) {
    std::ranges::stable_sort(rules, {}, [&](const Rule& rule) {
        return rule.paramSet.empty() ? -1 : std::ranges::find(chosen, rule.paramSet) - chosen.begin();
    });
}

void gatherRules(Setup& setup, const SetupRequest& request) {
    setup.rules = setup.model.rules;
    std::vector<std::string> setNames;
    for (const Rule& rule : setup.rules) {
        if (!rule.paramSet.empty()) {
            setNames.push_back(rule.paramSet);
        }
    }
    for (const auto& file : request.sheets) {
        addSheets(file, setup, setNames);
    }
    checkChosenSets(setup.paramSets, setNames);
    orderBySet(setup.rules, setup.paramSets);
    setup.rules.insert(setup.rules.begin(), setup.model.blockRules.begin(), setup.model.blockRules.end());
    for (const std::string& setting : request.settings) {
        setup.rules.push_back(parseGivenRule(setting, {"--set"}));
    }
}

void overrideTask(std::optional<Recipe>& task, const std::vector<std::string>& options) {
    const Place place{"--task"};
    for (const std::string_view text : options) {
        const size_t equals = text.find('=');
        if (!task) {
            throw InputError(place, "the model has no [task]");
        }
        if (equals == std::string_view::npos) {
            throw InputError(place, fmt::format("{} is not of the form KEY=VALUE", inQuotes(text)));
        }
        const std::string key(trimmed(text.substr(0, equals)));
        std::erase_if(task->options, [&](const Setting& option) { return option.path == key; });
        task->options.push_back({key, std::string(trimmed(text.substr(equals + 1))), place});
    }
}

std::shared_ptr<const Table> readPatterns(const Model& model, const SetupRequest& request, Warnings& warnings) {
    const TrainSpec& train = model.train;
    if (request.table) {
        return request.table;
    }
    if (!request.patterns.empty()) {
        return std::make_shared<const Table>(readTable(
            request.patterns, warnings, request.encoding.empty() ? model.encoding : request.encoding));
    }
    if (train.patterns.empty()) {
        return nullptr;
    }
    try {
        checkReadable(train.patterns, limits::tableBytes);
    } catch (const InputError& error) {
        throw InputError(train.patternsPlace, fmt::format("cannot use the patterns {}", error.what()));
    }
    return std::make_shared<const Table>(readTable(train.patterns, warnings, model.encoding));
}

} // namespace

Setup loadSetup(const SetupRequest& request) {
    return loadSetup(readModel(findModel(request.model)), request);
}

void overrideTraining(Setup& setup, const SetupRequest& request) {
    TrainSpec& train = setup.model.train;
    train.epochs = request.epochs.value_or(train.epochs);
    train.minusCycles = request.minusCycles ? request.minusCycles : train.minusCycles;
    setup.weights = request.weights.empty() ? train.weights : request.weights;
    setup.partialWeights = request.partialWeights;
    overrideTask(setup.model.task, request.taskOptions);
}

Setup loadSetup(Model model, const SetupRequest& given) {
    if (!given.encoding.empty() && given.patterns.empty()) {
        model.encoding = given.encoding;
    }
    const SetupRequest request = withControls(model, given);
    Setup setup{.model = std::move(model),
                .paramSets = request.paramSets,
                .seed = request.seed,
                .threads = request.threads};
    overrideTraining(setup, request);
    gatherRules(setup, request);
    setup.patterns = readPatterns(setup.model, request, setup.warnings);
    setup.hasOwnPatterns = given.table || !given.patterns.empty();
    if (!setup.weights.empty()) {
        checkReadable(setup.weights, limits::weightsBytes);
    }
    return setup;
}

} // namespace axon
