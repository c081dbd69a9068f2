#include "views/document/contents.hpp"

#include "core/tasks/feeds.hpp"

#include <algorithm>

namespace axon::views {
namespace {

const std::string settingsOrigin = "--set";

} // namespace

ptrdiff_t rankOf(const Rule& rule, const std::vector<std::string>& sets) {
    if (rule.place.file == settingsOrigin) {
        return std::ssize(sets) + 1;
    }
    return rule.paramSet.empty() ? -1 : std::ranges::find(sets, rule.paramSet) - sets.begin();
}

Setup setupOf(const Model& model, const Contents& contents, const Extras& extras) {
    const SetupRequest& request = extras.request;
    Setup setup{.model = model,
                .rules = model.rules,
                .paramSets = request.paramSets,
                .patterns = contents.patternsInUse(),
                .weights = request.weights,
                .threads = request.threads};
    setup.model.train.epochs = request.epochs.value_or(model.train.epochs);
    if (model.task && !request.taskOptions.empty()) {
        setup.model.task = loadSetup(model, {.taskOptions = request.taskOptions}).model.task;
    }
    setup.rules.insert(setup.rules.end(), extras.sheetRules.begin(), extras.sheetRules.end());
    auto& sets = setup.paramSets;
    std::erase_if(sets, [&](const std::string& name) {
        return std::ranges::count(setup.rules, name, &Rule::paramSet) == 0;
    });
    for (const std::string& setting : request.settings) {
        setup.rules.push_back(parseRule(setting, {settingsOrigin}));
    }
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
    if (request.patterns.empty()) {
        excuseMissingPatterns(setup);
    }
    return setup;
}

} // namespace axon::views
