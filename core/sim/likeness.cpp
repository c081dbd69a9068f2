#include "core/sim/likeness.hpp"

#include "core/model/curriculum.hpp"
#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <fstream>
#include <set>

namespace axon {
namespace {

using Lines = std::vector<std::string>;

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
struct Digest {
    uint64_t value = 0xCBF29CE484222325;

    void add(double number) {
        value =
            (std::rotl(value, 17) ^ (std::isnan(number) ? 1 : std::bit_cast<uint64_t>(number))) * 0x100000001B3;
    }
};

std::string patternsText(const Table& table) {
    Digest digest;
    for (const Column& column : table.columns) {
        std::ranges::for_each(column.numbers, [&](double number) { digest.add(number); });
    }
    return fmt::format("patterns with the digest {:016x}", digest.value);
}

uint64_t digestOfFile(const std::filesystem::path& file) {
    Digest digest;
    std::ifstream stream(file, std::ios::binary);
    std::for_each(std::istreambuf_iterator<char>(stream), {},
                  [&](char byte) { digest.add(static_cast<unsigned char>(byte)); });
    return digest.value;
}

// A stage or a test: its options, its table, and the rules that are in force only during it.
void describePart(std::string_view sort, const Recipe& recipe, const Curriculum::Part& part, const Setup& setup,
                  Lines& lines) {
    const std::string name = fmt::format("the {} {}", sort, part.name);
    std::vector<Setting> options = recipe.options;
    std::erase_if(options, [](const Setting& option) { return option.path == "patterns"; });
    lines.push_back(name + optionsText(options));
    if (part.ownPatterns) {
        lines.push_back(fmt::format("{} in {}", patternsText(*part.ownPatterns), name));
    }
    for (const Rule& rule : setup.rules) {
        if (rule.enabled && !part.paramSet.empty() && rule.paramSet == part.paramSet) {
            lines.push_back(fmt::format("{}{} in {}", rule.selector, optionsText(rule.settings), name));
        }
    }
}

void describeTraining(const TrainSpec& train, Lines& lines) {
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
    if (const auto& cycles = train.stimulusCycles) {
        lines.push_back(fmt::format("stimulus_cycles {} {}", cycles->begin, cycles->end));
    }
    for (const auto& [role, column] : {std::pair{"frequency", train.frequencyColumn},
                                       {"reset", train.resetColumn},
                                       {"learn", train.learnColumn}}) {
        if (!column.empty()) {
            lines.push_back(fmt::format("the {} column {}", role, column));
        }
    }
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
        lines.push_back(patternsText(*patterns));
    }
    const Setup& setup = simulation.setup();
    describeTraining(setup.model.train, lines);
    for (size_t index = 0; index < setup.model.stages.size(); ++index) {
        describePart("stage", setup.model.stages[index], simulation.curriculum().stages[index], setup, lines);
    }
    for (size_t index = 0; index < setup.model.tests.size(); ++index) {
        describePart("test", setup.model.tests[index], simulation.curriculum().tests[index], setup, lines);
    }
    return lines;
}

std::vector<std::string> startingLines(const Setup& setup) {
    Lines lines;
    if (!setup.weights.empty()) {
        lines.push_back(fmt::format("a weights file with the digest {:016x}", digestOfFile(setup.weights)));
    }
    for (const PathSpec& path : setup.model.paths) {
        Digest digest;
        for (const std::vector<float>& row : path.weights) {
            std::ranges::for_each(row, [&](float weight) { digest.add(weight); });
        }
        if (path.takesReverseWeights) {
            lines.push_back("reversed weights in " + path.name);
        } else if (!path.weights.empty()) {
            lines.push_back(fmt::format("weights with the digest {:016x} in {}", digest.value, path.name));
        }
    }
    return lines;
}

std::string firstDifference(const Lines& saved, const Lines& present) {
    auto [was, is] = std::ranges::mismatch(saved, present);
    if (was == saved.end() && is == present.end()) {
        return {};
    }
    // A line that only stands further down is no difference.
    const bool isOnlySaved = was != saved.end() && std::find(is, present.end(), *was) == present.end();
    const bool isOnlyPresent = is != present.end() && std::find(was, saved.end(), *is) == saved.end();
    if (isOnlySaved != isOnlyPresent) {
        return isOnlySaved ? fmt::format("it has {}, which this one lacks", *was)
                           : fmt::format("it lacks {}, which this one has", *is);
    }
    return fmt::format("it has {} where this one has {}", *was, *is);
}

} // namespace axon
