#include "core/editing/structure.hpp"

#include "core/editing/aids.hpp"
#include "core/editing/import_plan.hpp"
#include "core/editing/links.hpp"
#include "core/formats/text.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/blocks.hpp"
#include "core/model/model_file.hpp"
#include "core/model/model_writer.hpp"
#include "core/net/assembly.hpp"
#include "core/net/patterns/pattern.hpp"
#include "core/tasks/feeds.hpp"
#include "core/tasks/generated.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace axon {
namespace {

// From an old name to the new one, which is empty for what was removed.
using Renames = std::map<std::string, std::string>;

bool hasElement(const Model& model, const std::string& name) {
    return std::ranges::count(model.layers, name, &LayerSpec::name) +
               std::ranges::count(model.paths, name, &PathSpec::name) >
           0;
}

// Paths may share a name, so the rule for an old name stays while any element still has that name.
void renameInRulesAndAids(Model& model, const Renames& renames) {
    std::vector<Rule> rules;
    for (Rule& rule : model.rules) {
        const auto rename =
            rule.selector.starts_with('#') ? renames.find(rule.selector.substr(1)) : renames.end();
        if (rename == renames.end() || rename->first == rename->second) {
            rules.push_back(std::move(rule));
            continue;
        }
        if (hasElement(model, rename->first)) {
            rules.push_back(rule);
            rule.place = {};
        }
        if (!rename->second.empty()) {
            rule.selector = "#" + rename->second;
            rules.push_back(std::move(rule));
        }
    }
    model.rules = std::move(rules);
    for (const auto& [from, to] : renames) {
        if (!hasElement(model, from)) {
            renameInAids(model, from, to);
        }
    }
    dropStaleLabelsAndWeights(model);
}

void checkNewName(const Model& model, const std::string& name) {
    if (trimmed(name).empty()) {
        throw InputError({}, "a layer needs a name");
    }
    if (trimmed(name) != name) {
        throw InputError({}, "a name cannot begin or end with a space");
    }
    if (hasElement(model, name)) {
        throw InputError({}, fmt::format("there is already a layer or path named {}", inQuotes(name)));
    }
}

std::optional<size_t> columnIndex(const SharedTable& patterns, const Model& model, size_t layer) {
    const Column* column = patterns ? columnOf(*patterns, model.layers.at(layer), model.layers) : nullptr;
    if (column == nullptr || column->type == Column::Type::Text) {
        return std::nullopt;
    }
    return column - patterns->columns.data();
}

void dropColumn(SharedTable& patterns, size_t column) {
    Table& table = ownCopy(patterns);
    table.columns.erase(table.columns.begin() + static_cast<ptrdiff_t>(column));
    ensureNames(table);
}

// An unused column that already has the layer's name is used as it is.
void provideColumn(const Model& model, SharedTable& patterns, size_t layer) {
    if (!model.task && takesColumns(model.layers[layer]) && !columnIndex(patterns, model, layer)) {
        Table& table = ownCopy(patterns);
        if (!needsColumn(model.layers[layer]) ||
            columnOf(table, model.layers[layer], model.layers) != nullptr) {
            addColumn(table, model.layers[layer]);
        }
        addMissingColumns(table, model.layers);
    }
}

void unfold(Model& model, std::optional<size_t> block) {
    if (block) {
        unfoldBlocks(model, *block);
    }
}

// A block can say where its layers are drawn, and nothing else about them.
bool differsOnlyInPosition(const LayerSpec& one, const LayerSpec& other) {
    const auto parts = [](const LayerSpec& layer) {
        return std::tie(layer.name, layer.type, layer.shape, layer.classes, layer.fromPatterns, layer.kind,
                        layer.labels, layer.toggles, layer.inputRange);
    };
    return parts(one) == parts(other);
}

bool areEqual(const PathSpec& one, const PathSpec& other) {
    const auto parts = [](const PathSpec& path) {
        return std::tie(path.name, path.from, path.to, path.type, path.classes, path.kind, path.pattern.type,
                        path.pattern.options, path.weights, path.takesReverseWeights);
    };
    return parts(one) == parts(other);
}

// Null if it was removed.
const LayerSpec* successorOf(size_t layer, const Model& before, const Model& after) {
    const auto named = std::ranges::find(after.layers, before.layers[layer].name, &LayerSpec::name);
    if (named != after.layers.end()) {
        return &*named;
    }
    const bool isRenamed = before.layers.size() == after.layers.size() &&
                           std::ranges::count(before.layers, after.layers[layer].name, &LayerSpec::name) == 0;
    return isRenamed ? &after.layers[layer] : nullptr;
}

// A task refuses an input or target layer that it does not feed, unless the layer has from_patterns = false.
void markUnfedIfTask(const Model& model, LayerSpec& layer) {
    layer.fromPatterns = layer.fromPatterns && !(model.task && needsColumn(layer));
}

} // namespace

void checkModel(const Model& model) {
    parseModel(modelText(model), model.file);
    checkMemory(networkSpecOf({.model = model}));
    if (model.task) {
        makeGeneratedTask(*model.task, model.layers);
    }
}

void addLayer(Model& model, SharedTable& patterns, const LayerSpec& layer) {
    checkNewName(model, layer.name);
    markUnfedIfTask(model, model.layers.emplace_back(layer));
    remakeBlocks(model);
    checkModel(model);
    provideColumn(model, patterns, ownLayerCount(model) - 1);
}

void changeLayer(Model& model, SharedTable& patterns, size_t index, const LayerSpec& layer) {
    const Model before = model;
    const LayerSpec& old = before.layers.at(index);
    if (layer.name != old.name) {
        checkNewName(model, layer.name);
    }
    if (differsOnlyInPosition(old, layer)) {
        model.layers[index].position = layer.position;
        return;
    }
    unfold(model, old.block);
    model.layers[index] = layer;
    model.layers[index].block.reset();
    if (!needsColumn(old) && old.type != layer.type) {
        markUnfedIfTask(model, model.layers[index]);
    }
    Renames renames{{old.name, layer.name}};
    for (PathSpec& path : model.paths) {
        if (path.name == defaultPathName(before, path)) {
            path.name = renames[path.name] = defaultPathName(model, path);
        }
    }
    renameInRulesAndAids(model, renames);
    if (layer.name != old.name) {
        renameInLinks(model, before, old.name, layer.name);
    }
    if (model.view.pickedLayer == index && layer.shape != old.shape) {
        model.view.pickedUnit = 0;
    }
    checkModel(model);

    const auto column = columnIndex(patterns, before, index);
    if (column && takesColumns(old) && !takesColumns(layer)) {
        dropColumn(patterns, *column);
    } else if (column && (layer.name != old.name || layer.shape != old.shape)) {
        refitColumn(ownCopy(patterns), *column, old.shape, layer);
    } else if (!takesColumns(old)) {
        provideColumn(model, patterns, index);
    }
}

void removeLayer(Model& model, SharedTable& patterns, size_t index) {
    if (model.layers.size() == 1) {
        throw InputError({}, "a model needs at least one layer; add another before you remove this one");
    }
    if (const auto column = columnIndex(patterns, model, index)) {
        dropColumn(patterns, *column);
    }
    const Model before = model;
    unfold(model, before.layers.at(index).block);
    Renames removed{{before.layers[index].name, ""}};
    std::erase_if(model.paths, [&](const PathSpec& path) {
        const bool touches = path.from == index || path.to == index;
        if (touches) {
            removed[path.name] = "";
        }
        return touches;
    });
    model.layers.erase(model.layers.begin() + static_cast<ptrdiff_t>(index));
    for (PathSpec& path : model.paths) {
        path.from -= path.from > index ? 1 : 0;
        path.to -= path.to > index ? 1 : 0;
    }
    if (auto& picked = model.view.pickedLayer; picked == index) {
        picked.reset();
        model.view.pickedUnit = 0;
    } else if (picked && *picked > index) {
        --*picked;
    }
    renameInRulesAndAids(model, removed);
    renameInLinks(model, before, before.layers[index].name, "");
    checkModel(model);
}

void refitTable(SharedTable& table, const Model& before, const Model& after) {
    std::set<const LayerSpec*> known;
    for (size_t index = 0; index < before.layers.size(); ++index) {
        const LayerSpec& old = before.layers[index];
        const LayerSpec* layer = successorOf(index, before, after);
        if (needsColumn(old)) {
            known.insert(layer);
        }
        const auto column = columnIndex(table, before, index);
        if (column && (layer == nullptr || (takesColumns(old) && !takesColumns(*layer)))) {
            dropColumn(table, *column);
        } else if (column && (layer->name != old.name || layer->shape != old.shape)) {
            refitColumn(ownCopy(table), *column, old.shape, *layer);
        }
    }
    for (const LayerSpec& layer : after.layers) {
        if (table && needsColumn(layer) && !known.contains(&layer) &&
            columnOf(*table, layer, after.layers) == nullptr) {
            addColumn(ownCopy(table), layer);
        }
    }
}

void addPath(Model& model, PathSpec path) {
    if (path.name.empty()) {
        path.name = freeName(model, defaultPathName(model, path));
    }
    model.paths.insert(model.paths.begin() + static_cast<ptrdiff_t>(ownPathCount(model)), std::move(path));
    checkModel(model);
}

void changePath(Model& model, size_t index, PathSpec path) {
    const PathSpec old = model.paths.at(index);
    if (path.name.empty()) {
        const std::string name = defaultPathName(model, path);
        path.name = name == old.name ? name : freeName(model, name);
    }
    if (areEqual(old, path)) {
        return;
    }
    unfold(model, old.block);
    path.block.reset();
    model.paths[index] = path;
    renameInRulesAndAids(model, {{old.name, path.name}});
    checkModel(model);
}

void removePath(Model& model, size_t index) {
    const std::string name = model.paths.at(index).name;
    unfold(model, model.paths[index].block);
    model.paths.erase(model.paths.begin() + static_cast<ptrdiff_t>(index));
    renameInRulesAndAids(model, {{name, ""}});
}

PathSpec backPathOf(const PathSpec& path) {
    PathSpec back{.from = path.to, .to = path.from, .type = PathType::Back, .pattern = path.pattern};
    const auto& known = kindOf({path.pattern.type}, patternKinds(), "connection pattern").options;
    if (std::ranges::count(known, "reciprocal", &OptionInfo::name) > 0) {
        auto& options = back.pattern.options;
        const bool wasReciprocal = std::ranges::any_of(options, [](const Setting& option) {
            return option.path == "reciprocal" && option.value == "true";
        });
        std::erase_if(options, [](const Setting& option) { return option.path == "reciprocal"; });
        if (!wasReciprocal) {
            options.push_back({"reciprocal", "true"});
        }
    }
    return back;
}

void setBlock(Model& model, SharedTable& patterns, std::optional<size_t> index, Recipe block) {
    const Model before = model;
    (index ? model.blocks.at(*index) : model.blocks.emplace_back()) = std::move(block);
    remakeBlocks(model);
    refitTable(patterns, before, model);
    const size_t own = index.value_or(model.blocks.size() - 1);
    std::vector<size_t> fed;
    for (size_t layer = 0; layer < model.layers.size(); ++layer) {
        if (model.layers[layer].block == own && needsColumn(model.layers[layer])) {
            fed.push_back(layer);
        }
    }
    for (const size_t layer : fed) {
        if (model.task && !index) {
            unfold(model, model.layers[layer].block);
            markUnfedIfTask(model, model.layers[layer]);
        } else if (patterns) {
            provideColumn(model, patterns, layer);
        }
    }
    checkModel(model);
}

void removeBlock(Model& model, size_t index) {
    Renames removed;
    for (const LayerSpec& layer : model.layers) {
        if (layer.block == index) {
            removed[layer.name] = "";
        }
    }
    std::erase_if(model.paths, [&](const PathSpec& path) {
        const bool touches = model.layers[path.from].block == index || model.layers[path.to].block == index;
        if (touches) {
            removed[path.name] = "";
        }
        return touches;
    });
    model.blocks.erase(model.blocks.begin() + static_cast<ptrdiff_t>(index));
    remakeBlocks(model);
    renameInRulesAndAids(model, removed);
    for (const auto& [name, nothing] : removed) {
        renameInLinks(model, Model(model), name, nothing);
    }
    checkModel(model);
}

void setTask(Model& model, SharedTable& patterns, std::optional<Recipe> task) {
    if (task && !model.task) {
        patterns = nullptr;
        model.train.patterns.clear();
    }
    model.task = std::move(task);
    checkModel(model);
}

size_t ownLayerCount(const Model& model) {
    return std::ranges::count_if(model.layers, [](const LayerSpec& layer) { return !layer.block; });
}

size_t ownPathCount(const Model& model) {
    return std::ranges::count_if(model.paths, [](const PathSpec& path) { return !path.block; });
}

std::string defaultPathName(const Model& model, const PathSpec& path) {
    return model.layers.at(path.from).name + "To" + model.layers.at(path.to).name;
}

std::string freeName(const Model& model, const std::string& stem) {
    std::string name = stem;
    for (int number = 2; hasElement(model, name); ++number) {
        name = stem + std::to_string(number);
    }
    return name;
}

} // namespace axon
