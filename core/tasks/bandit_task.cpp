#include "core/formats/text.hpp"
#include "core/tasks/generated.hpp"

#include <fmt/core.h>

namespace axon {
namespace {

// One option is offered at a time, and pays off with its own odds. If a response layer is named, its most
// active unit accepts the offer by passing a threshold.
class BanditTask : public Task {
public:
    explicit BanditTask(TaskOptions& options)
        : odds_(readOdds(options)), trials_(options.integer("trials", {.min = 1})),
          input_(options.fedLayer("input", optionCount(), "one for each of the odds")),
          reward_(options.fedLayer("reward", 1, "for the reward")),
          win_(static_cast<float>(options.number("win", anyValue))),
          loss_(static_cast<float>(options.number("loss", anyValue))),
          threshold_(static_cast<float>(options.number("threshold", anyValue))),
          paysRefusals_(options.flag("pay_refusals")) {
        if (!options.text("response").empty()) {
            response_ = options.layer("response");
        }
        for (const std::string& line : options.texts("script")) {
            script_.push_back(parse(line, options));
        }
    }

    [[nodiscard]] int trialsPerEpoch() const override {
        return script_.empty() ? trials_ : static_cast<int>(script_.size());
    }
    void beginRun(uint64_t /*seed*/) override {
        trial_ = {};
        answer_ = Answer::NotYet;
    }

    std::string present(Network& network, const TrialSlot& slot) override {
        RandomStream random = randomFor(slot);
        const int drawn = slot.inFileOrder ? slot.trial % optionCount() : random.nextBelow(optionCount());
        trial_ = script_.empty() ? Trial{drawn} : script_[slot.trial];
        if (trial_.outcome == Outcome::ByChance) {
            trial_.outcome = random.nextUniform() < odds_[trial_.option] ? Outcome::Win : Outcome::Loss;
        }
        answer_ = Answer::NotYet;
        feedOneHot(*network.layers()[input_], trial_.option);
        network.layers()[reward_]->clearInput(0);
        return itemName(trial_.option);
    }

    void reach(Network& network, Milestone milestone) override {
        if (milestone != Milestone::MinusEnd) {
            return;
        }
        const bool accepts = !response_ || network.layers()[*response_]->pools().layer().actMax >= threshold_;
        answer_ = accepts ? Answer::Accepted : Answer::Refused;
        if (isPaid()) {
            network.layers()[reward_]->setInput(0, payoff());
        }
    }

    void listMeasures(const Network& /*network*/, std::vector<Measure>& measures) const override {
        constexpr double none = std::numeric_limits<double>::quiet_NaN();
        const bool accepted = answer_ == Answer::Accepted;
        measures.push_back({"Reward", accepted ? payoff() : 0});
        for (int option = 0; response_ && option < optionCount(); ++option) {
            measures.push_back({"Accept" + itemName(option), option == trial_.option ? 1.0 * accepted : none});
        }
    }

    [[nodiscard]] std::vector<Fact> describe() const override {
        if (trial_.option < 0) {
            return {};
        }
        constexpr std::array answers{"not yet", "accepted", "refused"};
        const std::string unpaid = answer_ == Answer::NotYet ? "not yet" : "none on this trial";
        std::vector<Fact> facts{{"Option", itemName(trial_.option)},
                                {"Odds of a win", fmt::format("{:.3g}%", 100 * odds_[trial_.option])}};
        if (response_) {
            facts.push_back({"Response", answers.at(static_cast<size_t>(answer_))});
        }
        facts.push_back({"Reward", isPaid() ? fmt::format("{}", payoff()) : unpaid});
        return facts;
    }

    [[nodiscard]] std::vector<std::string> unitNames(size_t layer) const override {
        return itemNames(layer == input_ ? optionCount() : 0);
    }
    void visit(StateVisitor& state) override {
        state.value("trial", trial_);
        state.value("answer", answer_);
    }

private:
    enum class Outcome { ByChance, Win, Loss };
    enum class Answer { NotYet, Accepted, Refused };
    struct Trial {
        int option = -1;
        Outcome outcome = Outcome::ByChance;
    };

    static std::vector<double> readOdds(TaskOptions& options) {
        std::vector<double> odds = options.numbers("odds", zeroToOne);
        if (odds.empty()) {
            options.refuse("needs \"odds\", each option's chance of a win, as in [0.8, 0.2]");
        }
        return odds;
    }

    [[nodiscard]] int optionCount() const { return static_cast<int>(odds_.size()); }
    [[nodiscard]] float payoff() const { return trial_.outcome == Outcome::Win ? win_ : loss_; }
    [[nodiscard]] bool isPaid() const {
        return answer_ == Answer::Accepted || (answer_ == Answer::Refused && paysRefusals_);
    }

    // "A", "A win" or "A loss".
    [[nodiscard]] Trial parse(const std::string& line, const TaskOptions& options) const {
        constexpr std::array endings{"", " win", " loss"};
        std::vector<std::string> known;
        for (int option = 0; option < optionCount(); ++option) {
            for (size_t outcome = 0; outcome < endings.size(); ++outcome) {
                if (known.emplace_back(itemName(option) + endings.at(outcome)) == line) {
                    return {option, static_cast<Outcome>(outcome)};
                }
            }
        }
        options.refuse("script", fmt::format("the script has the unknown trial {}{}", inQuotes(line),
                                             suggestion(line, known)));
    }

    std::vector<double> odds_;
    int trials_;
    size_t input_;
    size_t reward_;
    float win_;
    float loss_;
    float threshold_;
    bool paysRefusals_;
    std::optional<size_t> response_;
    std::vector<Trial> script_;

    Trial trial_;
    Answer answer_ = Answer::NotYet;
};

} // namespace

TaskKind banditTask() {
    return {{"bandit",
             "Accept or refuse offers, each of which pays with its own odds",
             {{"odds", "", "each option's chance of a win: 0.8, 0.2"},
              trialsOption,
              {"win", "1", "The reward for a win"},
              {"loss", "-1", "The reward for a loss"},
              inputOption,
              rewardOption,
              {"response", "", "the layer that accepts an offer, if any", true},
              {"threshold", "0.5", "The activity there that accepts"},
              {"pay_refusals", "false", "A refused offer shows its outcome too"},
              {"script", "", "fixed trials: A win, B loss, A"}}},
            constructTask<BanditTask>};
}

} // namespace axon
