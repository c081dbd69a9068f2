#pragma once

#include <string>

namespace axon {

// emergent's files, and our first ones, do not name their algorithm, but each algorithm saves other values.
struct AlgorithmClues {
    std::string named;
    bool hasActivity = false;   // ActPAvg, which all of them save
    bool hasGiMult = false;     // both forms of Axon
    bool hasFirstForm = false;  // AvgMaxGeM, which only the first form saves
    bool hasScales = false;     // all but the later form
    bool hasStructural = false; // Wt1 or TrgAvg: both forms of Axon
    bool hasSynapses = false;

    // Empty for bare weights, which suit any. Those that could be of either form of Axon count as of `wanted`.
    [[nodiscard]] std::string algorithm(std::string_view wanted) const {
        if (!named.empty()) {
            return named;
        }
        if (hasActivity && hasGiMult && hasSynapses && !hasFirstForm && !hasScales) {
            return "axon2";
        }
        if (hasGiMult || hasFirstForm || hasStructural) {
            return wanted == "axon2" && !hasFirstForm && !hasScales ? "axon2" : "axon";
        }
        return hasActivity && hasScales && hasSynapses ? "leabra" : "";
    }
};

} // namespace axon
