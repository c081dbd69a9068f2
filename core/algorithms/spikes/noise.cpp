#include "core/algorithms/spikes/noise.hpp"

#include "core/compute/random.hpp"

#include <algorithm>
#include <cmath>

namespace axon::spiking {
namespace {

// A product of uniform draws falls below exp(−interval) after a Poisson number of cycles, with that mean.
void advance(const NoiseInput& source, float hz, float size, UnitRange range, const RandomStream& random) {
    const float threshold = hz > 0 ? std::exp(-1000 / hz) : -1;
    std::array<float, 256> draws{};
    for (int first = range.begin; first < range.end; first += static_cast<int>(draws.size())) {
        const int count = std::min(static_cast<int>(draws.size()), range.end - first);
        random.uniforms(first, std::span(draws).first(count));
        for (int i = 0; i < count; ++i) {
            const float left = source.countdown[first + i] * draws[i];
            const bool arrives = left <= threshold;
            source.countdown[first + i] = arrives ? 1 : left;
            source.conductance[first + i] +=
                (arrives ? size : 0) - source.decay * source.conductance[first + i];
        }
    }
}

} // namespace

void NoiseParams::declare(Schema& schema) {
    schema.add("On", on, "Whether random background spikes reach the units");
    schema.add("GeHz", geHz, notNegative, "Rate of excitatory background spikes").in("Hz");
    schema.add("Ge", ge, notNegative, "Conductance of each excitatory background spike");
    schema.add("GiHz", giHz, notNegative, "Rate of inhibitory background spikes").in("Hz");
    schema.add("Gi", gi, notNegative, "Conductance of each inhibitory background spike");
}

void addNoise(const NoiseParams& noise, NoiseInput excitatory, NoiseInput inhibitory, float* ge,
              UnitRange range, size_t layer, const Clock& clock) {
    if (noise.ge > 0) {
        advance(excitatory, noise.geHz, noise.ge, range,
                RandomStream(clock.seed, Purpose::ExcitatoryNoise, layer, clock.elapsedCycles));
        for (int unit = range.begin; unit < range.end; ++unit) {
            ge[unit] += excitatory.conductance[unit];
        }
    }
    if (noise.gi > 0) {
        advance(inhibitory, noise.giHz, noise.gi, range,
                RandomStream(clock.seed, Purpose::InhibitoryNoise, layer, clock.elapsedCycles));
    }
}

} // namespace axon::spiking
