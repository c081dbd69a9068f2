#include "core/sim/simulation.hpp"

#include "core/model/algorithms.hpp"
#include "core/net/weights_io.hpp"
#include "core/sim/trainer.hpp"

namespace axon {
namespace {

template <class Item>
std::vector<Item> joined(std::vector<Item> first, const std::vector<Item>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

} // namespace

class Simulation::State {
public:
    explicit State(Setup given)
        : setup(std::move(given)), warnings(setup.warnings), network(networkSpecOf(setup)),
          params(std::make_shared<const ParamReport>(network.setRules(setup.rules, setup.paramSets))),
          task(makeTask(setup, warnings)), trainer(setup.model.train, network, *task),
          outline(std::make_shared<const Outline>(outlineOf(setup.model, network, task->trialsPerEpoch()))) {
        warnings.insert(warnings.end(), params->warnings.begin(), params->warnings.end());
        beginRun(0, warnings);
    }

    void beginRun(int run, Warnings& loadingWarnings) {
        endTest();
        network.initialise(setup.seed + run);
        trainer.beginRun(run);
        if (!setup.weights.empty()) {
            loadWeights(network, setup.weights, loadingWarnings);
        }
    }
    void beginRun(int run) {
        Warnings givenBefore;
        beginRun(run, givenBefore);
    }

    void endTest() {
        if (isTesting) {
            restore(training, StateScope::WithoutSynapses);
            isTesting = false;
        }
    }

    void visit(StateVisitor& state, StateScope scope) {
        network.visit(state, scope);
        trainer.visit(state);
    }
    void take(Snapshot& snapshot, StateScope scope) {
        snapshot.take([&](StateVisitor& state) { visit(state, scope); });
    }
    void restore(const Snapshot& snapshot, StateScope scope) {
        snapshot.restore([&](StateVisitor& state) { visit(state, scope); });
        network.paramsChanged();
    }

    void log() {
        const Progress& progress = trainer.progress();
        if (isTesting && progress.ended >= Grain::Trial) {
            const TrialScore& score = trainer.trialScore();
            testLog.append(joined({1.0 * progress.trial, score.err, score.cosDiff}, trainer.tally().ofTrial()),
                           progress.trialName);
        } else if (progress.ended >= Grain::Epoch) {
            const TrialScore& score = trainer.epochScore();
            epochLog.append(joined({1.0 * progress.run, 1.0 * progress.epoch, score.err, score.cosDiff},
                                   trainer.tally().ofEpoch()));
        }
    }

    Setup setup;
    Warnings warnings;
    Network network;
    std::shared_ptr<const ParamReport> params;
    std::unique_ptr<Task> task;
    Trainer trainer;
    std::shared_ptr<const Outline> outline;
    Log epochLog{joined({"Run", "Epoch", "PctErr", "CosDiff"}, trainer.tally().names())};
    Log testLog{joined({"Trial", "Err", "CosDiff"}, trainer.tally().names())};
    bool isTesting = false;
    Snapshot training; // where it stood when the test began
};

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
    return *state_->task;
}

std::vector<Event> Simulation::events() const {
    std::vector<Event> events;
    if (progress().cycle == 0) {
        events.push_back({.name = "TrialStart", .detail = progress().trialName});
    }
    for (const auto& layer : network().layers()) {
        layer->listEvents(events);
    }
    state_->task->listEvents(network(), events);
    if (progress().ended >= Grain::Trial && trialScore().err > 0) {
        events.push_back({.name = "TrialWrong", .detail = progress().trialName});
    }
    return events;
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
    state_->beginRun(run);
}

bool Simulation::beginTrial() {
    if (progress().ended == Grain::Run) {
        endTest();
    }
    if (progress().ended == Grain::Run) {
        state_->beginRun(progress().run + 1);
    }
    return state_->trainer.beginTrial();
}

Grain Simulation::advance() {
    beginTrial();
    state_->trainer.advance();
    state_->log();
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

void Simulation::step(Grain grain) {
    while (advance() < grain) {
    }
}

void Simulation::beginTest(std::optional<int> row) {
    endTest();
    state_->take(state_->training, StateScope::WithoutSynapses);
    state_->isTesting = true;
    state_->testLog.truncate(0);
    state_->trainer.beginTest(row);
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
    state.params =
        std::make_shared<const ParamReport>(state.network.setRules(std::move(rules), std::move(chosenSets)));
    state.setup.rules = state.params->rules;
    state.setup.paramSets = state.params->chosenSets;
    // Nothing has happened yet that starting afresh would lose, and so even starting values take effect.
    if (progress().elapsedCycles == 0 && !state.isTesting) {
        state.beginRun(progress().run);
    }
}

bool Simulation::adopt(Setup setup) {
    State& state = *state_;
    if (!buildsSameNetwork(setup, state.setup)) {
        return false;
    }
    Warnings warnings;
    std::unique_ptr<Task> task = makeTask(setup, warnings);
    if (Tally(measuresOf(state.network, *task)).names() != state.trainer.tally().names()) {
        return false;
    }
    auto outline =
        std::make_shared<const Outline>(outlineOf(setup.model, state.network, task->trialsPerEpoch()));
    if (setup.rules != state.setup.rules || setup.paramSets != state.setup.paramSets) {
        setRules(setup.rules, setup.paramSets);
    }
    if (!feedsAlike(setup, state.setup)) {
        endTest();
        task->beginRun(state.network.clock().seed);
        state.trainer.setTask(*task);
        state.task = std::move(task);
    }
    setup.seed = state.setup.seed;
    state.setup = std::move(setup);
    state.outline = std::move(outline);
    return true;
}

std::span<const float> Simulation::unitValues(size_t layer, std::string_view variable) const {
    return state_->network.layers().at(layer)->store().find(variable);
}

void Simulation::saveWeights(const std::filesystem::path& file) {
    Snapshot present;
    state_->take(present, StateScope::Everything);
    const bool wasTesting = state_->isTesting;
    const auto putBack = [&] {
        state_->restore(present, StateScope::Everything);
        state_->isTesting = wasTesting;
    };
    try {
        saveFinalWeights(file);
    } catch (...) {
        putBack();
        throw;
    }
    putBack();
}

void Simulation::saveFinalWeights(const std::filesystem::path& file) {
    endTest();
    if (state_->trainer.hasLearned()) {
        state_->trainer.updateWeights();
    }
    axon::saveWeights(state_->network, file);
}

} // namespace axon
