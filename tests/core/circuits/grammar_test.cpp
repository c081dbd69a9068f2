// The grammar task, and the probe that follows its predictions.
#include "core/mechanisms/prediction.hpp"
#include "core/sim/frame.hpp"
#include "core/sim/history.hpp"
#include "tests/core/circuits/deep_rig.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/property.hpp"

#include <cmath>
#include <set>

using namespace axon;
using namespace axon::test;
using namespace axon::test::deep;

namespace {

// Trials of two cycles, with nothing to compute.
Setup grammarSetup(const std::string& options, int letters) {
    const std::string shape = fmt::format("1, {}", letters);
    return setupOf(layerText("Input", shape, "input") + kindText("InputP", shape, "TRCLayer") +
                   layerText("Legal", shape, "input") + "[train]\nminus_cycles = 1\nplus_cycles = 1\n" +
                   "[task]\ntype = 'grammar'\nlegal = 'Legal'\n" + options + "\n");
}

const GrammarTask& grammarOf(const Simulation& simulation) {
    return dynamic_cast<const GrammarTask&>(simulation.task().bare());
}

// A simulation with the prediction probe, as a runner would work them.
struct Watched {
    explicit Watched(Setup setup) : simulation(std::move(setup)) { probe->restart(simulation); }

    void step(Grain grain) {
        for (Grain ended = Grain::Cycle; ended < grain;) {
            ended = history.advance(true);
            if (ended >= Grain::Trial) {
                probe->observe(simulation);
            }
        }
    }
    prediction::Moment at(int64_t cursor) {
        return dynamic_cast<const prediction::Moment&>(*probe->read({simulation, history, watch, cursor}));
    }
    prediction::Moment now() { return at(simulation.progress().elapsedCycles); }

    Simulation simulation;
    History history{simulation};
    Watch watch;
    std::shared_ptr<Probe> probe = prediction::makeProbe();
};

} // namespace

class GrammarTest : public QObject {
    Q_OBJECT

private slots:
    void stringsFollowTheGrammarWithItsChances() {
        Simulation simulation(grammarSetup("transitions = ['s a m', 'm b m 3', 'm c s']\nstrings = 400", 3));
        QCOMPARE(simulation.task().trialsPerEpoch(), 2000);
        QCOMPARE(simulation.task().unitNames(1), (Texts{"a", "b", "c"}));
        std::set<size_t> lengths;
        for (int epoch = 0; epoch < 3; ++epoch) {
            std::string text;
            do {
                simulation.step(Grain::Trial);
                text += simulation.progress().trialName;
                const char letter = text.back();
                QCOMPARE(letter == 'a', text.size() == 1 || text[text.size() - 2] == 'c');
                QCOMPARE(valuesOf(simulation, "Legal", "Ext"),
                         (letter == 'a' ? Values{1, 0, 0} : Values{0, 1, 1}));
                Values shown(3);
                shown.at(letter - 'a') = 1;
                QCOMPARE(valuesOf(simulation, "Input", "Ext"), shown);
            } while (simulation.progress().ended < Grain::Epoch);
            QCOMPARE(std::ranges::count(text, 'c'), 400);
            QCOMPARE(text.back(), 'c');
            // Four standard deviations of a sum of 400 geometric counts.
            AXON_VERIFY_NEAR(std::ranges::count(text, 'b'), 1200, 4 * std::sqrt(400 * 12.0));
            lengths.insert(text.size());
        }
        QVERIFY(lengths.size() > 1);
    }

    void aPredictionIsRightIfItIsLegal() {
        const Simulation simulation(bundled("fsa-leabra"));
        const GrammarTask& task = grammarOf(simulation);
        QCOMPARE(task.trialsPerEpoch(), 200);
        // State 1 allows T and P.
        const auto judge = [&](const Values& guess) { return task.legality().judge(task.grammar(), 1, guess); };
        QVERIFY(judge({0, 0.41F, 0, 0, 0, 0, 0}).isRight());
        QVERIFY(judge({0.5F, 0, 0, 0, 0, 0.9F, 0}).isRight());
        QVERIFY(!judge({0, 0.4F, 0, 0, 0, 0.4F, 0}).isRight());
        QVERIFY(!judge({0, 0.9F, 0, 0, 0, 0.9F, 0.51F}).isRight());
        QCOMPARE(judge({0.6F, 0.9F, 0, 0, 0, 0.9F, 0.51F}).illegal, (std::vector{0, 6}));
    }

    void trialsAreScoredOnTheMinusPhase() {
        Simulation simulation(bundled("fsa-leabra"));
        std::set<double> errors;
        for (int trial = 0; trial < 100; ++trial) {
            simulation.step(Grain::Trial);
            const Values guess = valuesOf(simulation, "HiddenP", "ActM");
            std::array<float, 2> most{};
            for (int unit = 0; unit < 7; ++unit) {
                float& own = most.at(unitValue(simulation, "Targets", "Ext", unit) > 0 ? 1 : 0);
                own = std::max(own, guess[unit]);
            }
            QCOMPARE(simulation.trialScore().err, most[1] > 0.4F && most[0] <= 0.5F ? 0.0 : 1.0);
            QCOMPARE(simulation.trialScore().cosDiff, simulation.network().findLayer("HiddenP")->cosDiff());
            errors.insert(simulation.trialScore().err);
        }
        QCOMPARE(errors.size(), 2U);
    }

    void badGrammarsAreRefused() {
        const auto build = [](const std::string& options) {
            return Simulation(grammarSetup(options, 2)).progress().cycle;
        };
        AXON_VERIFY_REFUSED(build(""), "m.toml:", "transitions");
        AXON_VERIFY_REFUSED(build("transitions = ['0 a']"), "\"0 a\" must be a state, a letter");
        AXON_VERIFY_REFUSED(build("transitions = ['0 a 0 nan', '0 b 0']"), "weight");
        AXON_VERIFY_REFUSED(build("transitions = ['0 a 1', '1 b 1']"), "no way leads from the state \"1\"");
        AXON_VERIFY_REFUSED(build("transitions = ['0 a 0']"), "Input needs 1 unit");
        AXON_VERIFY_REFUSED(build("letters = ['a', 'a']\ntransitions = ['0 a 0']"), "twice");
        AXON_VERIFY_REFUSED(build("letters = ['a', 'b']\ntransitions = ['0 c 0']"), "not among the letters");
        AXON_VERIFY_REFUSED(build("transitions = ['0 a 0', '0 b 0']\nprediction = 'Out'"), "unknown layer");
        AXON_VERIFY_REFUSED(Simulation(bundled("fsa", {.taskOptions = {"prediction=Input"}})),
                            "cannot predict");
    }

    void anyGrammarIsRefusedOrWalkedLegally() {
        int walked = 0;
        AXON_VERIFY_PROPERTY([&] {
            const auto state = rc::gen::element<std::string>("0", "0", "0", "1", "1", "2");
            const auto letter =
                rc::gen::weightedElement<std::string>({{20, "a"}, {20, "b"}, {1, "z"}, {1, ""}});
            const auto weight = rc::gen::weightedElement<std::string>(
                {{40, ""}, {10, "2.5"}, {1, "0"}, {1, "-1"}, {1, "inf"}, {1, "1e99"}, {1, "x"}, {1, "1 1"}});
            std::set<std::array<std::string, 3>> written;
            std::string lines;
            for (int count = *rc::gen::inRange(0, 8); count > 0; --count) {
                const std::array<std::string, 3> step{*state, *letter, *state};
                written.insert(step);
                lines += fmt::format("'{} {} {} {}',", step[0], step[1], step[2], *weight);
            }
            std::unique_ptr<Simulation> simulation;
            try {
                simulation = std::make_unique<Simulation>(
                    grammarSetup("letters = ['a', 'b']\ntransitions = [" + lines + "]", 2));
            } catch (const InputError& error) {
                RC_ASSERT(std::string_view(error.what()).starts_with("m.toml:"));
                return;
            }
            ++walked;
            const GrammarTask& task = grammarOf(*simulation);
            const Texts& states = task.grammar().states;
            for (int trial = 0, at = 0; trial < 50; ++trial) {
                simulation->step(Grain::Trial);
                RC_ASSERT(task.transition()->from == at);
                const int next = task.transition()->to;
                RC_ASSERT(written.contains({states[at], simulation->progress().trialName, states[next]}));
                at = next;
            }
        });
        QVERIFY(walked >= 10);
    }

    void theProbeFollowsTheCursor_data() { addBothForms(); }
    void theProbeFollowsTheCursor() {
        QFETCH(std::string, model);
        Watched watched(bundled(model));
        QVERIFY(!watched.now().hasBegun());
        const std::string layer = watched.now().setting->predictors.at(0).name;
        std::vector<prediction::Moment> seen;
        for (int phase = 0; phase < 13; ++phase) {
            watched.step(Grain::Phase);
            const prediction::Guess guess = seen.emplace_back(watched.now()).guesses.at(0);
            QCOMPARE(guess.predicted, valuesOf(watched.simulation, layer, "ActM"));
            QCOMPARE(guess.came, phase % 2 == 0 ? Values() : valuesOf(watched.simulation, layer, "ActP"));
            QVERIFY(phase % 2 == 0 || guess.isRight == (watched.simulation.trialScore().err == 0));
            QCOMPARE(std::ssize(seen.back().steps), phase / 2 + 1);
        }
        for (const prediction::Moment& then : seen) {
            const prediction::Moment again = watched.at(then.progress.elapsedCycles);
            QVERIFY(again.guesses[0].predicted == then.guesses[0].predicted &&
                    again.guesses[0].came == then.guesses[0].came);
            QVERIFY(again.guesses[0].isRight == then.guesses[0].isRight &&
                    again.steps.size() == then.steps.size());
            QVERIFY(again.steps.back().transition == then.steps.back().transition);
        }
        QVERIFY(!watched.at(seen.back().progress.elapsedCycles - 1).guesses[0].isRight);
    }
};

QTEST_GUILESS_MAIN(GrammarTest)
#include "grammar_test.moc"
