#include "core/net/plasticity.hpp"

#include <algorithm>
#include <cmath>

namespace axon {

double Contrast::enhance(double linear) const {
    if (linear <= 0 || linear >= 1) {
        return std::clamp(linear, 0.0, 1.0);
    }
    return 1 / (1 + std::pow(offset * (1 - linear) / linear, gain));
}

} // namespace axon
