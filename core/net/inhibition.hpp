#pragma once

#include "core/params/schema.hpp"

namespace axon {

// Pooled inhibition: a feedforward term from the pool's excitation, and a feedback term from its activity.
struct FffbParams {
    bool on = true;
    float gi = 1;
    float ff = 1;
    float ff0 = 0.1F;
    float maxVsAvg = 0;
    float fb = 1;
    float fbTau = 1.4F;
    // An algorithm that has these declares them.
    float floor = -std::numeric_limits<float>::infinity();
    float ffEx = 0;
    float ffEx0 = 0.15F;

    void declare(Schema& schema);
};

struct SelfInhibitionParams {
    bool on = false;
    float gi = 0.4F;
    float tau = 1.4F;

    void declare(Schema& schema);
};

// The state of a whole layer, or of one of its pools.
struct Pool {
    float geMean = 0;
    float geMax = 0;
    float actMean = 0;
    float actMax = 0;
    float actAvg = 0; // the activity that feedback inhibition sees
    float ffi = 0;
    float fbi = 0;
    float ownGi = 0; // from the two terms above
    float gi = 0;    // what its units get

    void inhibit(const FffbParams& params, float multiplier);
    void decay(float share);
};

} // namespace axon
