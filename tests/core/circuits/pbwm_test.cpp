#include "core/circuits/pbwm/pfc_deep.hpp"
#include "core/sim/history.hpp"
#include "tests/core/engine/rig.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/property.hpp"

#include <fstream>

using namespace axon;
using namespace axon::test;

namespace {

// Every stripe gates, or none does.
constexpr const char* allGo = "#GPiThal:Layer.Gate.Thr=1e-30";
constexpr const char* noInhibition = "#GPiThal:Layer.Inhib.Layer.On=false";
constexpr const char* noBrake = "#GPiThal:Layer.Gate.NoGo=0";
constexpr const char* noneGo = "#GPiThal:Layer.Gate.Thr=2";

Setup scriptedSir(const std::string& script, std::vector<std::string> settings = {}) {
    return bundled("sir-original", {.settings = std::move(settings), .taskOptions = {"script=" + script}});
}

Setup leabraSetup(const std::string& text, const SetupRequest& request = {}) {
    return setupOf(text, request, "leabra");
}

std::vector<std::byte> bitsWithThreads(int threads) {
    Simulation simulation(leabraSetup(
        layerText("In", "4, 5", "input") +
            "[[block]]\ntype = 'pbwm'\nrows = 9\nmaintenance = 3\noutput = 3\nmatrix = [4, 5]\npfc = [4, 5]\n"
            "[[block]]\ntype = 'rescorla-wagner'\n" +
            pathText("In", "MatrixGo", "'tiled'") + "kind = 'MatrixTracePrjn'\n" +
            pathText("In", "MatrixNoGo", "'tiled'") + "kind = 'MatrixTracePrjn'\n" +
            pathText("In", "PFCmnt", "'tiled'") + pathText("PFCmntD", "RWPred") +
            "kind = 'RWPrjn'\n"
            "[task]\ntype = 'bandit'\ninput = 'In'\nodds = [1,0,1,0,1,0,1,0,1,0,1,0,1,0,1,0,1,0,1,0]\n",
        {.settings = {"#PFCmntD:Layer.Maint.Clear=0.5", "#In:Layer.Inhib.ActAvg.Init=0.05", allGo},
         .threads = threads}));
    for (int trial = 0; trial < 4; ++trial) {
        simulation.step(Grain::Trial);
    }
    const bool isFairTest = simulation.network().threadCount() == threads &&
                            meanOf(simulation.network().findLayer("PFCmntD")->store().find("Maint")) > 0;
    return isFairTest ? bitsOf(simulation) : std::vector<std::byte>();
}

} // namespace

class PbwmTest : public QObject {
    Q_OBJECT

private slots:
    void theOriginalsTraceIsMatched() {
        AXON_SKIP_WITHOUT_SHARED();
        const auto folder = sharedFolder() / "reference/extensions";
        Simulation simulation(bundled(
            "sir2-original", {.weights = folder / "leabra-sir2-trained.wts.gz",
                              .taskOptions = {"script=Store1 A,Ignore C,Store2 B,Ignore D,Recall1 A,Recall2 B,"
                                              "Store2 D,Store1 C,Recall2 D,Recall1 B,Ignore A,Store1 B"}}));
        std::ifstream trace(folder / "leabra-sir2-trace.tsv");
        std::string layer;
        std::getline(trace, layer);
        int rows = 0;
        int trial = 0;
        int cycle = 0;
        int unit = 0;
        for (float act = 0, ge = 0; trace >> trial >> cycle >> layer >> unit >> act >> ge; ++rows) {
            while (simulation.progress().elapsedCycles <= trial * 100 + cycle) {
                simulation.advance();
            }
            AXON_VERIFY_NEAR(unitValue(simulation, layer, "Act", unit), act, 1e-3);
            AXON_VERIFY_NEAR(unitValue(simulation, layer, "Ge", unit), ge, 1e-3);
        }
        QCOMPARE(rows, 7308);
    }

    void theOriginalsStructureIsMatched() {
        Simulation simulation(bundled("sir2-original"));
        QCOMPARE(simulation.network().layers().size(), 16U);
        QCOMPARE(simulation.outline()->neuronCount(), 386U);
        QCOMPARE(simulation.outline()->synapseCount(), 3014U);
        simulation.advance();
        for (const auto& [name, scale] : {std::pair{"MatrixGoToGPiThal", 0.16667},
                                          {"GPeNoGoToGPiThal", 0.5},
                                          {"MatrixNoGoToGPeNoGo", 0.33333},
                                          {"PFCoutDToOutput", 0.26667},
                                          {"PFCoutDToHidden", 0.20833}}) {
            AXON_VERIFY_NEAR(pathNamed(simulation, name).scale(), scale, 1e-5);
        }
    }

    void decisionsFallAtTheirCycles() {
        const auto decisionCycles = [](const std::vector<std::string>& settings) {
            Simulation simulation(scriptedSir("Store A", settings));
            std::vector<int> cycles;
            while (simulation.advance() < Grain::Trial) {
                for (const Event& event : simulation.events()) {
                    if (event.name == "Go" || event.name == "NoGo") {
                        const bool gated =
                            unitValue(simulation, "GPiThal", "GateAct", event.pool.value_or(-1)) > 0;
                        cycles.push_back(gated == (event.name == "Go") ? simulation.progress().cycle : -1);
                    }
                }
            }
            return cycles;
        };
        QCOMPARE(decisionCycles({}), (std::vector{18, 18, 68, 68}));
        QCOMPARE(decisionCycles({"#GPiThal:Layer.Timing.GateQtr=Q2", "#GPiThal:Layer.Timing.Cycle=3"}),
                 (std::vector{28, 28}));
    }

    void aStripeHoldsItsSnapshotUntilItGatesAgain() {
        Simulation simulation(scriptedSir("Store B,Ignore C,Ignore D", {allGo, noInhibition, noBrake}));
        stepToCycle(simulation, 48);
        QCOMPARE(unitValue(simulation, "PFCmntD", "Maint", 1), 0.0F);
        simulation.advance();
        QCOMPARE(unitValue(simulation, "PFCmntD", "Maint", 1),
                 0.8F * unitValue(simulation, "PFCmnt", "Act", 1));
        simulation.step(Grain::Trial);
        addRule(simulation, noneGo);
        simulation.step(Grain::Trial);
        QVERIFY(unitValue(simulation, "PFCmntD", "Act", 1) > 0.8F &&
                unitValue(simulation, "PFCmnt", "Act", 2) > 0.8F);
        QCOMPARE(unitValue(simulation, "PFCmntD", "GateCnt"), 3.0F);
        QCOMPARE(unitValue(simulation, "PFCoutD", "GateCnt"), -2.0F);
        addRule(simulation, allGo);
        simulation.step(Grain::Trial);
        QVERIFY(unitValue(simulation, "PFCmntD", "Act", 1) < 0.01F &&
                unitValue(simulation, "PFCmntD", "Act", 3) > 0.8F);
    }

    void outputGatingClearsMaintenanceOnlyIfAsked() {
        for (const bool clears : {false, true}) {
            Simulation simulation(scriptedSir("Store B,Ignore B", {allGo, noInhibition, noBrake}));
            simulation.step(Grain::Trial);
            addRule(simulation, "#GPiThal:Layer.SendTo=MatrixGo,MatrixNoGo,PFCoutD");
            addRule(simulation, "#PFCmntD:Layer.Maint.Clear=0.5");
            addRule(simulation, fmt::format("#PFCoutD:Layer.Maint.OutClearMaint={}", clears));
            stepToCycle(simulation, 18);
            const float offered = unitValue(simulation, "PFCmnt", "Act", 1);
            simulation.advance();
            QCOMPARE(unitValue(simulation, "PFCmntD", "GateCnt"), clears ? -1.0F : 1.0F);
            AXON_VERIFY_NEAR(unitValue(simulation, "PFCmnt", "Act", 1), offered * (clears ? 0.5F : 1), 0.01);
        }
    }

    void eachCopyFollowsItsOwnProfile() {
        using circuits::MaintenanceProfile;
        QCOMPARE((MaintenanceProfile{0.1F, 10, 0}.at(5)), 0.55F);
        QCOMPARE((MaintenanceProfile{1, 0, 10}.at(4)), 0.6F);
        QCOMPARE((MaintenanceProfile{0.1F, 5, 10}.at(7)), 0.8F);
        QCOMPARE((MaintenanceProfile{1, 0, 1}.at(3)), 0.001F);

        Simulation simulation(leabraSetup(
            layerText("In", "1, 1", "input") + "[[block]]\ntype = 'pbwm'\noutput = 0\ncopies = 2\n" +
                pathText("In", "PFCmnt") + pathText("In", "MatrixGo") +
                "[[params]]\nselect = '#PFCmntD'\nset = { 'Layer.Dyns.Decay' = [0, 4] }\n",
            {.settings = {allGo, noInhibition, ".PFC:Layer.Inhib.Pool.On=false",
                          "MatrixLayer:Layer.Inhib.Layer.On=false", "MatrixLayer:Layer.Inhib.Pool.On=false",
                          "#GPiThal:Layer.Timing.GateQtr=Q1"}}));
        feed(simulation, 0, [](int) { return 1.0F; });
        simulation.step(Grain::Trial);
        const float held = unitValue(simulation, "PFCmntD", "Maint", 1);
        QVERIFY(held > 0.5F);
        QCOMPARE(unitValue(simulation, "PFCmntD", "MaintGe", 0), held);
        QCOMPARE(unitValue(simulation, "PFCmntD", "MaintGe", 1), held * 0.75F);
    }

    void dopamineActsOnTheTraceOfAnEarlierTrial() {
        for (const bool gates : {true, false}) {
            Simulation simulation(scriptedSir(
                "Store A,Ignore B,Recall",
                {gates ? allGo : noneGo, noInhibition, noBrake, "MatrixLayer:Layer.Inhib.Layer.On=false",
                 "MatrixLayer:Layer.Matrix.DipGain=0.5", "MatrixLayer:Layer.Matrix.BurstGain=0.5"}));
            const Path& go = pathNamed(simulation, "CtrlInputToMatrixGo");
            const Path& noGo = pathNamed(simulation, "CtrlInputToMatrixNoGo");
            simulation.step(Grain::Trial);
            const float trace = synapseValues(go, "Tr")[0];
            QVERIFY(gates ? trace > 0.01F : trace < -0.01F);
            QCOMPARE(synapseValues(go, "DWt")[0], 0.0F);
            simulation.step(Grain::Epoch);
            const float dopamine = unitValue(simulation, "SNc", "Act");
            QVERIFY(std::abs(dopamine) > 0.005F);
            AXON_VERIFY_NEAR(synapseValues(go, "Tr")[0], trace, 0.01);
            AXON_VERIFY_NEAR(synapseValues(go, "DWt")[0], 0.04F * 0.5F * dopamine * synapseValues(go, "Tr")[0],
                             1e-6);
            AXON_VERIFY_NEAR(synapseValues(noGo, "DWt")[0],
                             -0.04F * 0.5F * dopamine * synapseValues(noGo, "Tr")[0], 1e-6);
        }
    }

    void aTestLaysNoTrace() {
        Simulation simulation(scriptedSir("Store A"));
        simulation.beginTest();
        simulation.step(Grain::Trial);
        QCOMPARE(meanOf(synapseValues(pathNamed(simulation, "CtrlInputToMatrixGo"), "Tr")), 0.0);
    }

    void aRewardLiftsTheStriatumsInhibitionThreeCyclesLater() {
        Simulation simulation(bundled("sir-original", {.taskOptions = {"script=Recall A", "wrong=1"}}));
        stepToCycle(simulation, 75);
        QVERIFY(unitValue(simulation, "SNc", "Act") > 0.9F && unitValue(simulation, "MatrixGo", "DA") == 0);
        simulation.advance();
        QVERIFY(unitValue(simulation, "CIN", "Act") == 1 &&
                unitValue(simulation, "MatrixNoGo", "DALrn") < -0.9F);
        simulation.advance();
        QVERIFY(unitValue(simulation, "MatrixGo", "ACh") == 1 &&
                unitValue(simulation, "MatrixGo", "GiACh") > 0.29F);
        simulation.advance();
        QCOMPARE(unitValue(simulation, "MatrixGo", "GiACh"), 0.0F);
    }

    void threadsDoNotMatter() {
        const std::vector<std::byte> alone = bitsWithThreads(1);
        QVERIFY(!alone.empty());
        QVERIFY(bitsWithThreads(2) == alone);
    }

    void testsSavesAndRewindsDoNotMatter() {
        const Setup setup = bundled("sir-original", {.settings = {".MatrixPrjn:Prjn.Learn.Momentum.On=true",
                                                                  ".MatrixPrjn:Prjn.Learn.Norm.On=true"}});
        const TempFolder folder;
        AXON_VERIFY_PROPERTY([&] {
            Simulation mixed(setup);
            History history(mixed);
            for (const int action : *rc::gen::container<std::vector<int>>(8, rc::gen::inRange(0, 8))) {
                for (int cycle = 0; cycle < 13 * action; ++cycle) {
                    history.advance(false);
                }
                if (action == 0) {
                    mixed.saveWeights(folder / "w.wts");
                } else if (action < 3) {
                    mixed.beginTest();
                    mixed.step(Grain::Trial);
                    mixed.endTest();
                } else {
                    history.catchUp();
                }
            }
            Simulation plain(setup);
            while (plain.progress().elapsedCycles < mixed.progress().elapsedCycles) {
                plain.advance();
            }
            RC_ASSERT(bitsOf(plain) == bitsOf(mixed));
        });
    }

    void twoBlocksKeepToThemselves() {
        const Simulation simulation(
            leabraSetup("[[block]]\ntype = 'pbwm'\n[[block]]\ntype = 'pbwm'\nprefix = 'B'\n"));
        QCOMPARE(simulation.network().layers().size(), 18U);
        QCOMPARE(pathNamed(simulation, "BPFCmntDToBPFCout").sender().name(), "BPFCmntD");
        QVERIFY(simulation.warnings().empty());
    }

    void mistakesAreRefusedByName() {
        const auto open = [](const std::string& text) { const Simulation simulation(leabraSetup(text)); };
        const auto set = [](const std::string& setting) {
            const Simulation simulation(scriptedSir("Store", {setting}));
        };
        AXON_VERIFY_REFUSED(open("[[block]]\ntype = 'pbmw'\n"), "m.toml:2", "\"pbwm\"");
        AXON_VERIFY_REFUSED(open("[[block]]\ntype = 'pbwm'\nrow = 2\n"), "m.toml:4", "\"rows\"");
        AXON_VERIFY_REFUSED(open("[[block]]\ntype = 'td'\n[[block]]\ntype = 'td'\n"), "m.toml:4", "prefix");
        AXON_VERIFY_REFUSED(open("[[block]]\ntype = 'pbwm'\nrows = 100\noutput = 100\nmatrix = 100\n"),
                            "limit");
        AXON_VERIFY_REFUSED(open(layerText("A", "1, 1") + "kind = 'MatrixLeyer'\n"), "m.toml:2",
                            "\"MatrixLayer\"");
        AXON_VERIFY_REFUSED(open(layerText("A", "1, 1") + "kind = 'MatrixLayer'\n"), "m.toml:2", "stripes");
        AXON_VERIFY_REFUSED(open(layerText("A", "1, 2") + "kind = 'CINLayer'\n"), "m.toml:2", "shape = [1, 1]");
        AXON_VERIFY_REFUSED(open(layerText("A", "1, 1") + "kind = 'RWDaLayer'\n"), "m.toml:2", "Layer.RewLay",
                            "\"Rew\"");
        AXON_VERIFY_REFUSED(open(layerText("A", "1, 1") + pathText("A", "A") + "kind = 'MatrixTracePrjn'\n"),
                            "must end in a MatrixLayer");
        AXON_VERIFY_REFUSED(open("[[block]]\ntype = 'pbwm'\n" + pathText("CIN", "GPiThal")), "m.toml:4",
                            "GPiThalPrjn");
        AXON_VERIFY_REFUSED(Simulation(setupOf("[[block]]\ntype = 'pbwm'\n")), "needs algorithm = \"leabra\"");
        AXON_VERIFY_REFUSED(set("#GPiThal:Layer.SendTo=Hidden"), "--set", "Hidden, which is not");
        AXON_VERIFY_REFUSED(set("#GPiThal:Layer.Timing.GateQtr=Q1,Q5"), "--set", "any of Q1, Q2, Q3, Q4");
        AXON_VERIFY_REFUSED(set("#SNc:Layer.SendDA=MatrixGoo"), "--set", "\"MatrixGo\"");
        AXON_VERIFY_REFUSED(set("#PFCmntD:Layer.SuperLay=Hidden"), "does not fit");
        AXON_VERIFY_REFUSED(set("#PFCmntD:Layer.Dyns.Rise=1,x"), "Layer.Dyns.Rise", "\"x\"");
    }
};

QTEST_APPLESS_MAIN(PbwmTest)
#include "pbwm_test.moc"
