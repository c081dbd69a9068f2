#include "views/document/contents.hpp"

#include "core/formats/text.hpp"
#include "core/model/controls.hpp"
#include "core/tasks/feeds.hpp"

#include <algorithm>

namespace axon::views {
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

// The controls' rules stand just before the single settings, and look like them until this is done.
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

} // namespace

std::filesystem::path chosenFileOf(const Model& model, const std::vector<std::string>& controls) {
    return withControls(model, {.controls = controls}).patterns;
}

void followControls(const Model& model, Extras& extras) {
    extras.request.controls = fittingSettings(model, extras.request.controls);
    const std::filesystem::path file = chosenFileOf(model, extras.request.controls);
    if (file.empty() || file == model.train.patterns) {
        extras.chosenPatterns = nullptr;
        extras.chosenFile.clear();
    } else if (file != extras.chosenFile) {
        extras.chosenPatterns = loadSetup(Model{}, {.patterns = file}).patterns;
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
    overrideTraining(setup, request);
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

void excuseMissingPatterns(Setup& setup) {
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

Setup loadForEditing(const SetupRequest& request) {
    Setup setup = loadSetup(request);
    creditControls(setup, request);
    if (request.patterns.empty()) {
        excuseMissingPatterns(setup);
    }
    return setup;
}

} // namespace axon::views
