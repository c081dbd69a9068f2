#include "core/algorithms/xcal/xcal.hpp"

#include <algorithm>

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

} // namespace axon
