#pragma once

#include "core/algorithms/spikes/clamp.hpp"
#include "core/algorithms/spikes/noise.hpp"
#include "core/channels/channels.hpp"
#include "core/channels/membrane.hpp"

namespace axon::spiking {

struct DendriteParams {
    float gbarExp = 0.2F;
    float gbarR = 3;
    float modBase = 0;
    float modGain = 1;
    bool useVm = false;

    void declare(Schema& schema);
};

struct RestingValues {
    float vm = 0.3F;
    float act = 0;
    float ge = 0;
    float gi = 0;

    void declare(Schema& schema);
};

struct DecayParams {
    float act = 0.2F;
    float glong = 0.6F;
    float kna = 0;
    float ahp = 0;

    void declare(Schema& schema);
};

struct TimeConstants {
    float integ = 1;
    float vmTau = 2.81F;
    float vmDendTau = 5;
    int vmSteps = 2;
    float geTau = 5;
    float giTau = 7;
    float intTau = 40;
    float longAvgTau = 20;

    void declare(Schema& schema);
};

struct ConductanceTargets {
    float geMax = 1.2F;
    float giMax = 1.2F;

    void declare(Schema& schema);
};

struct AttentionParams {
    bool on = true;
    float min = 0.8F;

    void declare(Schema& schema);
};

// Layer.Act: how a neuron turns its input into spikes.
struct ActParams {
    SpikeParams spike;
    DendriteParams dend;
    RestingValues init;
    DecayParams decay;
    TimeConstants dt;
    ChannelStrengths gbar{{.e = 1, .l = 0.2F, .i = 1, .k = 1}};
    ReversalPotentials erev{{.e = 1, .l = 0.3F, .i = 0.1F, .k = 0.1F}};
    PotentialRange vmRange{{.min = 0.1F, .max = 1}};
    ClampParams clamp;
    KNaParams kna;
    NmdaParams nmda;
    GabaBParams gabaB;
    NoiseParams noise;
    ConductanceTargets gTarg;
    AttentionParams attn;
    VgccParams vgcc;
    ATypeParams aType;
    MahpParams mahp;
    SahpParams sahp;

    void declare(Schema& schema);
    void check() const;
    [[nodiscard]] MembraneParams membrane() const;
};

} // namespace axon::spiking
