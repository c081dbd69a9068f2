#pragma once

#include "core/channels/channels.hpp"

namespace axon::axon2 {

// The shared channels, with today's names and defaults. Each is off while its Ge or Gk is 0.

struct Nmda {
    float ge = 0.006F;
    float tau = 100;
    float magnesium = 1.4F;
    float voff = 0;

    void declare(Schema& schema);
};

struct GabaB : GabaBParams {
    GabaB() : GabaBParams{.gbar = 0.015F} {}
    void declare(Schema& schema);
};

struct Vgcc : VgccParams {
    Vgcc() : VgccParams{.gbar = 0.02F, .ca = 0.25F} {}
    void declare(Schema& schema);
};

struct AType : ATypeParams {
    AType() : ATypeParams{.gbar = 0.1F} {}
    void declare(Schema& schema);
};

struct Mahp : MahpParams {
    Mahp() : MahpParams{.gbar = 0.05F} {}
    void declare(Schema& schema);

    float tadj = temperatureFactor;
};

struct Sahp : SahpParams {
    Sahp() : SahpParams{.gbar = 0.05F} {}
    void declare(Schema& schema);
};

struct KNa {
    struct Channel {
        float riseTau = 1;
        float decayTau = 1;
        float gk = 0.1F;
        bool on = true;

        void declare(Schema& schema);
        [[nodiscard]] KNaParams::Channel shared() const { return {decayTau, 1 / riseTau, gk, on}; }
    };

    bool on = true;
    bool trialSlow = false;
    Channel med{50, 200};
    Channel slow{1000, 1000};

    void declare(Schema& schema);
};

} // namespace axon::axon2
