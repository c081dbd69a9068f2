#pragma once

#include "core/circuits/definition.hpp"

namespace axon::circuits {

CircuitDefinition defineHip();

CircuitDefinition::SynapseFollower followHipSynapse(const Path& path, const Synapse& synapse,
                                                    const Clock& clock);

} // namespace axon::circuits
