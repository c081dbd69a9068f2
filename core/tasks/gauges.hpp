#pragma once

#include "core/formats/table.hpp"
#include "core/tasks/generated.hpp"

namespace axon {

// Takes one of the model's own measures, a [[measure]], in each trial.
class Gauge {
public:
    virtual ~Gauge() = default;

    virtual void beginTrial(const TrialSlot& /*slot*/, const std::string& /*trialName*/) {}
    virtual void afterCycle(const Network& /*network*/) {}
    // At the trial's end; NaN for none.
    [[nodiscard]] virtual double value(const Network& network) const = 0;
    [[nodiscard]] virtual bool isCount() const { return false; }
    virtual void visit(StateVisitor& /*state*/) {}
};

// Throws an InputError. `patterns` are those of the task, and may be null.
std::unique_ptr<Gauge> makeGauge(const Recipe& recipe, const Network& network,
                                 const std::shared_ptr<const Table>& patterns);

} // namespace axon
