#include "core/circuits/block.hpp"

#include <algorithm>

namespace axon {

BlockKind::BlockKind(RecipeKind declared, void (*maker)(Block& block))
    : RecipeKind(std::move(declared)), make(maker) {
    options.push_back({"prefix", "", "optional, before each layer's name"});
}

Block::Block(Recipe recipe, const BlockKind& kind, const std::vector<std::string>& others)
    : options_("block", std::move(recipe), &kind), others_(others), prefix_(options_.text("prefix")) {
    if (prefix_.find_first_of(", \t\n") != std::string::npos) {
        options_.refuse("prefix", "the prefix may hold no spaces or commas");
    }
}

bool Block::modelHas(const std::string& layer) const {
    return std::ranges::count(others_, layer) > 0;
}

std::string Block::names(const std::vector<std::string>& unprefixed) const {
    std::string joined;
    for (const std::string& name : unprefixed) {
        joined += (joined.empty() ? "" : ",") + prefix_ + name;
    }
    return joined;
}

LayerSpec& Block::addLayer(const std::string& name, const std::string& kind, Shape shape) {
    return layers.emplace_back(
        LayerSpec{.name = prefix_ + name, .shape = shape, .place = options_.place(), .kind = kind});
}

PathSpec& Block::addPath(const std::string& from, const std::string& to, const std::string& pattern) {
    const auto indexOf = [&](const std::string& name) {
        return static_cast<size_t>(std::ranges::find(layers, prefix_ + name, &LayerSpec::name) -
                                   layers.begin());
    };
    return paths.emplace_back(PathSpec{.name = prefix_ + from + "To" + prefix_ + to,
                                       .from = indexOf(from),
                                       .to = indexOf(to),
                                       .pattern = {.type = pattern, .place = options_.place()},
                                       .place = options_.place()});
}

void Block::addRule(const std::string& selector, const std::string& description, const Settings& settings) {
    // Rules are told apart by their places.
    Place place = options_.place();
    place.column = static_cast<int>(rules.size()) + 1;
    Rule& rule = rules.emplace_back(
        Rule{.selector = selector.starts_with('#') ? "#" + prefix_ + selector.substr(1) : selector,
             .description = description,
             .place = place});
    for (const auto& [path, value] : settings) {
        rule.settings.push_back({path, value, place});
    }
}

} // namespace axon
