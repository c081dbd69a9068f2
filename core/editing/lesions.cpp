#include "core/editing/lesions.hpp"

#include "core/formats/numbers.hpp"

#include <algorithm>

namespace axon {
namespace {

constexpr std::string_view layerOff = "Layer.Off";
constexpr std::string_view layerShare = "Layer.Lesion";
constexpr std::string_view pathOff = "Prjn.Off";

// Removes the setting from the rules with this selector, or from all if it is empty. A rule left empty goes
// too.
void unset(Model& model, const std::string& selector, std::string_view path) {
    const auto isIt = [&](const Setting& setting) { return canonicalPath(setting.path) == path; };
    for (auto rule = model.rules.begin(); rule != model.rules.end();) {
        const bool isMeant = rule->isInForce() && (selector.empty() || rule->selector == selector);
        const bool isEmptied = isMeant && std::erase_if(rule->settings, isIt) > 0 && rule->settings.empty();
        rule = isEmptied ? model.rules.erase(rule) : rule + 1;
    }
}

// Last, so that it wins.
void set(Model& model, const std::string& name, std::string_view path, const std::string& value) {
    unset(model, "#" + name, path);
    model.rules.push_back({.selector = "#" + name, .settings = {{std::string(path), value}}});
}

} // namespace

LesionState lesionOf(const ElementReport& element) {
    LesionState state;
    for (const ParamState& param : element.params) {
        if (param.info->key == layerOff || param.info->key == pathOff) {
            state.off = param.value == "true";
        } else if (param.info->key == layerShare) {
            state.share = parseDouble(param.value).value_or(0);
        }
    }
    return state;
}

void lesion(Model& model, size_t element) {
    if (element < model.layers.size()) {
        set(model, model.layers[element].name, layerOff, "true");
    } else {
        set(model, model.paths.at(element - model.layers.size()).name, pathOff, "true");
    }
}

void lesionUnits(Model& model, size_t layer, double share) {
    set(model, model.layers.at(layer).name, layerShare, formatNumber(static_cast<float>(share)));
}

void heal(Model& model, const ElementTags& element) {
    for (const std::string_view path :
         element.matches("Layer") ? std::vector{layerOff, layerShare} : std::vector{pathOff}) {
        unset(model, "#" + element.name, path);
        const auto setsIt = [&](const Rule& rule) {
            return rule.isInForce() && element.matches(rule.selector) &&
                   std::ranges::any_of(rule.settings, [&](const Setting& setting) {
                       return canonicalPath(setting.path) == path;
                   });
        };
        if (std::ranges::any_of(model.rules, setsIt)) {
            set(model, element.name, path, path == layerShare ? "0" : "false");
        }
    }
}

void healAll(Model& model) {
    for (const std::string_view path : {layerOff, layerShare, pathOff}) {
        unset(model, {}, path);
    }
}

} // namespace axon
