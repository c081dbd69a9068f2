#include "core/mechanisms/prediction.hpp"

#include "core/model/kind_lookup.hpp"
#include "core/sim/history.hpp"

#include <algorithm>
#include <deque>

namespace axon::prediction {
namespace {

constexpr size_t mostTrials = 64;

const GrammarTask* grammarTaskOf(const Simulation& simulation) {
    return dynamic_cast<const GrammarTask*>(&simulation.task().bare());
}

std::string driversOf(const ElementReport& layer) {
    std::string drivers;
    for (const ParamState& param : layer.params) {
        if ((param.info->path == "Layer.TRC.DriversOff" && param.value == "true") ||
            (param.info->path == "Layer.Pulvinar.DriveScale" && param.value == "0")) {
            return {};
        }
        if (param.info->path == "Layer.Driver" || param.info->path == "Layer.Drivers") {
            drivers = param.value;
        }
    }
    return drivers;
}

// A pulvinar with no names of its own has those of a driver that it matches unit for unit.
std::vector<std::string> labelsOf(const Simulation& simulation, const Predictor& predictor) {
    for (const Layer* layer :
         std::initializer_list<const Layer*>{simulation.network().layers()[predictor.layer].get(),
                                             simulation.network().findLayer(predictor.drivers)}) {
        if (layer == nullptr) {
            continue;
        }
        const std::vector<std::string>& own = simulation.outline()->model.layers[layer->index()].labels;
        std::vector<std::string> labels = own.empty() ? simulation.task().unitNames(layer->index()) : own;
        if (std::ssize(labels) == predictor.shape.size()) {
            return labels;
        }
    }
    return {};
}

Setting settingOf(const Simulation& simulation) {
    Setting setting;
    const GrammarTask* task = grammarTaskOf(simulation);
    if (task != nullptr) {
        setting.grammar = std::make_shared<const Grammar>(task->grammar());
        setting.legality = task->legality();
    }
    const std::vector<LayerSpec>& layers = simulation.outline()->model.layers;
    for (size_t layer = 0; layer < layers.size(); ++layer) {
        Predictor predictor{.layer = layer,
                            .name = layers[layer].name,
                            .shape = layers[layer].shape,
                            .followsGrammar = task != nullptr && task->predictionLayer() == layer};
        if (predictor.followsGrammar ||
            roleOf(layers[layer], simulation.network().algorithm().name) == Kind::Role::Predicts) {
            predictor.drivers = driversOf(simulation.params()->elements[layer]);
            predictor.labels = labelsOf(simulation, predictor);
            setting.predictors.push_back(std::move(predictor));
        }
    }
    std::ranges::stable_sort(setting.predictors, std::greater(), &Predictor::followsGrammar);
    return setting;
}

class Recorder : public Probe {
public:
    void restart(const Simulation& /*simulation*/) override { trials_.clear(); }
    [[nodiscard]] std::optional<Grain> observedGrain() const override { return Grain::Trial; }

    std::string observe(const Simulation& simulation) override {
        keepUp(simulation);
        Trial trial = presentTrial(simulation);
        dropFrom(trial);
        trials_.push_back(std::move(trial));
        if (trials_.size() > mostTrials) {
            trials_.pop_front();
        }
        return {};
    }

    std::shared_ptr<const Reading> read(const Vantage& vantage) override {
        const Simulation& simulation = vantage.simulation;
        keepUp(simulation);
        auto moment = std::make_shared<Moment>();
        moment->setting = setting_;
        if (vantage.cursor != simulation.progress().elapsedCycles) {
            vantage.history.forEachCycle({vantage.cursor, vantage.cursor}, [&](const PastCycle& past) {
                sample(*moment, past.progress(),
                       [&](size_t layer, std::string_view name) { return past.values(layer, name); });
            });
        }
        if (moment->guesses.empty()) {
            sample(*moment, simulation.progress(),
                   [&](size_t layer, std::string_view name) { return simulation.unitValues(layer, name); });
        }
        if (moment->hasBegun()) {
            judge(*moment, presentTrial(simulation));
        }
        return moment;
    }

private:
    struct Outcome {
        bool isRight = false;
        float cosDiff = 0;
    };
    struct Trial {
        Mode mode = Mode::Train;
        CycleSpan cycles; // so far
        std::optional<Grammar::Transition> transition;
        std::vector<Outcome> outcomes; // for each predictor; they count once it has ended
    };
    using Values = std::function<std::span<const float>(size_t layer, std::string_view variable)>;

    void keepUp(const Simulation& simulation) {
        if (outline_ == simulation.outline() && params_ == simulation.params()) {
            return;
        }
        outline_ = simulation.outline();
        params_ = simulation.params();
        Setting setting = settingOf(simulation);
        const bool isAlike = setting_ && setting_->predictors.size() == setting.predictors.size() &&
                             (setting_->grammar && setting.grammar ? *setting_->grammar == *setting.grammar
                                                                   : setting_->grammar == setting.grammar);
        if (!isAlike) {
            trials_.clear();
        }
        setting_ = std::make_shared<const Setting>(std::move(setting));
    }

    [[nodiscard]] Trial presentTrial(const Simulation& simulation) const {
        const Progress& now = simulation.progress();
        Trial trial{.mode = now.mode, .cycles = {now.elapsedCycles - now.cycle, now.elapsedCycles}};
        if (const GrammarTask* task = grammarTaskOf(simulation);
            setting_->grammar && task != nullptr && task->transition() != nullptr) {
            trial.transition = *task->transition();
        }
        for (const Predictor& predictor : setting_->predictors) {
            const Layer& layer = *simulation.network().layers()[predictor.layer];
            trial.outcomes.push_back(
                {predictor.followsGrammar ? simulation.trialScore().err == 0 : !layer.wasWrong(),
                 layer.cosDiff()});
        }
        return trial;
    }

    // A test counts on from where training stands, and is then undone; a new run counts from 0.
    void dropFrom(const Trial& trial) {
        while (!trials_.empty() && (trials_.back().cycles.last >= trial.cycles.first ||
                                    (trials_.back().mode == Mode::Test && trial.mode == Mode::Train))) {
            trials_.pop_back();
        }
    }

    void sample(Moment& moment, const Progress& progress, const Values& valuesOf) const {
        moment.progress = progress;
        moment.isMinusOver = progress.cycle >= outline_->plusStart() - 1;
        for (const Predictor& predictor : setting_->predictors) {
            const auto copyOf = [&](std::string_view variable) {
                const std::span<const float> values = valuesOf(predictor.layer, variable);
                return std::vector<float>(values.begin(), values.end());
            };
            // What will be kept as ActM or ActP.
            const std::string_view running = valuesOf(predictor.layer, "ActInt").empty() ? "Act" : "ActInt";
            Guess& guess = moment.guesses.emplace_back();
            guess.predicted = copyOf(moment.isMinusOver ? "ActM" : running);
            if (progress.plusPhase) {
                guess.came = copyOf(progress.ended >= Grain::Trial ? "ActP" : running);
            }
        }
    }

    void judge(Moment& moment, const Trial& present) const {
        const int64_t cursor = moment.progress.elapsedCycles;
        const auto kept = std::ranges::find_if(trials_, [&](const Trial& trial) {
            return trial.mode == moment.progress.mode && trial.cycles.contains(cursor);
        });
        if (!present.cycles.contains(cursor) && kept == trials_.end()) {
            return;
        }
        const Trial& trial = present.cycles.contains(cursor) ? present : *kept;
        for (size_t index = 0; index < moment.guesses.size(); ++index) {
            Guess& guess = moment.guesses[index];
            const bool isOver = moment.progress.cycle + 1 == outline_->trialCycles();
            guess.cosDiff = isOver ? std::optional(trial.outcomes[index].cosDiff) : std::nullopt;
            if (!setting_->predictors[index].followsGrammar) {
                guess.isRight = isOver ? std::optional(trial.outcomes[index].isRight) : std::nullopt;
            } else if (trial.transition && moment.isMinusOver) {
                guess.finding =
                    setting_->legality.judge(*setting_->grammar, trial.transition->from, guess.predicted);
                guess.isRight = guess.finding->isRight();
            }
        }
        if (trial.transition) {
            moment.steps = stepsBefore(trial);
            moment.steps.push_back({*trial.transition, moment.guesses.front().isRight, cursor});
        }
    }

    // As far back as they follow one another.
    [[nodiscard]] std::vector<Step> stepsBefore(const Trial& trial) const {
        std::vector<Step> steps;
        int64_t next = trial.cycles.first;
        for (size_t index = trials_.size(); index-- > 0;) {
            if (const Trial& each = trials_[index]; each.cycles.last + 1 == next && each.transition) {
                steps.push_back({*each.transition, each.outcomes.front().isRight, each.cycles.last});
                next = each.cycles.first;
            }
        }
        std::ranges::reverse(steps);
        return steps;
    }

    std::shared_ptr<const Outline> outline_;
    std::shared_ptr<const ParamReport> params_;
    std::shared_ptr<const Setting> setting_;
    std::deque<Trial> trials_; // that have ended
};

} // namespace

bool hasPredictor(const Model& model) {
    return hasRole(model, Kind::Role::Predicts) || (model.task && model.task->type == "grammar");
}

std::shared_ptr<Probe> makeProbe() {
    return std::make_shared<Recorder>();
}

} // namespace axon::prediction
