#pragma once

#include <string_view>

namespace axon {

// A variable of a neuron or synapse. These live as long as the program, so any thread may keep a pointer.
struct VariableInfo {
    std::string_view name;
    std::string_view group; // a heading for choosers
    std::string_view meaning;
    float low = 0; // the range to draw it in; both 0 if it is best fitted to the values
    float high = 0;

    [[nodiscard]] bool hasUsualRange() const { return high > low; }
};

} // namespace axon
