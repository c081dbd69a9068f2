#pragma once

#include "core/params/option_reader.hpp"
#include "core/tasks/task.hpp"

// Tasks that make up their own trials.
namespace axon {

// A task's options, and the layers that they name.
class TaskOptions : public OptionReader {
public:
    // Keeps the reference to the layers.
    TaskOptions(OptionReader options, const std::vector<LayerSpec>& layers)
        : OptionReader(std::move(options)), layers_(layers) {}

    [[nodiscard]] const std::vector<LayerSpec>& layers() const { return layers_; }
    [[nodiscard]] int sizeOf(size_t layer) const { return layers_[layer].shape.size(); }
    // A layer that the task only reads.
    size_t layer(std::string_view option, std::string_view fallback = {});
    // One that it feeds. `why` explains the number of units, if it needs a certain one.
    size_t fedLayer(std::string_view option, int units = 0, std::string_view why = {});
    // Refuses an input or target layer that the task has not asked for.
    void refuseUnfed() const;

private:
    const std::vector<LayerSpec>& layers_;
    std::vector<size_t> fed_;
};

struct TaskKind : RecipeKind {
    std::unique_ptr<Task> (*make)(TaskOptions& options) = nullptr;
};

TaskKind sirTask();
TaskKind banditTask();
TaskKind conditioningTask();
TaskKind grammarTask();
inline const std::vector<TaskKind>& taskKinds() {
    static const std::vector kinds{sirTask(), banditTask(), conditioningTask(), grammarTask()};
    return kinds;
}

// Throws an InputError for an unknown type, option or value, or a layer that does not fit.
std::unique_ptr<Task> makeGeneratedTask(const Recipe& recipe, const std::vector<LayerSpec>& layers);

// What the tasks share.

inline constexpr OptionInfo inputOption{"input", "Input", "The layer that gets the stimulus", true};
inline constexpr OptionInfo rewardOption{"reward", "Rew", "The one-unit layer that gets the reward", true};
inline constexpr OptionInfo trialsOption{"trials", "100", "Trials in an epoch"};

template <class Made>
std::unique_ptr<Task> constructTask(TaskOptions& options) {
    return std::make_unique<Made>(options);
}

// One unit at 1 and the others at 0; all at 0 for a unit of -1.
void feedOneHot(Layer& layer, int unit);
// "A" to "Z", then "27" and so on.
std::string itemName(int item);
std::vector<std::string> itemNames(int count);
// The same for the same trial of the same run, whatever came before.
RandomStream randomFor(const TrialSlot& slot);

} // namespace axon
