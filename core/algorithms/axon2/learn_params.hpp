#pragma once

#include "core/algorithms/axon2/channel_params.hpp"
#include "core/algorithms/spikes/homeostasis.hpp"

namespace axon::axon2 {

struct CalciumTimes : CascadeTimes {
    explicit CalciumTimes(float first) : CascadeTimes{first, 40, 40} {}
    void declare(Schema& schema);
};

struct SpikeCalcium {
    float spikeCaM = 8;
    float spikeCaSyn = 8;
    float caSynTau = 30;
    CalciumTimes dt{5};

    void declare(Schema& schema);
};

struct LearningCalcium {
    float norm = 80;
    bool spikeVgcc = true;
    float spikeVgccCa = 35;
    float vgccTau = 10;
    float posBias = 1;
    float eTraceTau = 4;
    float eTraceScale = 0;
    CalciumTimes dt{2};

    void declare(Schema& schema);
};

struct TimingParams {
    int synCaCycles = 160;
    float learnThr = 0.1F;
    bool on = false;
    float timeDiffTau = 4;
    int ups = 18;
    int minusWindow = 120;
    int enableWindow = 40;
    int learnCycles = 30;
    bool refractory = false;

    void declare(Schema& schema);
};

struct ReceiverRate {
    bool on = true;
    bool sigmoidLinear = false;
    float sigmoidMin = 0.05F;
    bool diff = true;
    float spikeThr = 0.1F;
    float diffThr = 0.02F;
    float min = 0.001F;

    void declare(Schema& schema);
};

struct TargetActivity : spiking::TargetActivityParams {
    TargetActivity() : TargetActivityParams{.synScaleRate = 0.005F, .leastMean = 0.0001F} {}
    void declare(Schema& schema);

    float giBaseInit = 0;
};

// Layer.Learn: the calcium that a neuron's synapses learn from.
struct NeuronLearnParams {
    SpikeCalcium caSpike;
    LearningCalcium caLearn;
    Nmda nmda;
    TimingParams timing;
    ReceiverRate rlRate;
    TargetActivity trgAvgAct;

    void declare(Schema& schema);
};

} // namespace axon::axon2
