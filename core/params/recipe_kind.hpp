#pragma once

#include "core/formats/text.hpp"
#include "core/params/rule.hpp"

namespace axon {

// One option of a connection pattern, task or block. Both OptionReader and the builder's forms go by it.
struct OptionInfo {
    std::string_view name;
    std::string_view defaultValue; // as a user would type it; empty if there is no fixed one
    std::string_view meaning;
    bool namesLayers = false; // so it follows a layer that is renamed
};

// A type that a Recipe may name. PatternKind, TaskKind and BlockKind each add their maker.
struct RecipeKind {
    std::string_view name;
    std::string_view meaning;
    std::vector<OptionInfo> options;
};

// Throws an InputError for an unknown type. `what` is such as "task".
const auto& kindOf(const Recipe& recipe, const auto& kinds, const std::string& what) {
    std::vector<std::string> names;
    for (const auto& kind : kinds) {
        if (kind.name == recipe.type) {
            return kind;
        }
        names.emplace_back(kind.name);
    }
    throw InputError(recipe.place,
                     "unknown " + what + " " + inQuotes(recipe.type) + suggestion(recipe.type, names));
}

} // namespace axon
