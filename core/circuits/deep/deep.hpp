#pragma once

#include "core/circuits/definition.hpp"

namespace axon::circuits {

CircuitDefinition defineDeep();

CircuitDefinition::UnitFollower followDeepUnit(const Layer& layer, int unit, const Clock& clock);
CircuitDefinition::SynapseFollower followDeepSynapse(const Path& path, const Synapse& synapse,
                                                     const Clock& clock);
void amendDeepPortrait(explaining::UnitPortrait& portrait, const explaining::UnitAt& at);

} // namespace axon::circuits
