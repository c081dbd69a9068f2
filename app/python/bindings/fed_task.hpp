#pragma once

#include "core/model/model.hpp"
#include "core/tasks/task.hpp"

#include <functional>

namespace axon::python {

struct FedTrial {
    std::string name;
    std::vector<std::vector<float>> inputs; // by layer: a value for each unit, or empty. NaN is no input
    bool learns = true;
    bool resets = false;
};

using TrialSource = std::function<FedTrial(const TrialSlot&)>;

// Asks a function for each trial, and presents it as a PatternTask presents a row.
class FedTask : public Task {
public:
    FedTask(TrialSource source, int trials, size_t layers, std::optional<TrainSpec::StimulusCycles> stimulus)
        : source_(std::move(source)), trials_(trials), stimulus_(stimulus), inputs_(layers) {}

    [[nodiscard]] int trialsPerEpoch() const override { return trials_; }
    std::string present(Network& network, const TrialSlot& slot) override;
    [[nodiscard]] bool teaches() const override { return learns_; }
    void beforeCycle(Network& network) override;
    void visit(StateVisitor& state) override;

private:
    enum class Part { All, Inputs, SilentInputs };

    void apply(Network& network, Part part) const;

    TrialSource source_;
    int trials_;
    std::optional<TrainSpec::StimulusCycles> stimulus_;
    std::vector<std::vector<float>> inputs_;
    bool learns_ = true;
};

} // namespace axon::python
