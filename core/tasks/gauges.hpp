#pragma once

#include "core/formats/table.hpp"
#include "core/tasks/generated.hpp"

namespace axon {

// Takes one of the model's own measures, a [[measure]], in each trial.
class Gauge {
public:
    virtual ~Gauge() = default;

    virtual void beginTrial(const TrialSlot& /*slot*/) {}
    virtual void afterCycle(const Network& /*network*/) {}
    // At the trial's end; NaN for none.
    [[nodiscard]] virtual double value(const Network& network) const = 0;
    [[nodiscard]] virtual bool isCount() const { return false; }
    virtual void visit(StateVisitor& /*state*/) {}
};

// The trials that a measure is taken in.
struct MeasuredTrials {
    const Task& task;                   // outlives the gauge
    std::shared_ptr<const Table> table; // the task's; may be null
    // All that the model trains on. Only while the gauge is made.
    std::function<std::vector<std::shared_ptr<const Table>>()> modelTables;
};

// Throws an InputError.
std::unique_ptr<Gauge> makeGauge(const Recipe& recipe, const Network& network, const MeasuredTrials& trials);
// The name of the layer that a measure reads; empty if it reads them all.
std::string measuredLayerOf(const Recipe& measure);

} // namespace axon
