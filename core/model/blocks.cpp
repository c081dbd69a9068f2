#include "core/model/blocks.hpp"

#include "core/circuits/registry.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace axon {
namespace {

Block makeBlock(const Recipe& recipe, const std::vector<std::string>& layers) {
    const BlockKind& kind = kindOf(recipe, circuitBlocks(), "block");
    Block block(recipe, kind, layers);
    kind.make(block);
    block.options().refuseUnknown();
    return block;
}

// A block may link to the layers of a later one.
std::vector<std::string> allLayerNames(const Model& model) {
    std::vector<std::string> names = listNames(model.layers);
    int64_t neurons = 0;
    for (const LayerSpec& layer : model.layers) {
        neurons += layer.shape.size();
    }
    for (const Recipe& recipe : model.blocks) {
        for (const LayerSpec& layer : makeBlock(recipe, names).layers) {
            if (std::ranges::count(names, layer.name) > 0) {
                throw InputError(recipe.place,
                                 fmt::format("this block makes a layer named {}, and there already "
                                             "is one; give the block a prefix",
                                             inQuotes(layer.name)));
            }
            names.push_back(layer.name);
            neurons += int64_t{layer.shape.poolCount()} * layer.shape.poolSize();
            if (neurons > limits::neurons || std::ssize(names) > limits::layers) {
                throw InputError(
                    recipe.place,
                    fmt::format("with this block the model passes the limit of {} neurons or {} layers",
                                limits::neurons, limits::layers));
            }
        }
    }
    return names;
}

// Takes the options "position.LAYER" out of the block, as settings whose path is the layer's name.
std::vector<Setting> takePositions(Recipe& block) {
    constexpr std::string_view prefix = "position.";
    std::vector<Setting> positions;
    for (Setting& option : std::exchange(block.options, {})) {
        if (option.path.starts_with(prefix)) {
            positions.push_back({option.path.substr(prefix.size()), option.value, option.place});
        } else {
            block.options.push_back(std::move(option));
        }
    }
    return positions;
}

void setPosition(std::vector<LayerSpec>& layers, const Setting& position) {
    constexpr double farthest = 1e6;
    const auto layer = std::ranges::find(layers, position.path, &LayerSpec::name);
    if (layer == layers.end()) {
        throw InputError(position.place, fmt::format("this block makes no layer {}{}", inQuotes(position.path),
                                                     suggestion(position.path, listNames(layers))));
    }
    const std::vector<std::string> items = splitList(position.value);
    std::array<float, 3> at{};
    for (size_t axis = 0; axis < at.size(); ++axis) {
        const auto number = items.size() == at.size() ? parseDouble(items[axis]) : std::nullopt;
        if (!number || !(std::abs(*number) <= farthest)) {
            throw InputError(position.place,
                             fmt::format("the position of {} must be [x, y, z], each from -{} to {}",
                                         inQuotes(position.path), farthest, farthest));
        }
        at.at(axis) = static_cast<float>(*number);
    }
    layer->position = at;
}

std::optional<size_t> indexOf(const std::vector<LayerSpec>& layers, const std::string& name) {
    const auto found = std::ranges::find(layers, name, &LayerSpec::name);
    return found == layers.end() ? std::nullopt : std::optional<size_t>(found - layers.begin());
}

} // namespace

std::vector<PathSpec> expandBlocks(Model& model) {
    std::vector<std::vector<Setting>> positions;
    std::ranges::transform(model.blocks, std::back_inserter(positions), takePositions);
    const std::vector<std::string> names = allLayerNames(model);
    std::vector<PathSpec> paths;
    for (size_t index = 0; index < model.blocks.size(); ++index) {
        Block block = makeBlock(model.blocks[index], names);
        for (const Setting& position : positions[index]) {
            setPosition(block.layers, position);
        }
        for (PathSpec& path : block.paths) {
            path.from += model.layers.size();
            path.to += model.layers.size();
            path.block = index;
            paths.push_back(std::move(path));
        }
        for (LayerSpec& layer : block.layers) {
            layer.block = index;
            model.layers.push_back(std::move(layer));
        }
        model.blockRules.insert(model.blockRules.end(), block.rules.begin(), block.rules.end());
    }
    return paths;
}

void remakeBlocks(Model& model) {
    const std::vector<LayerSpec> before = model.layers;
    const auto isMade = [](const auto& element) { return element.block.has_value(); };
    std::erase_if(model.layers, isMade);
    std::erase_if(model.paths, isMade);
    model.blockRules.clear();
    const std::vector<PathSpec> made = expandBlocks(model);
    for (LayerSpec& layer : model.layers) {
        if (const auto old = indexOf(before, layer.name)) {
            layer.position = before[*old].position;
        }
    }
    for (PathSpec& path : model.paths) {
        for (size_t* end : {&path.from, &path.to}) {
            const auto index = indexOf(model.layers, before.at(*end).name);
            if (!index) {
                throw InputError({}, fmt::format("the path {} needs the layer {}; remove that path first",
                                                 path.name, before[*end].name));
            }
            *end = *index;
        }
    }
    model.paths.insert(model.paths.end(), made.begin(), made.end());
    if (ViewSpec& view = model.view; view.pickedLayer) {
        const LayerSpec& old = before.at(*view.pickedLayer);
        view.pickedLayer = indexOf(model.layers, old.name);
        const bool keepsUnit = view.pickedLayer && model.layers[*view.pickedLayer].shape == old.shape;
        view.pickedUnit = keepsUnit ? view.pickedUnit : 0;
    }
}

void unfoldBlocks(Model& model, size_t last) {
    const std::vector<std::string> names = listNames(model.layers);
    std::vector<Rule> rules;
    for (size_t index = 0; index <= last; ++index) {
        const Block block = makeBlock(model.blocks.at(index), names);
        rules.insert(rules.end(), block.rules.begin(), block.rules.end());
    }
    model.rules.insert(model.rules.begin(), rules.begin(), rules.end());
    model.blocks.erase(model.blocks.begin(), model.blocks.begin() + static_cast<ptrdiff_t>(last) + 1);
    const auto release = [last](auto& element) {
        if (element.block && *element.block <= last) {
            element.block.reset();
        }
    };
    std::ranges::for_each(model.layers, release);
    std::ranges::for_each(model.paths, release);
    remakeBlocks(model);
}

const ParamInfo* findKindParam(std::string_view path) {
    static const std::vector<const ParamInfo*> all = [] {
        std::vector<const ParamInfo*> infos;
        for (const Kind& kind : circuitKinds()) {
            std::ranges::copy(kind.params(), std::back_inserter(infos));
        }
        return infos;
    }();
    const auto found = std::ranges::find(all, canonicalPath(path), &ParamInfo::key);
    return found == all.end() ? nullptr : *found;
}

} // namespace axon
