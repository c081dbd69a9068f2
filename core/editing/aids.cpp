#include "core/editing/aids.hpp"

#include "core/params/schema.hpp"
#include "core/tasks/gauges.hpp"

#include <algorithm>

namespace axon {
namespace {

Setting* optionOf(Recipe& recipe, std::string_view key) {
    const auto found = std::ranges::find(recipe.options, key, &Setting::path);
    return found == recipe.options.end() ? nullptr : &*found;
}

// Returns whether the control still sets anything.
bool carryTargets(Recipe& control, const std::string& from, const std::string& to) {
    Setting* params = optionOf(control, "param");
    const std::string old = "#" + from + ":";
    if (params == nullptr || params->value.find(old) == std::string::npos) {
        return true;
    }
    std::string kept;
    for (std::string& target : splitList(params->value)) {
        if (target.starts_with(old) && to.empty()) {
            continue;
        }
        kept.append(kept.empty() ? "" : ",")
            .append(target.starts_with(old) ? target.replace(1, from.size(), to) : target);
    }
    params->value = kept;
    return !kept.empty();
}

// Returns whether the measure still has its layer.
bool carryLayer(Recipe& measure, const std::string& from, const std::string& to) {
    if (measuredLayerOf(measure) != from) {
        return true;
    }
    Setting* layer = optionOf(measure, "layer");
    (layer == nullptr ? measure.options.emplace_back(Setting{"layer"}) : *layer).value = to;
    return !to.empty();
}

template <class Carry>
void keepThose(std::vector<Recipe>& recipes, Carry carry) {
    std::vector<Recipe> kept;
    for (Recipe& recipe : recipes) {
        if (carry(recipe)) {
            kept.push_back(std::move(recipe));
        }
    }
    recipes = std::move(kept);
}

} // namespace

void carryAids(Model& model, const std::string& from, const std::string& to) {
    keepThose(model.measures, [&](Recipe& measure) { return carryLayer(measure, from, to); });
    keepThose(model.controls, [&](Recipe& control) { return carryTargets(control, from, to); });
    keepThose(model.curves, [&](Recipe& curve) {
        const Setting* control = optionOf(curve, "control");
        return control == nullptr || std::ranges::count(model.controls, control->value, &Recipe::type) > 0;
    });
}

void dropMisfits(Model& model) {
    for (LayerSpec& layer : model.layers) {
        if (std::ssize(layer.labels) != layer.shape.size()) {
            layer.labels.clear();
        }
    }
    for (PathSpec& path : model.paths) {
        if (std::ssize(path.weights) != model.layers.at(path.to).shape.size() ||
            std::ssize(path.weights.front()) != model.layers.at(path.from).shape.size()) {
            path.weights.clear();
        }
    }
    for (PathSpec& path : model.paths) {
        path.takesReverseWeights =
            path.takesReverseWeights && std::ranges::any_of(model.paths, [&](const PathSpec& other) {
                return other.from == path.to && other.to == path.from && !other.weights.empty();
            });
    }
}

} // namespace axon
