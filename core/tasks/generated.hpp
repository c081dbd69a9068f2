#pragma once

#include "core/params/option_reader.hpp"
#include "core/tasks/task.hpp"

// Tasks that make up their own trials.
namespace axon {

// Throws an InputError for an unknown type, option or value, or a layer that does not fit.
std::unique_ptr<Task> makeGeneratedTask(const Recipe& recipe, const std::vector<LayerSpec>& layers);

// A task's options, and the layers that they name.
class TaskOptions : public OptionReader {
public:
    // Keeps the reference.
    TaskOptions(const Recipe& recipe, const std::vector<LayerSpec>& layers, std::string_view what = "task")
        : OptionReader(what, recipe), layers_(layers) {}

    [[nodiscard]] const std::vector<LayerSpec>& layers() const { return layers_; }
    [[nodiscard]] int sizeOf(size_t layer) const { return layers_[layer].shape.size(); }
    // A layer that the task only reads.
    size_t layer(std::string_view option, std::string_view fallback);
    // One that it feeds. `why` explains the number of units, if it needs a certain one.
    size_t fedLayer(std::string_view option, std::string_view fallback, int units = 0,
                    std::string_view why = {});
    // Refuses an input or target layer that the task has not asked for.
    void refuseUnfed() const;

private:
    const std::vector<LayerSpec>& layers_;
    std::vector<size_t> fed_;
};

// One unit at 1 and the others at 0; all at 0 for a unit of -1.
void feedOneHot(Layer& layer, int unit);
// "A" to "Z", then "27" and so on.
std::string itemName(int item);
std::vector<std::string> itemNames(int count);
// The same for the same trial of the same run, whatever came before.
RandomStream randomFor(const TrialSlot& slot);

std::unique_ptr<Task> makeSirTask(TaskOptions& options);
std::unique_ptr<Task> makeBanditTask(TaskOptions& options);
std::unique_ptr<Task> makeConditioningTask(TaskOptions& options);
std::unique_ptr<Task> makeGrammarTask(TaskOptions& options);

} // namespace axon
