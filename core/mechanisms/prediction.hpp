#pragma once

#include "core/model/model.hpp"
#include "core/sim/probe.hpp"
#include "core/tasks/grammar_task.hpp"

// What a network expected, beside what came.
namespace axon::prediction {

// A pulvinar layer, or the one that a grammar task scores.
struct Predictor {
    size_t layer = 0;
    std::string name;
    Shape shape;
    std::vector<std::string> labels; // one for each unit, or none
    std::string drivers;             // the names of those that act on it; empty if none does
    bool followsGrammar = false;
};

// What stays the same from trial to trial.
struct Setting {
    std::vector<Predictor> predictors; // the grammar's comes first
    std::shared_ptr<const Grammar> grammar;
    Legality legality;
};

// A predictor at the cursor.
struct Guess {
    std::vector<float> predicted; // the running activity in the minus phase, and then ActM
    std::vector<float> came;      // nothing in the minus phase, then the running activity, and at last ActP
    std::optional<Legality::Finding> finding; // by the grammar, from the end of the minus phase
    std::optional<bool> isRight;              // by that, or else by the layer's own error at the trial's end
    std::optional<float> cosDiff;             // at the trial's end
};

// One trial of a grammar.
struct Step {
    Grammar::Transition transition;
    std::optional<bool> isRight;
    int64_t moment = 0; // the elapsed cycles at its end, or at the cursor if that is within it
};

struct Moment : Reading {
    std::shared_ptr<const Setting> setting;
    Progress progress;
    bool isMinusOver = false;
    std::vector<Guess> guesses; // for each predictor
    // The latest ones, ending with the cursor's trial. Empty if that was not seen.
    std::vector<Step> steps;

    [[nodiscard]] bool hasBegun() const { return progress.cycle >= 0; }
};

bool hasPredictor(const Model& model);
// Its readings are Moments. It looks on only at the ends of trials, so a run is not slowed.
std::shared_ptr<Probe> makeProbe();

} // namespace axon::prediction
