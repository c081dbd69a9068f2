// The equations of learning that both algorithms use. Highway includes this once for each target.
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

class Xcal {
public:
    explicit Xcal(const XcalCurve& curve)
        : dRev_(curve.dRev), dThr_(curve.dThr), slope_(curve.fallingSlope()) {}

    HWY_INLINE Floats operator()(Floats coactivity, Floats threshold) const {
        return onlyIf(coactivity >= dThr_,
                      select(coactivity > threshold * dRev_, coactivity - threshold, coactivity * slope_));
    }

private:
    Floats dRev_;
    Floats dThr_;
    Floats slope_;
};

// The room that a linear weight has left in the direction of a change.
HWY_INLINE Floats softBound(Floats change, Floats linear) {
    return select(change > 0.0F, 1.0F - linear, linear);
}

// 1 / (1 + (scale·(1 − w)/w)^power / divisor), and exactly 0 and 1 at the ends. Kept out of line: it is long,
// and the usual gains do without it.
HWY_NOINLINE inline Floats generalSigmoid(Floats w, float scale, float power, float divisor) {
    const Floats odds = pow(scale * (1.0F - w) / max(w, 1e-30F), power);
    return onlyIf(w > 0.0F, select(w < 1.0F, 1.0F / (1.0F + odds / divisor), 1.0F));
}

// `w` is within 0 and 1.
HWY_INLINE Floats enhance(Contrast contrast, Floats w) {
    if (contrast.gain == 6) {
        const Floats rest = contrast.offset * (1.0F - w);
        const Floats w3 = w * w * w;
        const Floats rest3 = rest * rest * rest;
        const Floats w6 = w3 * w3;
        return w6 / mulAdd(rest3, rest3, w6);
    }
    if (contrast.gain == 1 && contrast.offset == 1) {
        return w;
    }
    return generalSigmoid(w, contrast.offset, contrast.gain, 1);
}

// The inverse of `enhance`.
HWY_INLINE Floats linearise(Contrast contrast, Floats w) {
    if (contrast.gain == 1 && contrast.offset == 1) {
        return w;
    }
    return generalSigmoid(w, 1, 1 / contrast.gain, contrast.offset);
}

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
