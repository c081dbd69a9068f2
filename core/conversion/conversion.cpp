#include "core/conversion/conversion.hpp"

#include "core/conversion/controls_to_axon2.hpp"
#include "core/conversion/rule_converter.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/numbers.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/kind_lookup.hpp"
#include "core/params/counterparts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace axon {
namespace {

using Renames = std::initializer_list<std::pair<std::string_view, std::string_view>>;

// How the notes call an algorithm.
std::string_view shortTitle(std::string_view algorithm) {
    return algorithm == "leabra" ? "Leabra" : algorithm == "axon" ? "Axon" : "Axon 2";
}

std::string twinName(const Model& source, std::string_view target) {
    const auto capitalised = [](std::string_view word) {
        return static_cast<char>(word.front() - 'a' + 'A') + std::string(word.substr(1));
    };
    std::string name = source.name;
    for (const auto& [from, to] : {std::pair{source.algorithm, std::string(target)},
                                   std::pair{capitalised(source.algorithm), capitalised(target)}}) {
        for (size_t at = 0; (at = name.find(from, at)) != std::string::npos; at += to.size()) {
            name.replace(at, from.size(), to);
        }
    }
    return name == source.name ? fmt::format("{}-{}", name, target) : name;
}

// The source under its new name and algorithm, with all else still to convert.
Conversion beginTwin(const Model& source, std::string_view target, std::string_view what) {
    Conversion result{.model = source};
    Model& twin = result.model;
    twin.algorithm = target;
    twin.name = twinName(source, target);
    twin.description = fmt::format("The {} twin of {}{}{}", what, source.name,
                                   source.description.empty() ? "." : ": ", source.description);
    twin.twin.clear();
    result.notes.push_back({source.algorithmPlace,
                            fmt::format("changed the algorithm to {}, and the name to {}", target, twin.name)});
    return result;
}

// Everything in a trial takes as much longer as Axon's usual trial does.
void stretchTrial(TrainSpec& train, const Algorithm& from, const Algorithm& to, Warnings& notes) {
    const auto stretched = [&](int cycles, int most) {
        return std::min(cycles * (to.minusCycles + to.plusCycles) / (from.minusCycles + from.plusCycles), most);
    };
    const auto stretchPhase = [&](std::string_view key, std::optional<int>& cycles, int usual, int usualTwin) {
        const int before = cycles.value_or(usual);
        if (cycles) {
            cycles = stretched(*cycles, limits::phaseCycles);
        }
        if (const int after = cycles.value_or(usualTwin); after != before) {
            notes.push_back({train.place, fmt::format("changed {} from {} to {}: spikes take longer to settle",
                                                      key, before, after)});
        }
    };
    stretchPhase("minus_cycles", train.minusCycles, from.minusCycles, to.minusCycles);
    stretchPhase("plus_cycles", train.plusCycles, from.plusCycles, to.plusCycles);
    if (auto& cycles = train.stimulusCycles) {
        constexpr int longestTrial = 2 * limits::phaseCycles;
        const auto before = *cycles;
        cycles = {stretched(before.begin, longestTrial - 1), stretched(before.end, longestTrial)};
        notes.push_back(
            {train.place, fmt::format("changed stimulus_cycles from [{}, {}] to [{}, {}], with the trial",
                                      before.begin, before.end, cycles->begin, cycles->end)});
    }
}

// Leabra's trial always has quarters. Axon's needs them only where something goes by the first two.
void keepQuarters(Model& twin, Warnings& notes) {
    const auto goesByQuarter = [](const Rule& rule) {
        return std::ranges::any_of(rule.settings, [](const Setting& setting) {
            return setting.path.starts_with("Prjn.ByQuarter.") || setting.path == "Prjn.CHL.MinusQ1";
        });
    };
    const bool areNeeded = std::ranges::any_of(twin.rules, goesByQuarter) ||
                           std::ranges::count(twin.paths, "EcCa1Prjn", &PathSpec::kind) > 0 ||
                           std::ranges::count(twin.layers, "ECoutLayer", &LayerSpec::kind) > 0;
    if (areNeeded && !std::exchange(twin.train.quarters, true)) {
        notes.push_back({twin.train.place, "added quarters = true: the model goes by the quarters of a trial"});
    }
}

int doubled(int epochs) {
    return epochs + std::min(epochs, limits::epochs - epochs);
}

void addFallingRate(TrainSpec& train, Warnings& notes) {
    if (const int fifth = train.epochs / 5; fifth > 0 && train.lrateSchedule.empty()) {
        train.lrateSchedule = {{fifth, 0.5F}, {2 * fifth, 0.25F}};
        notes.push_back(
            {train.place, fmt::format("added an lrate_schedule that halves the rate at epochs {} and {}", fifth,
                                      2 * fifth)});
    }
}

// Spikes are noisy, so learning takes longer, and it needs a falling rate to settle on the last patterns.
void stretchTraining(TrainSpec& train, Warnings& notes) {
    const int before = std::exchange(train.epochs, doubled(train.epochs));
    if (train.epochs != before) {
        notes.push_back(
            {train.place, fmt::format("changed epochs from {} to {}: spiking networks learn more slowly",
                                      before, train.epochs)});
    }
    if (!train.lrateSchedule.empty()) {
        for (TrainSpec::LrateStep& step : train.lrateSchedule) {
            step.epoch = doubled(step.epoch);
        }
        notes.push_back({train.place, "changed lrate_schedule: each step comes at twice its epoch"});
    }
    addFallingRate(train, notes);
}

// A value that is no count of epochs is left for the twin's reader to refuse.
void stretchStages(std::vector<Recipe>& stages, Warnings& notes) {
    for (Recipe& stage : stages) {
        for (Setting& option : stage.options) {
            const int64_t epochs = option.path == "epochs" ? parseInteger(option.value).value_or(0) : 0;
            if (epochs > 0 && epochs < limits::epochs) {
                option.value = std::to_string(doubled(static_cast<int>(epochs)));
                notes.push_back(
                    {option.place, fmt::format("changed the epochs of the stage \"{}\" from {} to {}",
                                               stage.type, epochs, option.value)});
            }
        }
    }
}

// Empty if the twin has nothing like it.
std::string twinVariable(const std::string& name, const Model& twin) {
    const Renames inAxon{{"ActQ0", "ActPrv"}, {"ActQ1", "ActSt1"}, {"ActQ2", "ActSt2"}};
    const Renames inAxon2{{"ActPrv", "CaDPrev"},  {"ActSt1", "Beta1"},  {"ActSt2", "Beta2"},
                          {"GABAB", "GababM"},    {"GABABx", "GababX"}, {"CaSpkM", "CaM"},
                          {"CaSpkP", "CaP"},      {"CaSpkD", "CaD"},    {"RLrate", "RLRate"},
                          {"NMDASyn", "GnmdaSyn"}};
    for (const auto& [from, to] : twin.algorithm == "axon" ? inAxon : inAxon2) {
        if (name == from) {
            return std::string(to);
        }
    }
    const bool ofSynapse = name.starts_with("r.") || name.starts_with("s.");
    const auto hasIt = [&](const LayerSpec& layer) {
        const auto sample = sampleOf(layer, twin.algorithm);
        return sample && !sample->store().find(name).empty();
    };
    const bool shared = ofSynapse ? name.ends_with("Wt") : std::ranges::any_of(twin.layers, hasIt);
    return shared ? name : "";
}

void convertView(Model& model, Warnings& notes) {
    ViewSpec& view = model.view;
    const auto convert = [&](std::string& name) {
        const std::string twin = twinVariable(name, model);
        if (twin != name) {
            notes.push_back({view.place, twin.empty()
                                             ? fmt::format("[view]: dropped {}: {} has no such variable", name,
                                                           shortTitle(model.algorithm))
                                             : fmt::format("[view]: renamed {} to {}", name, twin)});
        }
        name = twin;
    };
    convert(view.variable);
    std::ranges::for_each(view.scope, convert);
    std::erase(view.scope, "");
}

// Potentials are the only variables whose unit changed.
void convertMeasures(Model& twin, Warnings& notes) {
    std::erase_if(twin.measures, [&](const Recipe& measure) {
        const Setting* variable = measure.find("variable");
        const bool isLost = variable != nullptr && twinVariable(variable->value, twin).empty();
        if (isLost) {
            notes.push_back(
                {variable->place, fmt::format("dropped the measure \"{}\": Axon 2 has no variable {}",
                                              measure.type, variable->value)});
        }
        return isLost;
    });
    for (Recipe& measure : twin.measures) {
        const auto change = [&](const Setting& option, const std::string& value) {
            if (value != option.value) {
                notes.push_back({option.place, fmt::format("the measure \"{}\": changed {} from {} to {}",
                                                           measure.type, option.path, option.value, value)});
                measure.set(option.path, value);
            }
        };
        if (const Setting* variable = measure.find("variable")) {
            change(*variable, twinVariable(variable->value, twin));
            const Setting* threshold = measure.find("threshold");
            const auto level = threshold == nullptr ? std::nullopt : parseDouble(threshold->value);
            if (level && variable->value.starts_with("Vm")) {
                change(*threshold, roundedValue(toMillivolts.forward(*level), true));
            }
        }
    }
}

// A control's range, and so a curve's, was chosen for the source's equations.
void dropAids(std::string_view what, std::vector<Recipe>& list, const Model& source, Warnings& notes) {
    for (const Recipe& recipe : std::exchange(list, {})) {
        notes.push_back({recipe.place, fmt::format("dropped the {} \"{}\": it was made for {}'s parameters",
                                                   what, recipe.type, shortTitle(source.algorithm))});
    }
}

void dropLostSets(Model& twin, Warnings& notes) {
    for (std::vector<Recipe>* list : {&twin.stages, &twin.tests}) {
        for (Recipe& recipe : *list) {
            std::erase_if(recipe.options, [&](const Setting& option) {
                const bool isLost = option.path == "param_set" &&
                                    std::ranges::count(twin.rules, option.value, &Rule::paramSet) == 0;
                if (isLost) {
                    notes.push_back(
                        {option.place,
                         fmt::format("dropped the set \"{}\": none of its rules is left", option.value)});
                }
                return isLost;
            });
        }
    }
}

void dropWeights(TrainSpec& train, const Model& source, Warnings& notes) {
    if (const std::filesystem::path file = std::exchange(train.weights, {}); !file.empty()) {
        notes.push_back(
            {train.place, fmt::format("dropped weights = \"{}\": {}'s weights do not carry over, so "
                                      "the twin starts untrained",
                                      file.filename().string(), shortTitle(source.algorithm))});
    }
}

// The factors were set on plain networks, and do not make these circuits work.
void pointToTunedModels(const Model& twin, Warnings& notes) {
    for (const auto& [kind, example] : {std::pair{"CTLayer", "fsa"}, {"ECoutLayer", "hip-axon"}}) {
        if (const auto layer = std::ranges::find(twin.layers, kind, &LayerSpec::kind);
            layer != twin.layers.end()) {
            notes.push_back(
                {layer->place, fmt::format("a twin with the kind {} needs tuning before it learns; start from "
                                           "the rules of the bundled model {}",
                                           kind, example)});
        }
    }
}

// Gives each its kind in the twin's algorithm, which may be none.
template <class Spec>
void convertKinds(std::vector<Spec>& specs, std::string_view target, Warnings& notes) {
    for (Spec& spec : specs) {
        if (spec.kind.empty() || findKind(spec.kind, target) != nullptr) {
            continue;
        }
        const auto known = kindCounterparts();
        const auto row = std::ranges::find(known, spec.kind, &KindCounterpart::earlier);
        if (row == known.end()) {
            throw InputError(spec.place,
                             fmt::format("this model cannot be converted: {} is of the kind {}, which {}",
                                         spec.name, spec.kind,
                                         target == "axon"
                                             ? "exists only in Leabra"
                                             : fmt::format("{} does not have", shortTitle(target))));
        }
        notes.push_back(
            {spec.place,
             row->later.empty()
                 ? fmt::format("{}: dropped the kind {}: every hidden layer is one", spec.name, spec.kind)
                 : fmt::format("{}: renamed the kind {} to {}", spec.name, spec.kind, row->later)});
        spec.kind = row->later;
    }
}

Conversion leabraToAxon(const Model& source) {
    Conversion result = beginTwin(source, "axon", "spiking");
    Model& twin = result.model;
    convertKinds(twin.layers, twin.algorithm, result.notes);
    convertKinds(twin.paths, twin.algorithm, result.notes);
    twin.rules = rulesForAxon(source, result.notes);
    stretchTrial(twin.train, findAlgorithm(source.algorithm), findAlgorithm(twin.algorithm), result.notes);
    keepQuarters(twin, result.notes);
    stretchTraining(twin.train, result.notes);
    dropWeights(twin.train, source, result.notes);
    stretchStages(twin.stages, result.notes);
    convertView(twin, result.notes);
    dropAids("control", twin.controls, source, result.notes);
    dropAids("curve", twin.curves, source, result.notes);
    dropLostSets(twin, result.notes);
    return result;
}

} // namespace

Conversion convertToAxon(const Model& source) {
    if (findAlgorithm(source.algorithm, source.algorithmPlace).name != "leabra") {
        throw InputError(
            source.algorithmPlace,
            source.algorithm == "axon"
                ? "this model is already an Axon model; only a Leabra model can be converted to axon"
                : "this is an Axon 2 model, and conversion does not go back to earlier equations");
    }
    Conversion result = leabraToAxon(source);
    pointToTunedModels(result.model, result.notes);
    return result;
}

Conversion convertToAxon2(const Model& source) {
    if (findAlgorithm(source.algorithm, source.algorithmPlace).name == "axon2") {
        throw InputError(
            source.algorithmPlace,
            "this model is already an Axon 2 model; only a Leabra or an Axon model can be converted");
    }
    Conversion result = beginTwin(source, "axon2", "Axon 2");
    Model& twin = result.model;
    Warnings& notes = result.notes;
    convertKinds(twin.layers, twin.algorithm, notes);
    convertKinds(twin.paths, twin.algorithm, notes);
    Model spiking = source;
    if (source.algorithm == "leabra") {
        // The controls go in one step, from the source.
        spiking.controls.clear();
        Conversion first = leabraToAxon(spiking);
        first.notes.front().cause = "the first step, from Leabra to Axon:";
        notes.insert(notes.end(), first.notes.begin(), first.notes.end());
        notes.push_back({source.algorithmPlace, "the second step, from Axon to Axon 2:"});
        spiking = std::move(first.model);
        twin.train = spiking.train;
        twin.view = spiking.view;
        twin.stages = spiking.stages;
        twin.tests = spiking.tests;
        twin.curves = spiking.curves;
    }
    twin.rules = rulesForAxon2(spiking, twin, notes);
    addFallingRate(twin.train, notes); // at a steady rate, some runs lose what they have learned
    dropWeights(twin.train, source, notes);
    convertView(twin, notes);
    convertMeasures(twin, notes);
    twin.controls = controlsForAxon2(source, twin, notes);
    dropAids("curve", twin.curves, source, notes);
    dropLostSets(twin, notes);
    return result;
}

} // namespace axon
