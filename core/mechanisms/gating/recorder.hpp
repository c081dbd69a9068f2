#pragma once

#include "core/mechanisms/gating/record.hpp"
#include "core/sim/light_probe.hpp"

namespace axon::gating {

// Keeps the last trials, cycle by cycle. Its reading is the Moment at the cursor. With no Runner, call
// `restart` once and `observe` after each cycle.
class Recorder : public LightProbe {
public:
    Recorder();
    ~Recorder() override;
    Recorder(const Recorder&) = delete;
    Recorder& operator=(const Recorder&) = delete;

    void restart(const Simulation& simulation) override;
    // A second call for the same cycle does nothing.
    std::string observe(const Simulation& simulation) override;
    std::shared_ptr<const Reading> read(const Vantage& vantage) override;

    [[nodiscard]] std::shared_ptr<const Moment> momentAt(const Simulation& simulation, int64_t elapsedCycles);
    // Those of the cycle that was observed last.
    [[nodiscard]] std::span<const Happening> latest() const;

private:
    class State;
    std::unique_ptr<State> state_;
};

} // namespace axon::gating
