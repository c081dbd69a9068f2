#pragma once

#include "core/sim/probe.hpp"

namespace axon {

// A probe that sees every cycle but needs no past, so that it is no reason for History to keep each one.
class LightProbe : public Probe {
public:
    [[nodiscard]] std::optional<Grain> observedGrain() const final { return Grain::Cycle; }
};

} // namespace axon
