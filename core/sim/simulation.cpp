#include "core/sim/simulation.hpp"

#include "core/formats/text.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/controls.hpp"
#include "core/model/outputs.hpp"
#include "core/net/weights_io.hpp"
#include "core/sim/fingerprint.hpp"
#include "core/sim/simulation_state.hpp"

#include <fmt/core.h>

namespace axon {
Simulation::Simulation(Setup setup) : state_(std::make_unique<State>(std::move(setup))) {}

Simulation::~Simulation() = default;

const Setup& Simulation::setup() const {
    return state_->setup;
}

const Warnings& Simulation::warnings() const {
    return state_->warnings;
}

const std::shared_ptr<const Outline>& Simulation::outline() const {
    return state_->outline;
}

const std::shared_ptr<const ParamReport>& Simulation::params() const {
    return state_->params;
}

const ParamReport& Simulation::baseParams() const {
    return *state_->baseParams;
}

const Progress& Simulation::progress() const {
    return state_->trainer.progress();
}

const Log& Simulation::epochLog() const {
    return state_->epochLog;
}

const Log& Simulation::testLog() const {
    return state_->testLog;
}

const TrialScore& Simulation::trialScore() const {
    return state_->trainer.trialScore();
}

std::vector<Measure> Simulation::trialMeasures() const {
    const Tally& tally = state_->trainer.tally();
    std::vector<Measure> measures;
    for (size_t column = 0; column < tally.names().size(); ++column) {
        measures.push_back({tally.names()[column], tally.ofTrial()[column]});
    }
    return measures;
}

const Task& Simulation::task() const {
    return *state_->course.part().task;
}

std::vector<Event> Simulation::events() const {
    std::vector<Event> events;
    if (progress().cycle == network().schedule().pauseCycles) {
        events.push_back({.name = "TrialStart", .detail = progress().trialName});
    }
    for (const auto& layer : network().layers()) {
        layer->listEvents(events);
    }
    task().listEvents(network(), events);
    if (progress().ended >= Grain::Trial && trialScore().err > 0) {
        events.push_back({.name = "TrialWrong", .detail = progress().trialName});
    }
    return events;
}

std::optional<Warning> Simulation::untrainedWarning() const {
    const auto learnsFromScratch = [this](const std::unique_ptr<Path>& path) {
        const auto& own = params()->elements[network().layers().size() + path->index()].params;
        return path->spec().weights.empty() && !path->spec().takesReverseWeights && !path->isOff() &&
               std::ranges::none_of(own, [](const ParamState& param) {
                   return param.info->key == "Prjn.Learn.Learn" && param.value == "false";
               });
    };
    if (network().clock().weightUpdates > 0 || !setup().weights.empty() ||
        std::ranges::none_of(network().paths(), learnsFromScratch)) {
        return std::nullopt;
    }
    return Warning{{}, "the network is untrained: this tests its random starting weights"};
}

Network& Simulation::network() {
    return state_->network;
}

const Network& Simulation::network() const {
    return state_->network;
}

void Simulation::init(uint64_t seed, int run) {
    state_->setup.seed = seed;
    state_->epochLog.truncate(0);
    state_->testLog.truncate(0);
    state_->pendingChange.clear();
    state_->beginRun(run);
}

void Simulation::forgetRunsBefore(int run) {
    Log& log = state_->epochLog;
    size_t rows = 0;
    while (rows < log.rowCount() && log.at(rows, "Run") < run) {
        ++rows;
    }
    log.dropFirst(rows);
}

bool Simulation::beginTrial() {
    if (progress().ended == Grain::Run) {
        endTest();
    }
    if (progress().ended == Grain::Run && !state_->staysInRun) {
        beginNextRun();
    }
    return state_->beginTrial();
}

void Simulation::stayInRun() {
    state_->staysInRun = true;
}

void Simulation::beginNextRun() {
    state_->beginRun(progress().run + 1);
}

Grain Simulation::advance() {
    beginTrial();
    state_->trainer.advance();
    if (progress().ended >= Grain::Trial) {
        state_->afterTrial();
    }
    return progress().ended;
}

void Simulation::repeatCycle() {
    try {
        state_->trainer.advance();
    } catch (const Divergence&) {
        // It was reported when it first happened.
    }
}

void Simulation::visit(StateVisitor& state, StateScope scope) {
    state_->visit(state, scope);
}

void Simulation::take(Snapshot& snapshot, StateScope scope) {
    state_->take(snapshot, scope);
}

void Simulation::restore(const Snapshot& snapshot, StateScope scope) {
    state_->restore(snapshot, scope);
}

void Simulation::lookAtTraining(const std::function<void()>& look) {
    if (state_->isTesting) {
        state_->asideFromTest(StateScope::WithoutSynapses, look);
    } else {
        look();
    }
}

void Simulation::copyTrainingTo(StateVisitor& writer) {
    state_->visitWhole(writer);
}

void Simulation::resumeTrainingFrom(StateVisitor& reader, uint64_t seed, int run) {
    // Random wiring follows from the seed, unless the checkpoint holds one that was loaded.
    init(seed, run);
    for (const auto& path : network().paths()) {
        path->dropLoadedWiring();
    }
    try {
        state_->visitWhole(reader);
    } catch (...) {
        init(seed);
        throw;
    }
    state_->followCourse();
    state_->network.paramsChanged();
    if (!state_->course.isFinished()) {
        state_->trainer.reconsiderEnd();
    }
}

void Simulation::noteChange(const std::string& change) {
    state_->pendingChange += (state_->pendingChange.empty() ? "" : "; then ") + change;
}

std::vector<std::string> Simulation::changes() const {
    std::vector<std::string> all;
    const Log& log = epochLog();
    for (size_t row = 0; row < log.rowCount(); ++row) {
        if (!log.label(row).empty()) {
            all.push_back(fmt::format("from run {}, epoch {} on, training is {}", log.at(row, "Run"),
                                      log.at(row, "Epoch"), log.label(row)));
        }
    }
    if (!state_->pendingChange.empty()) {
        all.push_back(fmt::format("the {} epochs so far had other settings; training goes on {}",
                                  log.rowCount(), state_->pendingChange));
    }
    return all;
}

const std::vector<std::string>& Simulation::startingLines() const {
    if (!state_->startingLines) {
        state_->startingLines = axon::startingLines(setup());
    }
    return *state_->startingLines;
}

const Curriculum& Simulation::curriculum() const {
    return state_->course.curriculum();
}

void Simulation::step(Grain grain) {
    while (advance() < grain) {
    }
}

void Simulation::beginTest(std::optional<int> row) {
    state_->beginTest(row, std::nullopt);
    state_->testLog.truncate(0);
}

void Simulation::beginNamedTest(std::string_view name) {
    state_->beginTest(std::nullopt, state_->course.findTest(name));
    state_->testLog.truncate(0);
}

int Simulation::findTrial(std::string_view name) const {
    const std::vector<std::string> names = state_->course.unnamedTest().task->trialNames();
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
        throw InputError({}, "there is no pattern " + inQuotes(name) + suggestion(name, names));
    }
    return static_cast<int>(found - names.begin());
}

void Simulation::toggleInput(size_t layer, int unit) {
    if (unit < 0 || unit >= network().layers().at(layer)->size()) {
        throw std::out_of_range("the layer has no such unit");
    }
    state_->trainer.toggles().flip(layer, unit);
}

void Simulation::clearToggles() {
    state_->trainer.toggles().clear();
}

bool Simulation::hasToggles() const {
    return state_->trainer.toggles().any();
}

void Simulation::endTest() {
    state_->endTest();
}

void Simulation::repeatInFileOrder(bool learn) {
    endTest();
    state_->trainer.setManner({.learns = learn, .inFileOrder = true, .endless = true});
}

void Simulation::setRules(std::vector<Rule> rules, std::vector<std::string> chosenSets) {
    State& state = *state_;
    state.setRules(std::move(rules), std::move(chosenSets));
    // Nothing has happened yet that starting afresh would lose, and so even starting values take effect.
    if (progress().elapsedCycles == 0 && !state.isTesting) {
        state.beginRun(progress().run);
    }
}

Warnings Simulation::addRules(const std::vector<std::string>& texts, const Place& place) {
    const Warnings before = params()->warnings;
    std::vector<Rule> rules = setup().rules;
    for (const std::string& text : texts) {
        Rule rule = parseGivenRule(text, place);
        std::erase_if(rules, [&](const Rule& earlier) {
            return earlier.mustMatch && earlier.selector == rule.selector &&
                   earlier.settings.front().path == rule.settings.front().path;
        });
        rules.push_back(std::move(rule));
    }
    setRules(std::move(rules), setup().paramSets);
    const Warnings& after = params()->warnings;
    Warnings fresh;
    std::ranges::copy_if(after, std::back_inserter(fresh), [&](const Warning& warning) {
        return std::ranges::count(after, warning) > std::ranges::count(before, warning);
    });
    return fresh;
}

bool Simulation::adopt(Setup setup) {
    State& state = *state_;
    if (!buildsSameNetwork(setup, state.setup)) {
        return false;
    }
    Warnings warnings;
    std::optional<Course> course;
    if (!feedsAlike(setup, state.setup)) {
        course.emplace(makeCurriculum(setup, state.network, warnings));
        if (epochColumnsOf(*course, state.network) != state.epochLog.columns()) {
            return false;
        }
    }
    // Of the new model, so that a bad [view] is refused while nothing has changed.
    Outline outline = outlineOf(setup.model, state.network, 0);
    checkControls(setup.model, *state.params);
    if (setup.rules != state.setup.rules || setup.paramSets != state.setup.paramSets) {
        setRules(setup.rules, setup.paramSets);
    }
    if (course) {
        endTest();
        course->takeOver(state.course, state.network.clock().seed);
        state.course = std::move(*course);
        state.trainer.dropInputs();
        state.followCourse();
    }
    outline.trialsPerEpoch = state.course.stage().task->trialsPerEpoch();
    setup.seed = state.setup.seed;
    state.setup = std::move(setup);
    state.outline = std::make_shared<const Outline>(std::move(outline));
    return true;
}

void Simulation::moveWeights(const std::filesystem::path& file) {
    state_->setup.weights = file;
    state_->startingLines.reset();
}

std::span<const float> Simulation::unitValues(size_t layer, std::string_view variable) const {
    return state_->network.layers().at(layer)->store().find(variable);
}

void Simulation::setWeights(size_t path, std::span<const float> weights) {
    Path& changed = *network().paths().at(path);
    const int senders = changed.sender().size();
    if (std::ssize(weights) != ptrdiff_t{senders} * changed.receiver().size()) {
        throw std::invalid_argument("the weights do not fit the path");
    }
    for (int sender = 0; sender < senders; ++sender) {
        changed.wiring().forEachSynapse(sender, changed.receiver().allUnits(), [&](size_t slot, int receiver) {
            const float weight = weights[ptrdiff_t{receiver} * senders + sender];
            if (weight != changed.weights()[slot]) {
                changed.loadSynapse(slot, weight,
                                    weight > 0 ? std::optional(std::min(weight, 1.0F)) : std::nullopt);
            }
        });
    }
    changed.finishLoading();
}

Warnings Simulation::replaceWeights(const std::filesystem::path& file, bool partial) {
    Snapshot before;
    take(before, StateScope::Everything);
    Warnings warnings;
    try {
        finishLearning(); // or the last trial's changes would be added to the file's weights
        loadWeights(network(), file, partial, warnings);
    } catch (const std::exception&) {
        restore(before, StateScope::Everything);
        throw;
    }
    return warnings;
}

void Simulation::saveWeights(const std::filesystem::path& file, bool oldEmergent) {
    state_->asideFromTest(StateScope::Everything, [&] { saveFinalWeights(file, oldEmergent); });
}

void Simulation::finishLearning() {
    endTest();
    if (state_->trainer.owesUpdate()) {
        state_->trainer.updateWeights();
    }
    for (const auto& path : network().paths()) {
        path->mendFailures();
    }
}

void Simulation::saveFinalWeights(const std::filesystem::path& file, bool oldEmergent) {
    checkOutput(file, OutputKind::Weights, filesReadBy(setup()));
    finishLearning();
    state_->network.leaveQuarter();
    axon::saveWeights(state_->network, file, oldEmergent);
}

} // namespace axon
