#pragma once

#include "core/model/model.hpp"
#include "core/net/progress.hpp"
#include "core/sim/tally.hpp"
#include "core/sim/toggles.hpp"
#include "core/tasks/task.hpp"

namespace axon {

// The resumable loop: one pass of cycles within trials within epochs, for training or for a test.
class Trainer {
public:
    struct Manner {
        bool learns = true;
        bool inFileOrder = false;
        bool endless = false; // the run never ends
        bool oneTrial = false;
    };

    // Keeps the references. `peers` may be null.
    Trainer(const TrainSpec& spec, Network& network, Task& task, std::shared_ptr<Peers> peers)
        : spec_(spec), network_(network), task_(&task), peers_(std::move(peers)),
          tally_(measuresOf(network, task)) {}

    [[nodiscard]] const Progress& progress() const { return progress_; }
    // Whether the last trial has taught something that is not yet in the weights.
    [[nodiscard]] bool owesUpdate() const {
        return position_.hasLearned && !position_.isUpdated && pause() == 0;
    }
    // Of the trial, or the epoch, that ended last.
    [[nodiscard]] const TrialScore& trialScore() const { return trialScore_; }
    [[nodiscard]] const TrialScore& epochScore() const { return epochScore_; }
    // The columns that the layers and the task add, and their values in that trial and that epoch.
    [[nodiscard]] const Tally& tally() const { return tally_; }

    void setManner(Manner manner) { manner_ = manner; }
    // The network has just been initialised.
    void beginRun(int run);
    // One epoch in file order, without learning, from the network's present state; or one trial of it.
    void beginTest(std::optional<int> trial);
    void setTask(Task& task) { task_ = &task; }
    // After a change of task: the next trial starts with no input left over from the old one.
    void dropInputs() { position_.dropsInputs = true; }
    // Makes the epoch that has just ended the run's last.
    void endRun() { progress_.ended = manner_.endless ? progress_.ended : Grain::Run; }
    // Between epochs, if the limits may have changed: whether the last one ended the run.
    void reconsiderEnd();
    [[nodiscard]] bool isInTrial() const { return position_.inTrial; }
    [[nodiscard]] Toggles& toggles() { return toggles_; }
    // Or its phases, after a pause. Returns false if there is nothing to begin.
    bool beginTrial();
    // Computes a cycle, and whatever begins or ends with it.
    void advance();
    // Makes the weight update that would come before the next trial.
    void updateWeights();

    // Not the task.
    void visit(StateVisitor& state);

private:
    struct Position {
        int epoch = 0;
        int trial = 0; // the present one, or the next
        int errorFreeEpochs = 0;
        float modulation = 1;
        bool inTrial = false;
        bool hasLearned = false;
        bool owesLearning = false;
        bool isModulated = false;
        bool dropsInputs = false;
        bool isUpdated = false;
        bool inPause = false;
        bool unused = false; // in place of padding, whose bytes would differ between equal states
    };

    // Each peer takes one stretch of an epoch's trials. A test is not shared.
    [[nodiscard]] bool sharesTrials() const;
    [[nodiscard]] int trialsOfEachPeer() const;
    // Past the epoch's end for a peer that has run out: it then repeats the last trial, to no effect.
    [[nodiscard]] int sharedTrial() const;
    [[nodiscard]] bool isSpareTrial() const;
    [[nodiscard]] bool epochIsOver() const;

    [[nodiscard]] bool updatesAfterTrial() const {
        return network_.algorithm().timing.update == Timing::Update::AfterTrial;
    }
    [[nodiscard]] int pause() const { return network_.schedule().pauseCycles; }
    void beginPhases();
    [[nodiscard]] TrialScore score() const;
    Grain endTrial();
    Grain endEpoch();
    [[nodiscard]] Grain grainOfEpochEnd() const;
    void setInputs(int trial);
    [[nodiscard]] int stimulusStart() const;
    void learnFromTrial();
    [[nodiscard]] LrateFactors lrateFactors(int epoch) const;

    const TrainSpec& spec_;
    Network& network_;
    Task* task_;
    std::shared_ptr<Peers> peers_;
    Manner manner_;
    Position position_;
    Progress progress_;
    TrialScore trialScore_;
    TrialScore sums_;
    TrialScore unscored_; // how many trials had no value to add to each
    TrialScore epochScore_;
    Tally tally_;
    Toggles toggles_;
};

} // namespace axon
