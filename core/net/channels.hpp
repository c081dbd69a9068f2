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

} // namespace axon
