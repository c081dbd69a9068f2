#pragma once

#include "core/model/setup.hpp"
#include "core/tasks/task.hpp"

namespace axon {

// Each thing that a network is trained or tested on.
struct Curriculum {
    struct Part {
        std::string name;
        std::unique_ptr<Task> task;
        std::string paramSet; // in force during it, on top of the chosen ones
        Place place;
        std::shared_ptr<const Table> ownPatterns; // null if it takes those of the set-up
    };
    // A column of the epoch log that ends a stage when it gets this far.
    struct Goal {
        std::string column;
        bool isAtLeast = true;
        double value = 0;
    };
    struct Stage : Part {
        int epochs = 0; // at most; 0 for no limit of its own
        int stopAfterZero = 0;
        std::optional<Goal> goal;
    };
    struct Test : Part {
        int every = 1; // epochs; 0 for only when asked
    };

    std::vector<Stage> stages; // a model that names none has one, with no name
    std::vector<Test> tests;
    // What a test with no name presents, if the user has given trials and a stage keeps its own.
    std::optional<Part> givenTest;
    // Why training is refused, if it would leave the given trials out altogether.
    std::optional<Warning> unusedTrials;
};

// Reads the tables that stages and tests name. Throws an InputError.
Curriculum makeCurriculum(const Setup& setup, const Network& network, Warnings& warnings);

} // namespace axon
