#pragma once

#include "core/algorithms/axon/act_params.hpp"
#include "core/algorithms/axon/neurons.hpp"
#include "core/net/schedule.hpp"

namespace axon::spiking {

// Background spikes for one cycle: updates GeNoise and GiNoise, and adds the first to Ge.
void addNoise(const ActParams& params, const Neurons& neurons, UnitRange range, size_t layer,
              const Clock& clock);

} // namespace axon::spiking
