#pragma once

#include "core/model/setup.hpp"
#include "core/net/event.hpp"
#include "core/net/measure.hpp"
#include "core/net/state.hpp"
#include "core/params/report.hpp"
#include "core/sim/log.hpp"
#include "core/sim/outline.hpp"
#include "core/tasks/score.hpp"

#include <functional>
#include <memory>
#include <span>

namespace axon {

class Network;
class Task;
struct Curriculum;

// A network, its task and the one loop that trains and tests it. It can stop after any cycle and go on, to the
// same bits. One thread at a time may use it.
class Simulation {
public:
    // Builds and initialises run 0. Throws InputError for a bad set-up.
    explicit Simulation(Setup setup);
    ~Simulation();
    Simulation(const Simulation&) = delete;
    Simulation& operator=(const Simulation&) = delete;

    [[nodiscard]] const Setup& setup() const;
    // The set-up's own, and those of building the network.
    [[nodiscard]] const Warnings& warnings() const;
    [[nodiscard]] const std::shared_ptr<const Outline>& outline() const;
    [[nodiscard]] const std::shared_ptr<const ParamReport>& params() const;
    // The same without the set of a stage or a test.
    [[nodiscard]] const ParamReport& baseParams() const;
    [[nodiscard]] const Progress& progress() const;
    // Run Epoch PctErr CosDiff and the measures of the layers and the task; then Stage, and the same as
    // TEST_PctErr ... for each test that runs during training. Of every run since `init`. A row has a label
    // only if training went on there with changed settings.
    [[nodiscard]] const Log& epochLog() const;
    // Trial Err CosDiff and those measures, labelled by trial name, of the latest test.
    [[nodiscard]] const Log& testLog() const;
    // Of the trial that ended last.
    [[nodiscard]] const TrialScore& trialScore() const;
    [[nodiscard]] std::vector<Measure> trialMeasures() const;
    [[nodiscard]] const Task& task() const;
    // Of the last cycle: TrialStart and TrialWrong, and those of the layers and the task.
    [[nodiscard]] std::vector<Event> events() const;
    // A warning for a test, if some paths that learn still have the weights that were drawn for them.
    [[nodiscard]] std::optional<Warning> untrainedWarning() const;
    [[nodiscard]] Network& network();
    [[nodiscard]] const Network& network() const;

    // Clears the logs and starts the given run afresh; its random streams come from seed + run.
    void init(uint64_t seed, int run = 0);
    // The epoch log loses the rows of earlier runs.
    void forgetRunsBefore(int run);
    // Computes one cycle, with all that ends on it. After the end of a run it first starts the next run, and
    // after the end of a test it first returns to training. Returns the largest grain that ended.
    Grain advance();
    void step(Grain grain);
    // For programs: from now on training goes on past the end of a run, with its weights, until `beginNextRun`.
    void stayInRun();
    void beginNextRun();

    // From the next cycle on, makes one pass over the patterns in file order, without learning; or
    // presents the one given row. It sees all that was learned so far, and rows that train in random order each
    // start from rest.
    void beginTest(std::optional<int> row = std::nullopt);
    // The same for a [[test]] of the model. These two throw an InputError with no place for an unknown name.
    void beginNamedTest(std::string_view name);
    [[nodiscard]] int findTrial(std::string_view name) const;
    // From the next trial on, the unit gets an input where the task gives none, and the other way round.
    void toggleInput(size_t layer, int unit);
    void clearToggles();
    [[nodiscard]] bool hasToggles() const;
    // Puts training back exactly where it stood. Does nothing outside a test.
    void endTest();
    // For tracing: training takes the patterns in file order, the run never ends, and learning is optional.
    void repeatInFileOrder(bool learn);

    // Acts from the next cycle. On an InputError nothing has changed.
    void setRules(std::vector<Rule> rules, std::vector<std::string> chosenSets);
    // The same for further rules, as `--set` takes them. One that repeats an earlier one's target replaces it.
    // Returns the warnings that are new.
    Warnings addRules(const std::vector<std::string>& texts, const Place& place);

    // Goes on with another set-up of the same network: other rules, patterns or training settings. Returns
    // false if its layers, paths, phases, log columns or weights file differ. Then, or on an InputError,
    // nothing has changed.
    bool adopt(Setup setup);

    // Later runs start from this file, which holds what the set-up's weights gave this network.
    void moveWeights(const std::filesystem::path& file);

    // A unit variable of one layer, valid until the next step; empty if the layer has none of that name.
    [[nodiscard]] std::span<const float> unitValues(size_t layer, std::string_view variable) const;

    // A row of senders for each receiver, set as a model's own `weights` are. Those that keep their value keep
    // their linear weight too. Throws std::invalid_argument if they do not fit the path.
    void setWeights(size_t path, std::span<const float> weights);
    // Loads a weights file in mid-run. If it throws, nothing has changed.
    Warnings replaceWeights(const std::filesystem::path& file, bool partial);
    // If anything was learned, the file holds the weights after one more update, which training never sees.
    void saveWeights(const std::filesystem::path& file, bool oldEmergent = false);
    // The same without the memory for a copy: the update stays, so use it only when the run is over.
    void saveFinalWeights(const std::filesystem::path& file, bool oldEmergent = false);
    // That update alone. If one peer makes it or saves weights, all must.
    void finishLearning();

    // For keeping a past. The first is the part of `advance` that comes before a trial's first cycle, and
    // returns whether there was a trial to begin. The second computes a cycle again, and logs nothing.
    bool beginTrial();
    void repeatCycle();
    // The network, the task and the counters; not the logs or the parameters.
    void visit(StateVisitor& state, StateScope scope);
    void take(Snapshot& snapshot, StateScope scope);
    void restore(const Snapshot& snapshot, StateScope scope);

    // `look` sees the simulation where training stands. A test under way then goes on.
    void lookAtTraining(const std::function<void()>& look);
    // For checkpoints, outside a test: the state above, the logs and the toggled inputs.
    void copyTrainingTo(StateVisitor& writer);
    // The run ends by this set-up's limits, so one that had used up its epochs goes on if it now has more.
    void resumeTrainingFrom(StateVisitor& reader, uint64_t seed, int run);
    // Labels the next row of the epoch log.
    void noteChange(const std::string& change);
    // What has been noted so far, each with its place in the log.
    [[nodiscard]] std::vector<std::string> changes() const;
    [[nodiscard]] const Curriculum& curriculum() const;
    // Those of fingerprint.hpp, which are kept since a weights file is slow to read.
    [[nodiscard]] const std::vector<std::string>& startingLines() const;

private:
    class State;
    std::unique_ptr<State> state_;
};

} // namespace axon
