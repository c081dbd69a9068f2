#include "core/tasks/generated.hpp"

#include "core/formats/text.hpp"
#include "core/tasks/feeds.hpp"

#include <fmt/core.h>

namespace axon {

std::unique_ptr<Task> makeGeneratedTask(const Recipe& recipe, const std::vector<LayerSpec>& layers) {
    const TaskKind& kind = kindOf(recipe, taskKinds(), "task");
    TaskOptions options({"task", recipe, &kind}, layers);
    std::unique_ptr<Task> task = kind.make(options);
    options.refuseUnknown();
    options.refuseUnfed();
    return task;
}

size_t TaskOptions::layer(std::string_view option, std::string_view fallback) {
    const std::string name = text(option, fallback);
    const auto found = std::ranges::find(layers_, name, &LayerSpec::name);
    if (found == layers_.end()) {
        std::vector<std::string> names;
        std::ranges::transform(layers_, std::back_inserter(names), &LayerSpec::name);
        refuse(option,
               fmt::format("{} names the unknown layer {}{}", option, inQuotes(name), suggestion(name, names)));
    }
    return found - layers_.begin();
}

size_t TaskOptions::fedLayer(std::string_view option, int units, std::string_view why) {
    const size_t index = fed_.emplace_back(layer(option));
    if (units > 0 && sizeOf(index) != units) {
        refuse(option, fmt::format("the layer {} needs {} {}, {}, and has {}", layers_[index].name, units,
                                   units == 1 ? "unit" : "units", why, sizeOf(index)));
    }
    return index;
}

void TaskOptions::refuseUnfed() const {
    for (size_t index = 0; index < layers_.size(); ++index) {
        if (needsColumn(layers_[index]) && std::ranges::count(fed_, index) == 0) {
            refuse(fmt::format("feeds nothing to the layer {}; if that is meant, give the layer "
                               "from_patterns = false",
                               layers_[index].name));
        }
    }
}

void feedOneHot(Layer& layer, int unit) {
    for (int other = 0; other < layer.size(); ++other) {
        layer.setInput(other, other == unit ? 1 : 0);
    }
}

std::string itemName(int item) {
    constexpr int letters = 26;
    return item < letters ? std::string(1, static_cast<char>('A' + item)) : std::to_string(item + 1);
}

std::vector<std::string> itemNames(int count) {
    std::vector<std::string> names(count);
    for (int item = 0; item < count; ++item) {
        names[item] = itemName(item);
    }
    return names;
}

RandomStream randomFor(const TrialSlot& slot) {
    return {slot.seed, Purpose::Task, 0, (static_cast<uint64_t>(slot.epoch) << 32U) + slot.trial};
}

} // namespace axon
