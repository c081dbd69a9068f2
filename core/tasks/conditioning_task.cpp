#include "core/formats/text.hpp"
#include "core/tasks/generated.hpp"

#include <fmt/core.h>

namespace axon {
namespace {

constexpr Range fromZero{.min = 0};

// Classical conditioning. An epoch is one episode and a trial one step of its time. The input has a unit for
// each cue at each step, which is active if the cue is on then.
class ConditioningTask : public Task {
public:
    explicit ConditioningTask(TaskOptions& options)
        : steps_(options.integer("steps", {.min = 1, .max = 10'000})), cues_(readCues(options)),
          input_(options.fedLayer("input", steps_ * cueCount(), "one for each cue at each step")),
          reward_(options.fedLayer("reward", 1, "for the reward")),
          rewardStep_(options.integer("reward_step", {.min = 0, .max = steps_ - 1.0}, steps_ * 3 / 4)),
          size_(static_cast<float>(options.number("size", anyValue))), odds_(options.number("odds", zeroToOne)),
          extinction_(options.integers("extinction", fromZero)) {
        if (extinction_.size() > 2 || !std::ranges::is_sorted(extinction_)) {
            options.refuse("extinction", "extinction is the first epoch with no reward, or [first, end]");
        }
        for (const std::string& line : options.texts("script")) {
            script_.push_back(parse(line, options));
        }
    }

    [[nodiscard]] int trialsPerEpoch() const override { return steps_; }
    void beginRun(uint64_t /*seed*/) override { now_ = {}; }

    std::string present(Network& network, const TrialSlot& slot) override {
        now_ = {slot.trial, episodeOf(slot)};
        Layer& input = *network.layers()[input_];
        feedOneHot(input, -1);
        for (int cue = 0; cue < cueCount(); ++cue) {
            input.setInput(cue * steps_ + now_.step, isOn(cue) ? 1 : 0);
        }
        network.layers()[reward_]->clearInput(0);
        const std::string cues = cuesOn();
        return fmt::format("Step {}{}{}{}", now_.step, cues.empty() ? "" : " ", cues, isRewarded() ? " +" : "");
    }

    void reach(Network& network, Milestone milestone) override {
        if (milestone == Milestone::MinusEnd) {
            network.layers()[reward_]->setInput(0, isRewarded() ? size_ : 0);
        }
    }

    // Dopamine as the reward layer hears it, at the two steps that matter.
    void listMeasures(const Network& network, std::vector<Measure>& measures) const override {
        const double dopamine = network.layers()[reward_]->modulators().da;
        const auto at = [&](int step) {
            return now_.step == step ? dopamine : std::numeric_limits<double>::quiet_NaN();
        };
        measures.insert(measures.end(), {{"CueDA", at(std::ranges::min(cues_, {}, &Cue::start).start)},
                                         {"RewardDA", at(rewardStep_)}});
    }

    [[nodiscard]] std::vector<Fact> describe() const override {
        if (now_.step < 0) {
            return {};
        }
        const std::string cues = cuesOn();
        const std::string due = now_.step == rewardStep_ ? "0, though it was due" : "0";
        return {{"Step", fmt::format("{} of 0 to {}", now_.step, steps_ - 1)},
                {"Cue", cues.empty() ? "none" : cues},
                {"Reward", isRewarded() ? fmt::format("{}", size_) : due}};
    }

    void visit(StateVisitor& state) override { state.value("now", now_); }

private:
    struct Cue {
        int start = 0;
        int end = 0; // the first step without it
    };
    struct Episode {
        uint32_t cues = ~0U; // a bit each
        int32_t pays = 0;
    };
    struct Moment {
        int step = -1;
        Episode episode;
    };

    [[nodiscard]] std::vector<Cue> readCues(TaskOptions& options) const {
        constexpr size_t mostCues = 26;
        const Range step{.min = 0, .max = 1.0 * steps_};
        const std::vector<int> starts = options.integers("cue_start", step, {steps_ / 2});
        const std::vector<int> ends =
            options.integers("cue_end", step, std::vector(starts.size(), steps_ * 3 / 4 + 1));
        if (starts.empty() || starts.size() > mostCues || ends.size() != starts.size()) {
            options.refuse("cue_start",
                           "cue_start and cue_end need one step each for every cue, of 1 to 26 cues");
        }
        std::vector<Cue> cues;
        for (size_t cue = 0; cue < starts.size(); ++cue) {
            if (ends[cue] <= starts[cue]) {
                options.refuse("cue_start",
                               fmt::format("the cue {} ends at step {}, and does not start before that",
                                           itemName(static_cast<int>(cue)), ends[cue]));
            }
            cues.push_back({starts[cue], ends[cue]});
        }
        return cues;
    }

    // "AB+" shows the cues A and B and pays; "A-" shows A alone and does not.
    [[nodiscard]] Episode parse(std::string_view line, const TaskOptions& options) const {
        Episode episode{.cues = 0, .pays = line.ends_with('+') ? 1 : 0};
        bool isKnown = line.ends_with('+') || line.ends_with('-');
        for (const char letter : line.substr(0, line.size() - 1)) {
            isKnown = isKnown && letter >= 'A' && letter < 'A' + cueCount();
            episode.cues |= isKnown ? 1U << (letter - 'A') : 0;
        }
        if (!isKnown) {
            options.refuse("script",
                           fmt::format("the script's episode {} is not the letters of cues, from A to {}, "
                                       "and then + or -",
                                       inQuotes(line), itemName(cueCount() - 1)));
        }
        return episode;
    }

    [[nodiscard]] Episode episodeOf(const TrialSlot& slot) const {
        Episode episode = script_.empty() ? Episode{.pays = 1} : script_[slot.epoch % script_.size()];
        const bool isExtinct =
            std::ranges::count_if(extinction_, [&](int epoch) { return epoch <= slot.epoch; }) == 1;
        if (isExtinct || randomFor({slot.seed, slot.epoch}).nextUniform() >= odds_) {
            episode.pays = 0;
        }
        return episode;
    }

    [[nodiscard]] int cueCount() const { return static_cast<int>(cues_.size()); }
    [[nodiscard]] bool isRewarded() const { return now_.episode.pays != 0 && now_.step == rewardStep_; }
    [[nodiscard]] bool isOn(int cue) const {
        return ((now_.episode.cues >> cue) & 1U) != 0 && now_.step >= cues_[cue].start &&
               now_.step < cues_[cue].end;
    }
    [[nodiscard]] std::string cuesOn() const {
        std::string names;
        for (int cue = 0; cue < cueCount(); ++cue) {
            names += isOn(cue) ? itemName(cue) : "";
        }
        return names;
    }

    int steps_;
    std::vector<Cue> cues_;
    size_t input_;
    size_t reward_;
    int rewardStep_;
    float size_;
    double odds_;
    std::vector<int> extinction_;
    std::vector<Episode> script_;

    Moment now_;
};

} // namespace

TaskKind conditioningTask() {
    return {{"conditioning",
             "A cue comes before a reward, one step of time a trial",
             {{"steps", "20", "Steps of time in an epoch; the input layer needs a unit for each cue at each"},
              {"cue_start", "", "each cue's first step"},
              {"cue_end", "", "the step after each cue's last"},
              {"reward_step", "", "the step of the reward"},
              {"size", "1", "The size of the reward"},
              {"odds", "1", "The chance of the reward"},
              {"extinction", "", "first epoch with no reward, or first, end"},
              inputOption,
              rewardOption,
              {"script", "", "fixed episodes: A+, AB-"}}},
            constructTask<ConditioningTask>};
}

} // namespace axon
