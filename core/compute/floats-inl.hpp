// Vectors of floats that read like numbers, so that an equation can be written as its formula.
// Highway includes this once for each target.
#if defined(AXON_FLOATS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AXON_FLOATS_INL
#undef AXON_FLOATS_INL
#else
#define AXON_FLOATS_INL
#endif

#include "core/compute/float_array.hpp"

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <bit>

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using FloatTag = hn::ScalableTag<float>;
using IntTag = hn::RebindToSigned<FloatTag>;
inline constexpr int lanes = static_cast<int>(hn::MaxLanes(FloatTag()));
static_assert(lanes <= maxLanes);

struct Floats {
    hn::Vec<FloatTag> raw;

    HWY_INLINE Floats(hn::Vec<FloatTag> vector) : raw(vector) {}
    HWY_INLINE Floats(float value) : raw(hn::Set(FloatTag(), value)) {}
};

struct Mask {
    hn::Mask<FloatTag> raw;
};

HWY_INLINE Floats load(const float* from) {
    return hn::LoadU(FloatTag(), from);
}
HWY_INLINE void store(float* to, Floats values) {
    hn::StoreU(values.raw, FloatTag(), to);
}

HWY_INLINE Floats operator+(Floats a, Floats b) {
    return hn::Add(a.raw, b.raw);
}
HWY_INLINE Floats operator-(Floats a, Floats b) {
    return hn::Sub(a.raw, b.raw);
}
HWY_INLINE Floats operator*(Floats a, Floats b) {
    return hn::Mul(a.raw, b.raw);
}
HWY_INLINE Floats operator/(Floats a, Floats b) {
    return hn::Div(a.raw, b.raw);
}
HWY_INLINE Mask operator<(Floats a, Floats b) {
    return {hn::Lt(a.raw, b.raw)};
}
HWY_INLINE Mask operator>(Floats a, Floats b) {
    return {hn::Gt(a.raw, b.raw)};
}
HWY_INLINE Mask operator<=(Floats a, Floats b) {
    return {hn::Le(a.raw, b.raw)};
}
HWY_INLINE Mask operator>=(Floats a, Floats b) {
    return {hn::Ge(a.raw, b.raw)};
}
HWY_INLINE Mask equal(Floats a, Floats b) {
    return {hn::Eq(a.raw, b.raw)};
}
HWY_INLINE Mask differs(Floats a, Floats b) {
    return {hn::Ne(a.raw, b.raw)};
}
HWY_INLINE Mask operator&(Mask a, Mask b) {
    return {hn::And(a.raw, b.raw)};
}
HWY_INLINE Mask operator|(Mask a, Mask b) {
    return {hn::Or(a.raw, b.raw)};
}
HWY_INLINE Mask butNot(Mask wanted, Mask excluded) {
    return {hn::AndNot(excluded.raw, wanted.raw)};
}
HWY_INLINE Mask firstLanes(int count) {
    return {hn::FirstN(FloatTag(), static_cast<size_t>(count))};
}
HWY_INLINE bool any(Mask mask) {
    return !hn::AllFalse(FloatTag(), mask.raw);
}
// Bit i is set if lane i is.
HWY_INLINE uint64_t bitsOf(Mask mask) {
    std::array<uint8_t, 8> bytes{};
    hn::StoreMaskBits(FloatTag(), mask.raw, bytes.data());
    return bytes[0] | (lanes > 8 ? static_cast<uint64_t>(bytes[1]) << 8U : 0);
}

HWY_INLINE Floats select(Mask mask, Floats yes, Floats no) {
    return hn::IfThenElse(mask.raw, yes.raw, no.raw);
}
// 0 in the other lanes.
HWY_INLINE Floats onlyIf(Mask mask, Floats values) {
    return hn::IfThenElseZero(mask.raw, values.raw);
}
HWY_INLINE Floats unless(Mask mask, Floats values) {
    return hn::IfThenZeroElse(mask.raw, values.raw);
}

HWY_INLINE Floats min(Floats a, Floats b) {
    return hn::Min(a.raw, b.raw);
}
HWY_INLINE Floats max(Floats a, Floats b) {
    return hn::Max(a.raw, b.raw);
}
HWY_INLINE Floats clip(Floats values, Floats low, Floats high) {
    return min(max(values, low), high);
}
HWY_INLINE Floats abs(Floats values) {
    return hn::Abs(values.raw);
}
// a·b + c. The compiler fuses nothing by itself, so that results do not depend on how it unrolls a loop.
HWY_INLINE Floats mulAdd(Floats a, Floats b, Floats c) {
    return hn::MulAdd(a.raw, b.raw, c.raw);
}
// c − a·b
HWY_INLINE Floats negMulAdd(Floats a, Floats b, Floats c) {
    return hn::NegMulAdd(a.raw, b.raw, c.raw);
}
// x moved by the share `rate` of its way to the target.
HWY_INLINE Floats toward(Floats x, Floats target, Floats rate) {
    return mulAdd(rate, target - x, x);
}

HWY_INLINE float firstLane(Floats values) {
    return hn::GetLane(values.raw);
}
HWY_INLINE float sumOfLanes(Floats values) {
    return hn::GetLane(hn::SumOfLanes(FloatTag(), values.raw));
}
HWY_INLINE float maxOfLanes(Floats values) {
    return hn::GetLane(hn::MaxOfLanes(FloatTag(), values.raw));
}

inline constexpr float log2e = 1.44269504F;
// The exponents that `exp2` can take.
inline constexpr float maxExponent = 125;

// 2^x for |x| ≤ maxExponent, to 3 parts in a million: a minimax quartic for the fraction, and the whole part
// added to its exponent bits.
HWY_INLINE Floats exp2(Floats x) {
    constexpr float rounder = 0x1.8p23F; // adding it leaves the nearest integer in the low bits
    const Floats shifted = x + rounder;
    const Floats f = x - (shifted - rounder);
    const Floats power =
        mulAdd(mulAdd(mulAdd(mulAdd(0.00957010191F, f, 0.0559178603F), f, 0.240247448F), f, 0.693121815F), f,
               0.999999261F);
    const auto exponent = hn::ShiftLeft<23>(hn::BitCast(IntTag(), shifted.raw));
    return hn::BitCast(FloatTag(), hn::Add(hn::BitCast(IntTag(), power.raw), exponent));
}

HWY_INLINE Floats exp(Floats x) {
    return exp2(clip(x * log2e, -maxExponent, maxExponent));
}

// To full precision, for a base of 0 or more. It saturates at about 10^±37.
HWY_INLINE Floats pow(Floats base, float exponent) {
    const Floats logarithm = hn::Log(FloatTag(), clip(base, 1e-37F, 1e37F).raw);
    return hn::Exp(FloatTag(), clip(logarithm * exponent, -85.0F, 85.0F).raw);
}

// These touch the first `count` floats only, since another thread may own the rest.
HWY_INLINE Floats loadFirst(const float* from, int count) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
    return hn::MaskedLoad(firstLanes(count).raw, FloatTag(), from);
#else
    std::array<float, lanes> buffer{};
    std::copy_n(from, std::clamp(count, 0, lanes), buffer.begin());
    return load(buffer.data());
#endif
}
HWY_INLINE void storeFirst(float* to, int count, Floats values) {
    // Not hn::BlendedStore, which is allowed to write the other lanes back.
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    _mm512_mask_storeu_ps(to, firstLanes(count).raw.raw, values.raw.raw);
#elif HWY_ARCH_X86 && HWY_TARGET == HWY_AVX2
    _mm256_maskstore_ps(to, _mm256_castps_si256(firstLanes(count).raw.raw), values.raw.raw);
#else
    std::array<float, lanes> buffer{};
    store(buffer.data(), values);
    std::copy_n(buffer.begin(), std::clamp(count, 0, lanes), to);
#endif
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
