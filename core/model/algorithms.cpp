#include "core/model/algorithms.hpp"

#include "core/axon/spiking.hpp"
#include "core/formats/platform.hpp"
#include "core/leabra/leabra.hpp"
#include "core/tasks/pattern_task.hpp"

#include <fmt/core.h>

namespace axon {

const Algorithm& findAlgorithm(const std::string& name, const Place& place) {
    std::vector<std::string> names;
    for (const Algorithm* algorithm : {&spiking::algorithm(), &leabra::algorithm()}) {
        if (algorithm->name == name) {
            return *algorithm;
        }
        names.emplace_back(algorithm->name);
    }
    throw InputError(place, fmt::format("unknown algorithm \"{}\"{}", name, suggestion(name, names)));
}

NetworkSpec networkSpecOf(const Setup& setup) {
    const Model& model = setup.model;
    const Algorithm& algorithm = findAlgorithm(model.algorithm, model.algorithmPlace);
    return {.name = model.name,
            .algorithm = &algorithm,
            .layers = model.layers,
            .paths = model.paths,
            .schedule = algorithm.schedule(model.train.minusCycles.value_or(algorithm.minusCycles),
                                           model.train.plusCycles.value_or(algorithm.plusCycles)),
            .threads = setup.threads > 0 ? setup.threads : usableCores()};
}

std::unique_ptr<Task> makeTask(const Setup& setup, Warnings& warnings) {
    const Model& model = setup.model;
    if (!setup.patterns) {
        return std::make_unique<BlankTask>(model.layers, warnings);
    }
    PatternTask::Options options{.permuted = model.train.order == TrainSpec::Order::Permuted};
    if (model.train.stimulusCycles) {
        options.firstCycle = model.train.stimulusCycles->begin;
        options.endCycle = model.train.stimulusCycles->end;
    }
    return std::make_unique<PatternTask>(setup.patterns, model.layers, options, warnings);
}

} // namespace axon
