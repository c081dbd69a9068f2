#pragma once

#include "core/algorithms/axon/act_params.hpp"
#include "core/algorithms/spikes/homeostasis.hpp"
#include "core/algorithms/xcal/fffb.hpp"

namespace axon::spiking {

struct PoolInhibitionParams : FffbParams {
    explicit PoolInhibitionParams(bool isOn) : FffbParams{.on = isOn, .floor = 0} {}
    void declare(Schema& schema);
};

struct InhibitionSmoothing {
    float avgTau = 30;
    float giSynThr = 0;

    void declare(Schema& schema);
};

struct ExpectedActivity {
    float init = 0.1F;
    bool adaptGi = false;
    float targ = 0.1F;
    float hiTol = 0;
    float loTol = 0.8F;
    float adaptRate = 0.5F;
    float inhTau = 1;

    void declare(Schema& schema);
};

struct TopoParams {
    bool on = false;
    int width = 4;
    float sigma = 1;
    bool wrap = true;
    float gi = 0.05F;
    float ff = 1;
    float fb = 0;
    float ff0 = 0.15F;

    void declare(Schema& schema);
};

struct InhibParams {
    PoolInhibitionParams layer{true};
    PoolInhibitionParams pool{false};
    InhibitionSmoothing inhib;
    SelfInhibitionParams self;
    ExpectedActivity actAvg;
    TopoParams topo;

    void declare(Schema& schema);
};

struct LearningAverages {
    float spikeG = 8;
    float ssTau = 40;
    float sTau = 10;
    float mTau = 40;
    float lrnM = 0.1F;
    float minLrn = 0.02F;
    float init = 0.15F;

    void declare(Schema& schema);
};

struct ReceiverRateParams {
    bool on = true;
    float actThr = 0.1F;
    float actDifThr = 0.02F;
    float min = 0.001F;

    void declare(Schema& schema);
    [[nodiscard]] float factor(float avgS, float avgM) const;
};

struct NeuronLearnParams {
    LearningAverages actAvg;
    TargetActivityParams trgAvgAct;
    ReceiverRateParams rLrate;
    SpikeCalciumParams caSpk;

    void declare(Schema& schema);
};

struct LayerParams {
    static constexpr std::string_view root = "Layer";

    ActParams act;
    InhibParams inhib;
    NeuronLearnParams learn;

    void declare(Schema& schema);
    void check() const;
};

} // namespace axon::spiking
