#include "core/model/model_file.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/text.hpp"
#include "core/model/blocks.hpp"
#include "core/model/toml_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>
#include <span>

namespace axon {
namespace {

namespace fs = std::filesystem;

constexpr int newestFormat = 1;
constexpr float largestFactor = 1e6F;

std::vector<std::string> inLowerCase(std::span<const std::string_view> names) {
    std::vector<std::string> lower;
    std::ranges::transform(names, std::back_inserter(lower), lowerCase);
    return lower;
}

// Space-separated text, or a list.
std::vector<std::string> readWords(const TomlValue& value) {
    std::vector<std::string> words;
    for (const TomlValue& item : value.isArray() ? value.items("") : std::vector{value}) {
        const std::string text = item.text();
        for (size_t end = 0, begin = 0; (begin = text.find_first_not_of(" \t\n", end)) != std::string::npos;) {
            end = text.find_first_of(" \t\n", begin);
            words.push_back(text.substr(begin, end - begin));
        }
    }
    return words;
}

std::pair<TomlValue, TomlValue> readPair(const TomlValue& value, std::string_view form) {
    const auto items = value.items(form);
    if (items.size() != 2) {
        value.refuse(form);
    }
    return {items[0], items[1]};
}

// Comes before all else, since a newer format may have keys that we do not know.
void checkFormat(const toml::table& root) {
    if (const toml::node* node = root.get("format")) {
        const TomlValue value(*node, "format");
        if (const int format = value.integer(1, std::numeric_limits<int>::max()); format > newestFormat) {
            throw InputError(value.place(),
                             fmt::format("this model has format {}, and this version reads up to format {}; "
                                         "it needs a newer Axon Workbench",
                                         format, newestFormat));
        }
    }
}

Shape readShape(const TomlValue& value) {
    constexpr std::string_view form = "[y, x] or [pools y, pools x, y, x]";
    const auto items = value.items(form);
    if (items.size() != 2 && items.size() != 4) {
        value.refuse(form);
    }
    std::vector<int> extents;
    int64_t units = 1;
    for (const TomlValue& item : items) {
        units *= extents.emplace_back(item.integer(1, limits::neurons));
        if (units > limits::neurons) {
            throw InputError(
                value.place(),
                fmt::format("this shape has more than {} neurons, which is the limit", limits::neurons));
        }
    }
    return extents.size() == 2 ? Shape::flat(extents[0], extents[1])
                               : Shape::pooled(extents[0], extents[1], extents[2], extents[3]);
}

std::array<float, 3> readPosition(const TomlValue& value) {
    constexpr std::string_view form = "[x, y, z]";
    constexpr float farthest = 1e6F;
    const auto items = value.items(form);
    if (items.size() != 3) {
        value.refuse(form);
    }
    const auto at = [&](size_t axis) { return items[axis].number(-farthest, farthest); };
    return {at(0), at(1), at(2)};
}

std::array<float, 2> readInputRange(const TomlValue& value) {
    constexpr std::string_view form = "[low, high], with low below high";
    constexpr float largest = std::numeric_limits<float>::max();
    const auto [low, high] = readPair(value, form);
    const std::array range{low.number(-largest, largest), high.number(-largest, largest)};
    if (range[0] >= range[1]) {
        throw InputError(value.place(), fmt::format("\"input_range\" must be {}", form));
    }
    return range;
}

LayerSpec readLayer(const TomlSection& section) {
    LayerSpec layer{.name = section.require("name", "\"Hidden\"").name(), .place = section.place()};
    layer.shape = readShape(section.require("shape", "[5, 5]"));
    if (const auto type = section.find("type")) {
        layer.type = static_cast<LayerType>(type->choice("layer type", inLowerCase(layerTypeNames)));
    }
    section.read("kind", layer.kind, &TomlValue::name);
    section.read("class", layer.classes, readWords);
    section.read("from_patterns", layer.fromPatterns, &TomlValue::boolean);
    section.read("position", layer.position, readPosition);
    if (const auto labels = section.find("labels")) {
        std::ranges::transform(labels->items("a list of texts"), std::back_inserter(layer.labels),
                               &TomlValue::text);
        if (std::ssize(layer.labels) != layer.shape.size()) {
            throw InputError(labels->place(), fmt::format("{} has {} units and {} labels", layer.name,
                                                          layer.shape.size(), layer.labels.size()));
        }
    }
    section.read("toggles", layer.toggles, &TomlValue::boolean);
    section.read("input_range", layer.inputRange, readInputRange);
    return layer;
}

void checkLimit(int64_t count, int limit, std::string_view what, const Place& place) {
    if (count > limit) {
        throw InputError(place, fmt::format("the model has more than {} {}, which is the limit", limit, what));
    }
}

std::vector<LayerSpec> readLayers(const TomlSection& root) {
    std::vector<LayerSpec> layers;
    int64_t neurons = 0;
    for (const auto& section :
         root.sections("layer", {"name", "type", "kind", "shape", "class", "from_patterns", "position",
                                 "labels", "toggles", "input_range"})) {
        LayerSpec layer = readLayer(section);
        if (const auto twin = std::ranges::find(layers, layer.name, &LayerSpec::name); twin != layers.end()) {
            throw InputError(section.require("name", "").place(),
                             fmt::format("there is already a layer named {}, on line {}", inQuotes(layer.name),
                                         twin->place.line));
        }
        neurons += layer.shape.size();
        layers.push_back(std::move(layer));
        checkLimit(neurons, limits::neurons, "neurons", section.place());
        checkLimit(std::ssize(layers), limits::layers, "layers", section.place());
    }
    return layers;
}

Recipe readRecipe(const TomlValue& value, std::string_view what, std::string_view example,
                  std::string_view key = "type") {
    if (!value.isTable()) {
        value.refuse("a table");
    }
    Recipe recipe{.options = value.settings(), .place = value.place()};
    const auto type = std::ranges::find(recipe.options, key, &Setting::path);
    if (type == recipe.options.end()) {
        throw InputError(value.place(),
                         fmt::format("the {} needs the key \"{}\", as in {}", what, key, example));
    }
    recipe.type = type->value;
    recipe.options.erase(type);
    return recipe;
}

std::vector<Recipe> readNamedList(const TomlSection& root, const std::string& key) {
    std::vector<Recipe> recipes;
    const auto list = root.find(key);
    for (const TomlValue& item :
         list ? list->items("written with double brackets, [[" + key + "]]") : std::vector<TomlValue>()) {
        Recipe recipe = readRecipe(item, key, "name = \"Mine\"", "name");
        if (trimmed(recipe.type).empty() || recipe.type.find_first_of("\t\n\r") != std::string::npos ||
            std::ranges::count(recipes, recipe.type, &Recipe::type) > 0) {
            throw InputError(recipe.place,
                             fmt::format("each {} needs a name of its own, on one line, and {} is not", key,
                                         inQuotes(recipe.type)));
        }
        recipes.push_back(std::move(recipe));
    }
    return recipes;
}

PatternSpec readPattern(const TomlValue& value) {
    if (!value.isTable()) {
        return {.type = value.name(), .place = value.place()};
    }
    Recipe recipe = readRecipe(value, "pattern", "{ type = \"random\", p = 0.25 }");
    return {std::move(recipe.type), std::move(recipe.options), std::move(recipe.place)};
}

void readHandWeights(const TomlValue& value, PathSpec& path) {
    constexpr std::string_view form =
        "\"reverse\", or a list of numbers for each receiver, as in [[0, 1], [1, 0]]";
    if (!value.isArray()) {
        path.takesReverseWeights = value.choice("source of weights", {"reverse"}) == 0;
        return;
    }
    for (const TomlValue& row : value.items(form)) {
        std::vector<float>& weights = path.weights.emplace_back();
        for (const TomlValue& weight : row.items(form)) {
            weights.push_back(weight.number(0, 1));
        }
    }
}

PathSpec readPath(const TomlSection& section, const std::vector<std::string>& layerNames) {
    PathSpec path{.place = section.place()};
    path.from = section.require("from", "\"Input\"").choice("layer", layerNames);
    path.to = section.require("to", "\"Hidden\"").choice("layer", layerNames);
    path.name = layerNames[path.from] + "To" + layerNames[path.to];
    section.read("name", path.name, &TomlValue::name);
    path.pattern.place = path.place;
    section.read("pattern", path.pattern, readPattern);
    if (const auto type = section.find("type")) {
        path.type = static_cast<PathType>(type->choice("path type", inLowerCase(pathTypeNames)));
    }
    section.read("kind", path.kind, &TomlValue::name);
    section.read("class", path.classes, readWords);
    if (const auto weights = section.find("weights")) {
        readHandWeights(*weights, path);
    }
    return path;
}

Rule readRule(const TomlSection& section) {
    const TomlValue select = section.require("select", "\"Layer\"");
    // Rules are told apart by their places. That of a value has a column, so two may share a line.
    Rule rule{.selector = select.name(), .place = select.place()};
    rule.settings = section.require("set", "{ \"Layer.Inhib.Layer.Gi\" = 1.2 }").settings();
    std::set<std::string_view> paths;
    for (const Setting& setting : rule.settings) {
        if (!paths.insert(setting.path).second) {
            throw InputError(setting.place, fmt::format("this rule sets {} twice", inQuotes(setting.path)));
        }
    }
    section.read("description", rule.description, &TomlValue::text);
    section.read("enabled", rule.enabled, &TomlValue::boolean);
    section.read("param_set", rule.paramSet, &TomlValue::name);
    return rule;
}

std::vector<TrainSpec::LrateStep> readSchedule(const TomlValue& value) {
    constexpr std::string_view form = "a list of [epoch, factor] pairs, as in [[50, 0.5]]";
    std::vector<TrainSpec::LrateStep> steps;
    for (const TomlValue& item : value.items(form)) {
        const auto [epoch, factor] = readPair(item, form);
        const TrainSpec::LrateStep step{epoch.integer(0, limits::epochs), factor.number(0, largestFactor)};
        if (!steps.empty() && step.epoch <= steps.back().epoch) {
            throw InputError(item.place(),
                             fmt::format("the epochs of \"lrate_schedule\" must rise, but {} follows {}",
                                         step.epoch, steps.back().epoch));
        }
        steps.push_back(step);
    }
    return steps;
}

TrainSpec::LrateModulation readModulation(const TomlValue& value) {
    const TomlSection section = value.section("lrate_modulation = { ... }", {"base", "min", "max"});
    TrainSpec::LrateModulation modulation;
    section.read("base", modulation.base, &TomlValue::number, 0, largestFactor);
    section.read("min", modulation.min, &TomlValue::number, -largestFactor, largestFactor);
    section.read("max", modulation.max, &TomlValue::number, -largestFactor, largestFactor);
    if (modulation.max <= modulation.min) {
        throw InputError(value.place(), fmt::format("in \"lrate_modulation\", max ({}) must be above min ({})",
                                                    modulation.max, modulation.min));
    }
    return modulation;
}

TrainSpec::StimulusCycles readStimulusCycles(const TomlValue& value) {
    constexpr int longestTrial = 2 * limits::phaseCycles;
    const auto [begin, end] = readPair(value, "[begin, end]");
    const TrainSpec::StimulusCycles cycles{begin.integer(0, longestTrial), end.integer(0, longestTrial)};
    if (cycles.end <= cycles.begin) {
        throw InputError(value.place(), fmt::format("in \"stimulus_cycles\", the end ({}) must come after the "
                                                    "beginning ({})",
                                                    cycles.end, cycles.begin));
    }
    return cycles;
}

TrainSpec readTrain(const TomlValue& value, const fs::path& file) {
    const TomlSection section =
        value.section("[train]", {"patterns", "order", "epochs", "stop_after_zero", "minus_cycles",
                                  "plus_cycles", "lrate_schedule", "lrate_modulation", "stimulus_cycles",
                                  "weights", "frequency", "reset", "learn", "quarters", "isi_cycles"});
    TrainSpec train{.patternsPlace = section.place(), .place = section.place()};
    if (const auto patterns = section.find("patterns")) {
        train.patterns = besideModel(file, patterns->name());
        train.patternsPlace = patterns->place();
    }
    if (const auto order = section.find("order")) {
        train.order = static_cast<TrainSpec::Order>(order->choice("order", {"permuted", "sequential"}));
    }
    section.read("epochs", train.epochs, &TomlValue::integer, 0, limits::epochs);
    section.read("stop_after_zero", train.stopAfterZero, &TomlValue::integer, 0, limits::epochs);
    section.read("minus_cycles", train.minusCycles, &TomlValue::integer, 1, limits::phaseCycles);
    section.read("plus_cycles", train.plusCycles, &TomlValue::integer, 0, limits::phaseCycles);
    section.read("isi_cycles", train.pauseCycles, &TomlValue::integer, 0, limits::phaseCycles);
    section.read("quarters", train.quarters, &TomlValue::boolean);
    section.read("lrate_schedule", train.lrateSchedule, readSchedule);
    section.read("lrate_modulation", train.lrateModulation, readModulation);
    section.read("stimulus_cycles", train.stimulusCycles, readStimulusCycles);
    if (const auto weights = section.find("weights")) {
        train.weights = besideModel(file, weights->name());
    }
    section.read("frequency", train.frequencyColumn, &TomlValue::name);
    section.read("reset", train.resetColumn, &TomlValue::name);
    section.read("learn", train.learnColumn, &TomlValue::name);
    return train;
}

ViewSpec readView(const TomlValue& value, const std::vector<LayerSpec>& layers) {
    const TomlSection section =
        value.section("[view]", {"variable", "layer", "unit", "scope", "speed", "workspace"});
    ViewSpec view{.place = section.place()};
    section.read("variable", view.variable, &TomlValue::name);
    if (section.find("layer") || section.find("unit")) {
        view.pickedLayer = section.require("layer", "\"Hidden\"").choice("layer", listNames(layers));
    }
    section.read("unit", view.pickedUnit, &TomlValue::integer, 0,
                 layers[view.pickedLayer.value_or(0)].shape.size() - 1);
    section.read("scope", view.scope, readWords);
    section.read("speed", view.cyclesPerSecond, &TomlValue::number, 0.1F, largestFactor);
    if (const auto workspace = section.find("workspace")) {
        view.workspace = workspaceNames()[workspace->choice("workspace", workspaceNames())];
    }
    return view;
}

std::string defaultName(const fs::path& file) {
    std::error_code ignored;
    const fs::path folder = fs::absolute(file, ignored).lexically_normal().parent_path().filename();
    return (file.stem() == "model" && !folder.empty() ? folder : file.stem()).string();
}

} // namespace

fs::path besideModel(const fs::path& modelFile, std::string name) {
    std::ranges::replace(name, '\\', '/');
    return modelFile.parent_path() / name;
}

Model readModel(const fs::path& file) {
    return parseModel(readText(file, limits::modelBytes), file);
}

Model parseModel(std::string_view text, const fs::path& file) {
    const toml::table table = parseToml(text, file.string());
    if (table.empty()) {
        throw InputError({file.string()}, "the model file is empty");
    }
    checkFormat(table);
    const TomlSection root(table, "the model",
                           {"format", "name", "description", "algorithm", "layer", "block", "path", "params",
                            "task", "train", "view", "encoding", "topic", "twin", "control", "measure", "stage",
                            "test", "curve"});
    Model model{.file = file};
    root.read("encoding", model.encoding, &TomlValue::name);
    const auto name = root.find("name");
    model.name = name ? name->name() : defaultName(file);
    root.read("description", model.description, &TomlValue::text);
    const TomlValue algorithm = root.require("algorithm", "\"axon\"");
    model.algorithm = algorithm.name();
    model.algorithmPlace = algorithm.place();

    model.layers = readLayers(root);
    if (const auto blocks = root.find("block")) {
        for (const TomlValue& block : blocks->items("written with double brackets, [[block]]")) {
            model.blocks.push_back(readRecipe(block, "block", "type = \"pbwm\""));
        }
    }
    const std::vector<PathSpec> blockPaths = expandBlocks(model);
    if (model.layers.empty()) {
        throw InputError(root.place(), "the model has no layers; it needs at least one [[layer]]");
    }
    const auto layerNames = listNames(model.layers);
    for (const auto& section :
         root.sections("path", {"from", "to", "pattern", "type", "kind", "class", "name", "weights"})) {
        model.paths.push_back(readPath(section, layerNames));
        checkLimit(std::ssize(model.paths), limits::paths, "paths", section.place());
    }
    model.paths.insert(model.paths.end(), blockPaths.begin(), blockPaths.end());
    for (const auto& section :
         root.sections("params", {"select", "set", "param_set", "description", "enabled"})) {
        model.rules.push_back(readRule(section));
    }
    const Place wholeFile{file.string()};
    const auto train = root.find("train");
    model.train = train ? readTrain(*train, file) : TrainSpec{.patternsPlace = wholeFile, .place = wholeFile};
    if (const auto task = root.find("task")) {
        model.task = readRecipe(*task, "task", "type = \"sir\"");
        if (!model.train.patterns.empty()) {
            throw InputError(model.train.patternsPlace, "a model has either patterns or a [task], not both");
        }
    }
    const auto view = root.find("view");
    model.view = view ? readView(*view, model.layers) : ViewSpec{.place = wholeFile};
    root.read("topic", model.topic, &TomlValue::name);
    if (const auto twin = root.find("twin")) {
        model.twin = besideModel(file, twin->name());
    }
    for (const auto& [key, list] : namedLists) {
        model.*list = readNamedList(root, std::string(key));
    }
    return model;
}

} // namespace axon
