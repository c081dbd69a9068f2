#include "core/analysis/explain.hpp"
#include "core/sim/frame.hpp"
#include "core/sim/history.hpp"
#include "tests/core/analysis/terms.hpp"
#include "tests/core/engine/rig.hpp"

#include <QTest>

#include <set>

using namespace axon;
using namespace axon::test;

namespace {

using About = Question::About;
using Settings = std::vector<std::string>;

// Layers: 0 In, 1 Hid (with pools), 2 Out, 3 Inter. Paths 0 and 1 are twins, and path 5 is inhibitory.
std::string modelText() {
    return layerText("In", "3, 4", "input") + layerText("Hid", "2, 2, 2, 3") +
           layerText("Out", "2, 3", "target") + layerText("Inter", "2, 2") + pathText("In", "Hid") +
           pathText("In", "Hid", "{ type = \"random\", p = 0.5 }") + "name = \"Twin\"\n" +
           pathText("Hid", "Out") + pathText("Out", "Hid", "\"full\"", "back") + pathText("In", "Inter") +
           pathText("Inter", "Hid", "\"full\"", "inhib") + pathText("Hid", "Hid", "\"full\"", "lateral");
}

struct Rig {
    Rig(const std::string& algorithm, Settings settings, const std::string& extra = {})
        : simulation(setupOf(modelText() + extra, {.settings = withBasics(algorithm, std::move(settings))},
                             algorithm)) {}

    static Settings withBasics(const std::string& algorithm, Settings settings) {
        const std::string scale = algorithm == "axon" ? "Prjn.PrjnScale." : "Prjn.WtScale.";
        settings.insert(settings.begin(), {".Inhib:" + scale + "Abs=0.1", ".Lateral:" + scale + "Rel=0.2",
                                           ".Back:" + scale + "Rel=0.3", "Layer:Layer.Inhib.ActAvg.Init=0.25",
                                           "#Inter:Layer.Inhib.Layer.On=false"});
        return settings;
    }

    void advance() {
        if (now() % trialCycles() == 0) {
            const auto trial = static_cast<int>(now() / trialCycles());
            feed(simulation, 0, [&](int unit) { return (unit + trial) % 3 == 0 ? 1.0F : 0.0F; });
            feed(simulation, 2, [&](int unit) { return (unit + trial) % 3 == 0 ? 1.0F : 0.0F; });
        }
        history.advance(true);
    }
    void advance(int cycles) {
        for (int cycle = 0; cycle < cycles; ++cycle) {
            advance();
        }
    }
    [[nodiscard]] int64_t now() const { return simulation.progress().elapsedCycles; }
    [[nodiscard]] int trialCycles() const { return simulation.network().schedule().cycles(); }
    Explanation ask(const Question& question) { return explain(question, simulation, history, now()); }

    Simulation simulation;
    History history{simulation};
};

Settings split(const QString& text) {
    Settings settings;
    for (const QString& setting : text.split(' ', Qt::SkipEmptyParts)) {
        settings.push_back(setting.toStdString());
    }
    return settings;
}

} // namespace

class ExplainTest : public QObject {
    Q_OBJECT

private slots:
    void partsAddUpToGeAndGi_data() {
        QTest::addColumn<QString>("algorithm");
        QTest::addColumn<QString>("atStart");
        QTest::addColumn<QString>("inMidTrial"); // one after another, in the second trial
        QTest::addColumn<QStringList>("expected");
        const QString lesions = "#Twin:Prjn.Off=true #In:Layer.Lesion=0.4 #Hid:Layer.Lesion=0.5 "
                                "#Hid:Layer.Lesion=0 #Inter:Layer.Off=true #Twin:Prjn.Off=false";
        const QString pools = "#Hid:Layer.Inhib.Pool.On=true Layer:Layer.Inhib.Self.On=true ";
        QTest::newRow("spikes") << "axon"
                                << ""
                                << "" << QStringList{"Twin",
                                                     "Inter",
                                                     "NMDA",
                                                     "Outside input",
                                                     "Left from the last trial",
                                                     "Layer feedforward",
                                                     "Layer feedback"};
        QTest::newRow("delays") << "axon"
                                << "#Twin:Prjn.Com.Delay=30 .Back:Prjn.Com.Delay=0 .Inhib:Prjn.Com.Delay=9"
                                << "#Twin:Prjn.Com.Delay=1 .Back:Prjn.Com.Delay=40 #Twin:Prjn.PrjnScale.Rel=3 "
                                   "Layer:Layer.Act.Dt.GeTau=9 .Inhib:Prjn.PrjnScale.Abs=-0.1"
                                << QStringList{"Twin", "Out"};
        QTest::newRow("added clamp, noise, failures")
            << "axon"
            << "Layer:Layer.Act.Clamp.Add=true Layer:Layer.Act.Noise.On=true Layer:Layer.Act.Init.Ge=0.05 "
               "Layer:Layer.Act.Init.Gi=0.02 Prjn:Prjn.Com.PFail=0.2 Layer:Layer.Act.Decay.Act=0"
            << "Layer:Layer.Act.Clamp.Add=false Layer:Layer.Act.Noise.On=false Layer:Layer.Act.Clamp.Add=true"
            << QStringList{"Noise", "Resting level", "Outside input"};
        QTest::newRow("sources of inhibition")
            << "axon"
            << pools +
                   "Layer:Layer.Inhib.Topo.On=true Layer:Layer.Inhib.Topo.Width=1 Layer:Layer.Inhib.Topo.FB=1 "
                   "Layer:Layer.Inhib.Layer.Bg=0.2 Layer:Layer.Inhib.Inhib.GiSynThr=0.02"
            << "#Hid:Layer.Inhib.Layer.On=false"
            << QStringList{"Pool feedback", "Layer floor", "Topographic", "Self-inhibition",
                           "Synaptic threshold"};
        QTest::newRow("spikes, lesions") << "axon"
                                         << "" << lesions << QStringList{"Twin (lesioned)"};
        QTest::newRow("rates") << "leabra"
                               << ""
                               << "#Twin:Prjn.WtScale.Rel=3 Layer:Layer.Act.Dt.GTau=9"
                               << QStringList{"Twin", "Out", "Inter", "Layer feedforward", "Layer feedback"};
        QTest::newRow("soft clamp, noise, pools")
            << "leabra"
            << pools + "Layer:Layer.Act.Clamp.Hard=false Layer:Layer.Act.Clamp.Gain=1 "
                       "Layer:Layer.Act.Init.Decay=0.5 "
                       "Layer:Layer.Act.Noise.Type=GeNoise Layer:Layer.Act.Noise.Var=0.01 "
                       "Layer:Layer.Act.Noise.Fixed=false"
            << "#Out:Layer.Act.Clamp.Avg=true .Inhib:Prjn.WtScale.Abs=-0.1"
            << QStringList{"Outside input", "Noise", "Left from the last trial", "Pool feedback",
                           "Self-inhibition"};
        QTest::newRow("rates, lesions") << "leabra"
                                        << "" << lesions << QStringList{"Twin (lesioned)"};
    }
    void partsAddUpToGeAndGi() {
        QFETCH(QString, algorithm);
        QFETCH(QString, atStart);
        QFETCH(QString, inMidTrial);
        QFETCH(QStringList, expected);
        Rig rig(algorithm.toStdString(), split(atStart));
        const Settings changes = split(inMidTrial);
        const int trial = rig.trialCycles();
        std::set<std::string> seen;
        for (int cycle = 0; cycle < 2 * trial + 40; ++cycle) {
            if (const int turn = (cycle - trial) / 11 - 1;
                (cycle - trial) % 11 == 0 && turn >= 0 && turn < std::ssize(changes)) {
                addRule(rig.simulation, changes[turn]);
            }
            rig.advance();
            for (const auto& layer : rig.simulation.network().layers()) {
                const int unit = cycle % layer->size();
                const Explanation answer = rig.ask({About::Unit, layer->index(), unit});
                QVERIFY(answer.note.empty());
                const Term& ge = answer.sections.parts.at(0);
                const Term& gi = answer.sections.parts.at(1);
                AXON_VERIFY_NEAR(sumOf(ge), layer->units().ge[unit], 1e-5);
                AXON_VERIFY_NEAR(sumOf(gi), layer->units().gi[unit], 1e-5);
                for (const Term* whole : {&ge, &gi}) {
                    for (const Term& part : whole->parts) {
                        seen.insert(std::abs(part.value) > 1e-5 ? part.label : "");
                    }
                }
            }
        }
        for (const QString& label : expected) {
            QVERIFY2(seen.contains(label.toStdString()), qPrintable(label));
        }
    }

    void theCursorSeesWhatWasAndChangesNothing_data() { addAlgorithms(); }
    void theCursorSeesWhatWasAndChangesNothing() {
        QFETCH(QString, algorithm);
        Rig rig(algorithm.toStdString(), {});
        const Question question{About::Unit, 1, 3};
        rig.advance(40);
        const Explanation then = rig.ask(question);
        addRule(rig.simulation, "Layer:Layer.Act.Gbar.L=0.3");
        rig.advance(20);
        const auto bits = bitsOf(rig.simulation);
        const Explanation rewound = explain(question, rig.simulation, rig.history, 40);
        QVERIFY(bits == bitsOf(rig.simulation));
        QCOMPARE(rewound.title, "Hid, unit 3, at cycle 39");
        QCOMPARE(rewound.sentence, then.sentence);
        QCOMPARE(rewound.sections.find("Currents")->value, then.sections.find("Currents")->value);

        rig.advance(rig.trialCycles());
        const Explanation past = explain(question, rig.simulation, rig.history, 40);
        QVERIFY(past.note.find("only for the current trial") != std::string::npos);
        QCOMPARE(past.sections.parts[0].value, then.sections.parts[0].value);
        QVERIFY(past.sections.parts[0].find("Twin") == nullptr);
        const Explanation synapse = explain({About::Synapse, 0, 3, 0}, rig.simulation, rig.history, 40);
        QVERIFY(!synapse.curves.empty() && synapse.sections.parts.empty() && !synapse.note.empty());
    }

    void currentsCancelInASettledUnit() {
        Rig rig("leabra", {"Layer:Layer.Act.Gbar.E=0.9", "Layer:Layer.Act.Gbar.I=1.2"});
        rig.advance(70);
        const Term currents = *rig.ask({About::Unit, 3, 0}).sections.find("Currents");
        QVERIFY(currents.find("Excitatory")->value > 0.01);
        AXON_VERIFY_NEAR(currents.value, rig.simulation.unitValues(3, "Inet")[0], 1e-4);
    }

    void theStepsGiveTheChangeThatHappens_data() {
        QTest::addColumn<QString>("algorithm");
        QTest::addColumn<QString>("settings");
        QTest::newRow("spikes") << "axon"
                                << "";
        QTest::newRow("no zero-sum") << "axon"
                                     << "Prjn:Prjn.Learn.XCal.SubMean=0 Prjn:Prjn.SWt.Adapt.SigGain=2 "
                                        "#Twin:Prjn.Learn.Learn=false .Back:Prjn.Off=true";
        QTest::newRow("rates") << "leabra"
                               << "";
        QTest::newRow("balance") << "leabra"
                                 << "Prjn:Prjn.Learn.WtBal.On=true Network:Network.WtBalInterval=2 "
                                    "Prjn:Prjn.Learn.Momentum.On=false #Twin:Prjn.Learn.Norm.On=false "
                                    ".Back:Prjn.Learn.WtSig.SoftBound=false Prjn:Prjn.Learn.XCal.MLrn=0.5 "
                                    "#Twin:Prjn.Learn.XCal.SetLLrn=true .Back:Prjn.Learn.WtSig.Off=1.2";
    }
    void theStepsGiveTheChangeThatHappens() {
        QFETCH(QString, algorithm);
        QFETCH(QString, settings);
        Rig rig(algorithm.toStdString(), split(settings),
                "[train]\nepochs = 20\nlrate_schedule = [[2, 0.5]]\n"
                "lrate_modulation = { base = 0.2, min = 0.0, max = 1.5 }\n");
        struct Forecast {
            const Path* path;
            Synapse synapse;
            double lwt;
            Term sections;
        };
        int changed = 0;
        rig.advance();
        for (int trial = 0; trial < 4; ++trial) {
            rig.advance(rig.trialCycles() - 1);
            std::vector<Forecast> forecasts;
            for (const auto& path : rig.simulation.network().paths()) {
                const UnitRange receivers{0, std::min(8, path->receiver().size())};
                for (int sender = 0; sender < 4; ++sender) {
                    path->wiring().forEachSynapse(sender, receivers, [&](size_t slot, int receiver) {
                        const Synapse synapse{slot, sender, receiver};
                        forecasts.push_back(
                            {path.get(), synapse, path->value("LWt", synapse),
                             rig.ask({About::Synapse, path->index(), receiver, sender}).sections});
                    });
                }
            }
            rig.advance();
            for (const Forecast& forecast : forecasts) {
                const double change = forecast.path->value("LWt", forecast.synapse) - forecast.lwt;
                const Term& steps = *forecast.sections.find("Change of LWt");
                AXON_VERIFY_NEAR(steps.value, change, 2e-7);
                AXON_VERIFY_NEAR(forecast.sections.find("Change of Wt")->find("Wt afterwards")->value,
                                 forecast.path->value("Wt", forecast.synapse), 2e-6);
                if (std::abs(change) > 1e-5) {
                    AXON_VERIFY_NEAR(steps.parts.back().value, change, 2e-7);
                    ++changed;
                }
            }
        }
        QVERIFY2(changed > 30, std::to_string(changed).c_str());
    }

    void aPathsStepsEndInItsScale_data() { addAlgorithms(); }
    void aPathsStepsEndInItsScale() {
        QFETCH(QString, algorithm);
        Rig rig(algorithm.toStdString(), {});
        rig.advance();
        for (const auto& path : rig.simulation.network().paths()) {
            AXON_VERIFY_NEAR(rig.ask({About::Path, path->index()}).sections.parts[0].parts.back().value,
                             path->scale(), 1e-7);
        }
        QCOMPARE(rig.ask({About::Path, 0}).sentence,
                 "With Abs 1 and 40% of the excitatory paths' Rel, spread over 3 expected active senders, its "
                 "effective scale is 0.133.");
    }

    void whatIsNotThereIsSaidSo() {
        Rig rig("axon", {});
        QCOMPARE(rig.ask({About::Unit, 1, 0}).note, "Paths and senders appear after the next cycle.");
        QCOMPARE(rig.ask({About::Unit, 1, 24}).sentence, "The layer has no such unit.");
        QCOMPARE(rig.ask({About::Path, 7}).sentence, "The network has no such layer or path.");
        QCOMPARE(rig.ask({About::Synapse, 6, 2, 2}).sentence, "The path does not connect these two units.");
    }

    void theProbeSparesARunAndRepeatsNoWork() {
        Rig rig("axon", {});
        rig.advance(30);
        const Watch watch;
        ExplainProbe probe({About::Unit, 1, 0}, false);
        const auto read = [&](bool running) {
            return probe.read({rig.simulation, rig.history, watch, rig.now(), running});
        };
        QVERIFY(!read(true));
        const auto first = read(false);
        QVERIFY(first && first == read(false));
        rig.advance();
        QVERIFY(first != read(false));
    }

private:
    static void addAlgorithms() {
        QTest::addColumn<QString>("algorithm");
        QTest::newRow("axon") << "axon";
        QTest::newRow("leabra") << "leabra";
    }
};

QTEST_GUILESS_MAIN(ExplainTest)
#include "explain_test.moc"
