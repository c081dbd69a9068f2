// Highway includes this once for each target.
#if defined(AXON_XCAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AXON_XCAL_INL
#undef AXON_XCAL_INL
#else
#define AXON_XCAL_INL
#endif

#include "core/algorithms/xcal/xcal.hpp"
#include "core/net/plasticity-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axon::HWY_NAMESPACE {

// A check mark: the higher of a falling line from the origin and a rising one through the threshold.
class Xcal {
public:
    explicit Xcal(const XcalCurve& curve) : dThr_(curve.dThr), slope_(curve.fallingSlope()) {}

    HWY_INLINE Floats operator()(Floats coactivity, Floats threshold) const {
        return onlyIf(coactivity >= dThr_, max(coactivity - threshold, coactivity * slope_));
    }

private:
    Floats dThr_;
    Floats slope_;
};

} // namespace axon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
