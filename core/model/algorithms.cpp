#include "core/model/algorithms.hpp"

#include "core/algorithms/axon/spiking.hpp"
#include "core/algorithms/axon2/axon2.hpp"
#include "core/algorithms/leabra/leabra.hpp"
#include "core/circuits/registry.hpp"
#include "core/formats/platform.hpp"
#include "core/tasks/generated.hpp"
#include "core/tasks/pattern_task.hpp"

#include <fmt/core.h>

namespace axon {
namespace {

std::vector<const Algorithm*>& registeredAlgorithms() {
    static std::vector all{&spiking::algorithm(), &axon2::algorithm(), &leabra::algorithm()};
    return all;
}

PatternTask::Options optionsOf(const Model& model) {
    const TrainSpec& train = model.train;
    PatternTask::Options options{.permuted = train.order == TrainSpec::Order::Permuted,
                                 .frequency = train.frequencyColumn,
                                 .reset = train.resetColumn,
                                 .learn = train.learnColumn};
    options.otherColumns = otherColumnsOf(model);
    if (train.stimulusCycles) {
        options.firstCycle = train.stimulusCycles->begin;
        options.endCycle = train.stimulusCycles->end;
    }
    return options;
}

} // namespace

std::vector<std::string> otherColumnsOf(const Model& model) {
    std::vector<std::string> names{model.train.frequencyColumn, model.train.resetColumn,
                                   model.train.learnColumn};
    for (const Recipe& measure : model.measures) {
        names.push_back(OptionReader("measure", measure).text("report", ""));
    }
    std::erase(names, "");
    return names;
}

std::span<const Algorithm* const> allAlgorithms() {
    return registeredAlgorithms();
}

void registerAlgorithm(const Algorithm& algorithm) {
    registeredAlgorithms().push_back(&algorithm);
}

const Algorithm* algorithmNamed(std::string_view name) {
    const auto found = std::ranges::find(allAlgorithms(), name, &Algorithm::name);
    return found == allAlgorithms().end() ? nullptr : *found;
}

bool algorithmSpikes(std::string_view name) {
    const Algorithm* algorithm = algorithmNamed(name);
    return algorithm != nullptr && algorithm->spikes;
}

const Algorithm& findAlgorithm(const std::string& name, const Place& place) {
    if (const Algorithm* algorithm = algorithmNamed(name)) {
        return *algorithm;
    }
    std::vector<std::string> names;
    for (const Algorithm* algorithm : allAlgorithms()) {
        names.emplace_back(algorithm->name);
    }
    throw InputError(place, fmt::format("unknown algorithm \"{}\"{}", name, suggestion(name, names)));
}

ParamOwners ownersOf(const Model& model) {
    return ownersOf(findAlgorithm(model.algorithm, model.algorithmPlace), allAlgorithms(), circuitKinds());
}

NetworkSpec networkSpecOf(const Setup& setup) {
    const Model& model = setup.model;
    const Algorithm& algorithm = findAlgorithm(model.algorithm, model.algorithmPlace);
    if (model.train.pauseCycles > 0 && !algorithm.timing.takesPause) {
        throw InputError(model.train.place,
                         fmt::format("the algorithm \"{}\" has no pause between trials: leave out isi_cycles",
                                     algorithm.name));
    }
    Schedule schedule = (model.train.quarters ? Schedule::withQuarters : algorithm.schedule)(
        model.train.minusCycles.value_or(algorithm.minusCycles),
        model.train.plusCycles.value_or(algorithm.plusCycles));
    schedule.pauseCycles = model.train.pauseCycles;
    return {.name = model.name,
            .algorithm = &algorithm,
            .layers = model.layers,
            .paths = model.paths,
            .schedule = std::move(schedule),
            .threads = setup.threads > 0 ? setup.threads : usableCores(),
            .kinds = circuitKinds(),
            .algorithms = allAlgorithms()};
}

std::unique_ptr<Task> makeTask(const Setup& setup, Warnings& warnings) {
    const Model& model = setup.model;
    if (setup.makeOwnTask) {
        return setup.makeOwnTask(model.layers);
    }
    if (!setup.patterns && model.task) {
        return makeGeneratedTask(*model.task, model.layers);
    }
    if (!setup.patterns) {
        return std::make_unique<BlankTask>(model.layers, warnings);
    }
    return std::make_unique<PatternTask>(setup.patterns, model.layers, optionsOf(model), warnings);
}

bool buildsSameNetwork(const Setup& one, const Setup& other) {
    const auto sameLayer = [](const LayerSpec& a, const LayerSpec& b) {
        return a.name == b.name && a.type == b.type && a.kind == b.kind && a.shape == b.shape &&
               a.classes == b.classes;
    };
    const auto sameOption = [](const Setting& a, const Setting& b) {
        return a.path == b.path && a.value == b.value;
    };
    const auto samePath = [&](const PathSpec& a, const PathSpec& b) {
        return a.name == b.name && a.from == b.from && a.to == b.to && a.type == b.type && a.kind == b.kind &&
               a.classes == b.classes && a.weights == b.weights &&
               a.takesReverseWeights == b.takesReverseWeights && a.pattern.type == b.pattern.type &&
               std::ranges::equal(a.pattern.options, b.pattern.options, sameOption);
    };
    const NetworkSpec a = networkSpecOf(one);
    const NetworkSpec b = networkSpecOf(other);
    return a.algorithm == b.algorithm && a.schedule.pauseCycles == b.schedule.pauseCycles &&
           a.schedule.minusCycles == b.schedule.minusCycles && a.schedule.plusCycles == b.schedule.plusCycles &&
           a.schedule.hasQuarters == b.schedule.hasQuarters && one.weights == other.weights &&
           std::ranges::equal(a.layers, b.layers, sameLayer) && std::ranges::equal(a.paths, b.paths, samePath);
}

bool feedsAlike(const Setup& one, const Setup& other) {
    const auto table = &TablesByFile::value_type::second;
    if (one.makeOwnTask || other.makeOwnTask || one.hasOwnPatterns != other.hasOwnPatterns ||
        !std::ranges::equal(one.tables, other.tables, {}, table, table) ||
        !std::ranges::equal(one.model.layers, other.model.layers, {}, &LayerSpec::inputRange,
                            &LayerSpec::inputRange)) {
        return false;
    }
    for (const auto list : {&Model::measures, &Model::stages, &Model::tests}) {
        if (!std::ranges::equal(one.model.*list, other.model.*list, &Recipe::asksTheSameAs)) {
            return false;
        }
    }
    if (!one.patterns && !other.patterns && one.model.task && other.model.task) {
        return one.model.task->asksTheSameAs(*other.model.task);
    }
    return one.patterns && one.patterns == other.patterns && optionsOf(one.model) == optionsOf(other.model);
}

} // namespace axon
