// The dopamine layers, their learning rules, and the tasks that drive them.

#include "core/tasks/task.hpp"
#include "tests/core/engine/rig.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"

#include <map>

using namespace axon;
using namespace axon::test;

namespace {

double lastEpoch(const Simulation& simulation, std::string_view column) {
    return simulation.epochLog().at(simulation.epochLog().rowCount() - 1, column);
}

// The trial's name and dopamine, for each trial of the next epoch that has a Burst or a Dip.
std::map<int, std::string> dopamineEvents(Simulation& simulation) {
    std::map<int, std::string> found;
    Grain ended = Grain::Cycle;
    while (ended < Grain::Epoch) {
        ended = simulation.advance();
        for (const Event& event : simulation.events()) {
            if (event.name == "Burst" || event.name == "Dip") {
                found[simulation.progress().trial] += event.name;
            }
        }
    }
    return found;
}

Setup rescorlaWagner(const std::string& task, const SetupRequest& request = {}) {
    return setupOf(layerText("Input", "1, 2", "input") + "[[block]]\ntype = 'rescorla-wagner'\n" +
                       pathText("Input", "RWPred") + "kind = 'RWPrjn'\n[task]\n" + task,
                   request, "leabra");
}

// Go minus NoGo, for each option, after training.
std::vector<float> preferences(const std::string& paramSet) {
    Simulation simulation(
        bundled("bg", {.paramSets = paramSet.empty() ? std::vector<std::string>() : std::vector{paramSet}}));
    simulation.step(Grain::Run);
    std::vector<float> balance = synapseValues(pathNamed(simulation, "InputToMatrixGo"), "Wt");
    std::ranges::transform(balance, synapseValues(pathNamed(simulation, "InputToMatrixNoGo"), "Wt"),
                           balance.begin(), std::minus());
    return balance;
}

} // namespace

class DopamineTest : public QObject {
    Q_OBJECT

private slots:
    void theBurstMovesFromTheRewardToTheCueAndOmissionGivesADip() {
        using Events = std::map<int, std::string>;
        Simulation simulation(bundled("rl"));
        QCOMPARE(dopamineEvents(simulation), (Events{{15, "Burst"}}));
        while (simulation.epochLog().rowCount() < 39) {
            simulation.step(Grain::Epoch);
        }
        QCOMPARE(dopamineEvents(simulation), (Events{{10, "Burst"}}));
        AXON_VERIFY_NEAR(lastEpoch(simulation, "CueDA"), std::pow(0.9, 5), 1e-3);
        QCOMPARE(dopamineEvents(simulation), (Events{{10, "Burst"}, {15, "Dip"}}));
        AXON_VERIFY_NEAR(lastEpoch(simulation, "RewardDA"), -1.0, 1e-3);
        simulation.step(Grain::Run);
        QVERIFY(lastEpoch(simulation, "CueDA") < 0.01);
    }

    void thePredictionApproachesTheOddsAndStopsAtItsLimit() {
        Simulation simulation(
            rescorlaWagner("type = 'bandit'\nodds = [1, 0.3]\nloss = 0\n[train]\nepochs = 20\n"));
        simulation.step(Grain::Run);
        simulation.beginTest();
        simulation.step(Grain::Trial);
        QCOMPARE(unitValue(simulation, "RWPred", "Act"), 0.99F);
        QVERIFY(unitValue(simulation, "RWPred", "Ge") < 0.995F);
        simulation.step(Grain::Trial);
        AXON_VERIFY_NEAR(unitValue(simulation, "RWPred", "Act"), 0.3F, 0.2);
    }

    void aCueThatPredictsTheRewardBlocksAnother() {
        std::string script;
        for (int episode = 0; episode < 60; ++episode) {
            script += episode < 40 ? "'A+'," : "'AB+',";
        }
        Simulation simulation(rescorlaWagner(
            "type = 'conditioning'\nsteps = 1\ncue_start = [0, 0]\nscript = [" + script +
                "]\n[train]\nepochs = 60\n",
            {.settings = {"RWPrjn:Prjn.Learn.Lrate=0.2", "#Input:Layer.Inhib.ActAvg.Fixed=true"}}));
        simulation.step(Grain::Run);
        const std::vector<float> weights = synapseValues(pathNamed(simulation, "InputToRWPred"), "Wt");
        QVERIFY(weights[0] > 0.95F && std::abs(weights[1]) < 0.05F);
    }

    void negativeWeightsSurviveAFile() {
        const Setup setup = bundled("rl", {.epochs = 20, .taskOptions = {"size=-1"}});
        Simulation trained(setup);
        trained.step(Grain::Run);
        const TempFolder folder;
        trained.saveFinalWeights(folder / "w.wts");
        const Simulation loaded(bundled("rl", {.weights = folder / "w.wts"}));
        const std::vector<float> weights = synapseValues(pathNamed(loaded, "InputToRewPred"), "Wt");
        QVERIFY(weights[14] < -0.9F);
        QCOMPARE(weights, synapseValues(pathNamed(trained, "InputToRewPred"), "Wt"));
        QCOMPARE(weights, synapseValues(pathNamed(loaded, "InputToRewPred"), "LWt"));
    }

    void noRewardIsNotARewardOfZero() {
        Simulation simulation(
            bundled("sir-original", {.taskOptions = {"script=Ignore A,Recall A", "right=0"}}));
        simulation.step(Grain::Trial);
        QCOMPARE(unitValue(simulation, "SNc", "Act"), 0.0F);
        simulation.step(Grain::Trial);
        QCOMPARE(unitValue(simulation, "SNc", "Act"), -0.01F);
    }

    void goAndNoGoFollowTheOddsAndTheGains() {
        const std::vector<float> healthy = preferences("");
        QVERIFY(std::ranges::is_sorted(healthy, std::greater()));
        QVERIFY(healthy[1] > 0 && healthy[4] < 0);
        const std::vector<float> weakBursts = preferences("Parkinsons");
        const std::vector<float> weakDips = preferences("Medicated");
        QVERIFY(weakBursts[2] < 0 && weakDips[3] > 0);
    }

    void broadcastsReachOnlyTheirListeners() {
        Simulation simulation(setupOf(
            layerText("D", "1, 1", "input") + "kind = 'ClampDaLayer'\n" + layerText("C", "1, 1", "input") +
                "kind = 'ClampAChLayer'\n" + layerText("S", "1, 1", "input") + "kind = 'ClampSELayer'\n" +
                layerText("Near", "1, 1") + layerText("Far", "1, 1"),
            {.settings = {"#C:Layer.SendACh=Near", "#S:Layer.SendSE=Near"}}, "leabra"));
        feed(simulation, 0, [](int) { return -0.5F; });
        feed(simulation, 1, [](int) { return 0.25F; });
        feed(simulation, 2, [](int) { return 0.75F; });
        simulation.advance();
        const Modulators& near = simulation.network().findLayer("Near")->modulators();
        const Modulators& far = simulation.network().findLayer("Far")->modulators();
        QVERIFY(near.da == -0.5F && near.ach == 0.25F && near.se == 0.75F);
        QVERIFY(far.da == -0.5F && far.ach == 0 && far.se == 0);
        addRule(simulation, "#D:Layer.SendDA=Near");
        simulation.advance();
        QCOMPARE(far.da, 0.0F);
    }

    void dopamineRaisesAModLayersInputOrGain() {
        const auto run = [](const std::vector<std::string>& more, std::string_view variable) {
            SetupRequest request{.settings = {"#M:Layer.DaMod.Plus=0.5", "#M:Layer.Inhib.Layer.On=false",
                                              "#M:Layer.Act.XX1.Gain=2"}};
            request.settings.insert(request.settings.end(), more.begin(), more.end());
            Simulation simulation(setupOf(layerText("D", "1, 1", "input") + "kind = 'ClampDaLayer'\n" +
                                              layerText("M", "1, 1") + "kind = 'ModLayer'\n" +
                                              pathText("D", "M"),
                                          request, "leabra"));
            feed(simulation, 0, [](int) { return 1.0F; });
            simulation.step(Grain::Trial);
            return unitValue(simulation, "M", variable);
        };
        const std::string on = "#M:Layer.DaMod.On=true";
        const std::string gain = "#M:Layer.DaMod.ModGain=true";
        AXON_VERIFY_NEAR(run({on}, "Ge"), 1.5F * run({}, "Ge"), 1e-5);
        QCOMPARE(run({on, gain}, "Ge"), run({}, "Ge"));
        AXON_VERIFY_NEAR(run({on, gain}, "Act"), run({"#M:Layer.Act.XX1.Gain=2.1"}, "Act"), 1e-4);
    }

    void storesAndRecallsTakeTurnsInAnyNumberOfSlots() {
        Simulation simulation(
            setupOf(layerText("Input", "1, 5", "input") + layerText("CtrlInput", "1, 7", "input") +
                        layerText("Output", "1, 5", "target") + layerText("Rew", "1, 1", "input") +
                        "[task]\ntype = 'sir'\nslots = 3\n[train]\nminus_cycles = 3\nplus_cycles = 1\n",
                    {}, "leabra"));
        std::map<char, char> held;
        std::map<char, int> counts;
        constexpr int trials = 2000;
        for (int trial = 0; trial < trials; ++trial) {
            simulation.step(Grain::Trial);
            const std::string name = simulation.progress().trialName;
            const char slot = name[name.size() - 3];
            ++counts[name[0]];
            QCOMPARE(unitValue(simulation, "Output", "Targ", name.back() - 'A'), 1.0F);
            QCOMPARE(unitValue(simulation, "Input", "Ext", name.back() - 'A'), name[0] == 'R' ? 0.0F : 1.0F);
            if (name[0] == 'S') {
                QVERIFY(held.emplace(slot, name.back()).second);
            } else if (name[0] == 'R') {
                QCOMPARE(held.at(slot), name.back());
                held.erase(slot);
            }
        }
        AXON_VERIFY_NEAR(counts['I'] / double{trials}, 0.25, 0.04);
        AXON_VERIFY_NEAR(counts['R'] / double{trials}, 0.375, 0.04);
    }

    void aTrialIsToldInWords() {
        Simulation simulation(bundled("sir2-original", {.taskOptions = {"script=Store2 C,Recall2"}}));
        simulation.step(Grain::Trial);
        simulation.advance();
        QCOMPARE(simulation.progress().trialName, "Recall2 C");
        QVERIFY(simulation.task().describe() == (std::vector<Fact>{{"Action", "Recall2"},
                                                                   {"Stimulus", "none; the answer is C"},
                                                                   {"Slot 1 is to hold", "nothing"},
                                                                   {"Slot 2 is to hold", "nothing"},
                                                                   {"Response", "not yet"},
                                                                   {"Reward", "not yet"}}));
    }

    void aRefusedOfferPaysNothing() {
        Simulation simulation(bundled("bg", {.settings = {"#GPiThal:Layer.Gate.Thr=2"},
                                             .taskOptions = {"pay_refusals=false", "script=A win,F loss"}}));
        simulation.step(Grain::Epoch);
        QVERIFY(lastEpoch(simulation, "AbsDA") < 0.01 && lastEpoch(simulation, "AcceptA") == 0);
        QVERIFY(std::isnan(lastEpoch(simulation, "AcceptB")));
    }

    void mistakesInATaskAreRefusedByName() {
        const auto open = [](const std::string& model, const std::string& option) {
            const Simulation simulation(bundled(model, {.taskOptions = {option}}));
        };
        AXON_VERIFY_REFUSED(open("sir", "slots=2"), "model.toml", "CtrlInput needs 5 units");
        AXON_VERIFY_REFUSED(open("sir", "slot=1"), "--task", "\"slots\"");
        AXON_VERIFY_REFUSED(open("sir", "script=Stor A"), "--task", "\"Store\"");
        AXON_VERIFY_REFUSED(open("sir", "script=Store E"), "unknown item \"E\"");
        AXON_VERIFY_REFUSED(open("sir", "output=Outptu"), "\"Output\"");
        AXON_VERIFY_REFUSED(open("sir", "slots"), "KEY=VALUE");
        AXON_VERIFY_REFUSED(open("bg", "odds=1,2"), "odds must be from 0 to 1");
        AXON_VERIFY_REFUSED(open("bg", "script=A wins"), "\"A win\"");
        AXON_VERIFY_REFUSED(open("rl", "script=B+"), "from A to A");
        AXON_VERIFY_REFUSED(open("rl", "cue_end=3"), "does not start before");
        AXON_VERIFY_REFUSED(open("ra25", "slots=1"), "no [task]");
        AXON_VERIFY_REFUSED(Simulation(rescorlaWagner("type = 'bandits'\n")), "m.toml:", "\"bandit\"");
    }
};

QTEST_APPLESS_MAIN(DopamineTest)
#include "dopamine_test.moc"
