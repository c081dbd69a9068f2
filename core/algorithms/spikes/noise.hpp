#pragma once

#include "core/compute/float_array.hpp"
#include "core/net/schedule.hpp"
#include "core/params/schema.hpp"

namespace axon::spiking {

struct NoiseParams {
    bool on = false;
    float geHz = 100;
    float ge = 0.001F;
    float giHz = 200;
    float gi = 0.001F;

    void declare(Schema& schema);
};

// Background spikes of one sort.
struct NoiseInput {
    float decay = 0; // the share that the conductance loses in a cycle
    float* countdown = nullptr;
    float* conductance = nullptr;
};

// For one cycle: updates both conductances, and adds the first to Ge.
void addNoise(const NoiseParams& noise, NoiseInput excitatory, NoiseInput inhibitory, float* ge,
              UnitRange range, size_t layer, const Clock& clock);

} // namespace axon::spiking
