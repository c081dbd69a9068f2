#include "core/tasks/measured_task.hpp"

namespace axon {

std::string MeasuredTask::present(Network& network, const TrialSlot& slot) {
    std::string trialName = task_->present(network, slot);
    for (const auto& [name, gauge] : gauges_) {
        gauge->beginTrial(slot);
    }
    return trialName;
}

void MeasuredTask::afterCycle(const Network& network) {
    task_->afterCycle(network);
    for (const auto& [name, gauge] : gauges_) {
        gauge->afterCycle(network);
    }
}

void MeasuredTask::listMeasures(const Network& network, std::vector<Measure>& measures) const {
    task_->listMeasures(network, measures);
    for (const auto& [name, gauge] : gauges_) {
        measures.push_back({name, gauge->value(network), gauge->isCount()});
    }
}

void MeasuredTask::visit(StateVisitor& state) {
    task_->visit(state);
    for (const auto& gauge : gauges_) {
        state.within("measure " + gauge.first, [&] { gauge.second->visit(state); });
    }
}

} // namespace axon
