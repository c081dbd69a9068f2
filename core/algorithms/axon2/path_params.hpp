#pragma once

#include "core/algorithms/spikes/structure_params.hpp"

namespace axon::axon2 {

struct TransmissionParams {
    int delay = 2;
    int maxDelay = 2;
    Input input = Input::Excitatory;

    void declare(Schema& schema);
};

struct SWtsParams : spiking::StructuralWeightParams {
    SWtsParams() { adapt.highMeanDecay = 0.0008F; }
    void declare(Schema& schema);
};

struct ChangeParams {
    float subMean = 0;
    float traceTau = 1;
    float learnThr = 0;
    float caPScale = 1;
    bool smoothsBins = false;

    void declare(Schema& schema);
};

struct HebbParams {
    bool on = false;
    float up = 0.5F;
    float down = 1;

    void declare(Schema& schema);
};

struct SynapseLearnParams {
    bool learn = true;
    spiking::LearningRate lrate;
    ChangeParams dwt;
    HebbParams hebb;

    void declare(Schema& schema);
};

struct PathParams {
    static constexpr std::string_view root = "Path";

    TransmissionParams com;
    PathStrength scale;
    SWtsParams swts;
    SynapseLearnParams learn;

    void declare(Schema& schema);
};

} // namespace axon::axon2
