#include "core/algorithms/axon/noise.hpp"

#include "core/compute/random.hpp"

#include <algorithm>
#include <cmath>

namespace axon::spiking {
namespace {

struct Source {
    float hz = 0;
    float size = 0;
    float decay = 0;
    float* countdown = nullptr;
    float* conductance = nullptr;
};

// A product of uniform draws falls below exp(−interval) after a Poisson number of cycles, with that mean.
void advance(const Source& source, UnitRange range, const RandomStream& random) {
    const float threshold = source.hz > 0 ? std::exp(-1000 / source.hz) : -1;
    std::array<float, 256> draws{};
    for (int first = range.begin; first < range.end; first += static_cast<int>(draws.size())) {
        const int count = std::min(static_cast<int>(draws.size()), range.end - first);
        random.uniforms(first, std::span(draws).first(count));
        for (int i = 0; i < count; ++i) {
            const float left = source.countdown[first + i] * draws[i];
            const bool arrives = left <= threshold;
            source.countdown[first + i] = arrives ? 1 : left;
            source.conductance[first + i] +=
                (arrives ? source.size : 0) - source.decay * source.conductance[first + i];
        }
    }
}

} // namespace

void addNoise(const ActParams& params, const Neurons& neurons, UnitRange range, size_t layer,
              const Clock& clock) {
    const NoiseParams& noise = params.noise;
    if (noise.ge > 0) {
        advance({noise.geHz, noise.ge, params.dt.integ / params.dt.geTau, neurons.geNoiseP, neurons.geNoise},
                range, RandomStream(clock.seed, Purpose::ExcitatoryNoise, layer, clock.elapsedCycles));
        for (int unit = range.begin; unit < range.end; ++unit) {
            neurons.ge[unit] += neurons.geNoise[unit];
        }
    }
    if (noise.gi > 0) {
        advance({noise.giHz, noise.gi, params.dt.integ / params.dt.giTau, neurons.giNoiseP, neurons.giNoise},
                range, RandomStream(clock.seed, Purpose::InhibitoryNoise, layer, clock.elapsedCycles));
    }
}

} // namespace axon::spiking
