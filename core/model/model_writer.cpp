#include "core/model/model_writer.hpp"

#include "core/formats/json.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"
#include "core/model/blocks.hpp"
#include "core/params/schema.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

// By hand, because toml++ sorts keys, which would reorder a rule's settings and bury each name.
namespace axon {
namespace {

namespace fs = std::filesystem;

// TOML's strings are JSON's, but for the delete character.
std::string tomlString(std::string_view text) {
    std::string result = jsonString(text);
    for (size_t at = 0; (at = result.find('\x7f', at)) != std::string::npos;) {
        result.replace(at, 1, "\\u007f");
    }
    return result;
}

// Without quotes if it then reads back as the same text.
std::string settingValue(const std::string& text) {
    const auto integer = parseInteger(text);
    const auto real = parseDouble(text);
    const bool bare = integer ? std::to_string(*integer) == text
                              : real && std::isfinite(*real) && formatNumber(*real) == text;
    return bare || text == "true" || text == "false" ? text : tomlString(text);
}

template <class Items, class Spell>
std::string joined(const Items& items, std::string_view separator, Spell spell) {
    std::string text;
    for (const auto& item : items) {
        text.append(text.empty() ? "" : separator).append(spell(item));
    }
    return text;
}

template <class Items, class Spell>
std::string tomlArray(const Items& items, Spell spell) {
    return "[" + joined(items, ", ", spell) + "]";
}

template <class Numbers>
std::string numberArray(const Numbers& numbers) {
    return fmt::format("[{}]", fmt::join(numbers, ", "));
}

// The reader joins an array's items by commas.
std::string itemsOrValue(const std::string& text) {
    std::vector<std::string> items(1);
    for (const char letter : text) {
        if (letter == ',') {
            items.emplace_back();
        } else {
            items.back() += letter;
        }
    }
    return items.size() == 1 ? settingValue(text) : tomlArray(items, settingValue);
}

std::string settingLine(const Setting& setting) {
    const ParamInfo* info = findKindParam(setting.path);
    return tomlString(setting.path) + " = " +
           (info != nullptr && info->isList() ? tomlArray(splitList(setting.value), settingValue)
                                              : itemsOrValue(setting.value));
}

std::string tomlKey(const std::string& key) {
    const auto isBare = [](char letter) {
        return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
               (letter >= '0' && letter <= '9') || letter == '_' || letter == '-';
    };
    return !key.empty() && std::ranges::all_of(key, isBare) ? key : tomlString(key);
}

std::string line(std::string_view key, std::string_view value) {
    return fmt::format("{} = {}\n", key, value);
}

// Nothing for an empty text.
std::string textLine(std::string_view key, std::string_view text) {
    return text.empty() ? "" : line(key, tomlString(text));
}

std::string layerText(const LayerSpec& layer) {
    std::string text = "\n[[layer]]\n" + textLine("name", layer.name);
    if (layer.type != LayerType::Hidden) {
        text += textLine("type", lowerCase(layerTypeNames.at(static_cast<size_t>(layer.type))));
    }
    text += textLine("kind", layer.kind);
    text += line("shape", numberArray(layer.shape.extents())) +
            textLine("class", joined(layer.classes, " ", std::identity()));
    if (const auto& at = layer.position) {
        text += line("position", numberArray(*at));
    }
    if (!layer.labels.empty()) {
        text += line("labels", tomlArray(layer.labels, tomlString));
    }
    if (const auto& range = layer.inputRange) {
        text += line("input_range", numberArray(*range));
    }
    if (layer.toggles) {
        text += line("toggles", "true");
    }
    return layer.fromPatterns ? text : text + line("from_patterns", "false");
}

std::string pathText(const PathSpec& path, const std::vector<LayerSpec>& layers) {
    const std::string& from = layers.at(path.from).name;
    const std::string& to = layers.at(path.to).name;
    std::string text = "\n[[path]]\n" + textLine("from", from) + textLine("to", to);
    if (path.name != from + "To" + to) {
        text += textLine("name", path.name);
    }
    if (path.type != PathType::Forward) {
        text += textLine("type", lowerCase(pathTypeNames.at(static_cast<size_t>(path.type))));
    }
    if (!path.pattern.options.empty()) {
        text += line("pattern", fmt::format("{{ type = {}, {} }}", tomlString(path.pattern.type),
                                            joined(path.pattern.options, ", ", settingLine)));
    } else if (path.pattern.type != PatternSpec{}.type) {
        text += textLine("pattern", path.pattern.type);
    }
    if (!path.weights.empty()) {
        text += line("weights", tomlArray(path.weights, numberArray<std::vector<float>>));
    } else if (path.takesReverseWeights) {
        text += textLine("weights", "reverse");
    }
    return text + textLine("kind", path.kind) + textLine("class", joined(path.classes, " ", std::identity()));
}

std::string recipeText(std::string_view header, const Recipe& recipe) {
    std::string text = fmt::format("\n{}\n", header) + line("type", tomlString(recipe.type));
    for (const Setting& option : recipe.options) {
        text += line(tomlKey(option.path), itemsOrValue(option.value));
    }
    return text;
}

std::string blockText(const Model& model, size_t block) {
    std::string positions;
    for (const LayerSpec& layer : model.layers) {
        if (layer.block == block && layer.position) {
            positions +=
                (positions.empty() ? "" : ", ") + tomlKey(layer.name) + " = " + numberArray(*layer.position);
        }
    }
    return recipeText("[[block]]", model.blocks[block]) +
           (positions.empty() ? "" : line("position", "{ " + positions + " }"));
}

std::string ruleText(const Rule& rule) {
    std::string text = "\n[[params]]\n" + textLine("select", rule.selector) +
                       textLine("param_set", rule.paramSet) + textLine("description", rule.description);
    if (!rule.enabled) {
        text += line("enabled", "false");
    }
    const std::string settings = joined(rule.settings, "\n", settingLine);
    if (rule.settings.size() > 1) {
        return text + "[params.set]\n" + settings + "\n";
    }
    return text + line("set", settings.empty() ? "{}" : "{ " + settings + " }");
}

std::string fileName(const fs::path& named, const fs::path& folder) {
    // Links are followed, since ".." after one does not lead back.
    const auto whole = [](const fs::path& path) { return fs::weakly_canonical(fs::absolute(path)); };
    const fs::path file = whole(named);
    const fs::path within = folder.empty() ? fs::path() : file.lexically_relative(whole(folder));
    return (within.empty() || *within.begin() == ".." ? file : within).generic_string();
}

// A control, a measure, a stage, a test or a curve.
std::string namedText(std::string_view key, const Recipe& recipe, const Model& model, const fs::path& folder) {
    std::string text = fmt::format("\n[[{}]]\n", key) + line("name", tomlString(recipe.type));
    for (const Setting& option : recipe.options) {
        const std::string_view last = std::string_view(option.path).substr(option.path.rfind('.') + 1);
        const bool namesFile =
            key != "curve" && (last == "patterns" || last == "weights") && !option.value.empty();
        const bool isProse = option.value.find(", ") != std::string::npos;
        text += line(tomlKey(option.path),
                     namesFile ? tomlString(fileName(besideModel(model.file, option.value), folder))
                     : isProse ? tomlString(option.value)
                               : itemsOrValue(option.value));
    }
    return text;
}

std::string trainText(const TrainSpec& train, const fs::path& folder) {
    std::string text = "\n[train]\n";
    if (!train.patterns.empty()) {
        text += textLine("patterns", fileName(train.patterns, folder));
    }
    if (train.order == TrainSpec::Order::Sequential) {
        text += textLine("order", "sequential");
    }
    text += line("epochs", std::to_string(train.epochs));
    if (train.stopAfterZero != 0) {
        text += line("stop_after_zero", std::to_string(train.stopAfterZero));
    }
    if (train.pauseCycles > 0) {
        text += line("isi_cycles", std::to_string(train.pauseCycles));
    }
    if (train.minusCycles) {
        text += line("minus_cycles", std::to_string(*train.minusCycles));
    }
    if (train.plusCycles) {
        text += line("plus_cycles", std::to_string(*train.plusCycles));
    }
    if (train.quarters) {
        text += line("quarters", "true");
    }
    if (!train.lrateSchedule.empty()) {
        const auto pair = [](TrainSpec::LrateStep step) {
            return fmt::format("[{}, {}]", step.epoch, step.factor);
        };
        text += line("lrate_schedule", tomlArray(train.lrateSchedule, pair));
    }
    if (const auto& factor = train.lrateModulation) {
        text += line("lrate_modulation", fmt::format("{{ base = {}, min = {}, max = {} }}", factor->base,
                                                     factor->min, factor->max));
    }
    if (const auto& cycles = train.stimulusCycles) {
        text += line("stimulus_cycles", fmt::format("[{}, {}]", cycles->begin, cycles->end));
    }
    if (!train.weights.empty()) {
        text += textLine("weights", fileName(train.weights, folder));
    }
    return text + textLine("frequency", train.frequencyColumn) + textLine("reset", train.resetColumn) +
           textLine("learn", train.learnColumn);
}

std::string viewText(const ViewSpec& view, const std::vector<LayerSpec>& layers) {
    std::string text = textLine("variable", view.variable);
    if (view.pickedLayer) {
        text += textLine("layer", layers.at(*view.pickedLayer).name);
        text += line("unit", std::to_string(view.pickedUnit));
    }
    if (!view.scope.empty()) {
        text += line("scope", tomlArray(view.scope, tomlString));
    }
    if (view.cyclesPerSecond) {
        text += line("speed", formatNumber(static_cast<float>(*view.cyclesPerSecond)));
    }
    text += textLine("workspace", view.workspace);
    return text.empty() ? text : "\n[view]\n" + text;
}

} // namespace

std::string modelText(const Model& model, const fs::path& folder) {
    std::string text = line("format", "1") + textLine("name", model.name) +
                       textLine("description", model.description) + textLine("algorithm", model.algorithm) +
                       textLine("encoding", model.encoding) + textLine("topic", model.topic);
    if (!model.twin.empty()) {
        text += textLine("twin", fileName(model.twin, folder));
    }
    for (const LayerSpec& layer : model.layers) {
        text += layer.block ? "" : layerText(layer);
    }
    for (size_t block = 0; block < model.blocks.size(); ++block) {
        text += blockText(model, block);
    }
    for (const PathSpec& path : model.paths) {
        text += path.block ? "" : pathText(path, model.layers);
    }
    for (const Rule& rule : model.rules) {
        text += ruleText(rule);
    }
    for (const auto& [key, list] : namedLists) {
        for (const Recipe& recipe : model.*list) {
            text += namedText(key, recipe, model, folder);
        }
    }
    if (model.task) {
        text += recipeText("[task]", *model.task);
    }
    return text + trainText(model.train, folder) + viewText(model.view, model.layers);
}

} // namespace axon
