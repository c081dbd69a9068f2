#pragma once

#include "core/algorithms/spikes/structure_params.hpp"
#include "core/algorithms/xcal/xcal.hpp"
#include "core/net/path.hpp"

namespace axon::spiking {

struct TransmissionParams {
    int delay = 2;
    float pFail = 0;
    bool pFailSWt = false;

    void declare(Schema& schema);
};

struct ScaleParams : PathStrength {
    bool adapt = false;
    float scaleLrate = 0.5F;
    float hiTol = 0;
    float loTol = 0.8F;
    float avgTau = 500;

    void declare(Schema& schema);
};

struct SWtParams : StructuralWeightParams {
    float dreamVar = 0;

    void declare(Schema& schema);
};

struct XcalParams : XcalCurve {
    float subMean = 1;
    float dWtThr = 0.0001F;

    void declare(Schema& schema);
};

struct SynapseLearnParams {
    bool learn = true;
    LearningRate lrate;
    XcalParams xcal;

    void declare(Schema& schema);
};

struct PathParams {
    static constexpr std::string_view root = "Prjn";

    TransmissionParams com;
    ScaleParams scale;
    SWtParams swt;
    SynapseLearnParams learn;

    void declare(Schema& schema);
};

} // namespace axon::spiking
