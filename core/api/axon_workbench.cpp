#include "core/api/axon_workbench/axon_workbench.hpp"

#include "core/formats/platform.hpp"
#include "core/formats/text.hpp"
#include "core/model/library.hpp"
#include "core/net/network.hpp"
#include "core/sim/checkpoint.hpp"
#include "core/sim/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <new>

namespace axon_workbench {
namespace {

// Asked as the library is loaded, before the program can change its working folder.
[[maybe_unused]] const bool knowsItsPlace = !axon::installedDataFolder().empty();

// In the order of the public enumeration, which must outlast changes to the engine's.
constexpr std::array grains{axon::Grain::Cycle, axon::Grain::Quarter, axon::Grain::Phase,
                            axon::Grain::Trial, axon::Grain::Epoch,   axon::Grain::Run};

// The engine's own exception types mean nothing outside the library.
template <class Work>
auto guarded(const Work& work) {
    try {
        return work();
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception& error) {
        throw Error(error.what());
    }
}

size_t indexOf(const std::string& name, const std::vector<std::string>& names, std::string_view kind) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
        throw Error(
            fmt::format("there is no {} {}{}", kind, axon::inQuotes(name), axon::suggestion(name, names)));
    }
    return static_cast<size_t>(found - names.begin());
}

axon::SetupRequest requestFor(const std::string& model, const Options& options) {
    if (model.empty()) {
        throw Error("the model's name is empty");
    }
    if (options.epochs.value_or(1) < 1) {
        throw Error(fmt::format("epochs: must be at least 1, not {}", options.epochs.value_or(1)));
    }
    if (options.threads < 0) {
        throw Error(fmt::format("threads: must be at least 0, not {}", options.threads));
    }
    return {.model = model,
            .sheets = options.params,
            .paramSets = options.paramSets,
            .settings = options.set,
            .patterns = options.patterns,
            .weights = options.weights,
            .epochs = options.epochs,
            .seed = options.seed,
            .threads = options.threads,
            .taskOptions = options.task,
            .controls = options.controls,
            .partialWeights = options.partialWeights,
            .encoding = options.encoding};
}

std::vector<std::string> messagesOf(const axon::Warnings& warnings) {
    std::vector<std::string> messages;
    for (const axon::Warning& warning : warnings) {
        messages.push_back(warning.message());
    }
    return messages;
}

Log copyOf(const axon::Log& log) {
    Log copy{.names = log.columns()};
    copy.columns.resize(copy.names.size());
    for (size_t row = 0; row < log.rowCount(); ++row) {
        copy.labels.push_back(log.label(row));
        for (size_t column = 0; column < copy.columns.size(); ++column) {
            copy.columns[column].push_back(log.at(row, column));
        }
    }
    return copy;
}

} // namespace

const std::vector<double>& Log::column(const std::string& name) const {
    return columns.at(indexOf(name, names, "column"));
}

struct Simulation::State : axon::Simulation {
    explicit State(axon::Setup given) : axon::Simulation(std::move(given)) { stayInRun(); }

    std::optional<axon::Warning> testWarning;
};

Simulation::Simulation(const std::string& model, const Options& options)
    : state_(guarded([&] { return std::make_unique<State>(axon::loadSetup(requestFor(model, options))); })) {}

Simulation::~Simulation() = default;
Simulation::Simulation(Simulation&& other) noexcept = default;
Simulation& Simulation::operator=(Simulation&& other) noexcept = default;

std::vector<std::string> Simulation::warnings() const {
    std::vector<std::string> messages = messagesOf(state_->warnings());
    if (state_->testWarning) {
        messages.push_back(state_->testWarning->message());
    }
    return messages;
}

void Simulation::init(std::uint64_t seed) {
    guarded([&] { state_->init(seed); });
}

void Simulation::nextRun() {
    guarded([&] { state_->beginNextRun(); });
}

void Simulation::set(const std::string& rule) {
    guarded([&] { state_->addRules({rule}, {"--set"}); });
}

Grain Simulation::step(Grain grain) {
    guarded([&] { state_->step(grains.at(static_cast<size_t>(grain))); });
    return static_cast<Grain>(std::ranges::find(grains, state_->progress().ended) - grains.begin());
}

Log Simulation::test(const std::string& name) {
    return guarded([&] {
        state_->testWarning = state_->untrainedWarning();
        name.empty() ? state_->beginTest() : state_->beginNamedTest(name);
        try {
            state_->step(axon::Grain::Run);
        } catch (...) {
            state_->endTest();
            throw;
        }
        state_->endTest();
        return copyOf(state_->testLog());
    });
}

Counters Simulation::counters() const {
    const axon::Progress& at = state_->progress();
    return {at.run, at.epoch, at.trial, at.cycle, at.plusPhase, at.trialName};
}

Log Simulation::epochLog() const {
    return copyOf(state_->epochLog());
}

std::vector<Layer> Simulation::layers() const {
    std::vector<Layer> all;
    for (const axon::LayerSpec& layer : state_->outline()->model.layers) {
        all.push_back({layer.name, layer.shape.extents()});
    }
    return all;
}

std::vector<Path> Simulation::paths() const {
    const axon::Model& model = state_->outline()->model;
    std::vector<Path> all;
    for (const axon::PathSpec& path : model.paths) {
        all.push_back({path.name, model.layers[path.from].name, model.layers[path.to].name});
    }
    return all;
}

std::vector<std::string> Simulation::unitVariables() const {
    std::vector<std::string> names;
    for (const axon::VariableInfo* variable : state_->outline()->unitVariables) {
        names.emplace_back(variable->name);
    }
    return names;
}

std::vector<float> Simulation::unitValues(const std::string& layer, const std::string& variable) const {
    std::vector<std::string> names;
    for (const Layer& each : layers()) {
        names.push_back(each.name);
    }
    const auto values = state_->unitValues(indexOf(layer, names, "layer"), axon::canonicalVariable(variable));
    if (values.empty()) {
        indexOf(variable, unitVariables(), "unit variable");
        throw Error(fmt::format("the layer {} has no {}", axon::inQuotes(layer), axon::inQuotes(variable)));
    }
    return {values.begin(), values.end()};
}

std::vector<Synapse> Simulation::weights(std::size_t path) const {
    const auto& all = state_->network().paths();
    if (path >= all.size()) {
        throw Error(fmt::format("there is no path {}; the model has {}", path, all.size()));
    }
    const axon::Path& chosen = *all[path];
    std::vector<Synapse> synapses;
    synapses.reserve(chosen.wiring().synapseCount());
    for (int sender = 0; sender < chosen.sender().size(); ++sender) {
        chosen.wiring().forEachSynapse(sender, chosen.receiver().allUnits(), [&](size_t slot, int receiver) {
            synapses.push_back({sender, receiver, chosen.weights()[slot]});
        });
    }
    return synapses;
}

void Simulation::saveWeights(const std::filesystem::path& file, bool oldEmergent) {
    guarded([&] { state_->saveWeights(file, oldEmergent); });
}

void Simulation::saveCheckpoint(const std::filesystem::path& file) {
    guarded([&] { axon::saveCheckpoint(*state_, file); });
}

std::vector<std::string> Simulation::loadCheckpoint(const std::filesystem::path& file, bool allowChanges) {
    return guarded([&] {
        return messagesOf(
            axon::loadCheckpoint(*state_, file, allowChanges ? axon::Changes::Allow : axon::Changes::Refuse));
    });
}

std::vector<std::string> bundledModels() {
    std::vector<std::string> names;
    for (const axon::BundledModel& model : guarded(axon::bundledModels)) {
        names.push_back(model.name);
    }
    return names;
}

std::string version() {
    return AXON_VERSION;
}

} // namespace axon_workbench
