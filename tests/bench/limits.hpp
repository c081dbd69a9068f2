#pragma once

#include <cstddef>

namespace axon::bench {

// Loops that do nothing but one thing, in the engine's vector target, to show how fast the machine can go.
struct Probes {
    // Returns how many floats it has multiplied and added.
    size_t (*multiplyAdd)(float* sink);
    // `count` is a multiple of 128.
    void (*read)(const float* values, size_t count, float* sink);
    void (*rewrite)(float* values, size_t count);
};

const Probes& probes();

} // namespace axon::bench
