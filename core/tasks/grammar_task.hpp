#pragma once

#include "core/tasks/generated.hpp"

namespace axon {

// A finite-state grammar (Reber, 1967). A string begins in state 0, and ends on its return there.
struct Grammar {
    struct Transition {
        int from = 0;
        int letter = 0;
        int to = 0;
        double chance = 1; // among those out of its state

        bool operator==(const Transition&) const = default;
    };

    std::vector<std::string> letters; // in the order of the units
    std::vector<std::string> states;
    std::vector<Transition> transitions;

    [[nodiscard]] bool allows(int state, int letter) const;
    bool operator==(const Grammar&) const = default;
};

// When a prediction counts as legal.
struct Legality {
    struct Finding {
        bool hasLegal = false;
        std::vector<int> illegal; // the letters that were predicted and could not come

        [[nodiscard]] bool isRight() const { return hasLegal && illegal.empty(); }
    };

    float legalAbove = 0;
    float illegalAtMost = 0;

    [[nodiscard]] Finding judge(const Grammar& grammar, int state, std::span<const float> prediction) const;
};

// One letter a trial. The next cannot be known, so a prediction is right if it is legal.
class GrammarTask : public Task {
public:
    explicit GrammarTask(TaskOptions& options);

    [[nodiscard]] const Grammar& grammar() const { return grammar_; }
    [[nodiscard]] const Legality& legality() const { return legality_; }
    // The one of this trial; null before the first.
    [[nodiscard]] const Grammar::Transition* transition() const;
    // The string so far, with this trial's letter. Of a very long one, only its end.
    [[nodiscard]] const std::vector<int>& letters() const { return letters_; }
    [[nodiscard]] size_t predictionLayer() const { return prediction_; }

    [[nodiscard]] int trialsPerEpoch() const override { return usualTrials_; }
    [[nodiscard]] bool endsEpoch(int /*trialsDone*/) const override { return stringsDone_ >= strings_; }
    void beginRun(uint64_t seed) override;
    std::string present(Network& network, const TrialSlot& slot) override;
    [[nodiscard]] TrialScore score(const Network& network) const override;
    [[nodiscard]] std::vector<Fact> describe() const override;
    [[nodiscard]] std::vector<std::string> unitNames(size_t layer) const override;
    void visit(StateVisitor& state) override;

private:
    Grammar grammar_;
    int strings_;
    int usualTrials_;
    size_t input_;
    size_t prediction_;
    std::optional<size_t> legal_;
    Legality legality_;

    int transition_ = -1;
    int stringsDone_ = 0;
    std::vector<int> letters_;
};

} // namespace axon
