#include "views/session/unit_labels.hpp"

#include "core/sim/simulation.hpp"
#include "core/tasks/task.hpp"
#include "views/base/text.hpp"

namespace axon::views {
namespace {

struct TaskLabels : Reading {
    std::vector<std::vector<std::string>> layers;
};

class TaskLabelsProbe : public Probe {
public:
    std::shared_ptr<const Reading> read(const Vantage& vantage) override {
        if (outline_ != vantage.simulation.outline()) {
            outline_ = vantage.simulation.outline();
            auto labels = std::make_shared<TaskLabels>();
            bool hasAny = false;
            for (size_t layer = 0; layer < outline_->model.layers.size(); ++layer) {
                auto& names = labels->layers.emplace_back(vantage.simulation.task().unitNames(layer));
                if (!names.empty()) {
                    names.resize(outline_->model.layers[layer].shape.size());
                    hasAny = true;
                }
            }
            labels_ = hasAny ? labels : nullptr;
        }
        return labels_;
    }

private:
    std::shared_ptr<const Outline> outline_;
    std::shared_ptr<const TaskLabels> labels_;
};

} // namespace

std::shared_ptr<Probe> makeTaskLabelsProbe() {
    return std::make_shared<TaskLabelsProbe>();
}

std::span<const std::string> labelsOf(const Frame& frame, size_t layer) {
    const std::vector<std::string>& own = frame.outline->model.layers[layer].labels;
    const auto task = frame.reading<TaskLabels>(taskLabelsProbe);
    return own.empty() && task && layer < task->layers.size() ? task->layers[layer] : own;
}

QString labelSuffix(std::span<const std::string> labels, int unit) {
    const bool hasLabel = unit >= 0 && unit < std::ssize(labels) && !labels[unit].empty();
    return hasLabel ? QObject::tr(" “%1”").arg(toQt(labels[unit]).simplified()) : QString();
}

QString unitName(const Model& model, UnitRef unit) {
    return QObject::tr("%1 unit %2").arg(toQt(model.layers[unit.layer].name), QString::number(unit.unit)) +
           labelSuffix(model.layers[unit.layer].labels, unit.unit);
}

QString unitName(const Frame& frame, UnitRef unit) {
    const Model& model = frame.outline->model;
    const bool isTasks = model.layers[unit.layer].labels.empty();
    return unitName(model, unit) + (isTasks ? labelSuffix(labelsOf(frame, unit.layer), unit.unit) : QString());
}

} // namespace axon::views
