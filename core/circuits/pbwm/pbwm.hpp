#pragma once

#include "core/circuits/definition.hpp"

namespace axon::circuits {

CircuitDefinition definePbwm();

CircuitDefinition::UnitFollower followPbwmUnit(const Layer& layer, int unit, const Clock& clock);
void amendPbwmPortrait(explaining::UnitPortrait& portrait, const explaining::UnitAt& at);

} // namespace axon::circuits
