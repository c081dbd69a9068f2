// Soft bounds and the contrast of weights. Highway includes this once for each target.
#if defined(AXON_PLASTICITY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AXON_PLASTICITY_INL
#undef AXON_PLASTICITY_INL
#else
#define AXON_PLASTICITY_INL
#endif

#include "core/compute/floats-inl.hpp"
#include "core/net/plasticity.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {

// A change, times the room that the linear weight has left in its direction: 1 − LWt upwards, LWt downwards.
HWY_INLINE Floats softlyBounded(Floats change, Floats linear) {
    return negMulAdd(abs(change), linear, max(change, 0.0F));
}

// 1 / (1 + (scale·(1 − w)/w)^power / divisor), and exactly 0 and 1 at the ends. Kept out of line: it is long,
// and the usual gains do without it.
HWY_NOINLINE inline Floats generalSigmoid(Floats w, float scale, float power, float divisor) {
    const Floats odds = pow(scale * (1.0F - w) / max(w, 1e-30F), power);
    return onlyIf(w > 0.0F, select(w < 1.0F, 1.0F / (1.0F + odds / divisor), 1.0F));
}

// The contrast that nearly every model has, as a type of its own, so that a loop need not ask for each vector.
struct UsualContrast {};

template <class Use>
HWY_INLINE void withContrast(Contrast contrast, const Use& use) {
    if (contrast.gain == 6 && contrast.offset == 1) {
        use(UsualContrast{});
    } else {
        use(contrast);
    }
}

// w⁶ / (w⁶ + (1 − w)⁶), for a `w` within 0 and 1.
HWY_INLINE Floats enhance(UsualContrast /*contrast*/, Floats w) {
    const Floats rest = 1.0F - w;
    const Floats w3 = w * w * w;
    const Floats rest3 = rest * rest * rest;
    const Floats w6 = w3 * w3;
    return w6 / mulAdd(rest3, rest3, w6);
}

HWY_INLINE Floats enhance(Contrast contrast, Floats w) {
    if (contrast.offset == 1 && (contrast.gain == 6 || contrast.gain == 1)) {
        return contrast.gain == 1 ? w : enhance(UsualContrast{}, w);
    }
    return generalSigmoid(w, contrast.offset, contrast.gain, 1);
}

// x^(−1/6): a guess from the float's bits, which are nearly its logarithm, and three of Newton's steps.
HWY_INLINE Floats inverseSixthRoot(Floats x) {
    const Floats logarithm = hn::ConvertTo(FloatTag(), hn::BitCast(IntTag(), x.raw));
    constexpr float bitsOfOne = 0x3F7A0000; // a little low, which centres the guess's error
    Floats root =
        hn::BitCast(FloatTag(), hn::ConvertTo(IntTag(), negMulAdd(logarithm, 1.0F / 6, bitsOfOne * 7 / 6).raw));
#pragma GCC unroll 3
    for (int step = 0; step < 3; ++step) {
        const Floats cube = root * root * root;
        root = mulAdd(root * (1.0F / 6), negMulAdd(x * cube, cube, 1.0F), root);
    }
    return root;
}

// The inverse of `enhance`.
HWY_INLINE Floats linearise(Contrast contrast, Floats w) {
    if (contrast.offset != 1 || (contrast.gain != 6 && contrast.gain != 1)) {
        return generalSigmoid(w, 1, 1 / contrast.gain, contrast.offset);
    }
    if (contrast.gain == 1) {
        return w;
    }
    const Floats linear = 1.0F / (1.0F + inverseSixthRoot(max(w, 1e-30F) / max(1.0F - w, 1e-30F)));
    return onlyIf(w > 0.0F, select(w < 1.0F, linear, 1.0F));
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
