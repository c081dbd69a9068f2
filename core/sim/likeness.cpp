#include "core/sim/likeness.hpp"

#include "core/model/curriculum.hpp"
#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <set>

namespace axon {
namespace {

std::string optionsText(const std::vector<Setting>& options) {
    std::set<std::string> sorted;
    for (const Setting& option : options) {
        sorted.insert(fmt::format(" {}={}", option.path, option.value));
    }
    std::string text;
    for (const std::string& option : sorted) {
        text += option;
    }
    return text;
}

std::string kindText(const std::string& kind, std::string_view type) {
    return kind.empty() ? std::string(type) : fmt::format("{} {}", type, kind);
}

// FNV-1a, by numbers in place of bytes.
uint64_t digestOf(const Table& table) {
    uint64_t digest = 0xCBF29CE484222325;
    for (const Column& column : table.columns) {
        for (const double number : column.numbers) {
            digest = (std::rotl(digest, 17) ^ (std::isnan(number) ? 1 : std::bit_cast<uint64_t>(number))) *
                     0x100000001B3;
        }
    }
    return digest;
}

} // namespace

std::vector<std::string> structureLines(const Simulation& simulation) {
    const Model& model = simulation.setup().model;
    const Schedule& schedule = simulation.network().schedule();
    std::vector<std::string> lines{
        fmt::format("the algorithm {}", model.algorithm),
        fmt::format("phases of {} and {} cycles", schedule.minusCycles, schedule.plusCycles)};
    if (model.train.quarters) {
        lines.emplace_back("quarters");
    }
    for (const LayerSpec& layer : model.layers) {
        lines.push_back(fmt::format("the layer {} ({}, {}x{}x{}x{})", layer.name,
                                    kindText(layer.kind, layerTypeNames.at(static_cast<size_t>(layer.type))),
                                    layer.shape.poolRows, layer.shape.poolColumns, layer.shape.rows,
                                    layer.shape.columns));
    }
    for (const PathSpec& path : model.paths) {
        lines.push_back(fmt::format("the path from {} to {} ({}, {}{})", model.layers[path.from].name,
                                    model.layers[path.to].name,
                                    kindText(path.kind, pathTypeNames.at(static_cast<size_t>(path.type))),
                                    path.pattern.type, optionsText(path.pattern.options)));
    }
    if (model.task && !simulation.setup().patterns) {
        lines.push_back(fmt::format("the task {}{}", model.task->type, optionsText(model.task->options)));
    }
    for (const Curriculum::Stage& stage : simulation.curriculum().stages) {
        lines.push_back(fmt::format("{} trials in an epoch{}{}", stage.task->trialsPerEpoch(),
                                    stage.name.empty() ? "" : " of ", stage.name));
    }
    for (const Curriculum::Test& test : simulation.curriculum().tests) {
        lines.push_back(fmt::format("{} trials in the test {}", test.task->trialsPerEpoch(), test.name));
    }
    for (const Recipe& measure : model.measures) {
        lines.push_back(fmt::format("the measure {}{}", measure.type, optionsText(measure.options)));
    }
    return lines;
}

std::vector<std::string> settingLines(const Simulation& simulation) {
    std::vector<std::string> lines;
    for (const ElementReport& element : simulation.params()->elements) {
        for (const ParamState& param : element.params) {
            if (param.value != param.defaultValue) {
                lines.push_back(fmt::format("#{}:{}={}", element.tags.name, param.info->path, param.value));
            }
        }
    }
    if (const auto& patterns = simulation.setup().patterns) {
        lines.push_back(fmt::format("patterns with the digest {:016x}", digestOf(*patterns)));
    }
    const TrainSpec& train = simulation.setup().model.train;
    if (train.order == TrainSpec::Order::Sequential) {
        lines.emplace_back("sequential order");
    }
    for (const TrainSpec::LrateStep& step : train.lrateSchedule) {
        lines.push_back(fmt::format("a learning rate of {} times from epoch {}", step.factor, step.epoch));
    }
    if (const auto& modulation = train.lrateModulation) {
        lines.push_back(
            fmt::format("lrate_modulation {} {} {}", modulation->base, modulation->min, modulation->max));
    }
    return lines;
}

} // namespace axon
