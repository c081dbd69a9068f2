#pragma once

#include "core/algorithms/axon2/channel_params.hpp"
#include "core/algorithms/spikes/clamp.hpp"
#include "core/algorithms/spikes/noise.hpp"
#include "core/channels/membrane.hpp"

namespace axon::axon2 {

struct DendriteParams {
    float gExp = 0.2F;
    float gR = 3;
    float ssGi = 2;
    float modGain = 1;
    float modBase = 0;

    void declare(Schema& schema);
};

struct RestingValues {
    float vm = -70;
    float act = 0;
    float geBase = 0;
    float giBase = 0;
    float geVar = 0;
    float giVar = 0;

    void declare(Schema& schema);
};

struct DecayParams {
    float act = 0.2F;
    float glong = 0.6F;
    float ahp = 0;
    float learnCa = 0;
    bool gBuffs = false;

    void declare(Schema& schema);
};

struct TimeConstants {
    float integ = 1;
    float vmC = 281;
    float vmDendC = 500;
    int vmSteps = 2;
    float geTau = 5;
    float giTau = 7;
    float intTau = 40;
    float longAvgTau = 20;
    int maxCycStart = 10;

    void declare(Schema& schema);
};

// Layer.Acts: how a neuron turns its input into spikes, in mV, nS and pF.
struct ActParams {
    SpikeParams spikes{.thr = -50, .expSlope = 2, .expThr = -10, .vmR = -70};
    DendriteParams dend;
    RestingValues init;
    DecayParams decay;
    TimeConstants dt;
    ChannelStrengths gbar{{.e = 100, .l = 20, .i = 100, .k = 100}};
    ReversalPotentials erev{{.e = 0, .l = -70, .i = -90, .k = -90}};
    PotentialRange vmRange{{.min = -100, .max = 0}};
    spiking::ClampParams clamp{.ge = 0.8F};
    spiking::NoiseParams noise;
    Nmda nmda;
    Nmda maintNmda{.ge = 0.007F, .tau = 200};
    GabaB gabaB;
    Vgcc vgcc;
    AType aType;
    Mahp mahp;
    Sahp sahp;
    KNa kna;

    void declare(Schema& schema);
    void check() const;
    [[nodiscard]] MembraneParams membrane() const;
};

} // namespace axon::axon2
