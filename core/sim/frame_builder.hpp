#pragma once

#include "core/sim/tape.hpp"

namespace axon {

// Follows a simulation for the views, and makes its frames.
class FrameBuilder {
public:
    // Keeps the references.
    FrameBuilder(const Simulation& simulation, History& history) : simulation_(simulation), history_(history) {}

    void watch(Watch watch);
    // After each cycle. Returns why the run should stop, or nothing.
    std::string record();
    // Whether a probe may stop the run in the middle of a trial.
    [[nodiscard]] bool watchesEachCycle() const;
    // After Init.
    void restart();
    void forgetTest() { testLog_.reset(); }
    Frame build(bool running);

private:
    [[nodiscard]] bool exists(UnitRef unit) const;
    void arrangeTapes();
    void paint(Frame& frame) const;
    void paintSynapses(std::vector<std::vector<float>>& values) const;

    const Simulation& simulation_;
    History& history_;
    Watch watch_;
    std::vector<std::pair<Grain, Probe*>> observers_;
    std::vector<Tape> tapes_; // of the picked and the pinned units
    bool tapesAreStale_ = false;
    std::shared_ptr<const Log> testLog_;
};

} // namespace axon
