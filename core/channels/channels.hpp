#pragma once

#include "core/params/schema.hpp"

// The parameters of gated channels. Each is off while its Gbar is 0.
namespace axon {

// Sodium-gated potassium channels, which slow a unit down as it keeps firing.
struct KNaParams {
    struct Channel {
        float tau = 1;
        float rise = 0;
        float max = 0;
        bool on = true;

        void declare(Schema& schema);
    };

    bool on = true;
    float rate = 0.8F;
    Channel fast{50, 0.05F, 0.1F};
    Channel med{200, 0.02F, 0.2F};
    Channel slow{1000, 0.001F, 0.2F};

    void declare(Schema& schema);
};

struct NmdaParams {
    float gbar = 0.15F;
    float tau = 100;
    float geTot = 1;

    void declare(Schema& schema);
};

struct GabaBParams {
    float gbar = 0.2F;
    float riseTau = 45;
    float decayTau = 50;
    float gbase = 0.2F;
    float giSpike = 10;
    float peakFactor = 1; // derived from the two time constants

    void declare(Schema& schema);
    void derive();
};

struct VgccParams {
    float gbar = 0;
    float ca = 25;

    void declare(Schema& schema);
};

struct ATypeParams {
    float gbar = 0;
    float hf = 0.076F;
    float mf = 0.075F;
    float voff = 2;
    float vmax = -37;

    void declare(Schema& schema);
    void declareGate(Schema& schema);
};

struct MahpParams {
    static constexpr float temperatureFactor = 3.2093639F; // 2.3^1.4, for 37 °C in place of 23 °C

    float gbar = 0;
    float voff = -30;
    float vslope = 9;
    float tauMax = 1000;

    void declare(Schema& schema);
};

struct SahpParams {
    float gbar = 0;
    float caTau = 5;
    float off = 0.8F;
    float slope = 0.02F;

    void declare(Schema& schema);
    void declareGate(Schema& schema);
    [[nodiscard]] float gate(float calcium) const;
};

// The time constants of three averages, each of the one before.
struct CascadeTimes {
    float mTau = 5;
    float pTau = 39;
    float dTau = 41;
};

struct SpikeCalciumParams : CascadeTimes {
    bool on = false;
    float spikeG = 8;

    void declare(Schema& schema);
};

} // namespace axon
