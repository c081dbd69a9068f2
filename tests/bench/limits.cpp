#include "tests/bench/limits.hpp"

#include "core/compute/dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/bench/limits.cpp"
#include <hwy/foreach_target.h>

// After foreach_target.h, which includes this file again for each target.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace axon::bench::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::ScalableTag<float> tag;
constexpr size_t lanes = hn::MaxLanes(tag);
using Vector = hn::Vec<decltype(tag)>;

// Independent chains, so that the rate is set by the arithmetic units and not by their latency.
size_t multiplyAdd(float* sink) {
    constexpr size_t chains = 12;
    constexpr size_t steps = 4096;
    const Vector factor = hn::Set(tag, 0.5F + 0 * *sink);
    Vector values[chains];
#pragma GCC unroll 12
    for (size_t chain = 0; chain < chains; ++chain) {
        values[chain] = hn::Set(tag, static_cast<float>(chain));
    }
    for (size_t step = 0; step < steps; ++step) {
#pragma GCC unroll 12
        for (Vector& value : values) {
            value = hn::MulAdd(value, factor, factor);
        }
    }
    Vector total = hn::Zero(tag);
#pragma GCC unroll 12
    for (const Vector& value : values) {
        total = hn::Add(total, value);
    }
    *sink = hn::GetLane(total);
    return steps * chains * lanes;
}

// Several streams at once, as the kernels read, since one alone leaves memory idle.
void read(const float* values, size_t count, float* sink) {
    constexpr size_t streams = 8;
    const size_t length = count / streams;
    Vector sums[streams];
#pragma GCC unroll 8
    for (Vector& sum : sums) {
        sum = hn::Zero(tag);
    }
    for (size_t i = 0; i < length; i += lanes) {
#pragma GCC unroll 8
        for (size_t stream = 0; stream < streams; ++stream) {
            sums[stream] = hn::Add(sums[stream], hn::LoadU(tag, values + stream * length + i));
        }
    }
    Vector total = hn::Zero(tag);
#pragma GCC unroll 8
    for (const Vector& sum : sums) {
        total = hn::Add(total, sum);
    }
    *sink = hn::GetLane(hn::SumOfLanes(tag, total));
}

void rewrite(float* values, size_t count) {
    constexpr size_t streams = 4;
    const size_t length = count / streams;
    for (size_t i = 0; i < length; i += lanes) {
#pragma GCC unroll 4
        for (size_t stream = 0; stream < streams; ++stream) {
            float* place = values + stream * length + i;
            hn::StoreU(hn::Neg(hn::LoadU(tag, place)), tag, place);
        }
    }
}

} // namespace

Probes probeTable() {
    return {multiplyAdd, read, rewrite};
}

} // namespace axon::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axon::bench {
AXON_EXPORT_KERNELS(Probes, probes, probeTable)
} // namespace axon::bench
#endif
