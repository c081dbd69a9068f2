#pragma once

#include "core/algorithms/leabra/distribution.hpp"
#include "core/algorithms/xcal/xcal.hpp"
#include "core/net/path.hpp"

namespace axon::leabra {

struct InitialWeights : Distribution {
    bool sym = true;

    void declare(Schema& schema);
};

struct XcalParams : XcalCurve {
    float mLrn = 1;
    bool setLLrn = false;
    float lLrn = 1;

    void declare(Schema& schema);
};

struct WeightContrast : Contrast {
    bool softBound = true;

    void declare(Schema& schema);
};

struct NormParams {
    bool on = true;
    float decayTau = 1000;
    float normMin = 0.001F;
    float lrComp = 0.15F;
    bool stats = false;

    void declare(Schema& schema);
};

struct MomentumParams {
    bool on = true;
    float mTau = 10;
    float lrComp = 0.1F;

    void declare(Schema& schema);
};

struct BalanceParams {
    bool on = false;
    bool targs = false;
    float avgThr = 0.25F;
    float hiThr = 0.4F;
    float hiGain = 4;
    float loThr = 0.4F;
    float loGain = 6;

    void declare(Schema& schema);
    // The factor on gains for a unit with this mean weight. That on losses is 2 minus it.
    [[nodiscard]] float gainFactor(float meanWeight) const;
};

struct SynapseLearnParams {
    bool learn = true;
    float lrate = 0.04F;
    float lrateInit = 0.04F;
    XcalParams xcal;
    WeightContrast wtSig;
    NormParams norm;
    MomentumParams momentum;
    BalanceParams wtBal;

    void declare(Schema& schema);
};

struct PathParams {
    static constexpr std::string_view root = "Prjn";

    InitialWeights init{{.mean = 0.5F, .var = 0.25F}};
    PathStrength scale;
    SynapseLearnParams learn;

    void declare(Schema& schema);
};

} // namespace axon::leabra
