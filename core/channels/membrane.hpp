#pragma once

#include "core/params/schema.hpp"

namespace axon {

// One value for each of the excitatory, leak, inhibitory and potassium channels.
struct Channels {
    float e = 0;
    float l = 0;
    float i = 0;
    float k = 0;
};

struct ChannelStrengths : Channels {
    void declare(Schema& schema);
};

struct ReversalPotentials : Channels {
    void declare(Schema& schema);
};

struct PotentialRange : Bounds {
    void declare(Schema& schema);
};

struct SpikeParams {
    float thr = 0.5F;
    bool exp = true;
    float expSlope = 0.02F;
    float expThr = 0.9F;
    float vmR = 0.3F;
    int tr = 3;
    float rTau = 1.6667F;
    float maxHz = 180;
    float isiTau = 5;

    void declare(Schema& schema);
};

// All that the step of a spiking membrane needs, in any one system of units.
struct MembraneParams {
    Channels gbar;
    Channels erev;
    Bounds range;
    SpikeParams spike;
    float somaCapacity = 1;
    float dendriteCapacity = 1;
    float largestCurrent = 1;
    float duration = 1; // of a cycle
    int steps = 1;
    float dendriteUpswing = 0; // the share of a spike's upswing that reaches the dendrite
    float refractoryLeak = 0;  // the dendrite's extra leak after a spike, in multiples of gbar.l
};

} // namespace axon
