// The hippocampal kinds and the theta schedule, in both algorithms.
#include "core/circuits/hip/recall_score.hpp"
#include "core/mechanisms/memory.hpp"
#include "core/sim/frame.hpp"
#include "core/sim/history.hpp"
#include "tests/core/engine/rig.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"

#include <array>
#include <cmath>
#include <regex>

using namespace axon;
using namespace axon::test;

namespace {

using Settings = std::vector<std::string>;

bool isAxon() {
    QFETCH(QString, algorithm);
    return algorithm == "axon";
}

void addAlgorithms() {
    QTest::addColumn<QString>("algorithm");
    QTest::newRow("leabra") << "leabra";
    QTest::newRow("axon") << "axon";
}

// Each layer is expected to have a fifth of its units on: 4 of the 20, and 7 of CA3's 35.
Setup small(const Settings& extra = {}, const std::string& outputType = "target") {
    const auto kind = [](const char* name) { return fmt::format("kind = \"{}\"\n", name); };
    const std::string text =
        layerText("Input", "4, 5", "input") + layerText("ECin", "4, 5") + layerText("CA3", "5, 7") +
        layerText("ECout", "4, 5", outputType) + kind("ECoutLayer") + pathText("Input", "ECin") +
        pathText("Input", "CA3") + kind("EcCa1Prjn") + pathText("ECin", "CA3") + kind("CHLPrjn") +
        pathText("ECin", "ECout") + kind("EcCa1Prjn") + pathText("CA3", "ECout") + kind("CHLPrjn") +
        (isAxon() ? "[train]\nquarters = true\nminus_cycles = 300\n" : "");
    Settings settings{"Layer:Layer.Inhib.ActAvg.Init=0.2", "#ECinToCA3:Prjn.ByQuarter.Rel=0,1,1,1",
                      "#ECinToCA3:Prjn.ByQuarter.TestRel=0,0.25,0.25,0.25",
                      "#ECinToECout:Prjn.ByQuarter.Abs=1,0,0,1", "#CA3ToECout:Prjn.ByQuarter.Abs=0,1,1,0"};
    const Settings own = isAxon()
                             ? Settings{"#ECinToCA3:Prjn.PrjnScale.Rel=4", "Prjn:Prjn.Learn.Lrate.Base=0.3",
                                        "Prjn:Prjn.Learn.XCal.SubMean=0", "Prjn:Prjn.Learn.XCal.DWtThr=0"}
                             : Settings{"#ECinToCA3:Prjn.WtScale.Rel=4", "Prjn:Prjn.Learn.Lrate=0.3",
                                        "Layer:Layer.Inhib.ActAvg.Fixed=true"};
    settings.insert(settings.end(), own.begin(), own.end());
    settings.insert(settings.end(), extra.begin(), extra.end());
    return setupOf(text, {.settings = settings}, isAxon() ? "axon" : "leabra");
}

Setup whole(const SetupRequest& request = {}) {
    return bundled(isAxon() ? "hip-axon" : "hip", request);
}

void study(Simulation& simulation, int trials) {
    for (int trial = 0; trial < trials; ++trial) {
        feed(simulation, 0, [trial](int unit) { return (unit + trial) % 4 == 0 ? 1 : 0; });
        simulation.step(Grain::Trial);
    }
}

double xcal(double coactivity, double threshold) {
    if (coactivity < 0.0001) {
        return 0;
    }
    return coactivity > 0.1 * threshold ? coactivity - threshold : -9 * coactivity;
}

double bounded(double change, double lwt) {
    return change * (change > 0 ? 1 - lwt : lwt);
}

using Unit = std::function<double(const char* variable)>;
using Formula = std::function<double(const Unit& sender, const Unit& receiver, double lwt)>;

// Each synapse's DWt must be the formula's, and the next trial must begin with it in the linear weight.
void checkRule(Simulation& simulation, const char* name, const Formula& formula, bool isBoundedLater) {
    const Path& path = pathNamed(simulation, name);
    std::vector<double> expectedWeights;
    std::vector<double> expected;
    for (int sender = 0; sender < path.sender().size(); ++sender) {
        path.wiring().forEachSynapse(sender, path.receiver().allUnits(), [&](size_t slot, int receiver) {
            const double lwt = path.value("LWt", {slot, sender, receiver});
            const double change = formula(
                [&](const char* variable) { return path.sender().variableNamed(variable)[sender]; },
                [&](const char* variable) { return path.receiver().variableNamed(variable)[receiver]; }, lwt);
            expected.push_back(change);
            expectedWeights.push_back(
                std::clamp(lwt + (isBoundedLater ? bounded(change, lwt) : change), 0.0, 1.0));
        });
    }
    QVERIFY2(std::ranges::max(expected) > 1e-4 && std::ranges::min(expected) < -1e-4, "too little is learned");
    const std::vector<float> changes = synapseValues(path, "DWt");
    simulation.beginTrial();
    const std::vector<float> weights = synapseValues(path, "LWt");
    for (size_t synapse = 0; synapse < expected.size(); ++synapse) {
        AXON_VERIFY_NEAR(changes[synapse], expected[synapse], 1e-6);
        AXON_VERIFY_NEAR(weights[synapse], expectedWeights[synapse], 1e-6);
    }
}

double measured(const Simulation& simulation, std::string_view name) {
    const std::vector<Measure> measures = simulation.trialMeasures();
    return std::ranges::find(measures, name, &Measure::name)->value;
}

std::vector<float> valuesOf(const Simulation& simulation, const char* layer, const char* variable) {
    const auto values = simulation.network().findLayer(layer)->variableNamed(variable);
    return {values.begin(), values.end()};
}

// What the senders' published activity should sum to, with the given scales.
double rawInput(const Layer& layer, int unit, const std::vector<std::vector<float>>& sent) {
    double sum = 0;
    for (const Path* path : layer.incoming()) {
        for (int sender = 0; sender < path->sender().size(); ++sender) {
            path->wiring().forEachSynapse(sender, {unit, unit + 1}, [&](size_t slot, int /*receiver*/) {
                sum += path->scale() * path->weights()[slot] * sent[path->sender().index()][sender];
            });
        }
    }
    return sum;
}

std::shared_ptr<const Recollection> recollect(Simulation& simulation, History& history, int64_t cursor) {
    return std::dynamic_pointer_cast<const Recollection>(
        makeMemoryProbe()->read({simulation, history, Watch(), cursor}));
}

} // namespace

class HipTest : public QObject {
    Q_OBJECT

private slots:
    void hipHasTheOriginalsStructure() {
        Simulation simulation(bundled("hip"));
        QCOMPARE(simulation.network().layers().size(), 6U);
        QCOMPARE(simulation.outline()->neuronCount(), 1837U);
        QCOMPARE(simulation.outline()->synapseCount(), 288168U);
        stepToCycle(simulation, 30);
        for (const auto& [path, scale] : {std::pair("ECinToCA3", 0.021786),
                                          {"CA3ToCA3", 0.003268},
                                          {"DGToCA3", 0.26144},
                                          {"ECinToDG", 0.11111},
                                          {"CA3ToCA1", 0.055556}}) {
            AXON_VERIFY_NEAR(pathNamed(simulation, path).scale(), scale, 5e-5 * scale);
        }
    }

    void hipFollowsTheThetaSchedule() {
        for (const bool isTest : {false, true}) {
            Simulation simulation(bundled("hip"));
            if (isTest) {
                simulation.beginNamedTest("AB");
            }
            for (int cycle = 0; cycle < 100; ++cycle) {
                simulation.advance();
                const bool recalls = cycle >= 25 && cycle < 75;
                const float mossy = cycle < 25 ? 0 : (isTest ? 1 : 4);
                QCOMPARE(pathNamed(simulation, "ECinToCA1").scale() > 0, !recalls);
                QCOMPARE(pathNamed(simulation, "CA3ToCA1").scale() > 0, recalls);
                AXON_VERIFY_NEAR(pathNamed(simulation, "DGToCA3").share(), mossy / (1.1 + mossy), 1e-6);
                AXON_VERIFY_NEAR(pathNamed(simulation, "ECoutToCA1").share(), 1 / 3.0, 1e-6);
            }
        }
    }

    void scalesChangeByQuarter_data() { addAlgorithms(); }
    void scalesChangeByQuarter() {
        Simulation simulation(small());
        study(simulation, 1);
        for (const bool isTest : {false, true}) {
            if (isTest) {
                simulation.beginTest();
            }
            for (int cycle = 0; cycle < (isAxon() ? 350 : 100); ++cycle) {
                simulation.advance();
                const int quarter = cycle / (isAxon() ? 100 : 25);
                const double rel = quarter == 0 ? 0 : (isTest ? 1 : 4);
                const double recall = quarter == 1 || quarter == 2 ? 1 : 0;
                // A Rel takes from the other paths, and an Abs of 0 gives them nothing.
                AXON_VERIFY_NEAR(pathNamed(simulation, "ECinToCA3").scale(), rel / (1 + rel) / 4, 1e-6);
                AXON_VERIFY_NEAR(pathNamed(simulation, "InputToCA3").scale(), 1 / (1 + rel) / 4, 1e-6);
                AXON_VERIFY_NEAR(pathNamed(simulation, "ECinToECout").scale(), (1 - recall) / 2 / 4, 1e-6);
                AXON_VERIFY_NEAR(pathNamed(simulation, "CA3ToECout").scale(), recall / 2 / 7, 1e-6);
            }
        }
    }

    void inLeabraANewScaleActsOnWhatWasAlreadySent() {
        Simulation simulation(bundled("hip"));
        const Layer& ca1 = *simulation.network().findLayer("CA1");
        for (const int cycle : {24, 25, 74, 75}) {
            stepToCycle(simulation, cycle);
            std::vector<std::vector<float>> sent;
            for (const auto& layer : simulation.network().layers()) {
                sent.push_back(valuesOf(simulation, layer->name().c_str(), "ActSent"));
            }
            QVERIFY(meanOf(ca1.variableNamed("GeRaw")) > 0.01);
            for (int unit = 0; unit < ca1.size(); unit += 7) {
                AXON_VERIFY_NEAR(ca1.variableNamed("GeRaw")[unit], rawInput(ca1, unit, sent), 1e-5);
            }
        }
    }

    void inLeabraANewScaleMakesEveryUnitSendAfresh() {
        Simulation simulation(bundled("hip"));
        for (const int quarterEnd : {24, 74}) {
            stepToCycle(simulation, quarterEnd);
            std::vector<float> expected = valuesOf(simulation, "CA3", "Act");
            std::ranges::replace_if(
                expected, [](float act) { return act <= 0.1F; }, 0.0F);
            QVERIFY(valuesOf(simulation, "CA3", "ActSent") != expected);
            simulation.advance();
            QVERIFY(valuesOf(simulation, "CA3", "ActSent") == expected);
        }
    }

    // CA1 begins a trial before CA3, whose average of its activity makes a large first move in the second.
    void inLeabraANewScaleUsesTheSendersPresentAverage() {
        Simulation simulation(bundled("hip"));
        simulation.step(Grain::Trial);
        const double average =
            (0.02 + meanOf(simulation.network().findLayer("CA3")->variableNamed("ActP"))) / 2;
        QVERIFY(average > 0.04);
        stepToCycle(simulation, 25);
        AXON_VERIFY_NEAR(pathNamed(simulation, "CA3ToCA1").scale(), 1 / std::round(300 * average) / 3, 1e-6);
    }

    void contrastiveHebbianRule_data() { addAlgorithms(); }
    void contrastiveHebbianRule() {
        for (const bool fromFirst : {false, true}) {
            Simulation simulation(small({"CHLPrjn:Prjn.CHL.Hebb=0.3", "CHLPrjn:Prjn.CHL.SAvgCor=0.7",
                                         fmt::format("CHLPrjn:Prjn.CHL.MinusQ1={}", fromFirst)}));
            study(simulation, 3);
            const char* minus = fromFirst ? (isAxon() ? "ActSt1" : "ActQ1") : "ActM";
            const Formula formula = [minus](const Unit& s, const Unit& r, double lwt) {
                const double ceiling = 0.5 / (0.5 + 0.7 * (0.2 - 0.5));
                const double hebb = r("ActP") * (s("ActP") * (ceiling - lwt) - (1 - s("ActP")) * lwt);
                const double error = bounded(s("ActP") * r("ActP") - s(minus) * r(minus), lwt);
                return 0.3 * (isAxon() ? r("RLrate") : 1) * (0.3 * hebb + 0.7 * error);
            };
            checkRule(simulation, "CA3ToECout", formula, false);
        }
    }

    void aQuietSenderTeachesNothing_data() { addAlgorithms(); }
    void aQuietSenderTeachesNothing() {
        Simulation simulation(small({"CHLPrjn:Prjn.CHL.SAvgThr=0.9"}));
        const std::vector<float> before = synapseValues(pathNamed(simulation, "CA3ToECout"), "LWt");
        study(simulation, 3);
        QVERIFY(synapseValues(pathNamed(simulation, "CA3ToECout"), "LWt") == before);
    }

    void encoderRule_data() { addAlgorithms(); }
    void encoderRule() {
        for (const bool setsRate : {false, !isAxon()}) {
            Simulation simulation(
                small(setsRate ? Settings{"Prjn:Prjn.Learn.XCal.SetLLrn=true", "Prjn:Prjn.Learn.XCal.LLrn=0.5"}
                               : Settings()));
            study(simulation, 3);
            const Formula formula = [setsRate](const Unit& s, const Unit& r, double lwt) {
                const double recent = s("AvgSLrn") * r("AvgSLrn");
                if (isAxon()) {
                    return 0.3 * bounded(xcal(recent, s("ActSt1") * r("ActSt1")), lwt);
                }
                return 0.3 * (s("ActP") * r("ActP") - s("ActQ1") * r("ActQ1") +
                              (setsRate ? 0.5 : r("AvgLLrn")) * xcal(recent, r("AvgL")));
            };
            checkRule(simulation, "InputToCA3", formula, !isAxon());
        }
    }

    void weightsSavedWithinATrialHoldPlainScales_data() { addAlgorithms(); }
    void weightsSavedWithinATrialHoldPlainScales() {
        Simulation simulation(small());
        study(simulation, 1);
        stepToCycle(simulation, 10);
        const auto before = bitsOf(simulation);
        const TempFolder folder;
        simulation.saveWeights(folder / "w.wts");
        QVERIFY(bitsOf(simulation) == before);

        const std::string text = bytesOf(folder / "w.wts");
        const std::regex scale("GScale[^0-9]+([0-9.e-]+)");
        std::sregex_iterator found(text.begin(), text.end(), scale);
        for (const double plain : {1 / 4.0, 0.2 / 4, 0.8 / 4, 0.5 / 4, 0.5 / 7}) {
            QVERIFY(found != std::sregex_iterator());
            AXON_VERIFY_NEAR(std::stod(found->str(1)), plain, 1e-4);
            ++found;
        }
    }

    void theScoreCountsWhatTheCueLeftOut() {
        const std::vector<float> cue{1, 1, 0, 0, 0, 0, 0, 0};
        const std::vector<float> recalled{0.1F, 1, 0.4F, 0.6F, 0.9F, 0.7F, 0.5F, 0};
        const std::vector<float> target{1, 1, 1, 1, 0.5F, 0, 0, 0};
        std::vector<float> unscored(8);
        const auto test = circuits::scoreRecall({cue, recalled, target, unscored}, 0.5F, false);
        QCOMPARE(test.missed.units, std::vector{2});
        QCOMPARE(test.missed.share(), 1 / 3.0F);
        QCOMPARE(test.intruded.units, std::vector{5});
        QCOMPARE(test.intruded.share(), 1 / 3.0F);
        // In training, and with a cue that leaves nothing out, all units count.
        QCOMPARE(circuits::scoreRecall({cue, recalled, target, unscored}, 0.5F, true).missed.share(), 0.4F);
        QCOMPARE(circuits::scoreRecall({target, recalled, target, unscored}, 0.5F, false).missed.share(), 0.4F);
        unscored[5] = 1;
        const auto partly = circuits::scoreRecall({cue, recalled, target, unscored}, 0.5F, false);
        QVERIFY(partly.intruded.units.empty() && partly.intruded.of == 2);
    }

    void anEmptyTargetIsNotRemembered() {
        Simulation simulation(bundled("hip", {.settings = {"#ECin:Layer.Off=true"}}));
        simulation.step(Grain::Trial);
        QCOMPARE(simulation.trialScore().err, 1.0);
    }

    void memFollowsTheTwoShares() {
        Simulation simulation(bundled("hip"));
        simulation.step(Grain::Epoch);
        simulation.beginNamedTest("AB");
        int remembered = 0;
        for (int trial = 0; trial < 10; ++trial) {
            simulation.step(Grain::Trial);
            const auto cue = valuesOf(simulation, "ECin", "ActQ1");
            const auto recalled = valuesOf(simulation, "ECout", "ActM");
            const auto target = valuesOf(simulation, "ECout", "Targ");
            std::array<double, 3> uncuedMissedIntruded{};
            auto& [uncued, missed, intruded] = uncuedMissedIntruded;
            for (size_t unit = 0; unit < 144; ++unit) {
                const bool isUncued = target[unit] == 1 && cue[unit] < 0.5;
                uncued += isUncued ? 1 : 0;
                missed += isUncued && recalled[unit] < 0.5 ? 1 : 0;
                intruded += target[unit] == 0 && recalled[unit] > 0.5 ? 1 : 0;
            }
            const double mem = missed / uncued < 0.34 && intruded / 108 < 0.34 ? 1 : 0;
            AXON_VERIFY_NEAR(measured(simulation, "TrgOnWasOff"), missed / uncued, 1e-6);
            AXON_VERIFY_NEAR(measured(simulation, "TrgOffWasOn"), intruded / 108, 1e-6);
            QCOMPARE(measured(simulation, "Mem"), mem);
            QCOMPARE(simulation.trialScore().err, 1 - mem);
            remembered += static_cast<int>(mem);
        }
        QVERIFY(remembered < 10);
    }

    void theTargetIsECinInTrainingAndImposesNothingInATest_data() { addAlgorithms(); }
    void theTargetIsECinInTrainingAndImposesNothingInATest() {
        const auto isOne = [](float value) { return value == 1; };
        Simulation simulation(small());
        study(simulation, 1);
        feed(simulation, 3, [](int /*unit*/) { return 1; });
        stepToCycle(simulation, simulation.outline()->minusCycles - 1);
        const std::vector<float> input = valuesOf(simulation, "ECin", "Act");
        QVERIFY(std::ranges::max(input) > 0.2);
        simulation.step(Grain::Trial);
        QVERIFY(valuesOf(simulation, "ECout", "Targ") == input);
        QVERIFY(valuesOf(simulation, "ECout", "Ext") == input);

        simulation.beginTest();
        feed(simulation, 3, [](int /*unit*/) { return 1; });
        simulation.step(Grain::Trial);
        QVERIFY(std::ranges::all_of(valuesOf(simulation, "ECout", "Targ"), isOne));
        QCOMPARE(std::ranges::max(valuesOf(simulation, "ECout", "Ext")), 0.0F);
        QVERIFY(meanOf(valuesOf(simulation, "ECout", "ActP")) < 0.5);
    }

    void badInputIsRefused_data() { addAlgorithms(); }
    void badInputIsRefused() {
        AXON_VERIFY_REFUSED(Simulation(small({"#CA3ToECout:Prjn.ByQuarter.Abs=1,0,1"})), "--set",
                            "Prjn.ByQuarter.Abs needs four factors, not 3");
        AXON_VERIFY_REFUSED(Simulation(small({"#CA3ToECout:Prjn.ByQuarter.TestRel=1,-1,1,1"})), "TestRel",
                            "-1");
        AXON_VERIFY_REFUSED(Simulation(small({"#ECout:Layer.ECinLay=ECim"})), "Layer.ECinLay", "ECim");
        AXON_VERIFY_REFUSED(Simulation(small({"#ECout:Layer.Mem.CueLay=CA3"})), "Layer.Mem.CueLay",
                            "35 units where ECout has 20");
        AXON_VERIFY_REFUSED(Simulation(small({"#ECout:Layer.ECinLay=ECout"})), "its own target");
        AXON_VERIFY_REFUSED(Simulation(small({"CHLPrjn:Prjn.CHL.Hebb=2"})), "Prjn.CHL.Hebb");
        AXON_VERIFY_REFUSED(Simulation(small({}, "hidden")), "m.toml", "needs type = \"target\"");
    }

    void rewindingGivesWhatHappened_data() { addAlgorithms(); }
    void rewindingGivesWhatHappened() {
        Simulation simulation(whole());
        Simulation plain(whole());
        History history(simulation);
        const int length = simulation.network().schedule().cycles();
        std::vector<std::vector<float>> happened;
        std::vector<std::vector<float>> replayed;
        for (int cycle = 0; cycle < 2 * length - 3; ++cycle) {
            history.advance(false);
            plain.advance();
            if (cycle >= length) {
                happened.push_back(valuesOf(plain, "CA1", "Ge"));
            }
        }
        history.replay(history.replayable().last,
                       [&](const Network& /*network*/, const Progress&, bool isStart) {
                           if (!isStart) {
                               replayed.push_back(valuesOf(simulation, "CA1", "Ge"));
                           }
                       });
        QVERIFY(replayed == happened);
        // Going only part of the way leaves another quarter's scales behind.
        history.replay(length + 5, [](const Network&, const Progress&, bool) {});
        for (int cycle = 0; cycle < 10; ++cycle) {
            history.advance(false);
            plain.advance();
        }
        QVERIFY(bitsOf(simulation) == bitsOf(plain));
    }

    void threadsChangeNoBit_data() { addAlgorithms(); }
    void threadsChangeNoBit() {
        Simulation one(whole({.threads = 1}));
        Simulation several(whole({.threads = 2}));
        if (several.network().threadCount() == 1) {
            QSKIP("there is only one core");
        }
        for (int trial = 0; trial < (isAxon() ? 3 : 12); ++trial) {
            one.step(Grain::Trial);
            several.step(Grain::Trial);
        }
        QVERIFY(bitsOf(one) == bitsOf(several));
    }

    void theProbeAgreesWithTheLayerAndReachesThePast_data() { addAlgorithms(); }
    void theProbeAgreesWithTheLayerAndReachesThePast() {
        Simulation simulation(whole());
        History history(simulation);
        QVERIFY(!recollect(simulation, history, 0)->quarter);
        simulation.beginNamedTest("AB");
        const Schedule& schedule = simulation.network().schedule();
        std::vector<std::shared_ptr<const Recollection>> seen;
        for (int cycle = 0; cycle < schedule.cycles(); ++cycle) {
            history.advance(false);
            const auto& now = *seen.emplace_back(recollect(simulation, history, cycle + 1));
            QCOMPARE(now.quarter, std::min(3, cycle / (schedule.minusCycles / 3)));
            QCOMPARE(now.score.has_value(), cycle >= schedule.minusCycles - 1);
            for (const Recollection::ScheduledPath& path : now.paths) {
                QCOMPARE(path.factors.at(now.quarter.value_or(0)) > 0,
                         pathNamed(simulation, path.name).scale() > 0);
            }
        }
        const circuits::RecallScore score = seen.back()->score.value_or(circuits::RecallScore());
        QCOMPARE(score.missed.share(), static_cast<float>(measured(simulation, "TrgOnWasOff")));
        QCOMPARE(score.intruded.share(), static_cast<float>(measured(simulation, "TrgOffWasOn")));
        for (const int cycle : {15, schedule.minusCycles - 2, schedule.minusCycles}) {
            const auto past = recollect(simulation, history, cycle + 1);
            QVERIFY(past->cue == seen[cycle]->cue && past->recalled == seen[cycle]->recalled);
            QVERIFY(past->quarter == seen[cycle]->quarter && !past->learning);
        }
    }
};

QTEST_APPLESS_MAIN(HipTest)
#include "hip_test.moc"
