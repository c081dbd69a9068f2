#pragma once

#include "core/net/wiring.hpp"

namespace axon {

// A unit that sends in this cycle, and how much.
struct Signal {
    int32_t unit = 0;
    float amount = 0;
};

struct SumAndMax {
    float sum = 0;
    float max = 0;
};

// The vector loops that all algorithms use. Ranges begin on a whole vector.
struct NetKernels {
    // Adds scale·amount·Wt to the input of each receiver in the range, in the order of the signals.
    void (*deliver)(const Wiring& wiring, const float* wt, std::span<const Signal> sent, float scale,
                    UnitRange range, float* input);
    // Lists the units whose amount is not 0, and returns their number.
    int (*listSignals)(const float* amounts, UnitRange range, Signal* sent);
    // For each segment of `length` units in the range, in turn.
    void (*summarise)(const float* values, UnitRange range, int length, SumAndMax* segments);
    // Gives all units of each segment in the range the segment's value.
    void (*spread)(const float* segments, UnitRange range, int length, float* values);
    // Takes any range, and touches nothing outside it.
    void (*relax)(float* values, UnitRange range, float share, float rest);
    bool (*allFinite)(const float* values, int count);
};

const NetKernels& netKernels();

} // namespace axon
