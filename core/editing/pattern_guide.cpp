#include "core/editing/pattern_guide.hpp"

#include <algorithm>

namespace axon {
namespace {

using Option = PatternGuide::Option;

constexpr Option self{"self", "false", "Within a layer, a unit gets a synapse from itself"};
constexpr Option wrap{"wrap", "true", "A field that crosses an edge goes on at the opposite one"};
constexpr Option reciprocal{"reciprocal", "false", "Mirror the forward path that has these options"};
constexpr Option scale{"scale", "1", "Senders from one field to the next: one number, or y, x"};
constexpr Option autoScale{"auto_scale", "false", "Spread the fields over the sending layer"};

} // namespace

const PatternGuide& guideTo(std::string_view pattern) {
    static const std::vector<PatternGuide> guides{
        {"full", "Every sender to every receiver.", {self}},
        {"one-to-one", "Each unit to the unit of the same number.", {}},
        {"pool-one-to-one", "Each pool to the pool of the same number.", {}},
        {"tiled", "Each unit to the unit of the same number in every pool.", {}},
        {"random", "Each receiver gets a random share of the senders.", {{"p", "", "The share, such as 0.25"}}},
        {"pool-random",
         "Each receiving pool gets a random share of the sending pools.",
         {{"p", "0.5", "The share, from 0 to 1"}}},
        {"pool-tile",
         "Each receiving pool gets a tile of sending pools.",
         {{"size", "4", "A tile's height and width in pools: one number, or y, x"},
          {"skip", "2", "Pools from one tile to the next: one number, or y, x"},
          {"start", "-1", "The first tile's lowest row and column: one number, or y, x"},
          wrap,
          reciprocal}},
        {"rect",
         "Each receiver gets a rectangle of senders.",
         {{"size", "2", "A rectangle's height and width in units: one number, or y, x"},
          {"start", "0", "The first rectangle's lowest row and column: one number, or y, x"},
          scale,
          autoScale,
          {"round_scale", "false", "Round each corner to the nearest unit"},
          wrap,
          self,
          reciprocal}},
        {"circle",
         "Each receiver gets a disc of senders.",
         {{"radius", "8", "In units"},
          {"start", "0", "The first disc's centre: one number, or y, x"},
          scale,
          autoScale,
          wrap,
          self}},
    };
    static const PatternGuide none;
    const auto guide = std::ranges::find(guides, pattern, &PatternGuide::name);
    return guide == guides.end() ? none : *guide;
}

} // namespace axon
