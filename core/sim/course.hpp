#pragma once

#include "core/model/curriculum.hpp"
#include "core/sim/log.hpp"

namespace axon {

// Where a run stands in its curriculum: which stage it trains on, or which test is under way.
class Course {
public:
    explicit Course(Curriculum curriculum) : curriculum_(std::move(curriculum)) {}

    [[nodiscard]] const Curriculum& curriculum() const { return curriculum_; }
    [[nodiscard]] const Curriculum::Part& part() const;
    [[nodiscard]] const Curriculum::Stage& stage() const { return curriculum_.stages[position_.stage]; }
    [[nodiscard]] bool hasStages() const { return !stage().name.empty(); }
    [[nodiscard]] int stageIndex() const { return position_.stage; }
    // Throws an InputError with no place for an unknown name.
    [[nodiscard]] int findTest(std::string_view name) const;
    // Refuses a stage whose goal is none of these columns.
    void checkGoals(const std::vector<std::string>& columns) const;

    void beginRun(uint64_t seed);
    // Goes on at the other's place, as far as it has one like it.
    void takeOver(const Course& other, uint64_t seed);
    // Before a trial of training. Returns whether a new stage begins with it.
    bool beginTrial();
    // The test ends when earlier state is put back. One with no name presents `unnamedTest`.
    void beginTest(std::optional<int> test) { position_.test = test.value_or(unnamed); }
    void leaveTest() { position_.test = noTest; }
    [[nodiscard]] const Curriculum::Part& unnamedTest() const;
    // The log's last row is that epoch's. Returns whether the last stage is over.
    bool endEpoch(const Log& epochs);
    [[nodiscard]] bool isFinished() const;

    void visit(StateVisitor& state);

private:
    static constexpr int noTest = -1;
    static constexpr int unnamed = -2;

    struct Position {
        int stage = 0;
        int epochs = 0;
        int errorFreeEpochs = 0;
        int isOver = 0; // the next stage waits for the next trial, so that this one's last can be looked at
        int test = noTest;
    };

    Curriculum curriculum_;
    Position position_;
};

} // namespace axon
