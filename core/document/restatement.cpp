#include "core/document/restatement.hpp"

#include "core/document/contents.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "core/model/model_writer.hpp"
#include "core/params/option_reader.hpp"
#include "core/params/schema.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace axon {
namespace {

namespace fs = std::filesystem;

// A parameter's value in one element, and the single setting that says so.
struct Ruling {
    std::string value;
    size_t rank = 0; // 0 for a default; later settings have higher ones
    std::string setting;
};

std::vector<Ruling> rulingsOf(const std::vector<Rule>& rules, const std::vector<std::string>& sets,
                              const ParamReport& params) {
    std::vector<Ruling> rulings;
    for (const ElementReport& element : params.elements) {
        std::map<std::string, Ruling> given;
        size_t rank = 0;
        for (const Rule& rule : rules) {
            const bool applies = rule.isInForce(sets) && element.tags.matches(rule.selector);
            for (const Setting& setting : rule.settings) {
                ++rank;
                if (applies) {
                    given[canonicalPath(setting.path)] = {setting.value, rank, rule.selector};
                }
            }
        }
        const std::string own = element.tags.matches("Network") ? "Network" : '#' + element.tags.name;
        for (const ParamState& param : element.params) {
            const auto found = given.find(param.info->key);
            Ruling ruling = found == given.end() ? Ruling{param.defaultValue, 0, own} : found->second;
            ruling.setting += ':' + param.info->path + '=' + ruling.value;
            if (ruling.rank > 0) {
                ruling.value = formatValue(*param.info, parseValue(*param.info, ruling.value));
            }
            rulings.push_back(std::move(ruling));
        }
    }
    return rulings;
}

std::vector<Rule> withSettings(std::vector<Rule> rules, const std::vector<std::string>& settings) {
    for (const std::string& setting : settings) {
        rules.push_back(parseRule(setting, {"--set"}));
    }
    return rules;
}

// A setting comes last, so it may undo a later rule that was saved. That one is then repeated too.
std::vector<std::string> settingsBetween(const Setup& saved, const Setup& shown, const ParamReport& params) {
    const std::vector<Ruling> wanted = rulingsOf(shown.rules, shown.paramSets, params);
    std::set<std::pair<size_t, std::string>> needed;
    std::vector<std::string> settings;
    while (true) {
        const std::vector<Ruling> got = rulingsOf(withSettings(saved.rules, settings), saved.paramSets, params);
        for (size_t index = 0; index < wanted.size(); ++index) {
            if (got[index].value != wanted[index].value) {
                needed.emplace(wanted[index].rank, wanted[index].setting);
            }
        }
        if (needed.size() == settings.size()) {
            return settings;
        }
        settings.clear();
        for (const auto& ranked : needed) {
            settings.push_back(ranked.second);
        }
    }
}

// Also while a stage or a test has its own set in force.
bool giveSameValues(const Setup& one, const Setup& other, const ParamReport& params) {
    std::set<std::string> passingSets{""};
    for (const std::vector<Recipe>* parts : {&one.model.stages, &one.model.tests}) {
        for (const Recipe& part : *parts) {
            passingSets.insert(OptionReader("", part).text("param_set", ""));
        }
    }
    return std::ranges::all_of(passingSets, [&](const std::string& passing) {
        const auto rulings = [&](const Setup& setup) {
            std::vector<std::string> sets = setup.paramSets;
            sets.push_back(passing);
            return rulingsOf(setup.rules, sets, params);
        };
        return std::ranges::equal(rulings(one), rulings(other), {}, &Ruling::value, &Ruling::value);
    });
}

// Without what options can say, and what changes no number.
std::string structureOf(Model model) {
    model.rules.clear();
    model.train.epochs = 1;
    model.description.clear();
    model.view = {};
    for (LayerSpec& layer : model.layers) {
        layer.position.reset();
    }
    return modelText(model);
}

bool lacksPatterns(const Setup& setup) {
    Setup lenient = setup;
    allowMissingPatterns(lenient);
    return lenient.patterns != setup.patterns || lenient.warnings != setup.warnings;
}

// So that it works from any folder.
void anchor(SetupRequest& request) {
    const fs::path file = fs::absolute(request.model).lexically_normal();
    request.model = file.string();
    for (const BundledModel& bundled : bundledModels()) {
        if (std::error_code ignored; fs::equivalent(bundled.file, file, ignored)) {
            request.model = bundled.file.parent_path().filename().string();
        }
    }
    const auto makeAbsolute = [](fs::path& path) { path = path.empty() ? path : fs::absolute(path); };
    makeAbsolute(request.patterns);
    makeAbsolute(request.weights);
    std::ranges::for_each(request.sheets, makeAbsolute);
}

} // namespace

Restatement restate(SetupRequest files, const Setup& shown, const ParamReport& params) {
    if (lacksPatterns(shown)) {
        return {.obstacle = "the patterns do not fit the layers yet, so only the window can run this model"};
    }
    if (std::error_code ignored; files.model.empty() || !fs::exists(files.model, ignored)) {
        return {.obstacle = "the model is in no file", .savingHelps = true};
    }
    const Model model = readModel(files.model);
    Restatement unsaved{.obstacle = "the model has unsaved changes other than to its rules",
                        .savingHelps = true};
    if (!std::ranges::equal(model.controls, shown.model.controls, &Recipe::asksTheSameAs) ||
        model.task.has_value() != shown.model.task.has_value()) {
        return unsaved; // the options may not even fit the saved model
    }
    if (!model.task) {
        files.taskOptions.clear();
    }
    // A set that was never saved is said by its settings.
    std::erase_if(files.paramSets, [&](const std::string& set) {
        return std::ranges::count(model.rules, set, &Rule::paramSet) == 0 &&
               std::ranges::none_of(shown.rules, [&](const Rule& rule) {
                   return rule.paramSet == set && rule.skipUnknownPaths;
               });
    });
    Setup saved = loadSetup(model, files);
    if (!areAlike(saved.patterns, shown.patterns)) {
        return {.obstacle = "the patterns differ from those in their file",
                .savingHelps = files.patterns.empty()};
    }
    if (structureOf(saved.model) != structureOf(shown.model)) {
        return unsaved;
    }
    readTables(saved);
    if (!std::ranges::all_of(shown.tables,
                             [&](const auto& one) { return areAlike(saved.tables[one.first], one.second); })) {
        return {.obstacle = "a table of the model differs from its file", .savingHelps = true};
    }
    const std::vector<std::string> settings = settingsBetween(saved, shown, params);
    saved.rules = withSettings(saved.rules, settings);
    if (!giveSameValues(saved, shown, params)) {
        return {.obstacle = "the unsaved rules bear on a stage's or a test's own set, which --set cannot say",
                .savingHelps = true};
    }
    files.settings.insert(files.settings.end(), settings.begin(), settings.end());
    if (saved.model.train.epochs != shown.model.train.epochs) {
        files.epochs = shown.model.train.epochs;
    }
    anchor(files);
    return {std::move(files)};
}

} // namespace axon
