#pragma once

#include "core/net/shape.hpp"
#include "core/params/rule.hpp"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace axon {

enum class LayerType { Input, Hidden, Target, Compare };
enum class PathType { Forward, Back, Lateral, Inhib, Modulatory };

// The class that each type implies, in the order of the enumerations. Model files write them in lower case.
inline constexpr std::array<std::string_view, 4> layerTypeNames{"Input", "Hidden", "Target", "Compare"};
inline constexpr std::array<std::string_view, 5> pathTypeNames{"Forward", "Back", "Lateral", "Inhib",
                                                               "Modulatory"};

struct LayerSpec {
    std::string name;
    LayerType type = LayerType::Hidden;
    Shape shape;
    std::vector<std::string> classes;
    bool fromPatterns = true; // false: an input or target layer that needs no column in the pattern table
    Place place;
    std::optional<std::array<float, 3>> position;   // where the user has put it in the picture
    std::string kind;                               // empty for the algorithm's ordinary layer
    std::optional<size_t> block;                    // the model's block that made it
    std::vector<std::string> labels;                // one for each unit, or none
    bool toggles = false;                           // whether a click switches a unit's input
    std::optional<std::array<float, 2>> inputRange; // its patterns are mapped from this range to 0..1

    // Target and compare layers take a value as Targ, and the others as Ext.
    [[nodiscard]] bool takesTargets() const { return type == LayerType::Target || type == LayerType::Compare; }
};

// The units that the text names: "*" for all, or labels, numbers and ranges such as 0-7, with commas between.
// Throws an InputError with no place.
std::vector<int> findUnits(const LayerSpec& layer, std::string_view text);

// A connection pattern by name. The pattern itself checks the name and the options.
struct PatternSpec {
    std::string type = "full";
    std::vector<Setting> options; // {"p", "0.25"}; an array's items are joined by commas
    Place place;
};

struct PathSpec {
    std::string name;
    size_t from = 0; // indexes of layers
    size_t to = 0;
    PathType type = PathType::Forward;
    PatternSpec pattern;
    std::vector<std::string> classes;
    Place place;
    std::string kind;            // empty for the algorithm's ordinary path
    std::optional<size_t> block; // the model's block that made it
    // Set by hand, in place of the drawn ones: a row for each receiver, or those of the reverse path.
    std::vector<std::vector<float>> weights;
    bool takesReverseWeights = false;
};

} // namespace axon
