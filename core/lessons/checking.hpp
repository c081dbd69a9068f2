#pragma once

#include "core/lessons/bench.hpp"
#include "core/lessons/claim.hpp"

namespace axon {

// What came of checking a claim.
struct Finding {
    struct Figure {
        std::string name; // the formula as written; a name from `let` has spaces for its underscores
        double mean = 0;  // over the seeds
        double least = 0;
        double most = 0;

        // "0.25", or "0.25 (0.2 to 0.31)".
        [[nodiscard]] std::string value() const;
    };

    std::vector<Figure> figures;
    int seedsHeld = 0;
    bool holds = false;
    std::string measured; // all of it on one line
};

// A finding for each claim; claims with the same actions share their runs. `links` are followed in order on one
// more simulation, as a student would. Throws an InputError for an action or formula that does not fit the
// model. `watch` gets the share that is done, and cancels by returning false; then there is no result.
std::optional<std::vector<Finding>> checkClaims(const std::vector<Claim>& claims, const BenchSetup& benchSetup,
                                                const std::function<bool(double)>& watch,
                                                const std::vector<Script>& links = {});

} // namespace axon
