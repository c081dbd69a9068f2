#include "core/sim/fingerprint.hpp"

#include "core/compute/vector_target.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/curriculum.hpp"
#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"
#include "core/tasks/feeds.hpp"
#include "core/tasks/gauges.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <fstream>
#include <map>
#include <set>

namespace axon {
namespace {

using Lines = std::vector<std::string>;

std::string optionsText(const std::vector<Setting>& options) {
    std::set<std::string> sorted;
    for (const Setting& option : options) {
        sorted.insert(fmt::format(" {}={}", option.path, option.value));
    }
    return fmt::format("{}", fmt::join(sorted, ""));
}

std::string kindText(const std::string& kind, std::string_view type) {
    return kind.empty() ? std::string(type) : fmt::format("{} {}", type, kind);
}

// Like FNV-1a, but it takes a double at a time.
struct Digest {
    uint64_t value = 0xCBF29CE484222325;

    void add(double number) {
        value =
            (std::rotl(value, 17) ^ (std::isnan(number) ? 1 : std::bit_cast<uint64_t>(number))) * 0x100000001B3;
    }
};

using PatternsText = std::function<std::string(const Table&)>;

std::string wholeTableText(const Table& table) {
    Digest digest;
    for (const Column& column : table.columns) {
        std::ranges::for_each(column.numbers, [&](double number) { digest.add(number); });
    }
    return fmt::format("patterns with the digest {:016x}", digest.value);
}

// Covers only what reaches the network and its measures, so that notes and the order of columns may change.
std::string usedColumnsText(const Table& table, const Model& model) {
    Digest digest;
    const auto add = [&](const Column* column, const std::vector<int>& places) {
        const bool isUsed = column != nullptr && column->type != Column::Type::Text;
        digest.add(isUsed ? 1 : 0);
        for (size_t row = 0; isUsed && row < table.rowCount(); ++row) {
            const std::span<const double> cell = column->cell(row);
            std::ranges::for_each(
                places, [&](int place) { digest.add(place < 0 ? 0 : static_cast<float>(cell[place])); });
        }
    };
    for (const LayerSpec& layer : model.layers) {
        const Column* column = columnOf(table, layer, model.layers);
        add(column, column == nullptr ? std::vector<int>() : valuesOfUnits(*column, layer.shape));
    }
    for (const std::string& name : otherColumnsOf(model)) {
        add(findColumn(table, name), {0});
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
                  const PatternsText& patternsText, Lines& lines) {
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

// The patterns, [train], the stages and the tests.
void describeSchedule(const Simulation& simulation, const PatternsText& patternsText, Lines& lines) {
    const Setup& setup = simulation.setup();
    if (setup.patterns) {
        lines.push_back(patternsText(*setup.patterns));
    }
    describeTraining(setup.model.train, lines);
    for (size_t index = 0; index < setup.model.stages.size(); ++index) {
        describePart("stage", setup.model.stages[index], simulation.curriculum().stages[index], setup,
                     patternsText, lines);
    }
    for (size_t index = 0; index < setup.model.tests.size(); ++index) {
        describePart("test", setup.model.tests[index], simulation.curriculum().tests[index], setup,
                     patternsText, lines);
    }
}

// Paths may share a name, and then the later ones are counted.
Lines distinctNames(const ParamReport& params) {
    Lines names;
    std::map<std::string, int> seen;
    for (const ElementReport& element : params.elements) {
        const int count = ++seen[element.tags.name];
        names.push_back(count == 1 ? element.tags.name : fmt::format("{} ({})", element.tags.name, count));
    }
    return names;
}

void describeParams(const ParamReport& params, const Lines& names, Lines& lines) {
    for (size_t element = 0; element < names.size(); ++element) {
        for (const ParamState& param : params.elements[element].params) {
            if (param.value != param.defaultValue) {
                lines.push_back(fmt::format("#{}:{}={}", names[element], param.info->path, param.value));
            }
        }
    }
}

void describeLayers(const Model& model, Lines& lines) {
    for (const LayerSpec& layer : model.layers) {
        if (const auto& range = layer.inputRange) {
            lines.push_back(
                fmt::format("input_range {} to {} in {}", range->front(), range->back(), layer.name));
        }
    }
    // Labels decide which units a measure takes.
    for (const Recipe& measure : model.measures) {
        OptionReader options("measure", measure);
        const auto layer = std::ranges::find(model.layers, measuredLayerOf(measure), &LayerSpec::name);
        if (options.has("units") && layer != model.layers.end()) {
            Digest digest;
            std::ranges::for_each(findUnits(*layer, options.text("units")),
                                  [&](int unit) { digest.add(unit); });
            lines.push_back(fmt::format("units with the digest {:016x} in {}", digest.value, measure.type));
        }
    }
}

// The first few of the lines that `others` lacks; empty if there are none.
std::string missingFrom(const Lines& others, const Lines& lines) {
    constexpr int mostNamed = 2;
    const std::set<std::string> known(others.begin(), others.end());
    std::string text;
    int count = 0;
    for (const std::string& line : lines) {
        if (!known.contains(line) && count++ < mostNamed) {
            text += (text.empty() ? "" : ", ") + line;
        }
    }
    return count > mostNamed ? fmt::format("{} and {} more", text, count - mostNamed) : text;
}

} // namespace

std::vector<std::string> structureLines(const Simulation& simulation) {
    const Model& model = simulation.setup().model;
    const Schedule& schedule = simulation.network().schedule();
    std::vector<std::string> lines{
        fmt::format("the algorithm {}", model.algorithm),
        fmt::format("phases of {} and {} cycles", schedule.minusCycles, schedule.plusCycles)};
    if (schedule.pauseCycles > 0) {
        lines.push_back(fmt::format("a pause of {} cycles", schedule.pauseCycles));
    }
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

std::vector<std::string> stateLayoutIn(Lines structure) {
    for (std::string& line : structure) {
        line.erase(0, line.find_first_not_of("0123456789"));
    }
    std::erase_if(structure, [](const std::string& line) {
        return line.starts_with("the measure ") || line.starts_with(" trials in the test ");
    });
    for (std::string& line : structure) {
        line.insert(0, line.starts_with(' ') ? "some" : "");
    }
    return structure;
}

std::vector<std::string> conditionLines(const Simulation& simulation) {
    const Setup& setup = simulation.setup();
    const ParamReport& params = simulation.baseParams();
    Lines lines = structureLines(simulation);
    describeParams(params, distinctNames(params), lines);
    describeSchedule(
        simulation, [&](const Table& table) { return usedColumnsText(table, setup.model); }, lines);
    describeLayers(setup.model, lines);
    std::set<std::string> partSets;
    const auto noteSet = [&](const Curriculum::Part& part) { partSets.insert(part.paramSet); };
    std::ranges::for_each(simulation.curriculum().stages, noteSet);
    std::ranges::for_each(simulation.curriculum().tests, noteSet);
    for (const Rule& rule : setup.rules) {
        if (rule.enabled && !rule.paramSet.empty() && partSets.contains(rule.paramSet)) {
            lines.push_back(matchLine(params, rule.selector));
        }
    }
    std::ranges::copy(simulation.startingLines(), std::back_inserter(lines));
    if (setup.model.train.stopAfterZero > 0) {
        lines.push_back(fmt::format("stop_after_zero {}", setup.model.train.stopAfterZero));
    }
    lines.push_back("AXON_VECTOR_TARGET=" + vectorTargetName());
    return lines;
}

std::vector<std::string> settingLines(const Simulation& simulation, size_t stage) {
    Lines sets = simulation.setup().paramSets;
    const auto& stages = simulation.curriculum().stages;
    sets.push_back(stages[std::min(stage, stages.size() - 1)].paramSet);
    const ParamReport params = simulation.network().previewRules(simulation.setup().rules, sets);
    Lines names;
    std::ranges::transform(params.elements, std::back_inserter(names),
                           [](const ElementReport& element) { return element.tags.name; });
    Lines lines;
    describeParams(params, names, lines);
    describeSchedule(simulation, wholeTableText, lines);
    return lines;
}

std::string matchLine(const ParamReport& params, const std::string& selector) {
    const Lines names = distinctNames(params);
    std::string line = selector + " matching";
    for (size_t element = 0; element < names.size(); ++element) {
        line += params.elements[element].tags.matches(selector) ? " " + names[element] : "";
    }
    return line;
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

// Each line ends with a NUL, as a user's names may hold line ends.
std::string joinLines(const Lines& lines) {
    std::string text;
    for (const std::string& line : lines) {
        text.append(line).push_back('\0');
    }
    return text;
}

Lines splitLines(std::string_view record) {
    Lines lines;
    for (size_t end = 0; (end = record.find('\0')) != std::string_view::npos; record.remove_prefix(end + 1)) {
        lines.emplace_back(record.substr(0, end));
    }
    return lines;
}

std::string describeChange(const Lines& saved, const Lines& present) {
    Lines was = saved;
    Lines is = splitLines(joinLines(present));
    const std::string added = missingFrom(was, is);
    const std::string dropped = missingFrom(is, was);
    if (!added.empty() || !dropped.empty()) {
        return fmt::format("{}{}{}", added.empty() ? "" : "with " + added,
                           added.empty() || dropped.empty() ? "" : "; ",
                           dropped.empty() ? "" : "without " + dropped);
    }
    // Parameters are listed in the order of their declaration, which is ours to change.
    for (Lines* lines : {&was, &is}) {
        std::erase_if(*lines, [](const std::string& line) { return line.starts_with('#'); });
    }
    const auto moved = std::ranges::mismatch(was, is).in2;
    return moved == is.end() ? "" : fmt::format("with {} in another place", *moved);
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
