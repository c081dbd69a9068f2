#pragma once

#include "core/tasks/task.hpp"

namespace axon {

// Those of the layers, then the task's. A name that is taken gets its layer's name in front.
std::vector<Measure> measuresOf(const Network& network, const Task& task);

// Measures by trial, and their means by epoch.
class Tally {
public:
    explicit Tally(const std::vector<Measure>& measures);

    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
    [[nodiscard]] const std::vector<double>& ofTrial() const { return ofTrial_; }
    [[nodiscard]] const std::vector<double>& ofEpoch() const { return ofEpoch_; }

    void beginEpoch();
    void addTrial(const std::vector<Measure>& measures);
    // Before the end of an epoch that peers have shared.
    void combine(Peers& peers);
    void endEpoch();
    void clear();
    void visit(StateVisitor& state);

private:
    std::vector<std::string> names_;
    std::vector<bool> areCounts_;
    std::vector<double> ofTrial_;
    std::vector<double> ofEpoch_;
    std::vector<double> sums_;
    std::vector<double> counts_;
};

} // namespace axon
