#pragma once

#include <string_view>
#include <vector>

namespace axon {

// What a form needs to offer a connection pattern, a block or a task. That itself checks the values.
struct PatternGuide {
    struct Option {
        std::string_view name;
        std::string_view fallback; // "true" or "false" for a switch; empty if there is no fixed default
        std::string_view meaning;
        bool namesLayers = false;
    };

    std::string_view name;
    std::string_view meaning;
    std::vector<Option> options;
};

// An empty guide for an unknown name.
const PatternGuide& guideTo(std::string_view pattern);

const std::vector<PatternGuide>& blockGuides();
const std::vector<PatternGuide>& taskGuides();
const PatternGuide& guideTo(std::string_view type, const std::vector<PatternGuide>& guides);

} // namespace axon
