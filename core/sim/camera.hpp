#pragma once

#include "core/sim/frame.hpp"

namespace axon {

class Simulation;

// Makes frames of a simulation, and keeps the recent past of the picked unit for them.
class Camera {
public:
    static constexpr size_t scopeCycles = 2000;

    // Keeps the reference.
    explicit Camera(const Simulation& simulation) : simulation_(simulation) {}

    void watch(Watch watch);
    // After each cycle.
    void record();
    // The logs or the unit's past are about to start again.
    void forget();
    void forgetTest() { testLog_.reset(); }
    Frame shoot();

private:
    [[nodiscard]] std::vector<std::vector<float>> values() const;
    void paintSynapses(std::vector<std::vector<float>>& values) const;
    [[nodiscard]] ScopeTrace scope() const;

    const Simulation& simulation_;
    Watch watch_;
    std::shared_ptr<const Log> epochLog_;
    std::shared_ptr<const Log> testLog_;

    // A ring of every variable of the picked unit, so that one added to the scope has a past too.
    std::vector<std::string_view> names_;
    std::vector<const float*> sources_;
    const float* spike_ = nullptr;
    std::vector<ScopeTrace::Moment> moments_;
    std::vector<float> samples_;
    size_t recorded_ = 0;
};

} // namespace axon
