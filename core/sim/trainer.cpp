#include "core/sim/trainer.hpp"

#include "core/compute/denormals.hpp"
#include "core/net/peers.hpp"

#include <fmt/core.h>

#include <cmath>

namespace axon {
namespace {

Grain grainOf(Milestone milestone, const Schedule& schedule) {
    if (milestone == Milestone::MinusEnd || milestone == Milestone::PlusEnd) {
        return Grain::Phase;
    }
    return schedule.hasQuarters ? Grain::Quarter : Grain::Cycle;
}

} // namespace

void Trainer::beginRun(int run) {
    position_ = {};
    progress_ = {.run = run};
    trialScore_ = sums_ = unscored_ = epochScore_ = {};
    tally_.clear();
}

void Trainer::beginTest(std::optional<int> trial) {
    manner_ = {.learns = false, .inFileOrder = true, .oneTrial = trial.has_value()};
    position_ = {.epoch = progress_.epoch,
                 .trial = std::max(trial.value_or(0), 0),
                 .dropsInputs = position_.dropsInputs};
    sums_ = unscored_ = {};
    tally_.beginEpoch();
    progress_.mode = Mode::Test;
    progress_.ended = Grain::Cycle;
}

void Trainer::advance() {
    const FlushDenormals flush;
    beginTrial();
    if (!position_.inPause) {
        task_->beforeCycle(network_);
    }
    if (network_.clock().cycle == stimulusStart() && stimulusStart() > 0) {
        toggles_.apply(network_);
    }
    progress_.cycle = pause() + network_.clock().cycle;
    progress_.plusPhase = network_.clock().plusPhase;
    progress_.ended = Grain::Cycle;
    for (const Schedule::Entry& entry : network_.cycle()) {
        task_->reach(network_, entry.milestone);
        progress_.ended = std::max(progress_.ended, grainOf(entry.milestone, network_.schedule()));
    }
    if (!position_.inPause) {
        task_->afterCycle(network_);
    }
    progress_.elapsedCycles = network_.clock().elapsedCycles;
    if (network_.trialIsOver()) {
        progress_.ended = endTrial();
    }
    try {
        network_.checkFinite();
    } catch (const Divergence& fault) {
        throw Divergence(fmt::format("{} of trial {} in epoch {}; a parameter or an input is too extreme",
                                     fault.what(), progress_.trial, progress_.epoch));
    }
}

bool Trainer::sharesTrials() const {
    return peers_ && peers_->count() > 1 && progress_.mode == Mode::Train;
}

int Trainer::trialsOfEachPeer() const {
    return (task_->trialsPerEpoch() - 1) / peers_->count() + 1;
}

int Trainer::sharedTrial() const {
    return peers_->index() * trialsOfEachPeer() + position_.trial;
}

bool Trainer::isSpareTrial() const {
    return sharesTrials() && sharedTrial() >= task_->trialsPerEpoch();
}

bool Trainer::epochIsOver() const {
    return sharesTrials() ? position_.trial >= trialsOfEachPeer() : task_->endsEpoch(position_.trial);
}

bool Trainer::beginTrial() {
    if (position_.inPause && network_.clock().cycle == 0) {
        beginPhases();
        return true;
    }
    if (position_.inTrial) {
        return false;
    }
    // The table may have been cut short since the last trial.
    const int wanted = sharesTrials() ? sharedTrial() : position_.trial;
    const int trial =
        sharesTrials() || task_->endsEpoch(wanted) ? std::min(wanted, task_->trialsPerEpoch() - 1) : wanted;
    // A task may put the layers to rest, and a rule may read their activity.
    learnFromTrial();
    if (manner_.learns && updatesAfterTrial() && owesUpdate()) {
        updateWeights();
    }
    progress_.epoch = position_.epoch;
    progress_.trial = trial;
    progress_.ended = Grain::Cycle;
    if (pause() > 0) {
        progress_.trialName.clear();
        network_.beginPause(manner_.learns);
        position_.inPause = position_.inTrial = true;
    } else {
        beginPhases();
    }
    return true;
}

void Trainer::beginPhases() {
    if (position_.inPause && manner_.learns && !position_.isUpdated) {
        updateWeights();
    }
    setInputs(progress_.trial);
    if (manner_.learns && !updatesAfterTrial()) {
        updateWeights();
    }
    network_.beginTrial(manner_.learns && task_->teaches() && !isSpareTrial());
    position_.inTrial = true;
    position_.inPause = false;
}

void Trainer::setInputs(int trial) {
    for (const auto& layer : network_.layers()) {
        if (position_.dropsInputs) {
            layer->clearInputs();
        }
    }
    position_.dropsInputs = false;
    toggles_.withdraw(network_);
    progress_.trialName =
        task_->present(network_, {network_.clock().seed, position_.epoch, trial, manner_.inFileOrder});
    if (stimulusStart() == 0) {
        toggles_.apply(network_);
    }
}

int Trainer::stimulusStart() const {
    return spec_.stimulusCycles ? spec_.stimulusCycles->begin : 0;
}

void Trainer::updateWeights() {
    learnFromTrial();
    LrateFactors factors = lrateFactors(updatesAfterTrial() ? progress_.epoch : position_.epoch);
    if (sharesTrials()) {
        if (spec_.lrateModulation) {
            std::array<float, 2> sums{factors.modulation.value_or(0), factors.modulation ? 1.0F : 0.0F};
            peers_->sum(std::span<float>(sums));
            factors.modulation = sums[1] > 0 ? std::optional(sums[0] / sums[1]) : std::nullopt;
        }
        network_.combine(*peers_, factors);
    }
    network_.updateWeights(factors);
    position_.isUpdated = true;
}

// A compare layer is not trained, so only a test holds it to its patterns.
TrialScore Trainer::score() const {
    TrialScore score = task_->score(network_);
    for (const auto& layer : network_.layers()) {
        if (progress_.mode == Mode::Test && layer->spec().type == LayerType::Compare &&
            layer->hasScoredUnits()) {
            score.err = std::fmax(score.err, layer->wasWrong() ? 1 : 0);
        }
    }
    return score;
}

Grain Trainer::endTrial() {
    position_.inTrial = false;
    trialScore_ = score();
    if (!isSpareTrial()) {
        for (const auto figure : {&TrialScore::err, &TrialScore::cosDiff}) {
            if (std::isnan(trialScore_.*figure)) {
                unscored_.*figure += 1;
            } else {
                sums_.*figure += trialScore_.*figure;
            }
        }
        tally_.addTrial(measuresOf(network_, *task_));
    }
    position_.owesLearning = network_.clock().learning;
    position_.hasLearned = position_.hasLearned || manner_.learns;
    position_.isUpdated = false;
    // A trace shows the last cycle before any learning; a viewer wants to see the changes that it brought.
    if (!manner_.endless) {
        learnFromTrial();
    }
    ++position_.trial;
    return !epochIsOver() && !manner_.oneTrial ? Grain::Trial : endEpoch();
}

void Trainer::learnFromTrial() {
    if (!position_.owesLearning) {
        return;
    }
    position_.owesLearning = false;
    if (const std::optional<float> modulation = spec_.modulationAt(trialScore_.cosDiff)) {
        position_.modulation = *modulation;
        position_.isModulated = true;
    }
    network_.accumulate(lrateFactors(progress_.epoch));
}

Grain Trainer::endEpoch() {
    std::array sums{sums_.err, sums_.cosDiff, unscored_.err, unscored_.cosDiff};
    if (sharesTrials()) {
        peers_->sum(std::span<double>(sums));
        tally_.combine(*peers_);
    }
    const int trials = sharesTrials() ? task_->trialsPerEpoch() : position_.trial;
    const auto mean = [trials](double sum, double unscored) {
        return unscored < trials ? sum / (trials - unscored) : std::numeric_limits<double>::quiet_NaN();
    };
    epochScore_ = {mean(sums[0], sums[2]), mean(sums[1], sums[3])};
    sums_ = unscored_ = {};
    tally_.endEpoch();
    position_.trial = 0;
    ++position_.epoch;
    position_.errorFreeEpochs = epochScore_.err == 0 ? position_.errorFreeEpochs + 1 : 0;
    return grainOfEpochEnd();
}

void Trainer::reconsiderEnd() {
    progress_.ended = progress_.ended >= Grain::Epoch ? grainOfEpochEnd() : progress_.ended;
}

Grain Trainer::grainOfEpochEnd() const {
    const bool isSolved = spec_.stopAfterZero > 0 && position_.errorFreeEpochs >= spec_.stopAfterZero;
    const bool isOver = progress_.mode == Mode::Test || position_.epoch >= spec_.epochs || isSolved;
    return isOver && !manner_.endless ? Grain::Run : Grain::Epoch;
}

LrateFactors Trainer::lrateFactors(int epoch) const {
    return {spec_.scheduleAt(epoch),
            position_.isModulated ? std::optional(position_.modulation) : std::nullopt};
}

void Trainer::visit(StateVisitor& state) {
    state.value("manner", manner_);
    state.value("position", position_);
    state.value("trialScore", trialScore_);
    state.value("sums", sums_);
    state.value("unscored", unscored_);
    state.value("epochScore", epochScore_);
    state.value("progress.mode", progress_.mode);
    state.value("progress.run", progress_.run);
    state.value("progress.epoch", progress_.epoch);
    state.value("progress.trial", progress_.trial);
    state.value("progress.cycle", progress_.cycle);
    state.value("progress.plusPhase", progress_.plusPhase);
    state.value("progress.ended", progress_.ended);
    state.value("progress.elapsedCycles", progress_.elapsedCycles);
    state.sequence("progress.trialName", progress_.trialName);
    state.within("tally", [&] { tally_.visit(state); });
}

} // namespace axon
