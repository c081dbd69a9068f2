#pragma once

namespace axon {

// The sigmoid that turns a linear weight into an effective one.
struct Contrast {
    float gain = 6;
    float offset = 1;

    [[nodiscard]] double enhance(double linear) const;
};

} // namespace axon
