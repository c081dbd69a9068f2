#include "app/python/bindings/fed_task.hpp"

#include <cmath>
#include <limits>

namespace axon::python {

std::string FedTask::present(Network& network, const TrialSlot& slot) {
    FedTrial trial = source_(slot);
    for (size_t layer = 0; layer < inputs_.size(); ++layer) {
        if (trial.resets) {
            network.layers()[layer]->rest();
        }
        // A layer that this trial leaves out loses what an earlier one gave it.
        if (trial.inputs.at(layer).empty()) {
            trial.inputs[layer].assign(inputs_[layer].size(), std::numeric_limits<float>::quiet_NaN());
        }
    }
    inputs_ = std::move(trial.inputs);
    learns_ = trial.learns;
    apply(network, Part::All);
    if (stimulus_ && stimulus_->begin > 0) {
        apply(network, Part::SilentInputs);
    }
    return trial.name;
}

void FedTask::beforeCycle(Network& network) {
    const int cycle = network.clock().cycle;
    if (stimulus_ && cycle == stimulus_->end) {
        apply(network, Part::SilentInputs);
    } else if (stimulus_ && cycle == stimulus_->begin && cycle > 0) {
        apply(network, Part::Inputs);
    }
}

void FedTask::apply(Network& network, Part part) const {
    for (size_t index = 0; index < inputs_.size(); ++index) {
        Layer& layer = *network.layers()[index];
        if (part != Part::All && layer.takesTargets()) {
            continue;
        }
        for (int unit = 0; unit < layer.size() && unit < std::ssize(inputs_[index]); ++unit) {
            if (const float value = inputs_[index][unit]; std::isnan(value)) {
                layer.clearInput(unit);
            } else {
                layer.setInput(unit, part == Part::SilentInputs ? 0 : value);
            }
        }
    }
}

void FedTask::visit(StateVisitor& state) {
    state.value("learns", learns_);
    for (size_t layer = 0; layer < inputs_.size(); ++layer) {
        state.sequence("inputs " + std::to_string(layer), inputs_[layer]);
    }
}

} // namespace axon::python
