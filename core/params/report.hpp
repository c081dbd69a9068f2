#pragma once

#include "core/params/param_info.hpp"
#include "core/params/rule.hpp"

#include <string>
#include <vector>

namespace axon {

// What selectors see of a layer, a path or the network.
struct ElementTags {
    std::string name;
    std::vector<std::string> types;   // "Layer", "Prjn" or "Network" first, then its kind if it has one
    std::vector<std::string> classes; // the user's, and last the one that its type implies

    [[nodiscard]] bool matches(std::string_view selector) const;
};

// A parameter's value in one element, and how it came by it.
struct ParamState {
    struct Assignment {
        size_t rule = 0; // index into ParamReport::rules
        std::string value;
    };

    const ParamInfo* info = nullptr;
    std::string value;
    std::string defaultValue;            // for this element; it can depend on the element's type
    std::vector<Assignment> assignments; // in order: the last one won. Empty if the default holds
};

struct ElementReport {
    ElementTags tags;
    std::vector<ParamState> params;
};

// The outcome of the cascade.
struct ParamReport {
    std::vector<Rule> rules; // all of them, those that are off or in a set not chosen too
    std::vector<std::string> chosenSets;
    std::vector<ElementReport> elements; // the layers, then the paths, then the network
    Warnings warnings;                   // such as selectors that match nothing
};

} // namespace axon
