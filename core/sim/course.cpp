#include "core/sim/course.hpp"

#include "core/formats/text.hpp"

#include <fmt/core.h>

namespace axon {

const Curriculum::Part& Course::part() const {
    if (position_.test >= 0) {
        return curriculum_.tests[position_.test];
    }
    return position_.test == unnamed ? unnamedTest() : stage();
}

const Curriculum::Part& Course::unnamedTest() const {
    if (curriculum_.givenTest) {
        return *curriculum_.givenTest;
    }
    return stage();
}

int Course::findTest(std::string_view name) const {
    std::vector<std::string> names;
    for (const Curriculum::Test& test : curriculum_.tests) {
        if (test.name == name) {
            return static_cast<int>(names.size());
        }
        names.push_back(test.name);
    }
    throw InputError({}, fmt::format("the model has no test {}{}", inQuotes(name), suggestion(name, names)));
}

void Course::checkGoals(const std::vector<std::string>& columns) const {
    for (const Curriculum::Stage& own : curriculum_.stages) {
        if (own.goal && std::ranges::count(columns, own.goal->column) == 0) {
            throw InputError(own.place,
                             fmt::format("the stage {} waits for {}, which the log lacks{}", inQuotes(own.name),
                                         inQuotes(own.goal->column), suggestion(own.goal->column, columns)));
        }
    }
}

void Course::beginRun(uint64_t seed) {
    position_ = {};
    for (const Curriculum::Stage& own : curriculum_.stages) {
        own.task->beginRun(seed);
    }
    for (const Curriculum::Test& test : curriculum_.tests) {
        test.task->beginRun(seed);
    }
    if (curriculum_.givenTest) {
        curriculum_.givenTest->task->beginRun(seed);
    }
}

void Course::takeOver(const Course& other, uint64_t seed) {
    beginRun(seed);
    if (other.position_.stage < std::ssize(curriculum_.stages)) {
        position_ = other.position_;
    }
}

bool Course::beginTrial() {
    if (position_.isOver == 0 || position_.stage + 1 == std::ssize(curriculum_.stages)) {
        return false;
    }
    position_ = {.stage = position_.stage + 1};
    return true;
}

bool Course::endEpoch(const Log& epochs) {
    const auto last = [&](std::string_view column) { return epochs.at(epochs.rowCount() - 1, column); };
    const Curriculum::Stage& own = stage();
    position_.errorFreeEpochs = last("PctErr") == 0 ? position_.errorFreeEpochs + 1 : 0;
    bool isOver = ++position_.epochs == own.epochs ||
                  (own.stopAfterZero > 0 && position_.errorFreeEpochs >= own.stopAfterZero);
    if (const auto& goal = own.goal) {
        // Compared as a float, since the goal is one.
        const double value = static_cast<float>(last(goal->column));
        isOver = isOver || (goal->isAtLeast ? value >= goal->value : value <= goal->value);
    }
    position_.isOver = isOver ? 1 : 0;
    return isFinished();
}

bool Course::isFinished() const {
    return position_.isOver != 0 && position_.stage + 1 == std::ssize(curriculum_.stages);
}

void Course::visit(StateVisitor& state) {
    state.value("position", position_);
    for (const Curriculum::Stage& own : curriculum_.stages) {
        state.within("stage " + own.name, [&] { own.task->visit(state); });
    }
    for (const Curriculum::Test& test : curriculum_.tests) {
        state.within("test " + test.name, [&] { test.task->visit(state); });
    }
    if (curriculum_.givenTest) {
        state.within("given test", [&] { curriculum_.givenTest->task->visit(state); });
    }
}

} // namespace axon
