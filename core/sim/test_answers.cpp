#include "core/sim/test_answers.hpp"

#include "core/model/curriculum.hpp"
#include "core/net/network.hpp"
#include "core/sim/simulation.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace axon {
namespace {

std::vector<float> paneValues(const Layer& layer, TrialPane::Role role) {
    using enum TrialPane::Role;
    const Units& units = layer.units();
    const float* first = role == Input ? units.ext : (role == Answer ? units.actM : units.targ);
    std::vector<float> values(first, first + layer.size());
    for (int unit = 0; role == Target && unit < layer.size(); ++unit) {
        values[unit] = units.unscored[unit] == 0 ? values[unit] : std::nanf("");
    }
    return values;
}

void judgeClass(TestAnswers::Trial& trial, const std::vector<float>& answer, const std::vector<float>& target) {
    int unitsOn = 0;
    float most = 0;
    for (int unit = 0; unit < std::ssize(target); ++unit) {
        if (std::isnan(target[unit])) {
            continue;
        }
        trial.hasTarget = true;
        if (target[unit] > 0) {
            trial.target = ++unitsOn == 1 && target[unit] > 0.5F ? unit : TestAnswers::noUnit;
        }
        if (answer[unit] >= most) {
            trial.answer = answer[unit] > most ? unit : TestAnswers::noUnit;
            most = answer[unit];
        }
    }
    constexpr float silence = 0.01F;
    trial.answer = most < silence ? TestAnswers::noUnit : trial.answer;
    trial.target = target.size() < 2 ? TestAnswers::noUnit : trial.target;
}

class TestAnswersProbe : public Probe {
public:
    void restart(const Simulation& /*simulation*/) override { forget(); }
    [[nodiscard]] std::optional<Grain> observedGrain() const override { return Grain::Trial; }

    std::string observe(const Simulation& simulation) override {
        const Log& log = simulation.testLog();
        if (simulation.progress().mode != Mode::Test || log.rowCount() == 0) {
            return {};
        }
        if (log.rowCount() == 1) {
            forget();
            panes_ = trialPanesOf(simulation.outline()->model);
            for (const Curriculum::Test& test : simulation.curriculum().tests) {
                answers_.set = test.task.get() == &simulation.task() ? test.name : answers_.set;
            }
        }
        if (log.rowCount() == answers_.trials.size() + 1) {
            record(simulation);
            lastRow_.assign(log.row(log.rowCount() - 1).begin(), log.row(log.rowCount() - 1).end());
        }
        return {};
    }

    std::shared_ptr<const Reading> read(const Vantage& vantage) override {
        // A job can run a test of its own between two frames. Bytes are compared, since a cell may be NaN.
        const Log& log = vantage.simulation.testLog();
        if (answers_.trials.empty() || log.rowCount() != answers_.trials.size() ||
            panes_ != trialPanesOf(vantage.simulation.outline()->model) ||
            std::memcmp(log.row(log.rowCount() - 1).data(), lastRow_.data(),
                        lastRow_.size() * sizeof(double)) != 0) {
            forget();
        } else if (!reading_) {
            reading_ = std::make_shared<const TestAnswers>(answers_);
        }
        return reading_;
    }

private:
    void forget() {
        answers_ = {};
        reading_.reset();
        keptValues_ = 0;
    }

    void record(const Simulation& simulation) {
        constexpr size_t mostValues = 16'000'000;
        TestAnswers::Trial trial;
        bool isJudged = false;
        for (const TrialPane pane : panes_) {
            trial.values.push_back(paneValues(*simulation.network().layers()[pane.layer], pane.role));
            keptValues_ += trial.values.back().size();
            if (pane.role == TrialPane::Role::Target && !isJudged) {
                judgeClass(trial, trial.values[trial.values.size() - 2], trial.values.back());
                isJudged = true;
            }
        }
        if (keptValues_ > mostValues) {
            trial.values.clear();
        }
        answers_.trials.push_back(std::make_shared<const TestAnswers::Trial>(std::move(trial)));
        reading_.reset();
    }

    std::vector<TrialPane> panes_;
    TestAnswers answers_;
    std::shared_ptr<const TestAnswers> reading_;
    std::vector<double> lastRow_;
    size_t keptValues_ = 0;
};

} // namespace

std::vector<TrialPane> trialPanesOf(const Model& model) {
    std::vector<TrialPane> panes;
    // A stimulus that ends early is gone when the trial is looked at.
    for (size_t layer = 0; layer < model.layers.size() && !model.train.stimulusCycles; ++layer) {
        if (model.layers[layer].type == LayerType::Input && model.layers[layer].fromPatterns) {
            panes.push_back({layer, TrialPane::Role::Input});
        }
    }
    for (size_t layer = 0; layer < model.layers.size(); ++layer) {
        if (model.layers[layer].takesTargets()) {
            panes.insert(panes.end(), {{layer, TrialPane::Role::Answer}, {layer, TrialPane::Role::Target}});
        }
    }
    return panes;
}

bool TestAnswers::hasClasses() const {
    const auto hasTarget = [](const auto& trial) { return trial->hasTarget; };
    const auto isMixed = [](const auto& trial) { return trial->hasTarget && trial->target == noUnit; };
    return std::ranges::any_of(trials, hasTarget) && std::ranges::none_of(trials, isMixed);
}

std::shared_ptr<Probe> makeTestAnswersProbe() {
    return std::make_shared<TestAnswersProbe>();
}

} // namespace axon
