#include "core/model/blocks.hpp"

#include "core/circuits/registry.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>

namespace axon {
namespace {

Block makeBlock(const Recipe& recipe, const std::vector<std::string>& layers) {
    std::vector<std::string> names;
    for (const BlockKind& kind : circuitBlocks()) {
        if (kind.name == recipe.type) {
            Block block(recipe, layers);
            kind.make(block);
            block.options().refuseUnknown();
            return block;
        }
        names.emplace_back(kind.name);
    }
    throw InputError(recipe.place,
                     fmt::format("unknown block {}{}", inQuotes(recipe.type), suggestion(recipe.type, names)));
}

// A block may link to the layers of a later one.
std::vector<std::string> allLayerNames(const Model& model) {
    std::vector<std::string> names;
    int64_t neurons = 0;
    for (const LayerSpec& layer : model.layers) {
        names.push_back(layer.name);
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

} // namespace

std::vector<PathSpec> expandBlocks(Model& model) {
    const std::vector<std::string> names = allLayerNames(model);
    std::vector<PathSpec> paths;
    for (size_t index = 0; index < model.blocks.size(); ++index) {
        Block block = makeBlock(model.blocks[index], names);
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

} // namespace axon
