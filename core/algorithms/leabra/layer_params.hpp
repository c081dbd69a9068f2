#pragma once

#include "core/algorithms/leabra/act_params.hpp"
#include "core/algorithms/xcal/fffb.hpp"

namespace axon::leabra {

struct ExpectedActivity {
    float init = 0.15F;
    bool fixed = false;
    bool useFirst = true;
    float tau = 100;
    float adjust = 1;
    bool useExtAct = false;

    void declare(Schema& schema);
    void measure(float& average, float mean) const;
    [[nodiscard]] float estimate(float actPAvg) const { return fixed ? init : adjust * actPAvg; }
};

struct InhibParams {
    FffbParams layer{.gi = 1.8F};
    FffbParams pool{.on = false, .gi = 1.8F};
    SelfInhibitionParams self;
    ExpectedActivity actAvg;

    void declare(Schema& schema);
};

struct LearningAverages {
    float ssTau = 2;
    float sTau = 2;
    float mTau = 10;
    float lrnM = 0.1F;
    float init = 0.15F;

    void declare(Schema& schema);
};

struct HebbianThreshold {
    float init = 0.4F;
    float gain = 2.5F;
    float min = 0.2F;
    float tau = 10;
    float lrnMax = 0.5F;
    float lrnMin = 0.0001F;
    bool errMod = true;
    float modMin = 0.01F;

    void declare(Schema& schema);
};

struct NeuronLearnParams {
    LearningAverages actAvg;
    HebbianThreshold avgL;
    float cosDiffTau = 100;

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

} // namespace axon::leabra
