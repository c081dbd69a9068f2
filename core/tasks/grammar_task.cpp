#include "core/tasks/grammar_task.hpp"

#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
#include <sstream>

namespace axon {
namespace {

using Names = std::vector<std::string>;

int indexIn(Names& names, const std::string& name) {
    const auto index = static_cast<size_t>(std::ranges::find(names, name) - names.begin());
    if (index == names.size()) {
        names.push_back(name);
    }
    return static_cast<int>(index);
}

// "FROM LETTER TO", and perhaps a weight.
void addTransition(Grammar& grammar, const std::string& line, const TaskOptions& options) {
    std::istringstream stream(line);
    const Names words(std::istream_iterator<std::string>(stream), {});
    const std::optional<double> weight = words.size() == 4 ? parseDouble(words[3]) : 1.0;
    constexpr double heaviest = 1000;
    if (words.size() < 3 || words.size() > 4 || !weight || !(*weight >= 1 / heaviest && *weight <= heaviest)) {
        options.refuse("transitions", fmt::format("{} must be a state, a letter and the next state, as in \"0 "
                                                  "B 1\", and perhaps a weight from 0.001 to 1000",
                                                  inQuotes(line)));
    }
    if (options.has("letters") && std::ranges::count(grammar.letters, words[1]) == 0) {
        options.refuse("transitions", fmt::format("{} has a letter that is not among the letters{}",
                                                  inQuotes(line), suggestion(words[1], grammar.letters)));
    }
    grammar.transitions.push_back({indexIn(grammar.states, words[0]), indexIn(grammar.letters, words[1]),
                                   indexIn(grammar.states, words[2]), *weight});
}

void refuseDeadEnds(const Grammar& grammar, const TaskOptions& options) {
    std::vector<bool> returns(grammar.states.size());
    for (bool grows = true; grows;) {
        grows = false;
        for (const Grammar::Transition& step : grammar.transitions) {
            if (!returns[step.from] && (step.to == 0 || returns[step.to])) {
                returns[step.from] = grows = true;
            }
        }
    }
    for (size_t state = returns.size(); state-- > 0;) {
        if (!returns[state]) {
            options.refuse("transitions",
                           fmt::format("no way leads from the state {} back to {}, where a string ends",
                                       inQuotes(grammar.states[state]), inQuotes(grammar.states[0])));
        }
    }
}

Grammar readGrammar(TaskOptions& options) {
    Grammar grammar;
    for (const std::string& letter : options.texts("letters")) {
        if (std::ranges::count(grammar.letters, letter) > 0) {
            options.refuse("letters", fmt::format("the letter {} is there twice", inQuotes(letter)));
        }
        grammar.letters.push_back(letter);
    }
    const Names lines = options.texts("transitions");
    constexpr size_t mostTransitions = 10'000;
    if (lines.empty() || lines.size() > mostTransitions) {
        options.refuse(R"(needs 1 to 10000 "transitions", as in ["0 B 1", "1 E 0"])");
    }
    for (const std::string& line : lines) {
        addTransition(grammar, line, options);
    }
    refuseDeadEnds(grammar, options);
    std::vector<double> sums(grammar.states.size());
    for (const Grammar::Transition& step : grammar.transitions) {
        sums[step.from] += step.chance;
    }
    for (Grammar::Transition& step : grammar.transitions) {
        step.chance /= sums[step.from];
    }
    return grammar;
}

// The sum, over the letters, of the chance that a string gets that far.
double meanLength(const Grammar& grammar) {
    constexpr int longest = 1000;
    std::vector<double> chances(grammar.states.size());
    chances.front() = 1;
    double length = 0;
    for (int letter = 0; letter < longest; ++letter) {
        length += std::accumulate(chances.begin(), chances.end(), 0.0);
        std::vector<double> next(chances.size());
        for (const Grammar::Transition& step : grammar.transitions) {
            next[step.to] += step.to == 0 ? 0 : chances[step.from] * step.chance;
        }
        chances = std::move(next);
    }
    return length;
}

} // namespace

bool Grammar::allows(int state, int letter) const {
    return std::ranges::any_of(
        transitions, [&](const Transition& step) { return step.from == state && step.letter == letter; });
}

Legality::Finding Legality::judge(const Grammar& grammar, int state, std::span<const float> prediction) const {
    Finding finding;
    for (int letter = 0; letter < std::ssize(grammar.letters); ++letter) {
        if (grammar.allows(state, letter)) {
            finding.hasLegal = finding.hasLegal || prediction[letter] > legalAbove;
        } else if (prediction[letter] > illegalAtMost) {
            finding.illegal.push_back(letter);
        }
    }
    return finding;
}

GrammarTask::GrammarTask(TaskOptions& options)
    : grammar_(readGrammar(options)), strings_(options.integer("strings", {.min = 1, .max = 1'000'000})),
      usualTrials_(static_cast<int>(std::lround(strings_ * meanLength(grammar_)))),
      input_(options.fedLayer("input", static_cast<int>(grammar_.letters.size()), "one for each letter")),
      prediction_(options.layer("prediction")), legality_{
                                                    static_cast<float>(options.number("legal_above", anyValue)),
                                                    static_cast<float>(
                                                        options.number("illegal_at_most", anyValue))} {
    const int letters = options.sizeOf(input_);
    if (options.sizeOf(prediction_) != letters) {
        options.refuse("prediction",
                       fmt::format("the layer {} needs {} units, one for each letter, and has {}",
                                   options.layers()[prediction_].name, letters, options.sizeOf(prediction_)));
    }
    if (const LayerSpec& layer = options.layers()[prediction_]; layer.type == LayerType::Input) {
        options.refuse("prediction", fmt::format("{} is an input layer, which cannot predict", layer.name));
    }
    if (!options.text("legal").empty()) {
        legal_ = options.fedLayer("legal", letters, "one for each letter");
    }
}

const Grammar::Transition* GrammarTask::transition() const {
    return transition_ < 0 ? nullptr : &grammar_.transitions[transition_];
}

void GrammarTask::beginRun(uint64_t /*seed*/) {
    transition_ = -1;
    stringsDone_ = 0;
    letters_.clear();
}

std::string GrammarTask::present(Network& network, const TrialSlot& slot) {
    const int state = transition_ < 0 ? 0 : transition()->to;
    double left = randomFor(slot).nextUniform();
    for (int index = 0; left >= 0 && index < std::ssize(grammar_.transitions); ++index) {
        if (grammar_.transitions[index].from == state) {
            transition_ = index;
            left -= grammar_.transitions[index].chance;
        }
    }
    const Grammar::Transition& taken = grammar_.transitions[transition_];
    stringsDone_ = (slot.trial == 0 ? 0 : stringsDone_) + (taken.to == 0 ? 1 : 0);
    constexpr ptrdiff_t mostKept = 100;
    letters_.erase(letters_.begin(),
                   letters_.end() - (state == 0 ? 0 : std::min(mostKept, std::ssize(letters_))));
    letters_.push_back(taken.letter);

    feedOneHot(*network.layers()[input_], taken.letter);
    for (int letter = 0; legal_ && letter < std::ssize(grammar_.letters); ++letter) {
        network.layers()[*legal_]->setInput(letter, grammar_.allows(state, letter) ? 1 : 0);
    }
    return grammar_.letters[taken.letter];
}

TrialScore GrammarTask::score(const Network& network) const {
    const Layer& layer = *network.layers()[prediction_];
    const bool isRight = transition_ >= 0 &&
                         legality_.judge(grammar_, transition()->from, layer.variableNamed("ActM")).isRight();
    return {isRight ? 0.0 : 1.0, layer.cosDiff()};
}

std::vector<Fact> GrammarTask::describe() const {
    if (transition_ < 0) {
        return {};
    }
    std::string text;
    for (const int letter : letters_) {
        text += (text.empty() ? "" : " ") + grammar_.letters[letter];
    }
    std::string legal;
    for (int letter = 0; letter < std::ssize(grammar_.letters); ++letter) {
        if (grammar_.allows(transition()->from, letter)) {
            legal += (legal.empty() ? "" : " or ") + grammar_.letters[letter];
        }
    }
    return {{"String", text},
            {"State", grammar_.states[transition()->from] + " → " + grammar_.states[transition()->to]},
            {"Legal", legal}};
}

std::vector<std::string> GrammarTask::unitNames(size_t layer) const {
    return layer == input_ || layer == prediction_ || layer == legal_ ? grammar_.letters : Names();
}

void GrammarTask::visit(StateVisitor& state) {
    state.value("transition", transition_);
    state.value("stringsDone", stringsDone_);
    state.sequence("letters", letters_);
    // A checkpoint may come from a larger grammar.
    if (transition_ >= std::ssize(grammar_.transitions) || std::ranges::any_of(letters_, [this](int letter) {
            return letter < 0 || letter >= std::ssize(grammar_.letters);
        })) {
        transition_ = -1;
        letters_.clear();
    }
}

TaskKind grammarTask() {
    return {{"grammar",
             "Predict the next letter of strings from a finite-state grammar",
             {{"transitions", "", "state, letter, next state: 0 B 1, 1 T 1, 1 E 0"},
              {"letters", "", "optional, in the order of the units: B, T, E"},
              {"strings", "25", "Strings in an epoch"},
              {"input", "Input", "The layer that gets the letter; it needs a unit for each", true},
              {"prediction", "InputP", "The layer that predicts the letter; it needs a unit for each", true},
              {"legal", "", "an input layer to show the legal letters, if any", true},
              {"legal_above", "0.4", "A prediction is right if some legal letter is above this"},
              {"illegal_at_most", "0.5", "And no illegal letter is above this"}}},
            constructTask<GrammarTask>};
}

} // namespace axon
