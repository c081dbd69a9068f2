#include "core/editing/aids.hpp"

#include "core/params/schema.hpp"
#include "core/tasks/gauges.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace axon {
namespace {

// Returns whether the control still sets anything.
bool renameTargets(Recipe& control, const std::string& from, const std::string& to) {
    const Setting* params = control.find("param");
    const std::string old = "#" + from + ":";
    if (params == nullptr || params->value.find(old) == std::string::npos) {
        return true;
    }
    std::vector<std::string> targets = splitList(params->value);
    for (std::string& target : targets) {
        if (target.starts_with(old)) {
            target = to.empty() ? "" : fmt::format("#{}{}", to, target.substr(old.size() - 1));
        }
    }
    std::erase(targets, "");
    control.set("param", fmt::format("{}", fmt::join(targets, ",")));
    return !targets.empty();
}

void dropCurvesWithoutControl(Model& model) {
    std::erase_if(model.curves, [&](const Recipe& curve) {
        const Setting* control = curve.find("control");
        return control != nullptr && std::ranges::count(model.controls, control->value, &Recipe::type) == 0;
    });
}

} // namespace

void renameInAids(Model& model, const std::string& from, const std::string& to) {
    std::erase_if(model.measures,
                  [&](const Recipe& measure) { return to.empty() && measuredLayerOf(measure) == from; });
    for (Recipe& measure : model.measures) {
        if (measuredLayerOf(measure) == from) {
            measure.set("layer", to);
        }
    }
    std::vector<Recipe> controls;
    for (Recipe& control : model.controls) {
        if (renameTargets(control, from, to)) {
            controls.push_back(std::move(control));
        }
    }
    model.controls = std::move(controls);
    dropCurvesWithoutControl(model);
}

void removeControl(Model& model, const std::string& name) {
    std::erase_if(model.controls, [&](const Recipe& control) { return control.type == name; });
    dropCurvesWithoutControl(model);
}

void dropStaleLabelsAndWeights(Model& model) {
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
