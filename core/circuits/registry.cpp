#include "core/circuits/registry.hpp"

#include "core/circuits/deep/deep.hpp"
#include "core/circuits/hip/hip.hpp"
#include "core/circuits/pbwm/pbwm.hpp"
#include "core/circuits/rl/rl.hpp"

namespace axon {
namespace {

struct Registry {
    Registry() {
        for (const auto define :
             {circuits::definePbwm, circuits::defineRl, circuits::defineDeep, circuits::defineHip}) {
            add(define());
        }
    }

    void add(CircuitDefinition circuit) {
        kinds.insert(kinds.end(), circuit.kinds.begin(), circuit.kinds.end());
        blocks.insert(blocks.end(), circuit.blocks.begin(), circuit.blocks.end());
        definitions.push_back(std::move(circuit));
    }

    std::vector<CircuitDefinition> definitions;
    std::vector<Kind> kinds;
    std::vector<BlockKind> blocks;
};

Registry& registry() {
    static Registry all;
    return all;
}

} // namespace

std::span<const CircuitDefinition> allCircuits() {
    return registry().definitions;
}

void registerCircuit(CircuitDefinition circuit) {
    registry().add(std::move(circuit));
}

std::span<const Kind> circuitKinds() {
    return registry().kinds;
}

std::span<const BlockKind> circuitBlocks() {
    return registry().blocks;
}

} // namespace axon
