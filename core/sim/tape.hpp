#pragma once

#include "core/sim/frame.hpp"
#include "core/sim/history.hpp"

namespace axon {

// The latest cycles of a few variables of one unit. It is cheap enough to record flat out, when the history is
// not.
class Tape {
public:
    // Starts with what the history has of the unit.
    Tape(const Simulation& simulation, History& history, UnitRef unit,
         const std::vector<std::string>& variables);

    [[nodiscard]] UnitRef unit() const { return unit_; }
    // After each cycle.
    void record(const Progress& progress);
    void clear() { recorded_ = 0; }
    [[nodiscard]] ScopeTrace trace() const;

private:
    // Returns where the moment's samples go.
    float* append(const Progress& progress);

    UnitRef unit_;
    std::vector<const float*> sources_; // the variables, and last Spike
    std::vector<ScopeTrace::Moment> moments_;
    std::vector<float> samples_;
    size_t recorded_ = 0;
};

} // namespace axon
