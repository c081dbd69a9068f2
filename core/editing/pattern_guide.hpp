#pragma once

#include <string_view>
#include <vector>

namespace axon {

// What a form needs to offer a connection pattern. The pattern itself checks the values.
struct PatternGuide {
    struct Option {
        std::string_view name;
        std::string_view fallback; // "true" or "false" for a switch; empty if a value is required
        std::string_view meaning;
    };

    std::string_view name;
    std::string_view meaning;
    std::vector<Option> options;
};

// An empty guide for an unknown name.
const PatternGuide& guideTo(std::string_view pattern);

} // namespace axon
