#include "core/editing/links.hpp"

#include "core/circuits/registry.hpp"
#include "core/model/blocks.hpp"
#include "core/model/kind_lookup.hpp"
#include "core/tasks/generated.hpp"

#include <algorithm>

namespace axon {
namespace {

bool isLink(const ParamInfo* info) {
    return info != nullptr && info->type == ParamInfo::Type::Names;
}

// The text stays as it is spelled unless it holds the name.
std::string renamed(const std::string& names, const std::string& from, const std::string& to) {
    const std::vector<std::string> items = splitList(names);
    if (std::ranges::count(items, from) == 0) {
        return names;
    }
    std::string text;
    for (const std::string& item : items) {
        if (const std::string& name = item == from ? to : item; !name.empty()) {
            text += (text.empty() ? "" : ",") + name;
        }
    }
    return text;
}

void renameIn(Recipe& recipe, const RecipeKind& kind, const std::string& from, const std::string& to) {
    for (const OptionInfo& option : kind.options) {
        if (!option.namesLayers) {
            continue;
        }
        const auto given = std::ranges::find(recipe.options, option.name, &Setting::path);
        if (given != recipe.options.end()) {
            given->value = renamed(given->value, from, to);
        } else if (option.defaultValue == from) {
            recipe.options.push_back({std::string(option.name), to});
        }
    }
}

bool appliesTo(const Rule& rule, const Model& model, const LayerSpec& layer) {
    return rule.enabled && rule.paramSet.empty() && tagsOf(layer, model.algorithm).matches(rule.selector);
}

} // namespace

std::vector<const ParamInfo*> linksOfKind(std::string_view kind, std::string_view algorithm) {
    std::vector<const ParamInfo*> links;
    if (const Kind* known = findKind(kind, algorithm)) {
        std::ranges::copy_if(known->params(), std::back_inserter(links), isLink);
    }
    return links;
}

std::string linkOf(const Model& model, const LayerSpec& layer, const ParamInfo& link) {
    std::string names = link.defaultValue;
    for (const std::vector<Rule>* rules : {&model.blockRules, &model.rules}) {
        for (const Rule& rule : *rules) {
            const auto setting = std::ranges::find(rule.settings, link.path, &Setting::path);
            if (setting != rule.settings.end() && appliesTo(rule, model, layer)) {
                names = setting->value;
            }
        }
    }
    return names;
}

void setLink(Model& model, const LayerSpec& layer, const ParamInfo& link, const std::string& names) {
    if (splitList(linkOf(model, layer, link)) == splitList(names)) {
        return;
    }
    for (auto rule = model.rules.end(); rule != model.rules.begin();) {
        --rule;
        const auto setting = std::ranges::find(rule->settings, link.path, &Setting::path);
        if (setting != rule->settings.end() && appliesTo(*rule, model, layer)) {
            if (rule->selector != "#" + layer.name) {
                break;
            }
            setting->value = names;
            return;
        }
    }
    model.rules.push_back({.selector = "#" + layer.name, .settings = {{link.path, names}}});
}

void carryLinks(Model& model, const Model& before, const std::string& from, const std::string& to) {
    for (Rule& rule : model.rules) {
        for (Setting& setting : rule.settings) {
            if (isLink(findKindParam(setting.path))) {
                setting.value = renamed(setting.value, from, to);
            }
        }
    }
    for (Recipe& block : model.blocks) {
        renameIn(block, kindOf(block, circuitBlocks(), "block"), from, to);
    }
    // A task cannot do without a layer, and says so under that layer's name.
    if (model.task && !to.empty()) {
        renameIn(*model.task, kindOf(*model.task, taskKinds(), "task"), from, to);
    }
    remakeBlocks(model);
    for (const LayerSpec& old : before.layers) {
        const auto layer = std::ranges::find(model.layers, old.name == from ? to : old.name, &LayerSpec::name);
        if (layer == model.layers.end() || layer->kind != old.kind) {
            continue;
        }
        for (const ParamInfo* link : linksOfKind(old.kind, model.algorithm)) {
            setLink(model, *layer, *link, renamed(linkOf(before, old, *link), from, to));
        }
    }
}

} // namespace axon
