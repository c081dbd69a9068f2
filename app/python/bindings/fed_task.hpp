#pragma once

#include "core/model/model.hpp"
#include "core/tasks/task.hpp"

#include <functional>

namespace axon::python {

struct FedTrial {
    std::string name;
    // By layer: a value for each unit, one for all, or none. NaN is no input.
    std::vector<std::vector<double>> inputs;
    bool learns = true;
    bool resets = false;
};

using TrialSource = std::function<FedTrial(const TrialSlot&)>;

// Asks a function for each trial, and presents it as a PatternTask presents a row.
class FedTask : public Task {
public:
    FedTask(TrialSource source, int trials, size_t layers, std::optional<TrainSpec::StimulusCycles> stimulus)
        : source_(std::move(source)), trials_(trials), stimulus_(stimulus), inputs_(layers),
          hasHadValue_(layers) {}

    [[nodiscard]] int trialsPerEpoch() const override { return trials_; }
    std::string present(Network& network, const TrialSlot& slot) override;
    [[nodiscard]] bool teaches() const override { return learns_; }
    void beforeCycle(Network& network) override;
    void visit(StateVisitor& state) override;

private:
    enum class Part { All, Inputs, SilentInputs };

    void check(const FedTrial& trial, const Network& network, const TrialSlot& slot);
    void apply(Network& network, Part part) const;

    TrialSource source_;
    int trials_;
    std::optional<TrainSpec::StimulusCycles> stimulus_;
    std::vector<std::vector<float>> inputs_;
    bool learns_ = true;
    // Of all trials so far. They decide only a refusal, and so are no part of the state.
    std::vector<bool> hasHadValue_; // by layer
    int64_t checked_ = 0;
};

} // namespace axon::python
