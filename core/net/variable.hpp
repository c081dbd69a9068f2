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

// The name that variables are declared under, for one of the later spellings; any other name as it is.
constexpr std::string_view canonicalVariable(std::string_view name) {
    if (name == "Target") {
        return "Targ";
    }
    if (name == "ActDiff") {
        return "ActDif";
    }
    if (name == "SpkSt1") {
        return "ActSt1";
    }
    return name == "SpkSt2" ? "ActSt2" : name;
}

} // namespace axon
