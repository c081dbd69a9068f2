#include "core/circuits/registry.hpp"
#include "core/editing/pattern_guide.hpp"

#include <algorithm>

namespace axon {
namespace {

using Options = std::vector<PatternGuide::Option>;

Options optionsOfBlock(std::string_view type) {
    Options options;
    if (type == "pbwm") {
        options = {{"rows", "1", "Rows of stripes"},
                   {"maintenance", "1", "Columns of maintenance stripes"},
                   {"output", "1", "Columns of output stripes"},
                   {"matrix", "1", "Units in a stripe of the Matrix layers: y, x"},
                   {"pfc", "1", "Units in a stripe of the prefrontal layers: y, x"},
                   {"copies", "1", "Copies of the superficial rows in a deep stripe"},
                   {"rewards", "", "the reward layers, if not the usual ones", true}};
    }
    options.push_back({"prefix", "", "optional, before each layer's name"});
    return options;
}

} // namespace

const std::vector<PatternGuide>& blockGuides() {
    static const std::vector<PatternGuide> guides = [] {
        std::vector<PatternGuide> all;
        for (const BlockKind& kind : circuitBlocks()) {
            all.push_back({kind.name, kind.meaning, optionsOfBlock(kind.name)});
        }
        return all;
    }();
    return guides;
}

const std::vector<PatternGuide>& taskGuides() {
    constexpr PatternGuide::Option input{"input", "Input", "The layer that gets the stimulus", true};
    constexpr PatternGuide::Option reward{"reward", "Rew", "The one-unit layer that gets the reward", true};
    constexpr PatternGuide::Option trials{"trials", "100", "Trials in an epoch"};
    static const std::vector<PatternGuide> guides{
        {"sir",
         "Store an item, ignore others, and recall it when asked",
         {{"slots", "1", "Items to hold at once; the control layer needs twice as many units, and one more"},
          trials,
          {"right", "1", "The reward for a right recall"},
          {"wrong", "0", "The reward for a wrong recall"},
          input,
          {"control", "CtrlInput", "The layer that gets the action", true},
          {"output", "Output", "The layer that gives the answer", true},
          reward,
          {"script", "", "fixed trials: Store A, Ignore B, Recall"}}},
        {"bandit",
         "Accept or refuse offers, each of which pays with its own odds",
         {{"odds", "", "each option's chance of a win: 0.8, 0.2"},
          trials,
          {"win", "1", "The reward for a win"},
          {"loss", "-1", "The reward for a loss"},
          input,
          reward,
          {"response", "", "the layer that accepts an offer, if any", true},
          {"threshold", "0.5", "The activity there that accepts"},
          {"pay_refusals", "false", "A refused offer shows its outcome too"},
          {"script", "", "fixed trials: A win, B loss, A"}}},
        {"conditioning",
         "A cue comes before a reward, one step of time a trial",
         {{"steps", "20", "Steps of time in an epoch; the input layer needs a unit for each cue at each"},
          {"cue_start", "", "each cue's first step"},
          {"cue_end", "", "the step after each cue's last"},
          {"reward_step", "", "the step of the reward"},
          {"size", "1", "The size of the reward"},
          {"odds", "1", "The chance of the reward"},
          {"extinction", "", "first epoch with no reward, or first, end"},
          input,
          reward,
          {"script", "", "fixed episodes: A+, AB-"}}},
        {"grammar",
         "Predict the next letter of strings from a finite-state grammar",
         {{"transitions", "", "state, letter, next state: 0 B 1, 1 T 1, 1 E 0"},
          {"letters", "", "optional, in the order of the units: B, T, E"},
          {"strings", "25", "Strings in an epoch"},
          {"input", "Input", "The layer that gets the letter; it needs a unit for each", true},
          {"prediction", "InputP", "The layer that predicts the letter; it needs a unit for each", true},
          {"legal", "", "an input layer to show the legal letters, if any", true},
          {"legal_above", "0.4", "A prediction is right if some legal letter is above this"},
          {"illegal_at_most", "0.5", "And no illegal letter is above this"}}},
    };
    return guides;
}

const PatternGuide& guideTo(std::string_view type, const std::vector<PatternGuide>& guides) {
    static const PatternGuide none;
    const auto found = std::ranges::find(guides, type, &PatternGuide::name);
    return found == guides.end() ? none : *found;
}

} // namespace axon
