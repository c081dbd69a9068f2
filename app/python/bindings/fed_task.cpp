#include "app/python/bindings/fed_task.hpp"

#include "core/tasks/feeds.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>

namespace axon::python {

std::string FedTask::present(Network& network, const TrialSlot& slot) {
    const FedTrial trial = source_(slot);
    check(trial, network, slot);
    for (size_t layer = 0; layer < inputs_.size(); ++layer) {
        if (trial.resets) {
            network.layers()[layer]->rest();
        }
        // A layer that this trial leaves out loses what an earlier one gave it.
        const std::vector<double>& values = trial.inputs.at(layer);
        const LayerSpec& spec = network.layers()[layer]->spec();
        inputs_[layer].assign(values.empty() ? inputs_[layer].size() : spec.shape.size(),
                              std::numeric_limits<float>::quiet_NaN());
        for (size_t unit = 0; !values.empty() && unit < inputs_[layer].size(); ++unit) {
            inputs_[layer][unit] =
                static_cast<float>(inputOf(values.at(values.size() == 1 ? 0 : unit), spec.inputRange));
        }
    }
    learns_ = trial.learns;
    apply(network, Part::All);
    if (stimulus_ && stimulus_->begin > 0) {
        apply(network, Part::SilentInputs);
    }
    return trial.name;
}

// As a table is checked, as far as single trials allow.
void FedTask::check(const FedTrial& trial, const Network& network, const TrialSlot& slot) {
    const auto refuse = [&](const std::string& cause) {
        throw InputError({"task"}, fmt::format("trial {} of epoch {}: {}", slot.trial, slot.epoch, cause));
    };
    ++checked_;
    for (const auto& layer : network.layers()) {
        const std::vector<double>& values = trial.inputs.at(layer->index());
        if (layer->takesTargets() && values.size() == 1 && layer->size() > 1 && values.front() >= 1) {
            refuse(
                fmt::format("{} is one number, like that of a class; it needs {} values, with 1 for the right "
                            "class and 0 for the others",
                            layer->name(), layer->size()));
        }
        for (const double value : values) {
            if (const std::string misfit = misfitOf(value, layer->spec()); !misfit.empty()) {
                refuse(fmt::format("a value of {} is {}", layer->name(), misfit));
            }
            hasHadValue_[layer->index()] = hasHadValue_[layer->index()] || !std::isnan(value);
        }
        if (checked_ >= trials_ && layer->isTarget() && needsColumn(layer->spec()) &&
            !hasHadValue_[layer->index()]) {
            refuse(fmt::format("a whole epoch has given {} no target, so no answer could be wrong. For no "
                               "targets, give the layer from_patterns = false",
                               layer->name()));
        }
    }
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
