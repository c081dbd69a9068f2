#pragma once

#include "core/sim/course.hpp"
#include "core/sim/simulation.hpp"
#include "core/sim/trainer.hpp"

#include <functional>

namespace axon {

// Throws an InputError if two columns would share a name, or a stage's goal is none of them.
std::vector<std::string> epochColumnsOf(const Course& course, const Network& network);

// What a Simulation is made of, and how those parts are kept in step. For its own sources only.
class Simulation::State {
public:
    explicit State(Setup given);

    void beginRun(int run, Warnings& loadingWarnings);
    void beginRun(int run);
    bool beginTrial();
    // Logs; and after an epoch of training, runs its tests and sees whether the stage is over.
    void afterTrial();
    void beginTest(std::optional<int> row, std::optional<int> test);
    void endTest();
    // Does the work where training stands, and then puts back what the scope covers, a test under way too.
    void asideFromTest(StateScope scope, const std::function<void()>& work);

    void setRules(std::vector<Rule> rules, std::vector<std::string> chosenSets);
    // Brings in the task and the parameter set of the present stage or test.
    void followCourse();

    void visit(StateVisitor& state, StateScope scope);
    void visitWhole(StateVisitor& state);
    void take(Snapshot& snapshot, StateScope scope);
    void restore(const Snapshot& snapshot, StateScope scope);

    Setup setup;
    Warnings warnings;
    Network network;
    std::shared_ptr<const ParamReport> params;
    std::shared_ptr<const ParamReport> baseParams;
    Course course;
    Trainer trainer;
    std::shared_ptr<const Outline> outline;
    Log epochLog;
    Log testLog;
    bool isTesting = false;
    bool staysInRun = false;
    std::string pendingChange;                             // the label of the epoch log's next row
    std::optional<std::vector<std::string>> startingLines; // once they are asked for

private:
    void applyRules(std::vector<Rule> rules, std::vector<std::string> chosenSets, const std::string& partSet);
    [[nodiscard]] std::vector<double> epochFigures() const;
    [[nodiscard]] std::vector<double> testDuringTraining(int test);

    [[nodiscard]] bool hasLoweredDecay() const;
    void startTrialsAlike();
    void restartTrial();

    Snapshot training_;                                  // where it stood when the test began
    StateScope testScope_ = StateScope::WithoutSynapses; // what the test disturbs
    std::optional<Snapshot> trialStart_;                 // the network at rest, in a test of independent trials
    std::string partSet_;                                // the set of a stage or test that is in force
};

} // namespace axon
