#include "core/document/adoption.hpp"

#include "core/document/model_paths.hpp"
#include "core/model/controls.hpp"
#include "core/model/model_rewriter.hpp"
#include "core/params/option_reader.hpp"
#include "core/params/schema.hpp"

#include <algorithm>
#include <set>

namespace axon {
namespace {

namespace fs = std::filesystem;

// Makes the file the model's own. It had overridden the controls that choose a file, so those are reset.
void startWith(Model& model, FileRole role, const std::string& name, Extras& extras) {
    const auto file = role == FileRole::Patterns ? &SetupRequest::patterns : &SetupRequest::weights;
    startWithFile(model, role, name);
    const fs::path first = withControls(model, {}).*file;
    std::erase_if(extras.request.controls, [&](const std::string& setting) {
        const fs::path chosen = withControls(model, {.controls = {setting}}).*file;
        return !chosen.empty() && chosen != first;
    });
}

// A sheet may hold paths that a model's own rule could not: only those that have an effect are left.
std::vector<Setting> settingsInEffect(const Rule& rule, bool isInForce, const ParamReport& params) {
    const size_t index = std::ranges::find(params.rules, rule) - params.rules.begin();
    std::map<std::string, std::string> values;
    for (const ElementReport& element : params.elements) {
        for (const ParamState& param : element.params) {
            for (const ParamState::Assignment& assignment : param.assignments) {
                if (assignment.rule == index) {
                    values[param.info->path] = assignment.value;
                }
            }
            for (const Setting& setting : rule.settings) {
                if (!isInForce && canonicalPath(setting.path) == param.info->key) {
                    values[param.info->path] = setting.value;
                }
            }
        }
    }
    std::vector<Setting> settings;
    settings.reserve(values.size());
    for (const auto& [path, value] : values) {
        settings.push_back({path, value});
    }
    return settings;
}

// Adds the rule, and a copy to each of the sets that would otherwise override it.
void addOnTop(Model& model, Rule rule, const std::set<std::string>& sets) {
    const auto clashes = [&](const Setting& one) {
        return std::ranges::any_of(rule.settings, [&](const Setting& other) {
            return canonicalPath(one.path) == canonicalPath(other.path);
        });
    };
    rule.place = {};
    rule.skipUnknownPaths = false;
    model.rules.push_back(rule);
    for (const std::string& set : sets) {
        if (std::ranges::any_of(model.rules, [&](const Rule& other) {
                return other.paramSet == set && std::ranges::any_of(other.settings, clashes);
            })) {
            rule.paramSet = set;
            model.rules.push_back(rule);
        }
    }
}

void adoptRules(Model& model, const ParamReport& params, Extras& extras) {
    SetupRequest& request = extras.request;
    const std::vector<std::string> chosen = withControls(model, request).paramSets;
    const auto isOwnSet = [own = model.rules](const std::string& set) {
        return std::ranges::count(own, set, &Rule::paramSet) > 0;
    };
    std::ranges::stable_sort(extras.sheetRules, {}, [&](const Rule& rule) { return rankOf(rule, chosen); });
    for (Rule rule : extras.sheetRules) {
        const auto rank = std::ranges::find(chosen, rule.paramSet);
        const bool isChosen = rank != chosen.end();
        rule.settings = settingsInEffect(rule, isChosen || rule.paramSet.empty(), params);
        const bool becomesBase = isChosen && !isOwnSet(rule.paramSet);
        if (becomesBase) {
            rule.paramSet.clear();
        }
        if (!rule.settings.empty()) {
            addOnTop(model, rule, {chosen.begin(), becomesBase ? rank : chosen.begin()});
        }
    }
    std::set<std::string> inForce(chosen.begin(), chosen.end());
    for (const std::vector<Recipe>* parts : {&model.stages, &model.tests}) {
        for (const Recipe& part : *parts) {
            inForce.insert(OptionReader("", part).text("param_set", ""));
        }
    }
    inForce.erase("");
    for (const std::string& setting : request.settings) {
        addOnTop(model, parseRule(setting, {}), inForce);
    }
    std::erase_if(request.paramSets, [&](const std::string& set) { return !isOwnSet(set); });
    request.sheets.clear();
    request.settings.clear();
    extras.sheetRules.clear();
}

} // namespace

std::string adoptPatterns(Model& model, const fs::path& loadedFile, Extras& extras) {
    std::vector<fs::path> taken;
    for (const std::string& name : namedFiles(model, FileRole::Patterns)) {
        taken.push_back(besideModel(model.file, name));
    }
    const fs::path folder = model.file.parent_path();
    std::string name =
        !loadedFile.empty() && liesWithin(loadedFile, folder)
            ? fs::relative(loadedFile, fs::current_path() / folder).generic_string()
            : nameInModel(model,
                          freeFile(model.file,
                                   folder / (loadedFile.empty() ? "patterns.tsv" : loadedFile.filename()),
                                   taken));
    startWith(model, FileRole::Patterns, name, extras);
    return name;
}

std::vector<std::string> adoptExtras(Model model, const ParamReport& params, Contents& contents,
                                     Extras& extras) {
    SetupRequest& request = extras.request;
    std::vector<std::string> news;
    const auto tell = [&](const std::string& what) { news.push_back("it now has " + what); };
    if (contents.loadedPatterns) {
        tell("the patterns of " + contents.loadedFile.filename().string());
        NamedTables tables = tablesOf(model, contents);
        tables[adoptPatterns(model, contents.loadedFile, extras)] = contents.loadedPatterns;
        contents = {.bytes = contents.bytes, .hasOutgrownWeights = contents.hasOutgrownWeights};
        setTables(contents, model, tables);
    }
    if (!request.weights.empty()) {
        tell("the weights of " + request.weights.filename().string());
        startWith(model, FileRole::Weights, fs::absolute(request.weights).generic_string(), extras);
        request.weights.clear();
    }
    for (const fs::path& sheet : request.sheets) {
        tell("the rules of " + sheet.filename().string());
    }
    if (!request.settings.empty() || request.epochs || (model.task && !request.taskOptions.empty())) {
        tell("the settings of the command line");
    }
    adoptRules(model, params, extras);
    Setup setup{.model = std::move(model)};
    if (!setup.model.task) {
        request.taskOptions.clear();
    }
    overrideTraining(setup, request);
    request.epochs.reset();
    request.minusCycles.reset();
    request.taskOptions.clear();
    contents.bytes = rewriteModel(contents.bytes, setup.model.file, setup.model);
    return news;
}

} // namespace axon
