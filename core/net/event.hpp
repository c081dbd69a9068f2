#pragma once

#include <optional>
#include <string>

namespace axon {

// Something that happened in a cycle, and that one may want to list or stop at.
struct Event {
    std::string name; // such as "TrialStart"
    std::optional<size_t> layer;
    std::optional<int> pool;
    std::string detail; // in words, or a pattern's name
};

} // namespace axon
