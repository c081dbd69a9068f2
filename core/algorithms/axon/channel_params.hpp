#pragma once

#include "core/params/schema.hpp"

// Channels of later versions of Axon (v1.8.20). Each is off while its Gbar is 0.
namespace axon::spiking {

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
    [[nodiscard]] float gate(float calcium) const;
};

struct SpikeCalciumParams {
    bool on = false;
    float spikeG = 8;
    float mTau = 5;
    float pTau = 39;
    float dTau = 41;

    void declare(Schema& schema);
};

} // namespace axon::spiking
