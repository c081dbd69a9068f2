#include "core/document/contents.hpp"

#include "core/formats/table_rewriter.hpp"
#include "core/formats/text.hpp"
#include "core/model/controls.hpp"
#include "core/model/model_file.hpp"
#include "core/tasks/feeds.hpp"

#include <algorithm>

namespace axon {
namespace {

const std::string settingsOrigin = "--set";
const std::string controlOrigin = "--control ";

// As `setControl` spells them, and without those that it refuses.
std::vector<std::string> fittingSettings(const Model& model, const std::vector<std::string>& given) {
    std::vector<std::string> settings;
    for (const std::string_view setting : given) {
        const size_t equals = setting.find('=');
        try {
            setControl(model, settings, trimmed(setting.substr(0, equals)),
                       trimmed(setting.substr(equals + 1)));
        } catch (const InputError&) {
            continue;
        }
    }
    return settings;
}

// Gives each control's rules that control as their place. They come just before the rules of --set.
void creditControls(Setup& setup, const SetupRequest& given) {
    const std::vector<std::string> settings = fittingSettings(setup.model, given.controls);
    std::vector<std::string> makers;
    for (const Control& control : controlsOf(setup.model)) {
        if (std::ranges::any_of(settings,
                                [&](const std::string& one) { return one.starts_with(control.name + "="); })) {
            makers.insert(makers.end(), control.params.size(), control.name);
        }
    }
    auto rule = setup.rules.end() - std::ssize(given.settings) - std::ssize(makers);
    for (const std::string& name : makers) {
        rule->place = rule->settings.front().place = {controlOrigin + name};
        ++rule;
    }
}

SharedTable withSource(Table table) {
    keepSource(table);
    return std::make_shared<const Table>(std::move(table));
}

} // namespace

Model modelIn(const Contents& contents, const std::filesystem::path& file) {
    return parseModel(decodeText(contents.bytes, file.string()), file);
}

NamedTables tablesOf(const Model& model, const Contents& contents) {
    NamedTables tables = contents.otherTables;
    if (contents.patterns && !model.train.patterns.empty()) {
        tables[nameInModel(model, model.train.patterns)] = contents.patterns;
    }
    return tables;
}

void setTables(Contents& contents, const Model& model, const NamedTables& tables) {
    const std::string own = nameInModel(model, model.train.patterns);
    contents.patterns = nullptr;
    contents.otherTables.clear();
    for (const std::string& name : namedFiles(model, FileRole::Patterns)) {
        if (const auto found = tables.find(name); found != tables.end() && found->second) {
            (name == own ? contents.patterns : contents.otherTables[name]) = found->second;
        }
    }
}

bool areAlike(const SharedTable& one, const SharedTable& other) {
    return one == other || (one && other && haveSameContent(*one, *other));
}

SharedTable readForEditing(const std::filesystem::path& file, const Model& model, Warnings& warnings) {
    return withSource(readTable(file, warnings, model.encoding));
}

std::filesystem::path chosenFileOf(const Model& model, const std::vector<std::string>& controls) {
    return withControls(model, {.controls = controls}).patterns;
}

void followControls(const Model& model, const Contents& contents, Extras& extras) {
    extras.request.controls = fittingSettings(model, extras.request.controls);
    const std::filesystem::path file = chosenFileOf(model, extras.request.controls);
    if (file.empty() || nameInModel(model, file) == nameInModel(model, model.train.patterns)) {
        extras.chosenPatterns = nullptr;
        extras.chosenFile.clear();
    } else if (const auto known = contents.otherTables.find(nameInModel(model, file));
               known != contents.otherTables.end()) {
        extras.chosenPatterns = known->second;
        extras.chosenFile = file;
    } else if (file != extras.chosenFile || !extras.chosenPatterns) {
        extras.chosenPatterns = loadSetup(Model{}, {.patterns = file, .encoding = model.encoding}).patterns;
        extras.chosenFile = file;
    }
}

std::string controlBehind(const Rule& rule) {
    return rule.place.file.starts_with(controlOrigin) ? rule.place.file.substr(controlOrigin.size()) : "";
}

const std::shared_ptr<const Table>& patternsInUse(const Contents& contents, const Extras& extras) {
    if (contents.loadedPatterns) {
        return contents.loadedPatterns;
    }
    return extras.chosenPatterns ? extras.chosenPatterns : contents.patterns;
}

ptrdiff_t rankOf(const Rule& rule, const std::vector<std::string>& sets) {
    if (rule.place.file == settingsOrigin || rule.place.file.starts_with(controlOrigin)) {
        return std::ssize(sets) + 1;
    }
    return rule.paramSet.empty() ? -1 : std::ranges::find(sets, rule.paramSet) - sets.begin();
}

Setup setupOf(const Model& model, const Contents& contents, const Extras& extras) {
    SetupRequest request = withControls(model, extras.request);
    if (!model.task) {
        request.taskOptions.clear();
    }
    Setup setup{.model = model,
                .rules = model.rules,
                .paramSets = request.paramSets,
                .patterns = patternsInUse(contents, extras),
                .threads = request.threads};
    if (extras.request.weights.empty()) {
        request.partialWeights = request.partialWeights || contents.hasOutgrownWeights;
    }
    overrideTraining(setup, request);
    setup.hasOwnPatterns = contents.loadedPatterns != nullptr;
    for (const auto& [name, table] : tablesOf(model, contents)) {
        setup.tables[besideModel(model.file, name).lexically_normal()] = table;
    }
    setup.rules.insert(setup.rules.end(), extras.sheetRules.begin(), extras.sheetRules.end());
    auto& sets = setup.paramSets;
    std::erase_if(sets, [&](const std::string& name) {
        return std::ranges::count(setup.rules, name, &Rule::paramSet) == 0;
    });
    for (const std::string& setting : request.settings) {
        setup.rules.push_back(parseRule(setting, {settingsOrigin}));
    }
    creditControls(setup, extras.request);
    std::ranges::stable_sort(setup.rules, {}, [&](const Rule& rule) { return rankOf(rule, sets); });
    setup.rules.insert(setup.rules.begin(), model.blockRules.begin(), model.blockRules.end());
    return setup;
}

void allowMissingPatterns(Setup& setup) {
    if (setup.patterns && setup.patterns->rowCount() == 0) {
        setup.patterns = nullptr;
    }
    if (!setup.patterns) {
        return;
    }
    std::vector<LayerSpec>& layers = setup.model.layers;
    for (LayerSpec& layer : layers) {
        if (needsColumn(layer) && columnOf(*setup.patterns, layer, layers) == nullptr) {
            layer.fromPatterns = false;
            setup.warnings.push_back(
                {{}, "the patterns have no column for the layer " + layer.name + " yet, so it gets no input"});
        }
    }
}

void readTables(Setup& setup) {
    if (setup.patterns && !setup.patterns->source) {
        setup.patterns = withSource(*setup.patterns);
    }
    const Model parts{.file = setup.model.file, .stages = setup.model.stages, .tests = setup.model.tests};
    const std::vector<std::string> inUse = namedFiles(parts, FileRole::Patterns);
    for (const std::string& name : namedFiles(setup.model, FileRole::Patterns)) {
        const std::filesystem::path file = besideModel(setup.model.file, name).lexically_normal();
        if (setup.patterns && std::filesystem::path(setup.patterns->file).lexically_normal() == file) {
            setup.tables.emplace(file, setup.patterns);
        }
        try {
            if (Warnings untold; !setup.tables.contains(file)) {
                setup.tables.emplace(
                    file, readForEditing(file, setup.model,
                                         std::ranges::count(inUse, name) > 0 ? setup.warnings : untold));
            }
        } catch (const InputError&) {
            continue; // whatever needs it says so, with the place that names it
        }
    }
}

Setup loadForEditing(const SetupRequest& request) {
    if (!request.encoding.empty() && request.patterns.empty()) {
        throw InputError({"--encoding"},
                         "the window also writes the model's tables, so name their encoding in the "
                         "model: encoding = " +
                             inQuotes(request.encoding));
    }
    Setup setup = loadSetup(request);
    readTables(setup);
    creditControls(setup, request);
    if (request.patterns.empty()) {
        allowMissingPatterns(setup);
    }
    return setup;
}

} // namespace axon
