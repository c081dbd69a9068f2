#pragma once

#include "core/circuits/block.hpp"
#include "core/explain/explainer.hpp"
#include "core/net/kind.hpp"

namespace axon {

// All that a circuit adds to the program. Its functions are asked about any layer or path of any algorithm,
// since a circuit may also act on ordinary ones.
struct CircuitDefinition {
    using UnitFollower = std::unique_ptr<explaining::CircuitFollower>;
    using SynapseFollower = std::unique_ptr<explaining::SynapseFollower>;

    std::vector<Kind> kinds;
    std::vector<BlockKind> blocks;
    std::vector<std::string> events; // the names that its layers' `listEvents` give

    // For Health: whether the circuit decides the layer's activity, so that hog and dead units mean nothing.
    bool (*hasFixedJob)(const Layer& layer) = [](const Layer&) { return false; };

    // For the Inspector. The followers are null where the circuit does nothing, and may keep the references.
    UnitFollower (*followUnit)(const Layer& layer, int unit, const Clock& clock) =
        [](const Layer&, int, const Clock&) { return UnitFollower(); };
    SynapseFollower (*followSynapse)(const Path& path, const Synapse& synapse, const Clock& clock) =
        [](const Path&, const Synapse&, const Clock&) { return SynapseFollower(); };
    void (*amendPortrait)(explaining::UnitPortrait& portrait, const explaining::UnitAt& unit) =
        [](explaining::UnitPortrait&, const explaining::UnitAt&) {};
};

} // namespace axon
