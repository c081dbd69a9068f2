#pragma once

#include "core/circuits/definition.hpp"

namespace axon {

std::span<const CircuitDefinition> allCircuits();
// Before any model is read or any thread started.
void registerCircuit(CircuitDefinition circuit);

// Those of all circuits: what a model file may write as `kind`, and as the `type` of a [[block]].
std::span<const Kind> circuitKinds();
std::span<const BlockKind> circuitBlocks();

} // namespace axon
