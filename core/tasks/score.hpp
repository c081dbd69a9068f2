#pragma once

namespace axon {

// Both are NaN if nothing is asked of the network.
struct TrialScore {
    double err = 0;
    double cosDiff = 0;
};

} // namespace axon
