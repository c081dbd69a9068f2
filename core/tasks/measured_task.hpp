#pragma once

#include "core/tasks/gauges.hpp"

namespace axon {

// Another task, with the model's own measures taken in each of its trials.
class MeasuredTask : public Task {
public:
    using Gauges = std::vector<std::pair<std::string, std::unique_ptr<Gauge>>>;

    MeasuredTask(std::unique_ptr<Task> task, Gauges gauges)
        : task_(std::move(task)), gauges_(std::move(gauges)) {}

    std::string present(Network& network, const TrialSlot& slot) override;
    void afterCycle(const Network& network) override;
    void listMeasures(const Network& network, std::vector<Measure>& measures) const override;
    void visit(StateVisitor& state) override;

    [[nodiscard]] int trialsPerEpoch() const override { return task_->trialsPerEpoch(); }
    [[nodiscard]] bool endsEpoch(int trialsDone) const override { return task_->endsEpoch(trialsDone); }
    [[nodiscard]] const Task& bare() const override { return task_->bare(); }
    void beginRun(uint64_t seed) override { task_->beginRun(seed); }
    [[nodiscard]] bool teaches() const override { return task_->teaches(); }
    void beforeCycle(Network& network) override { task_->beforeCycle(network); }
    void reach(Network& network, Milestone milestone) override { task_->reach(network, milestone); }
    void listEvents(const Network& network, std::vector<Event>& events) const override {
        task_->listEvents(network, events);
    }
    [[nodiscard]] TrialScore score(const Network& network) const override { return task_->score(network); }
    [[nodiscard]] std::vector<Fact> describe() const override { return task_->describe(); }
    [[nodiscard]] std::vector<std::string> unitNames(size_t layer) const override {
        return task_->unitNames(layer);
    }
    [[nodiscard]] std::vector<std::string> trialNames() const override { return task_->trialNames(); }
    [[nodiscard]] bool hasIndependentTrials() const override { return task_->hasIndependentTrials(); }
    [[nodiscard]] std::optional<size_t> row() const override { return task_->row(); }

private:
    std::unique_ptr<Task> task_;
    Gauges gauges_;
};

} // namespace axon
