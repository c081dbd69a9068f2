#include "core/analysis/explain.hpp"
#include "core/analysis/health.hpp"
#include "core/analysis/survey.hpp"
#include "core/conversion/conversion.hpp"
#include "core/editing/links.hpp"
#include "core/model/model_writer.hpp"
#include "core/sim/history.hpp"
#include "tests/core/analysis/terms.hpp"
#include "tests/core/engine/rig.hpp"
#include "tests/support/expect.hpp"

#include <set>

// Modulation, optional channels, and the deep and hippocampal kinds, as the analyses and conversion see them.
using namespace axon;
using namespace axon::test;

namespace {

using About = Question::About;
using Settings = std::vector<std::string>;

std::string ofKind(const std::string& text, const std::string& kind) {
    return text + "kind = \"" + kind + "\"\n";
}

// Layers 0 and 1 get patterns.
std::string networkText(bool spikes) {
    const std::string shape = "2, 2, 2, 2";
    std::string text =
        layerText("In", shape, "input") + layerText("Cue", shape, "input") +
        ofKind(layerText("Super", shape), "SuperLayer") + ofKind(layerText("CT", shape), "CTLayer") +
        ofKind(layerText("Pulv", shape), "TRCLayer") + layerText("CA", "3, 4") + pathText("In", "Super") +
        ofKind(pathText("Super", "CT"), "CTCtxtPrjn") + ofKind(pathText("In", "CT"), "CTCtxtPrjn") +
        ofKind(pathText("CT", "CT"), "CTCtxtPrjn") + pathText("CT", "Pulv") +
        pathText("Pulv", "CT", "\"full\"", "back") + pathText("Pulv", "Super", "\"full\"", "back") +
        ofKind(pathText("In", "CA"), "EcCa1Prjn") + ofKind(pathText("Super", "CA"), "CHLPrjn") +
        ofKind(pathText("Cue", "CA", "{ type = \"random\", p = 0.5 }"), "CHLPrjn");
    if (spikes) {
        text += ofKind(layerText("Attn", shape), "TRCALayer") + pathText("Cue", "Attn", "\"one-to-one\"") +
                pathText("Cue", "Super", "\"full\"", "modulatory") + "[train]\nquarters = true\n";
    }
    return text;
}

Settings settingsFor(bool spikes, const QString& more = {}) {
    Settings settings{"Layer:Layer.Inhib.ActAvg.Init=0.25", "#InToCA:Prjn.ByQuarter.Abs=1,0,0,1",
                      "#CueToCA:Prjn.ByQuarter.Rel=0,2,1,0.5", "#CueToCA:Prjn.CHL.MinusQ1=true",
                      "CHLPrjn:Prjn.CHL.Hebb=0.2"};
    const QString own =
        spikes ? "#Pulv:Layer.Driver=In #Attn:Layer.SendAttn.ToLays=CT,Pulv,Super .Back:Prjn.PrjnScale.Rel=0.2 "
                 "#Super:Layer.Act.Dend.ModBase=0.5 #Attn:Layer.Inhib.Layer.On=false "
                 "Layer:Layer.Inhib.Layer.Gi=0.8 "
               : "#Pulv:Layer.Drivers=In .Back:Prjn.WtScale.Rel=0.2 Layer:Layer.Inhib.Layer.Gi=1.3 ";
    for (const QString& setting : (own + more).split(' ', Qt::SkipEmptyParts)) {
        settings.push_back(setting.toStdString());
    }
    return settings;
}

struct Rig {
    explicit Rig(const QString& algorithm, const QString& more = {})
        : simulation(setupOf(networkText(algorithm == "axon"),
                             {.settings = settingsFor(algorithm == "axon", more)}, algorithm.toStdString())) {}

    void advance(int cycles = 1) {
        for (int cycle = 0; cycle < cycles; ++cycle) {
            if (const auto trial = static_cast<int>(now() / trialCycles()); now() % trialCycles() == 0) {
                feed(simulation, 0, [&](int unit) { return (unit + trial) % 3 == 0 ? 1.0F : 0.0F; });
                feed(simulation, 1, [&](int unit) { return (unit / 4 + trial) % 4 == 0 ? 1.0F : 0.0F; });
            }
            history.advance(true);
        }
    }
    [[nodiscard]] int64_t now() const { return simulation.progress().elapsedCycles; }
    [[nodiscard]] int trialCycles() const { return simulation.network().schedule().cycles(); }
    Explanation ask(const Question& question) { return explain(question, simulation, history, now()); }

    Simulation simulation;
    History history{simulation};
};

void collectLabels(const Term& term, std::set<std::string>& labels) {
    for (const Term& part : term.parts) {
        labels.insert(std::abs(part.value) > 1e-5 ? part.label : "");
        collectLabels(part, labels);
    }
}

std::string notesOf(const Conversion& conversion) {
    std::string text;
    for (const auto& note : conversion.notes) {
        text += note.cause + "\n";
    }
    return text;
}

} // namespace

class KindsAnalysisTest : public QObject {
    Q_OBJECT

private slots:
    void partsAddUpAndAreNamed_data() {
        QTest::addColumn<QString>("algorithm");
        QTest::addColumn<QString>("settings");
        QTest::addColumn<QStringList>("expected");
        const QStringList deep{"Super, context", "In, context", "CT, context", "Driver In",
                               "Displaced by the driver"};
        QTest::newRow("spikes")
            << "axon"
            << "Layer:Layer.Act.VGCC.Gbar=0.1 Layer:Layer.Act.AK.Gbar=1 Layer:Layer.Act.Mahp.Gbar=0.02 "
               "Layer:Layer.Act.Sahp.Gbar=0.1 Layer:Layer.Act.Sahp.Off=0.05"
            << deep + QStringList{
                          "Held back by modulation", "Modulation, GMod", "Base",       "Withheld by attention",
                          "Calcium channels",        "A-type",           "Medium AHP", "Slow AHP"};
        QTest::newRow("rates")
            << "leabra"
            << "#Super:Layer.Attn.On=true #Super:Layer.Attn.TRCLay=Cue #CT:Layer.Inhib.Pool.On=true "
               "#CT:Layer.TopoInhib.On=true #CT:Layer.TopoInhib.Gi=1.2"
            << deep + QStringList{"Topographic", "Withheld by Cue"};
        QTest::newRow("two bursts a trial")
            << "leabra"
            << "#Super:Layer.Burst.BurstQtr=Q2,Q4 #CT:Layer.BurstQtr=Q2,Q4 #Pulv:Layer.TRC.BurstQtr=Q2,Q4"
            << deep;
    }
    void partsAddUpAndAreNamed() {
        QFETCH(QString, algorithm);
        QFETCH(QString, settings);
        QFETCH(QStringList, expected);
        Rig rig(algorithm, settings);
        std::set<std::string> seen;
        for (int cycle = 0; cycle < 3 * rig.trialCycles(); ++cycle) {
            rig.advance();
            // Each answer replays the trial. What goes wrong at a quarter's edge shows there.
            const bool isAsked = cycle % 7 == 0 || (cycle + 1) % (rig.trialCycles() / 4) < 2;
            for (size_t layer = 2; isAsked && layer < 6; ++layer) {
                const int unit = cycle % rig.simulation.network().layers()[layer]->size();
                const Explanation answer = rig.ask({About::Unit, layer, unit});
                for (const Term& whole : answer.sections.parts) {
                    QVERIFY2(std::abs(sumOf(whole) - whole.value) < 1e-5, (answer.title + whole.label).c_str());
                }
                collectLabels(answer.sections, seen);
            }
        }
        for (const QString& label : expected) {
            QVERIFY2(seen.contains(label.toStdString()), qPrintable(label));
        }
    }

    void whileWeightsStandStillTheSendersExplainAllContext_data() { addAlgorithms(); }
    void whileWeightsStandStillTheSendersExplainAllContext() {
        QFETCH(QString, algorithm);
        Rig rig(algorithm, QString("Prjn:Prjn.Learn.Learn=false ") +
                               (algorithm == "axon" ? "" : "Layer:Layer.Inhib.ActAvg.Fixed=true"));
        rig.advance(2 * rig.trialCycles() + 30);
        const Term ge = rig.ask({About::Unit, 3, 5}).sections.parts.front();
        QVERIFY(ge.find("In, context")->value > 0.01);
        QVERIFY(ge.find("Other context") == nullptr);
    }

    void anEarlierTrialsPartsAddUpToo() {
        Rig rig("axon", "Layer:Layer.Act.VGCC.Gbar=0.1");
        rig.advance(2 * rig.trialCycles() + 5);
        const int64_t driven = 2 * rig.trialCycles() - 10;
        for (size_t layer = 2; layer < 6; ++layer) {
            for (const Term& whole :
                 explain({About::Unit, layer, 2}, rig.simulation, rig.history, driven).sections.parts) {
                AXON_VERIFY_NEAR(sumOf(whole), whole.value, 1e-5);
            }
        }
        AXON_VERIFY_CONTAINS(explain({About::Unit, 4, 2}, rig.simulation, rig.history, driven).sentence,
                             "In drives it");
    }

    void eachRuleForetellsItsWeights_data() {
        QTest::addColumn<QString>("algorithm");
        QTest::addColumn<QString>("settings");
        QTest::newRow("spikes") << "axon"
                                << "";
        QTest::newRow("spikes, XCAL") << "axon"
                                      << "CHLPrjn:Prjn.CHL.On=false";
        QTest::newRow("rates") << "leabra"
                               << "";
        QTest::newRow("rates, momentum")
            << "leabra"
            << "Prjn:Prjn.Learn.Momentum.On=true Prjn:Prjn.Learn.Norm.On=true Prjn:Prjn.Learn.XCal.MLrn=0.5";
    }
    void eachRuleForetellsItsWeights() {
        QFETCH(QString, algorithm);
        QFETCH(QString, settings);
        Rig rig(algorithm, settings);
        struct Forecast {
            const Path* path;
            size_t slot;
            double wt;
        };
        std::set<std::string> changed;
        rig.advance();
        for (int trial = 0; trial < 3; ++trial) {
            rig.advance(rig.trialCycles() - 1);
            std::vector<Forecast> forecasts;
            for (const auto& path : rig.simulation.network().paths()) {
                for (int from = 0; !path->spec().kind.empty() && from < 6; ++from) {
                    path->wiring().forEachSynapse(from, {0, 8}, [&](size_t slot, int to) {
                        const Term sections = rig.ask({About::Synapse, path->index(), to, from}).sections;
                        const double wt = sections.find("Change of Wt")->find("Wt afterwards")->value;
                        forecasts.push_back({path.get(), slot, wt});
                        changed.insert(std::abs(wt - path->weights()[slot]) > 1e-4 ? path->spec().name : "");
                    });
                }
            }
            rig.advance();
            for (const Forecast& forecast : forecasts) {
                QVERIFY2(std::abs(forecast.path->weights()[forecast.slot] - forecast.wt) < 2e-6,
                         forecast.path->spec().name.c_str());
            }
        }
        for (const char* path : {"SuperToCT", "InToCT", "CTToCT", "InToCA", "SuperToCA", "CueToCA"}) {
            QVERIFY2(changed.contains(path), path);
        }
    }

    void aPathsStepsFollowTheQuarter_data() { addAlgorithms(); }
    void aPathsStepsFollowTheQuarter() {
        QFETCH(QString, algorithm);
        Rig rig(algorithm);
        for (int quarter = 0; quarter < 4; ++quarter) {
            rig.advance(rig.trialCycles() / 4);
            for (const auto& path : rig.simulation.network().paths()) {
                const Term sections = rig.ask({About::Path, path->index()}).sections;
                AXON_VERIFY_NEAR(sections.parts[0].parts.back().value, path->scale(), 1e-7);
                AXON_VERIFY_NEAR(sumOf(sections.parts[1]), 1, 1e-6);
            }
        }
        AXON_VERIFY_CONTAINS(rig.ask({About::Path, 9}).sentence, "In this quarter", "20%");
        AXON_VERIFY_CONTAINS(rig.ask({About::Path, 1}).sentence, "delivers nothing during cycles");
        QCOMPARE(rig.ask({About::Layer, 2}).sections.find("Shares of modulation") != nullptr,
                 algorithm == "axon");
    }

    void thalamicLayersAreNotJudged() {
        const Rig rig("axon");
        for (const auto& layer : rig.simulation.network().layers()) {
            QCOMPARE(isJudged(*layer),
                     layer->name() == "Super" || layer->name() == "CT" || layer->name() == "CA");
        }
    }

    void aLayerAsSparseAsMeantHasNoDeadUnits() {
        const auto healthOf = [](const std::string& expected, float busy) {
            Simulation simulation(
                setupOf(layerText("DG", "10, 10"), {.settings = {"#DG:Layer.Inhib.ActAvg.Init=" + expected}}));
            const std::span<float> averages = simulation.network().layers()[0]->store().find("ActAvg");
            std::ranges::fill(averages, 0.0F);
            std::ranges::fill(averages.first(8), busy);
            LayerHealth health = HealthRecorder().measure(simulation).front();
            health.hasHadEpoch = true;
            health.verdict = judge(health, {});
            return health;
        };
        QCOMPARE(healthOf("0.01", 0.1F).verdict, Verdict::Healthy);
        QCOMPARE(healthOf("0.01", 0.1F).dead, 0.0);
        QCOMPARE(healthOf("0.15", 0.1F).dead, 0.92);
        QVERIFY(healthOf("0.15", 0.1F).isIll());
        QVERIFY(healthOf("0.01", 0.02F).isIll());
    }

    void aSurveyTakesOneWholePassWhateverItsLength() {
        std::set<size_t> lengths;
        for (const uint64_t seed : {1, 2, 3}) {
            Simulation simulation(bundled("fsa-leabra", {.threads = 1}));
            simulation.init(seed, 0);
            const auto found = survey(simulation, "ActM", [](double done) { return done <= 1; });
            QVERIFY(found && !found->isCutShort);
            QCOMPARE(std::ranges::count(found->patterns, "E"), 25);
            QCOMPARE(found->patterns.back(), "E");
            QVERIFY(survey(
                        simulation, "ActM", [](double) { return true; }, 5)
                        ->isCutShort);
            lengths.insert(found->patterns.size());
        }
        QVERIFY(lengths.size() > 1);
    }

    void linksAreThoseOfTheModelsAlgorithm() {
        const Model model =
            parseModel("algorithm = \"axon\"\n" + networkText(true) +
                           "[[params]]\nselect = \".TRC\"\nset = { \"Layer.Driver\" = \"In\" }\n",
                       "m.toml");
        const auto links = linksOfKind("TRCLayer", "axon");
        QCOMPARE(links.size(), 1U);
        QCOMPARE(linkOf(model, model.layers[4], *links.front()), "In");
        QCOMPARE(linksOfKind("TRCLayer", "leabra").front()->path, "Layer.Drivers");
    }

    void conversionCarriesKindsLinksAndQuarters() {
        const auto convert = [](const std::string& drivers) {
            return convertToAxon(parseModel("algorithm = \"leabra\"\n" + networkText(false) + R"(
[view]
variable = "CtxtGe"
[[params]]
select = "#InToCA"
set = { "Prjn.ByQuarter.Abs" = [1, 0, 0, 1] }
[[params]]
select = ".TRC"
set = { "Layer.TRC.MaxInhib" = 0.5, "Layer.TRC.BurstQtr" = "Q4", "Layer.Drivers" = )" +
                                                drivers + " }\n",
                                            "m.toml"));
        };
        const Conversion twin = convert(R"(["In"])");
        const std::string text = modelText(twin.model);
        AXON_VERIFY_CONTAINS(text, R"("Layer.Driver" = ["In"])", "[1, 0, 0, 1]", "FullDriveAct",
                             "quarters = true", "CtxtGe");
        AXON_VERIFY_CONTAINS(notesOf(twin), "renamed Layer.Drivers to Layer.Driver",
                             "dropped Layer.TRC.BurstQtr", "added quarters");
        Simulation simulation(loadSetup(parseModel(text, "twin.toml")));
        stepToCycle(simulation, simulation.network().schedule().minusCycles / 2);
        QCOMPARE(pathNamed(simulation, "InToCA").scale(), 0.0F);
        AXON_VERIFY_CONTAINS(notesOf(convert(R"(["In", "Cue"])")), "dropped Layer.Drivers", "one driver");
        AXON_VERIFY_CONTAINS(notesOf(convert(R"(["CA"])")), "dropped Layer.Drivers");
        for (const char* name : {"fsa-leabra", "hip"}) {
            Simulation(loadSetup(convertToAxon(bundled(name).model).model)).step(Grain::Trial);
        }
    }

    void conversionGivesStagesTwiceTheEpochs() {
        const Conversion twin = convertToAxon(bundled("abac").model);
        AXON_VERIFY_CONTAINS(notesOf(twin), R"(stage "First list" from 20 to 40)",
                             R"(stage "Second list" from 80 to 160)");
        AXON_VERIFY_CONTAINS(modelText(twin.model), "epochs = 40\n", "epochs = 160\n", "stop_after_zero = 2\n");
    }

private:
    static void addAlgorithms() {
        QTest::addColumn<QString>("algorithm");
        QTest::newRow("axon") << "axon";
        QTest::newRow("leabra") << "leabra";
    }
};

QTEST_GUILESS_MAIN(KindsAnalysisTest)
#include "kinds_analysis_test.moc"
