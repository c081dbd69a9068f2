#include "core/formats/text.hpp"
#include "core/tasks/generated.hpp"

#include <fmt/core.h>

#include <utility>

namespace axon {
namespace {

constexpr int nothing = -1;

// Store, ignore, recall: keep an item in a slot through other trials, and give it back when asked. The actions
// are numbered Store 1 to n, Ignore, Recall 1 to n.
class SirTask : public Task {
public:
    explicit SirTask(TaskOptions& options)
        : slotCount_(options.integer("slots", {.min = 1, .max = 100})),
          trials_(options.integer("trials", {.min = 1})), input_(options.fedLayer("input")),
          itemCount_(options.sizeOf(input_)),
          control_(options.fedLayer("control", 2 * slotCount_ + 1, "one for each action")),
          output_(options.fedLayer("output", itemCount_, "one for each item of the input")),
          reward_(options.fedLayer("reward", 1, "for the reward")),
          rightReward_(static_cast<float>(options.number("right", anyValue))),
          wrongReward_(static_cast<float>(options.number("wrong", anyValue))), held_(slotCount_, nothing) {
        for (const std::string& line : options.texts("script")) {
            script_.push_back(parse(line, options));
        }
    }

    [[nodiscard]] int trialsPerEpoch() const override {
        return script_.empty() ? trials_ : static_cast<int>(script_.size());
    }
    void beginRun(uint64_t /*seed*/) override {
        std::ranges::fill(held_, nothing);
        trial_ = {};
        response_ = nothing;
    }

    std::string present(Network& network, const TrialSlot& slot) override {
        RandomStream random = randomFor(slot);
        trial_ = script_.empty() ? Trial{drawAction(random)} : script_[slot.trial];
        if (isRecall()) {
            const int stored = std::exchange(held_[slotOf(trial_.action)], nothing);
            trial_.item = trial_.item == nothing ? stored : trial_.item;
        }
        trial_.item = trial_.item == nothing ? random.nextBelow(itemCount_) : trial_.item;
        if (trial_.action < slotCount_) {
            held_[trial_.action] = trial_.item;
        }
        response_ = nothing;

        const auto& layers = network.layers();
        feedOneHot(*layers[control_], trial_.action);
        feedOneHot(*layers[input_], isRecall() ? nothing : trial_.item);
        feedOneHot(*layers[output_], trial_.item);
        layers[reward_]->clearInput(0);
        return actionName(trial_.action) + " " + itemName(trial_.item);
    }

    void reach(Network& network, Milestone milestone) override {
        if (milestone != Milestone::MinusEnd) {
            return;
        }
        const float* act = network.layers()[output_]->units().actM;
        response_ = static_cast<int>(std::max_element(act, act + itemCount_) - act);
        if (isRecall()) {
            network.layers()[reward_]->setInput(0, reward());
        }
    }

    void listMeasures(const Network& /*network*/, std::vector<Measure>& measures) const override {
        measures.push_back({"Reward", isRecall() ? reward() : std::numeric_limits<double>::quiet_NaN()});
    }

    [[nodiscard]] std::vector<Fact> describe() const override {
        if (trial_.action == nothing) {
            return {};
        }
        const std::string item = itemName(trial_.item);
        std::vector<Fact> facts{{"Action", actionName(trial_.action)},
                                {"Stimulus", isRecall() ? "none; the answer is " + item : item}};
        for (int slot = 0; slot < slotCount_; ++slot) {
            facts.push_back({slotCount_ == 1 ? "To be held" : fmt::format("Slot {} is to hold", slot + 1),
                             held_[slot] == nothing ? "nothing" : itemName(held_[slot])});
        }
        const bool hasAnswered = response_ != nothing;
        facts.push_back({"Response", !hasAnswered ? "not yet"
                                                  : itemName(response_) +
                                                        (response_ == trial_.item ? ", right" : ", wrong")});
        const std::string given = hasAnswered ? fmt::format("{}", reward()) : "not yet";
        facts.push_back({"Reward", isRecall() ? given : "none on this trial"});
        return facts;
    }

    [[nodiscard]] std::vector<std::string> unitNames(size_t layer) const override {
        if (layer == control_) {
            return actionNames();
        }
        return itemNames(layer == input_ || layer == output_ ? itemCount_ : 0);
    }

    void visit(StateVisitor& state) override {
        state.value("trial", trial_);
        state.value("response", response_);
        state.array("held", std::span(held_));
    }

private:
    struct Trial {
        int action = nothing;
        int item = nothing;
    };

    [[nodiscard]] bool isRecall() const { return trial_.action > slotCount_; }
    [[nodiscard]] int slotOf(int action) const { return action % (slotCount_ + 1); }
    [[nodiscard]] float reward() const { return response_ == trial_.item ? rightReward_ : wrongReward_; }

    [[nodiscard]] std::string actionName(int action) const {
        if (action == slotCount_) {
            return "Ignore";
        }
        return (action < slotCount_ ? "Store" : "Recall") +
               (slotCount_ == 1 ? "" : std::to_string(slotOf(action) + 1));
    }
    [[nodiscard]] std::vector<std::string> actionNames() const {
        std::vector<std::string> names(2 * slotCount_ + 1);
        for (size_t action = 0; action < names.size(); ++action) {
            names[action] = actionName(static_cast<int>(action));
        }
        return names;
    }

    // Each slot allows one action, a store if it is empty and otherwise a recall; and there is Ignore.
    [[nodiscard]] int drawAction(RandomStream& random) const {
        const int choice = random.nextBelow(slotCount_ + 1);
        return choice == slotCount_ || held_[choice] == nothing ? choice : choice + slotCount_ + 1;
    }

    // "Store1 A", or an action alone.
    [[nodiscard]] Trial parse(std::string_view line, const TaskOptions& options) const {
        const auto indexOf = [&](std::string_view word, const std::vector<std::string>& names,
                                 const char* what) {
            const auto found = std::ranges::find(names, word);
            if (found == names.end()) {
                options.refuse("script",
                               fmt::format("the script's trial {} has the unknown {} {}{}", inQuotes(line),
                                           what, inQuotes(word), suggestion(word, names)));
            }
            return static_cast<int>(found - names.begin());
        };
        const size_t space = line.find(' ');
        return {indexOf(line.substr(0, space), actionNames(), "action"),
                space == std::string_view::npos
                    ? nothing
                    : indexOf(trimmed(line.substr(space)), itemNames(itemCount_), "item")};
    }

    int slotCount_;
    int trials_;
    size_t input_;
    int itemCount_;
    size_t control_;
    size_t output_;
    size_t reward_;
    float rightReward_;
    float wrongReward_;
    std::vector<Trial> script_;

    std::vector<int> held_;
    Trial trial_;
    int response_ = nothing;
};

} // namespace

TaskKind sirTask() {
    return {
        {"sir",
         "Store an item, ignore others, and recall it when asked",
         {{"slots", "1", "Items to hold at once; the control layer needs twice as many units, and one more"},
          trialsOption,
          {"right", "1", "The reward for a right recall"},
          {"wrong", "0", "The reward for a wrong recall"},
          inputOption,
          {"control", "CtrlInput", "The layer that gets the action", true},
          {"output", "Output", "The layer that gives the answer", true},
          rewardOption,
          {"script", "", "fixed trials: Store A, Ignore B, Recall"}}},
        constructTask<SirTask>};
}

} // namespace axon
