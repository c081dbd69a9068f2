#pragma once

#include "core/params/param_info.hpp"

namespace axon {

// Which algorithm has which parameters, to recognise what was written for another.
struct ParamOwners {
    struct Owner {
        std::string_view algorithm;
        std::vector<const ParamInfo*> params;

        // By any spelling of its path. Null if the algorithm lacks it.
        [[nodiscard]] const ParamInfo* find(std::string_view path) const;
    };

    Owner own;
    std::vector<Owner> others;

    // Null for an unknown name.
    [[nodiscard]] const Owner* named(std::string_view algorithm) const;
};

} // namespace axon
