#pragma once

#include "core/net/plasticity.hpp"
#include "core/params/schema.hpp"

namespace axon {

// The check-mark curve that turns two co-activities into a weight change.
struct XcalCurve {
    float dRev = 0.1F;
    float dThr = 0.0001F;
    float lrnThr = 0.01F;

    void declare(Schema& schema);
    // Of the falling part, between 0 and the reversal point. With no such part it is as good as vertical.
    [[nodiscard]] float fallingSlope() const { return dRev > 0 ? -(1 - dRev) / dRev : -1e20F; }
    [[nodiscard]] float change(float coactivity, float threshold) const;
};

} // namespace axon
