// Deep predictive learning in both algorithms.
#include "core/sim/history.hpp"
#include "tests/core/circuits/deep_rig.hpp"
#include "tests/support/expect.hpp"

#include <cmath>
#include <map>

using namespace axon;
using namespace axon::test;
using namespace axon::test::deep;

namespace {

std::string contextText(const std::string& from, const std::string& to) {
    return pathText(from, to) + "kind = 'CTCtxtPrjn'\n";
}

void stepTrials(Simulation& simulation, int count) {
    for (int trial = 0; trial < count; ++trial) {
        simulation.step(Grain::Trial);
    }
}

// The drive of a Leabra pulvinar P, at the end of a trial. An input of 1 has an activity of 0.95.
Values driveOf(const std::string& shape, const std::vector<std::pair<std::string, Values>>& drivers,
               Texts settings = {}, std::string_view variable = "DriveGe") {
    std::string text;
    std::string names;
    for (size_t index = 0; index < drivers.size(); ++index) {
        text += layerText(fmt::format("D{}", index), drivers[index].first, "input");
        names += fmt::format("D{},", index);
    }
    settings.insert(settings.begin(), {"#P:Layer.Drivers=" + names, "#P:Layer.TRC.DriveScale=1"});
    Simulation simulation(setupOf(text + kindText("P", shape, "TRCLayer"), {.settings = settings}, "leabra"));
    for (size_t index = 0; index < drivers.size(); ++index) {
        feedValues(simulation, index, drivers[index].second);
    }
    simulation.step(Grain::Trial);
    return valuesOf(simulation, "P", variable);
}

float xcal(float activity, float threshold) {
    if (activity < 0.0001F) {
        return 0;
    }
    return activity > 0.1F * threshold ? activity - threshold : -9 * activity;
}

// Large enough for threads, with every deep kind of the algorithm.
std::vector<std::byte> bitsWithThreads(const std::string& algorithm, int threads) {
    const std::string shape = "3, 3, 10, 10";
    const std::string pools = "'pool-one-to-one'";
    std::string text = layerText("In", shape, "input") + kindText("S", shape, "SuperLayer") +
                       kindText("CT", shape, "CTLayer") + kindText("P", shape, "TRCLayer") +
                       pathText("In", "S", pools) + pathText("S", "CT", pools) + "kind = 'CTCtxtPrjn'\n" +
                       pathText("CT", "CT", pools) + "kind = 'CTCtxtPrjn'\n" + pathText("CT", "P", pools) +
                       pathText("P", "S", pools, "back") + pathText("P", "CT", pools, "back");
    Texts settings{"Layer:Layer.Inhib.Pool.On=true", "Layer:Layer.Inhib.ActAvg.Init=0.1"};
    if (algorithm == "axon") {
        text += kindText("A", "3, 3", "TRCALayer") + pathText("In", "A", pools);
        settings.insert(settings.end(), {"#P:Layer.Driver=S", "#A:Layer.SendAttn.ToLays=S"});
    } else {
        settings.insert(settings.end(),
                        {"#P:Layer.Drivers=S", "#S:Layer.Attn.On=true", "#S:Layer.Attn.TRCLay=P",
                         "#CT:Layer.TopoInhib.On=true", "#CT:Layer.TopoInhib.Gi=0.5"});
    }
    Simulation simulation(setupOf(text, {.settings = settings, .threads = threads}, algorithm));
    for (int trial = 0; trial < 3; ++trial) {
        feed(simulation, 0, [trial](int unit) { return (unit + trial) % 7 == 0 ? 1.0F : 0.0F; });
        simulation.step(Grain::Trial);
    }
    const bool isFairTest = simulation.network().threadCount() == threads &&
                            meanOf(valuesOf(simulation, "CT", "CtxtGe")) > 0 &&
                            meanOf(valuesOf(simulation, "P", "DriveGe")) > 0;
    return isFairTest ? bitsOf(simulation) : std::vector<std::byte>();
}

} // namespace

class DeepTest : public QObject {
    Q_OBJECT

private slots:
    void theModelsHaveTheOriginalsStructure() {
        struct Expected {
            const char* model;
            size_t units;
            size_t synapses;
            std::map<std::string, float> scales;
        };
        for (const Expected& expected : {Expected{"fsa",
                                                  221,
                                                  12'900,
                                                  {{"HiddenToHiddenCT", 0.47619F},
                                                   {"InputPToHiddenCT", 0.047619F},
                                                   {"HiddenCTToHiddenCT", 0.031746F},
                                                   {"HiddenCTToInputP", 0.066667F}}},
                                         Expected{"fsa-leabra",
                                                  149,
                                                  6400,
                                                  {{"HiddenToHiddenCT", 0.32787F},
                                                   {"HiddenPToHiddenCT", 0.016393F},
                                                   {"HiddenCTToHiddenCT", 0.032787F},
                                                   {"HiddenCTToHiddenP", 0.1F}}}}) {
            Simulation simulation(bundled(expected.model));
            QVERIFY(simulation.warnings().empty());
            QCOMPARE(simulation.network().layers().size(), 5U);
            QCOMPARE(simulation.outline()->neuronCount(), expected.units);
            QCOMPARE(simulation.outline()->synapseCount(), expected.synapses);
            simulation.advance();
            for (const auto& [path, scale] : expected.scales) {
                AXON_VERIFY_NEAR(pathNamed(simulation, path).scale() / scale, 1, 5e-5);
            }
        }
    }

    void onlyStrongUnitsBurstAndOnlyInThePlusPhase_data() { addBothForms(); }
    void onlyStrongUnitsBurstAndOnlyInThePlusPhase() {
        QFETCH(std::string, model);
        Simulation simulation(bundled(model, {.settings = {"#Hidden:Layer.Burst.ThrRel=0.5"}}));
        const Schedule& schedule = simulation.network().schedule();
        const double meanTau = model == "fsa" ? 30 : 1; // Axon's Inhib.Inhib.AvgTau
        double mean = 0;
        double threshold = 0;
        Values burst;
        for (int cycle = 0; cycle < schedule.cycles(); ++cycle) {
            simulation.advance();
            burst = valuesOf(simulation, "Hidden", "Act");
            QVERIFY(cycle != schedule.minusCycles - 1 || meanOf(burst) > 0.01);
            mean += (meanOf(burst) - mean) / meanTau;
            threshold = std::max((mean + std::ranges::max(burst)) / 2, 0.1);
            std::ranges::replace_if(
                burst, [&](float act) { return act <= threshold || cycle < schedule.minusCycles; }, 0.0F);
            QCOMPARE(valuesOf(simulation, "Hidden", "Burst"), burst);
        }
        QVERIFY(meanOf(burst) > 0);
        QVERIFY(std::ranges::any_of(valuesOf(simulation, "Hidden", "Act"),
                                    [&](float act) { return act > 0.01 && act < threshold; }));
        QCOMPARE(meanOf(valuesOf(simulation, "Hidden", "BurstPrv")), 0.0);

        // It fades as Act does, and is kept before the next one replaces it.
        const float kept = model == "fsa" ? 0.8F : 1;
        std::ranges::transform(burst, burst.begin(), [kept](float own) { return kept * own; });
        simulation.step(Grain::Phase);
        QVERIFY(areNear(valuesOf(simulation, "Hidden", "Burst"), burst));
        addRule(simulation, "#Hidden:Layer.Burst.ThrAbs=5");
        simulation.step(Grain::Trial);
        QVERIFY(areNear(valuesOf(simulation, "Hidden", "BurstPrv"), burst));
        QCOMPARE(meanOf(valuesOf(simulation, "Hidden", "Burst")), 0.0);
    }

    void aSpikingBurstIsMeasuredAgainstTheSmoothedMean() {
        const auto burstingWith = [](const std::string& tau) {
            // With no feedback inhibition, the smoothing changes nothing else.
            Simulation simulation(bundled(
                "fsa",
                {.settings = {"#Hidden:Layer.Inhib.Layer.FB=0", "#Hidden:Layer.Burst.ThrAbs=0",
                              "#Hidden:Layer.Burst.ThrRel=0", "#Hidden:Layer.Inhib.Inhib.AvgTau=" + tau}}));
            simulation.step(Grain::Trial);
            return std::ranges::count_if(valuesOf(simulation, "Hidden", "Burst"),
                                         [](float burst) { return burst > 0; });
        };
        QVERIFY(burstingWith("10000") > burstingWith("1"));
    }

    void theContextIsTheLastTrialsWeightedBurst_data() { addBothForms(); }
    void theContextIsTheLastTrialsWeightedBurst() {
        QFETCH(std::string, model);
        Simulation simulation(bundled(model));
        simulation.step(Grain::Phase);
        QCOMPARE(meanOf(valuesOf(simulation, "HiddenCT", "Ge")), 0.0);
        stepTrials(simulation, 3);
        simulation.beginTest();
        simulation.step(Grain::Trial);

        Values context(valuesOf(simulation, "HiddenCT", "Act").size());
        for (const char* name : {"HiddenToHiddenCT", "HiddenCTToHiddenCT"}) {
            const Path& path = pathNamed(simulation, name);
            const Values sent =
                valuesOf(simulation, path.sender().name(), path.sender().name() == "Hidden" ? "Burst" : "Act");
            QVERIFY(std::ranges::max(sent) > 0.1);
            for (int sender = 0; sender < std::ssize(sent); ++sender) {
                path.wiring().forEachSynapse(
                    sender, path.receiver().allUnits(), [&](size_t slot, int receiver) {
                        context[receiver] +=
                            sent[sender] > 0.1F ? path.scale() * sent[sender] * path.weights()[slot] : 0;
                    });
            }
        }
        QVERIFY(areNear(valuesOf(simulation, "HiddenCT", "CtxtGe"), context));
        stepToCycle(simulation, simulation.network().schedule().cycles() - 2);
        QVERIFY(areNear(valuesOf(simulation, "HiddenCT", "CtxtGe"), context));
    }

    void anyLayersContextExcitesAsRawInput_data() { addBothForms(); }
    void anyLayersContextExcitesAsRawInput() {
        QFETCH(std::string, algorithm);
        const bool spikes = algorithm == "axon";
        Simulation simulation(setupOf(layerText("In", "1, 2", "input") + kindText("CT", "1, 2", "CTLayer") +
                                          contextText("In", "CT"),
                                      {}, algorithm));
        feedValues(simulation, 0, {1, 0});
        simulation.step(Grain::Trial);
        QCOMPARE(unitValue(simulation, "CT", "Ge"), 0.0F);
        const float context = unitValue(simulation, "CT", "CtxtGe");
        QVERIFY(context > 0.01);
        feedValues(simulation, 0, {0, 0});
        if (spikes) {
            simulation.advance();
            AXON_VERIFY_NEAR(unitValue(simulation, "CT", "GeSyn"), 0.2 * context, 1e-6);
            AXON_VERIFY_NEAR(unitValue(simulation, "CT", "NMDA"), 0.2 * context, 1e-6);
        } else {
            simulation.step(Grain::Phase);
            AXON_VERIFY_NEAR(unitValue(simulation, "CT", "Ge"), context, 1e-5);
        }
    }

    void contextLearningPairsThePastWithThePresentError_data() { addBothForms(); }
    void contextLearningPairsThePastWithThePresentError() {
        QFETCH(std::string, model);
        const bool spikes = model == "fsa";
        Texts settings{"CTCtxtPrjn:Prjn.Learn.Learn=true"};
        if (!spikes) {
            settings.insert(settings.end(),
                            {"Prjn:Prjn.Learn.Norm.On=false", "Prjn:Prjn.Learn.Momentum.On=false"});
        }
        Simulation simulation(bundled(model, {.settings = settings}));
        stepTrials(simulation, 4);
        const Values lastOfCT = valuesOf(simulation, "HiddenCT", spikes ? "AvgM" : "ActP");
        simulation.step(Grain::Trial);
        const Values recent = valuesOf(simulation, "HiddenCT", "AvgSLrn");
        const Values earlier = valuesOf(simulation, "HiddenCT", spikes ? "AvgMLrn" : "AvgM");
        for (const char* name : {"HiddenToHiddenCT", "HiddenCTToHiddenCT"}) {
            const Path& path = pathNamed(simulation, name);
            const Values past =
                path.sender().name() == "Hidden" ? valuesOf(simulation, "Hidden", "BurstPrv") : lastOfCT;
            Values changes;
            for (int sender = 0; sender < std::ssize(past); ++sender) {
                path.wiring().forEachSynapse(
                    sender, path.receiver().allUnits(), [&](size_t slot, int receiver) {
                        const float together = past[sender] * recent[receiver];
                        float change = xcal(together, past[sender] * earlier[receiver]);
                        if (spikes) {
                            const float linear = path.value("LWt", {slot, sender, receiver});
                            change *= change > 0 ? 1 - linear : linear;
                        } else {
                            change += unitValue(simulation, "HiddenCT", "AvgLLrn", receiver) *
                                      xcal(together, unitValue(simulation, "HiddenCT", "AvgL", receiver));
                        }
                        changes.push_back(0.04F * change);
                    });
            }
            QVERIFY(std::ranges::any_of(changes, [](float change) { return std::abs(change) > 1e-5; }));
            QVERIFY(areNear(synapseValues(path, "DWt"), changes, 1e-7F));
        }
    }

    void leabrasStandardContextLinkIsFixed() {
        Simulation simulation(bundled("fsa-leabra"));
        stepTrials(simulation, 10);
        QVERIFY(areNear(synapseValues(pathNamed(simulation, "HiddenToHiddenCT"), "Wt"), Values(64, 0.5F), 0));
    }

    void aSecondBurstQuarterRenewsTheContextInMidTrial() {
        Simulation simulation(bundled("fsa-leabra", {.settings = {"#Hidden:Layer.Burst.BurstQtr=Q2,Q4",
                                                                  "#HiddenCT:Layer.BurstQtr=Q2,Q4"}}));
        stepToCycle(simulation, 48);
        QCOMPARE(meanOf(valuesOf(simulation, "HiddenCT", "CtxtGe")), 0.0);
        simulation.advance();
        QVERIFY(meanOf(valuesOf(simulation, "HiddenCT", "CtxtGe")) > 0);
    }

    void theDriverReplacesThePrediction_data() { addBothForms(); }
    void theDriverReplacesThePrediction() {
        QFETCH(std::string, algorithm);
        const bool spikes = algorithm == "axon";
        const auto trialWith = [&](const Values& driver, Texts settings) {
            settings.emplace_back(spikes ? "#P:Layer.Driver=D" : "#P:Layer.Drivers=D");
            settings.emplace_back("Layer:Layer.Inhib.Layer.Gi=0.5");
            auto simulation = std::make_unique<Simulation>(
                setupOf(layerText("Cue", "1, 7", "input") + layerText("D", "1, 7", "input") +
                            kindText("P", "1, 7", "TRCLayer") + pathText("Cue", "P", "'one-to-one'"),
                        {.settings = settings}, algorithm));
            feedValues(*simulation, 0, {1, 0, 0, 0, 0, 0, 0});
            feedValues(*simulation, 1, driver);
            simulation->step(Grain::Trial);
            return simulation;
        };
        const Values second{0, 1, 0, 0, 0, 0, 0};
        const auto driven = trialWith(second, {});
        QVERIFY(unitValue(*driven, "P", "ActM", 0) > 0.3 && unitValue(*driven, "P", "ActM", 1) < 0.01);
        QVERIFY(unitValue(*driven, "P", "ActP", 1) > 0.3);
        QVERIFY(unitValue(*driven, "P", "Ge", 0) < 0.01);
        // With no NMDA on top, Ge comes to the drive times GeTau, or to the drive itself.
        AXON_VERIFY_NEAR(unitValue(*driven, "P", "Ge", 1), spikes ? 0.15 * 5 : 0.3, 1e-3);
        QVERIFY(!spikes || unitValue(*driven, "P", "Gnmda", 1) > 0.01);
        QVERIFY(driven->network().findLayer("P")->wasWrong());

        for (const auto& undriven :
             {trialWith(second, {"#P:Layer.TRC.DriversOff=true"}), trialWith(Values(7), {})}) {
            QVERIFY(unitValue(*undriven, "P", "ActP", 0) > 0.3 && unitValue(*undriven, "P", "ActP", 1) < 0.01);
        }
    }

    void aSpikingPulvinarRestartsItsRateUnlessUndriven() {
        for (const bool isOff : {false, true}) {
            Simulation simulation(
                bundled("fsa", {.settings = {fmt::format("#InputP:Layer.TRC.DriversOff={}", isOff)}}));
            stepTrials(simulation, 3);
            simulation.step(Grain::Phase);
            QVERIFY(meanOf(valuesOf(simulation, "InputP", "ActM")) > 0);
            QCOMPARE(valuesOf(simulation, "InputP", "ActInt"),
                     isOff ? valuesOf(simulation, "InputP", "ActM") : Values(7));
            QCOMPARE(valuesOf(simulation, "InputP", "ISIAvg") == Values(7, -1), !isOff);
        }
    }

    void aSuperficialDriverGivesItsBurst() {
        Simulation simulation(setupOf(
            layerText("In", "1, 2", "input") + kindText("S", "1, 2", "SuperLayer") +
                kindText("P", "1, 2", "TRCLayer") + pathText("In", "S", "'one-to-one'"),
            {.settings = {"#P:Layer.Drivers=S", "#S:Layer.Inhib.Layer.On=false", "Prjn:Prjn.WtInit.Var=0"}},
            "leabra"));
        feedValues(simulation, 0, {1, 0.3F});
        simulation.step(Grain::Trial);
        QVERIFY(unitValue(simulation, "S", "Act", 1) > 0.1);
        QVERIFY(areNear(valuesOf(simulation, "P", "DriveGe"), {0.3F, 0}, 1e-3F));
    }

    void theDriveIsRelativeToTheStrongestUnit() {
        const Values graded{0.8F, 0.4F, 0.2F};
        QVERIFY(areNear(driveOf("1, 3", {{"1, 3", graded}}), {1, 0.5F, 0.25F}));
        QVERIFY(areNear(
            driveOf("1, 3", {{"1, 3", graded}}, {"#P:Layer.TRC.Binarize=true", "#P:Layer.TRC.BinOff=0.05"}),
            {0.3F, 0.3F, 0.05F}));
        QVERIFY(areNear(driveOf("1, 3", {{"1, 3", graded}}, {"#P:Layer.TRC.DriversOff=true"}), {0, 0, 0}));
        // A faint driver is not scaled up, and a weak one displaces only a part.
        QVERIFY(areNear(driveOf("1, 2", {{"1, 2", {0.08F, 0.04F}}}), {0.08F, 0.04F}));
        QVERIFY(areNear(driveOf("1, 2", {{"1, 2", {0.3F, 0}}}, {}, "DriveInhib"), {0.5F, 0.5F}));
    }

    void severalDriversFillEachPoolInTurn() {
        const std::vector<std::pair<std::string, Values>> drivers{{"1, 2", {0.4F, 0.8F}}, {"1, 1", {0.3F}}};
        QVERIFY(areNear(driveOf("1, 4", drivers), {0.5F, 1, 1, 0}));
        QVERIFY(areNear(driveOf("1, 4", drivers, {}, "DriveInhib"), {1, 1, 0.5F, 0}));
        QVERIFY(areNear(driveOf("1, 2, 1, 3", drivers), {0.5F, 1, 1, 0.5F, 1, 1}));
    }

    void aPooledDriverIsReducedOverItsBlock() {
        const Values pools{0.8F, 0, 0.6F, 0.2F, 0.4F, 0.1F, 0, 0.6F};
        for (const char* shape : {"1, 4, 1, 2", "4, 1, 1, 2"}) {
            const std::string own = shape[0] == '1' ? "1, 2, 1, 2" : "2, 1, 1, 2";
            QVERIFY(areNear(driveOf(own, {{shape, pools}}), {1, 0.25F, 0.5F, 0.75F}));
            QVERIFY(
                areNear(driveOf(own, {{shape, pools}}, {"#P:Layer.TRC.NoTopo=true"}), {1, 0.75F, 1, 0.75F}));
            QVERIFY(areNear(driveOf("1, 2", {{shape, pools}}), {1, 0.75F}));
            // The third pool is too weak to count in a mean.
            QVERIFY(areNear(driveOf(own, {{shape, pools}}, {"#P:Layer.TRC.AvgMix=0.5"}),
                            {0.9375F, 0.1875F, 0.25F, 0.75F}));
        }
        QVERIFY(areNear(driveOf("1, 4, 1, 1", {{"1, 2, 1, 1", {0.8F, 0.4F}}}), {1, 0.5F, 0.5F, 0.5F}));
    }

    void badLinksAreRefused() {
        const std::string layers = layerText("In", "1, 3", "input") +
                                   kindText("S", "1, 2, 1, 1", "SuperLayer") +
                                   kindText("CT", "1, 2", "CTLayer") + kindText("P", "1, 2", "TRCLayer");
        const auto build = [&](const std::string& algorithm, const std::string& more, const Texts& settings) {
            return Simulation(setupOf(layers + more, {.settings = settings}, algorithm)).progress().cycle;
        };
        AXON_VERIFY_REFUSED(build("axon", "", {"#P:Layer.Driver=Inn"}), "Layer.Driver", "unknown layer \"Inn\"",
                            "\"In\"");
        AXON_VERIFY_REFUSED(build("axon", "", {"#P:Layer.Driver=In"}), "3 units where P has 2");
        AXON_VERIFY_REFUSED(build("axon", "", {"#P:Layer.Driver=S,CT"}), "one layer, not 2");
        AXON_VERIFY_REFUSED(build("leabra", "", {"#P:Layer.Drivers=S,CT"}), "needs 3 units in each pool of P");
        AXON_VERIFY_REFUSED(build("leabra", "", {"#S:Layer.Attn.On=true"}), "Layer.Attn.TRCLay",
                            "one layer, not 0");
        AXON_VERIFY_REFUSED(build("leabra", "", {"#S:Layer.Attn.On=true", "#S:Layer.Attn.TRCLay=P"}),
                            "as many pools");
        AXON_VERIFY_REFUSED(build("axon", kindText("A", "1, 2", "TRCALayer"), {"#A:Layer.SendAttn.ToLays=In"}),
                            "3 places");
        AXON_VERIFY_REFUSED(build("leabra", kindText("A", "1, 2", "TRCALayer"), {}), "TRCALayer");
        for (const char* algorithm : {"axon", "leabra"}) {
            const std::string drivers = std::string(algorithm) == "axon" ? "Layer.Driver" : "Layer.Drivers";
            AXON_VERIFY_REFUSED(build(algorithm, "", {"#P:" + drivers + "=P"}), drivers, "cannot drive itself");
            AXON_VERIFY_REFUSED(build(algorithm, contextText("In", "S"), {}),
                                "m.toml:", "must end in a CTLayer");
            AXON_VERIFY_REFUSED(
                build(algorithm, pathText("In", "CT", "'full'", "inhib") + "kind = 'CTCtxtPrjn'\n", {}),
                "can only excite");
            AXON_VERIFY_REFUSED(build(algorithm, layerText("Q", "1, 2", "target") + "kind = 'TRCLayer'\n", {}),
                                "takes no pattern");
        }
    }

    void aPulvinarWithNoDriverGetsAWarning() {
        QVERIFY(Simulation(bundled("fsa")).warnings().empty());
        const Simulation undriven(bundled("fsa", {.settings = {".TRC:Layer.Driver="}}));
        QCOMPARE(undriven.warnings().size(), size_t{1});
        AXON_VERIFY_CONTAINS(undriven.warnings().front().message(), "model.toml:", "InputP", "Layer.Driver");
    }

    void soDoesOneWithNoPlusPhase_data() { addBothForms(); }
    void soDoesOneWithNoPlusPhase() {
        QFETCH(std::string, model);
        Setup setup = bundled(model);
        setup.model.train.plusCycles = 0;
        const Simulation simulation(setup);
        QCOMPARE(simulation.warnings().size(), size_t{1});
        AXON_VERIFY_CONTAINS(simulation.warnings().front().message(), "model.toml:", "plus_cycles is 0");
    }

    void aRefusedDriverChangesNothing() {
        Simulation simulation(bundled("fsa"));
        Simulation untouched(bundled("fsa"));
        simulation.step(Grain::Phase);
        AXON_VERIFY_REFUSED(addRule(simulation, "#InputP:Layer.Driver=Hidden"), "100 units");
        stepTrials(simulation, 2);
        stepTrials(untouched, 2);
        QVERIFY(bitsOf(simulation) == bitsOf(untouched));
    }

    void replayGivesTheSameBits_data() { addBothForms(); }
    void replayGivesTheSameBits() {
        QFETCH(std::string, model);
        Simulation simulation(bundled(model));
        Simulation untouched(bundled(model));
        History history(simulation);
        const int cycles = simulation.network().schedule().cycles();
        std::map<int64_t, std::vector<std::byte>> bits;
        for (int cycle = 1; cycle <= 5 * cycles; ++cycle) {
            history.advance(false);
            untouched.advance();
            if (cycle > 4 * cycles && cycle % 25 <= 1) {
                bits[cycle] = bitsOf(simulation);
            }
        }
        size_t matches = 0;
        history.replay(simulation.progress().elapsedCycles,
                       [&](const Network&, const Progress& progress, bool) {
                           const auto known = bits.find(progress.elapsedCycles);
                           matches += known != bits.end() && known->second == bitsOf(simulation) ? 1 : 0;
                       });
        // The last has since been learned from.
        QVERIFY(matches + 1 >= bits.size());
        stepTrials(simulation, 3);
        stepTrials(untouched, 3);
        QVERIFY(bitsOf(simulation) == bitsOf(untouched));
    }

    void threadsGiveTheSameBits_data() { addBothForms(); }
    void threadsGiveTheSameBits() {
        QFETCH(std::string, algorithm);
        const std::vector<std::byte> alone = bitsWithThreads(algorithm, 1);
        QVERIFY(!alone.empty());
        QVERIFY(alone == bitsWithThreads(algorithm, 2));
        QVERIFY(alone == bitsWithThreads(algorithm, 3));
    }
};

QTEST_GUILESS_MAIN(DeepTest)
#include "deep_test.moc"
