#pragma once

#include "core/net/spec.hpp"
#include "core/params/option_reader.hpp"

namespace axon {

class Block;

struct BlockKind : RecipeKind {
    // Adds the option `prefix`, which every block has.
    BlockKind(RecipeKind declared, void (*maker)(Block& block));

    void (*make)(Block& block);
};

// The layers, paths and rules that one [[block]] of a model stands for, as its maker lists them. Names are
// given without the block's prefix.
class Block {
public:
    using Settings = std::vector<std::pair<std::string, std::string>>;

    // `others` names all layers of the model, as far as they are known. Keeps the references.
    Block(Recipe recipe, const BlockKind& kind, const std::vector<std::string>& others);

    [[nodiscard]] OptionReader& options() { return options_; }
    [[nodiscard]] bool modelHas(const std::string& layer) const;
    // With the prefix, and joined by commas.
    [[nodiscard]] std::string names(const std::vector<std::string>& unprefixed) const;

    LayerSpec& addLayer(const std::string& name, const std::string& kind, Shape shape = {});
    // Its `from` and `to` count the block's own layers.
    PathSpec& addPath(const std::string& from, const std::string& to, const std::string& pattern);
    // A "#Name" gets the prefix.
    void addRule(const std::string& selector, const std::string& description, const Settings& settings);

    std::vector<LayerSpec> layers;
    std::vector<PathSpec> paths;
    std::vector<Rule> rules;

private:
    OptionReader options_;
    const std::vector<std::string>& others_;
    std::string prefix_;
};

} // namespace axon
