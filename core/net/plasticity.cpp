#include "core/net/plasticity.hpp"

#include <algorithm>
#include <cmath>

namespace axon {

void XcalCurve::declare(Schema& schema) {
    schema.add("DRev", dRev, anyValue, "Share of the threshold at which weakening is strongest");
    schema.add("DThr", dThr, anyValue, "Co-activity below which a synapse does not change");
    schema.add("LrnThr", lrnThr, anyValue, "A sender whose averages are below this does not learn");
}

float XcalCurve::change(float coactivity, float threshold) const {
    if (coactivity < dThr) {
        return 0;
    }
    return std::max(coactivity - threshold, coactivity * fallingSlope());
}

double Contrast::enhance(double linear) const {
    if (linear <= 0 || linear >= 1) {
        return std::clamp(linear, 0.0, 1.0);
    }
    return 1 / (1 + std::pow(offset * (1 - linear) / linear, gain));
}

} // namespace axon
