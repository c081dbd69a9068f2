#pragma once

#include "core/circuits/definition.hpp"

namespace axon::circuits {

CircuitDefinition defineRl();

CircuitDefinition::SynapseFollower followRlSynapse(const Path& path, const Synapse& synapse,
                                                   const Clock& clock);
void amendRlPortrait(explaining::UnitPortrait& portrait, const explaining::UnitAt& at);

} // namespace axon::circuits
