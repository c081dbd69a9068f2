#include "core/sim/simulation_state.hpp"

#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/controls.hpp"
#include "core/net/peers.hpp"
#include "core/net/weights_io.hpp"

#include <fmt/core.h>

#include <utility>

namespace axon {
namespace {

template <class Item>
std::vector<Item> joined(std::vector<Item> first, const std::vector<Item>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

} // namespace

std::vector<std::string> epochColumnsOf(const Course& course, const Network& network) {
    const std::vector<std::string> measures = Tally(measuresOf(network, *course.stage().task)).names();
    const std::vector<std::string> figures = joined({"PctErr", "CosDiff"}, measures);
    const auto checkAlike = [&](const Curriculum::Part& part) {
        if (Tally(measuresOf(network, *part.task)).names() != measures) {
            throw InputError(part.place,
                             fmt::format("{} cannot have patterns, since the task adds columns to the log",
                                         inQuotes(part.name)));
        }
    };
    std::ranges::for_each(course.curriculum().stages, checkAlike);
    std::ranges::for_each(course.curriculum().tests, checkAlike);

    std::vector<std::string> columns = joined({"Run", "Epoch"}, figures);
    if (course.hasStages()) {
        columns.emplace_back("Stage");
    }
    for (const Curriculum::Test& test : course.curriculum().tests) {
        for (size_t figure = 0; test.every > 0 && figure < figures.size(); ++figure) {
            columns.push_back(test.name + "_" + figures[figure]);
        }
    }
    course.checkGoals(columns);
    return columns;
}

Simulation::State::State(Setup given)
    : setup(std::move(given)), warnings(setup.warnings), network(networkSpecOf(setup)),
      params(std::make_shared<const ParamReport>(network.setRules(setup.rules, setup.paramSets))),
      baseParams(params), course(makeCurriculum(setup, network, warnings)),
      trainer(setup.model.train, network, *course.stage().task, setup.peers),
      outline(std::make_shared<const Outline>(
          outlineOf(setup.model, network, course.stage().task->trialsPerEpoch()))),
      epochLog(epochColumnsOf(course, network)),
      testLog(joined({"Trial", "Err", "CosDiff"}, trainer.tally().names())) {
    for (const Recipe& measure : setup.model.measures) {
        if (std::ranges::count(joined(epochLog.columns(), {"Trial", "Name", "Err"}), measure.type) > 1) {
            throw InputError(measure.place, "the logs already have a column " + inQuotes(measure.type));
        }
    }
    checkControls(setup.model, *params);
    warnings.insert(warnings.end(), params->warnings.begin(), params->warnings.end());
    beginRun(0, warnings);
}

void Simulation::State::beginRun(int run, Warnings& loadingWarnings) {
    endTest();
    course.beginRun(setup.seed + run);
    followCourse();
    network.initialise(setup.seed + run);
    trainer.beginRun(run);
    if (!setup.weights.empty()) {
        loadWeights(network, setup.weights, setup.partialWeights, loadingWarnings);
    }
}

void Simulation::State::beginRun(int run) {
    Warnings givenBefore;
    beginRun(run, givenBefore);
}

bool Simulation::State::beginTrial() {
    if (trainer.isInTrial()) {
        return trainer.beginTrial();
    }
    if (isTesting) {
        restartTrial();
    } else if (const std::optional<Warning>& unused = course.curriculum().unusedTrials) {
        throw InputError(unused->place, unused->cause);
    } else if (course.beginTrial()) {
        trainer.dropInputs();
        followCourse();
    }
    return trainer.beginTrial();
}

std::vector<double> Simulation::State::epochFigures() const {
    return joined({trainer.epochScore().err, trainer.epochScore().cosDiff}, trainer.tally().ofEpoch());
}

void Simulation::State::afterTrial() {
    const Progress& progress = trainer.progress();
    if (isTesting) {
        const TrialScore& score = trainer.trialScore();
        testLog.append(joined({1.0 * progress.trial, score.err, score.cosDiff}, trainer.tally().ofTrial()),
                       progress.trialName);
    }
    if (isTesting || progress.ended < Grain::Epoch) {
        return;
    }
    std::vector<double> row = joined({1.0 * progress.run, 1.0 * progress.epoch}, epochFigures());
    if (course.hasStages()) {
        row.push_back(course.stageIndex());
    }
    for (int test = 0; test < std::ssize(course.curriculum().tests); ++test) {
        row = joined(row, testDuringTraining(test));
    }
    if (setup.peers) {
        // Each has run the tests from its own activity. The first one's count, so that all end a stage
        // together.
        row = setup.peers->index() == 0 ? row : std::vector<double>(row.size());
        setup.peers->sum(std::span(row));
    }
    epochLog.append(row, std::exchange(pendingChange, {}));
    if (course.endEpoch(epochLog)) {
        trainer.endRun();
    }
}

std::vector<double> Simulation::State::testDuringTraining(int test) {
    const int every = course.curriculum().tests[test].every;
    std::vector<double> figures(every == 0 ? 0 : epochFigures().size(),
                                std::numeric_limits<double>::quiet_NaN());
    if (every == 0 || ((trainer.progress().epoch + 1) % every != 0 && trainer.progress().ended != Grain::Run)) {
        return figures;
    }
    // Probes compare this pointer to tell whether a parameter has changed.
    const std::shared_ptr<const ParamReport> before = params;
    beginTest(std::nullopt, test);
    while (trainer.progress().ended != Grain::Run) {
        beginTrial();
        trainer.advance();
    }
    figures = epochFigures();
    endTest();
    params = before;
    return figures;
}

void Simulation::State::beginTest(std::optional<int> row, std::optional<int> test) {
    endTest();
    // A copy that was made in the middle of a named test has no training to go back to.
    course.leaveTest();
    followCourse();
    testScope_ = trainer.owesUpdate() ? StateScope::Everything : StateScope::WithoutSynapses;
    take(training_, testScope_);
    isTesting = true;
    if (trainer.owesUpdate()) {
        trainer.updateWeights();
    }
    trainer.beginTest(row);
    course.beginTest(test);
    if (&course.part() != &course.stage()) {
        trainer.dropInputs();
        followCourse();
    }
    trialStart_.reset();
    if (course.part().task->hasIndependentTrials() && !hasLoweredDecay()) {
        startTrialsAlike();
    }
}

// A user who lowers the decay wants activity to carry over between trials.
bool Simulation::State::hasLoweredDecay() const {
    const auto isLowered = [this](const ParamState& param) {
        return !param.assignments.empty() && param.info->path.starts_with(network.algorithm().decayPath) &&
               parseDouble(param.value) < parseDouble(param.defaultValue);
    };
    return std::ranges::any_of(params->elements, [&](const ElementReport& element) {
        return std::ranges::any_of(element.params, isLowered);
    });
}

// A copy covers what `rest` leaves alone, such as running averages and a circuit's own state.
void Simulation::State::startTrialsAlike() {
    for (const auto& layer : network.layers()) {
        layer->rest();
        if (&course.part() != &course.stage()) {
            layer->clearInputs();
        }
    }
    trialStart_.emplace().take(
        [this](StateVisitor& state) { network.visitParts(state, StateScope::WithoutSynapses); });
}

void Simulation::State::restartTrial() {
    if (trialStart_) {
        trialStart_->restore(
            [this](StateVisitor& state) { network.visitParts(state, StateScope::WithoutSynapses); });
        network.paramsChanged();
    }
}

void Simulation::State::endTest() {
    if (isTesting) {
        restore(training_, testScope_);
        isTesting = false;
        // A copy of the synapses is too large to keep.
        training_ = {};
    }
}

void Simulation::State::asideFromTest(StateScope scope, const std::function<void()>& work) {
    const bool wasTesting = isTesting;
    scope = wasTesting ? std::max(scope, testScope_) : scope;
    Snapshot present;
    take(present, scope);
    const auto putBack = [&] {
        restore(present, scope);
        isTesting = wasTesting;
    };
    try {
        if (std::exchange(isTesting, false)) {
            restore(training_, testScope_);
        }
        work();
    } catch (...) {
        putBack();
        throw;
    }
    putBack();
}

void Simulation::State::applyRules(std::vector<Rule> rules, std::vector<std::string> chosenSets,
                                   const std::string& partSet) {
    params = std::make_shared<const ParamReport>(
        network.setRules(std::move(rules), partSet.empty() ? chosenSets : joined(chosenSets, {partSet})));
    setup.rules = params->rules;
    setup.paramSets = std::move(chosenSets);
    partSet_ = partSet;
}

void Simulation::State::setRules(std::vector<Rule> rules, std::vector<std::string> chosenSets) {
    // A caller may hand back the report's own sets, and the stage's is not chosen for good.
    if (chosenSets == params->chosenSets) {
        chosenSets = setup.paramSets;
    }
    applyRules(std::move(rules), std::move(chosenSets), course.part().paramSet);
    baseParams = params;
    if (!partSet_.empty()) {
        baseParams = std::make_shared<const ParamReport>(network.previewRules(setup.rules, setup.paramSets));
    }
}

void Simulation::State::followCourse() {
    trainer.setTask(*course.part().task);
    if (course.part().paramSet != partSet_) {
        applyRules(setup.rules, setup.paramSets, course.part().paramSet);
    }
    if (const int trials = course.stage().task->trialsPerEpoch(); trials != outline->trialsPerEpoch) {
        Outline changed = *outline;
        changed.trialsPerEpoch = trials;
        outline = std::make_shared<const Outline>(std::move(changed));
    }
}

void Simulation::State::visit(StateVisitor& state, StateScope scope) {
    network.visit(state, scope);
    state.within("trainer", [&] { trainer.visit(state); });
    state.within("course", [&] { course.visit(state); });
}

void Simulation::State::visitWhole(StateVisitor& state) {
    visit(state, StateScope::Everything);
    trainer.toggles().visit(state);
    state.sequence("pending change", pendingChange);
    state.within("epoch log", [&] { epochLog.visit(state); });
    state.within("test log", [&] { testLog.visit(state); });
}

void Simulation::State::take(Snapshot& snapshot, StateScope scope) {
    snapshot.take([&](StateVisitor& state) { visit(state, scope); });
}

void Simulation::State::restore(const Snapshot& snapshot, StateScope scope) {
    snapshot.restore([&](StateVisitor& state) { visit(state, scope); });
    followCourse();
    network.paramsChanged();
}

} // namespace axon
