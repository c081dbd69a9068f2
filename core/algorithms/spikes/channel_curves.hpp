#pragma once

#include "core/channels/channels.hpp"
#include "core/explain/channel_curve.hpp"
#include "core/net/algorithm.hpp"

namespace axon::spiking {

// How each channel depends on a potential, for a strength of 1.
struct VoltageGates {
    float nmda = 0;  // what magnesium leaves open
    float gabaB = 0; // what rectification leaves open
    float vgccDrive = 0;
    float vgccM = 0; // these three are where the gates head for
    float vgccH = 0;
    float mahpN = 0;
    float mahpTau = 0;
    float aType = 0;
};

// A layer's channels, as either form of Axon has them. Potentials are from 0 to 1, for −100 to 0 mV.
struct ChannelSet {
    struct Strength {
        std::string path;
        float value = 0;
        float usual = 0;
    };

    std::function<VoltageGates(float potential)> gatesAt;
    std::string dendrite; // the variable that gates NMDA and GABA-B
    float gabaBOpen = 0;
    SahpParams sahp;
    float mahpFactor = MahpParams::temperatureFactor;
    Strength nmda;
    Strength gabaB;
    Strength vgcc;
    Strength aType;
    Strength mahp;
    Strength slowAhp;
};

std::vector<ChannelCurve> drawChannels(const ChannelSet& set, const UnitValues& unitValue);

} // namespace axon::spiking
