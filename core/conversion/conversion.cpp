#include "core/conversion/conversion.hpp"

#include "core/formats/limits.hpp"
#include "core/formats/numbers.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/kind_lookup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace axon {
namespace {

using Renames = std::initializer_list<std::pair<std::string_view, std::string_view>>;

std::string twinName(std::string name) {
    const std::string original = name;
    for (const auto& [from, to] : Renames{{"leabra", "axon"}, {"Leabra", "Axon"}}) {
        for (size_t at = 0; (at = name.find(from, at)) != std::string::npos;) {
            name.replace(at, from.size(), to);
        }
    }
    return name == original ? name + "-axon" : name;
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
    } else if (const int fifth = train.epochs / 5; fifth > 0) {
        train.lrateSchedule = {{fifth, 0.5F}, {2 * fifth, 0.25F}};
        notes.push_back(
            {train.place, fmt::format("added an lrate_schedule that halves the rate at epochs {} and {}", fifth,
                                      2 * fifth)});
    }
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

// Empty if Axon has nothing like it.
std::string twinVariable(const std::string& name, const Model& twin) {
    for (const auto& [from, to] : Renames{{"ActQ0", "ActPrv"}, {"ActQ1", "ActSt1"}, {"ActQ2", "ActSt2"}}) {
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
                                             ? "[view]: dropped " + name + ": Axon has no such variable"
                                             : fmt::format("[view]: renamed {} to {}", name, twin)});
        }
        name = twin;
    };
    convert(view.variable);
    std::ranges::for_each(view.scope, convert);
    std::erase(view.scope, "");
}

// A control's range, and so a curve's, was chosen for the rate code.
void convertAids(Model& twin, Warnings& notes) {
    twin.twin.clear();
    for (const auto& [what, list] : {std::pair{"control", &twin.controls}, {"curve", &twin.curves}}) {
        for (const Recipe& recipe : std::exchange(*list, {})) {
            notes.push_back(
                {recipe.place,
                 fmt::format("dropped the {} \"{}\": it was made for Leabra's parameters", what, recipe.type)});
        }
    }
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

void dropWeights(TrainSpec& train, Warnings& notes) {
    if (const std::filesystem::path file = std::exchange(train.weights, {}); !file.empty()) {
        notes.push_back(
            {train.place, fmt::format("dropped weights = \"{}\": Leabra's weights do not carry over, so "
                                      "the twin starts untrained",
                                      file.filename().string())});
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

template <class Spec>
void refuseKinds(const std::vector<Spec>& specs) {
    for (const Spec& spec : specs) {
        if (!spec.kind.empty() && findKind(spec.kind, "axon") == nullptr) {
            throw InputError(spec.place,
                             fmt::format("this model cannot be converted: {} is of the kind {}, which exists "
                                         "only in Leabra",
                                         spec.name, spec.kind));
        }
    }
}

} // namespace

Conversion convertToAxon(const Model& source) {
    const Algorithm& from = findAlgorithm(source.algorithm, source.algorithmPlace);
    const Algorithm& to = findAlgorithm("axon");
    if (&from == &to) {
        throw InputError(source.algorithmPlace,
                         "this model is already an Axon model; only a Leabra model can be converted");
    }
    refuseKinds(source.layers);
    refuseKinds(source.paths);
    Conversion result{.model = source};
    Model& twin = result.model;
    twin.algorithm = to.name;
    twin.name = twinName(source.name);
    twin.description = fmt::format("The spiking twin of {}{}{}", source.name,
                                   source.description.empty() ? "." : ": ", source.description);
    result.notes.push_back(
        {source.algorithmPlace, fmt::format("changed the algorithm to axon, and the name to {}", twin.name)});
    twin.rules = convertRules(source, result.notes);
    stretchTrial(twin.train, from, to, result.notes);
    keepQuarters(twin, result.notes);
    stretchTraining(twin.train, result.notes);
    dropWeights(twin.train, result.notes);
    stretchStages(twin.stages, result.notes);
    convertView(twin, result.notes);
    convertAids(twin, result.notes);
    pointToTunedModels(twin, result.notes);
    return result;
}

} // namespace axon
