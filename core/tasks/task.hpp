#pragma once

#include "core/net/network.hpp"
#include "core/tasks/score.hpp"

namespace axon {

// Which trial is wanted.
struct TrialSlot {
    uint64_t seed = 1; // of the run
    int epoch = 0;
    int trial = 0;
    bool inFileOrder = false;
};

// One line of a trial's description, such as {"Action", "Store"}.
struct Fact {
    std::string label;
    std::string text;

    bool operator==(const Fact&) const = default;
};

// What feeds a network, and judges its response.
class Task {
public:
    virtual ~Task() = default;

    // The usual number, if it varies.
    [[nodiscard]] virtual int trialsPerEpoch() const = 0;
    [[nodiscard]] virtual bool endsEpoch(int trialsDone) const { return trialsDone >= trialsPerEpoch(); }
    virtual void beginRun(uint64_t /*seed*/) {}
    // Sets the inputs, and returns the trial's name. If it throws, nothing has changed.
    virtual std::string present(Network& network, const TrialSlot& slot) = 0;
    // Whether the network may learn from the trial that was presented.
    [[nodiscard]] virtual bool teaches() const { return true; }
    virtual void beforeCycle(Network& /*network*/) {}
    virtual void afterCycle(const Network& /*network*/) {}
    // After the layers have acted on it. A task can read the response here, and clamp a reward.
    virtual void reach(Network& /*network*/, Milestone /*milestone*/) {}
    // Adds what happened in the last cycle. It is asked only if someone listens.
    virtual void listEvents(const Network& /*network*/, std::vector<Event>& /*events*/) const {}
    // By default over the target layers.
    [[nodiscard]] virtual TrialScore score(const Network& network) const;
    // Adds its columns of the logs, as they stand at the end of a trial. The names never change.
    virtual void listMeasures(const Network& /*network*/, std::vector<Measure>& /*measures*/) const {}
    // The present trial, as far as it has come.
    [[nodiscard]] virtual std::vector<Fact> describe() const { return {}; }
    // What each unit of a layer that the task feeds stands for; empty if it has no words for them.
    [[nodiscard]] virtual std::vector<std::string> unitNames(size_t /*layer*/) const { return {}; }
    // In the order of a test; empty if they are not known beforehand.
    [[nodiscard]] virtual std::vector<std::string> trialNames() const { return {}; }
    // Whether training takes its trials in random order, so that none can count on the one before it.
    [[nodiscard]] virtual bool hasIndependentTrials() const { return false; }
    // The present trial's row, if it comes from a table.
    [[nodiscard]] virtual std::optional<size_t> row() const { return std::nullopt; }
    // The task itself, without the MeasuredTask that may wrap it.
    [[nodiscard]] virtual const Task& bare() const { return *this; }

    virtual void visit(StateVisitor& state) = 0;
};

} // namespace axon
