#include "core/sim/history.hpp"
#include "tests/core/analysis/terms.hpp"
#include "tests/core/engine/rig.hpp"
#include "tests/support/expect.hpp"

#include <QTest>

#include <set>

using namespace axon;
using namespace axon::test;

namespace {

using About = Question::About;

struct Rig {
    Rig(const QString& reference, const QString& settings) : simulation(setupFor(reference, settings)) {}

    static Setup setupFor(const QString& reference, const QString& settings) {
        SetupRequest request{
            .model = (sourceFolder() / "tests/reference/traces" / reference.toStdString()).string()};
        for (const QString& setting : settings.split(' ', Qt::SkipEmptyParts)) {
            request.settings.push_back(setting.toStdString());
        }
        return loadSetup(request);
    }
    void advance(int cycles) {
        for (int cycle = 0; cycle < cycles; ++cycle) {
            history.advance(true);
        }
    }
    Explanation ask(const Question& question, int64_t back = 0) {
        return explain(question, simulation, history, simulation.progress().elapsedCycles - back);
    }

    Simulation simulation;
    History history{simulation};
};

void noteLabels(const Term& term, std::set<std::string>& labels) {
    labels.insert(term.label);
    for (const Term& part : term.parts) {
        noteLabels(part, labels);
    }
}

} // namespace

class ExplainAxon2Test : public QObject {
    Q_OBJECT

private slots:
    void partsAddUpToGeAndGi_data() {
        QTest::addColumn<QString>("reference");
        QTest::addColumn<QString>("settings");
        QTest::addColumn<QStringList>("expected");
        const auto add = [](const char* reference, const char* settings, const QStringList& expected) {
            QTest::newRow(reference) << reference << settings << expected;
        };
        add("axon2-03-synapses", "", {"Held back by modulation", "Input", "A"});
        add("axon2-06-pool-inhib", "Layer:Layer.Inhib.Layer.FFPrv=0.5",
            {"Fast", "Slow", "Feedforward", "Feedback", "Threshold", "From the last trial"});
        add("axon2-07-phases", "Layer:Layer.Acts.Noise.On=true",
            {"Outside input", "Noise", "NMDA", "Dendrite's extra inhibition"});
        add("axon2-12-init", "", {"Resting level"});
        add("axon2x-02-deep", "", {"Context", "Driver", "Maintenance"});
    }

    void partsAddUpToGeAndGi() {
        QFETCH(QString, reference);
        QFETCH(QString, settings);
        QFETCH(QStringList, expected);
        Rig rig(reference, settings);
        std::set<std::string> labels;
        for (int look = 0; look < 12; ++look) {
            rig.advance(37);
            for (const auto& layer : rig.simulation.network().layers()) {
                // Far back, there is no replay.
                for (const int back : {0, 3, look > 8 ? 290 : 9}) {
                    const Explanation answer = rig.ask(
                        {.about = About::Unit, .index = layer->index(), .unit = look % layer->size()}, back);
                    for (const char* name : {"Excitation", "Inhibition"}) {
                        const Term& whole = *answer.sections.find(name);
                        QVERIFY2(std::abs(sumOf(whole) - whole.value) < 1e-4,
                                 fmt::format("{} of {}: {} against {}", name, answer.title, sumOf(whole),
                                             whole.value)
                                     .c_str());
                    }
                    noteLabels(answer.sections, labels);
                }
            }
        }
        for (const QString& label : expected) {
            QVERIFY2(labels.contains(label.toStdString()), qPrintable(label));
        }
    }

    void theToldChangeIsTheOneThatIsMade_data() {
        QTest::addColumn<QString>("reference");
        QTest::addColumn<QString>("settings");
        QTest::newRow("both rules")
            << "axon2-10-learning"
            << "Layer:Layer.Learn.CaLearn.ETraceScale=1 Path:Path.Learn.DWt.CaPScale=1.1";
        QTest::newRow("trace") << "axon2-10-learning"
                               << "Path:Path.Learn.DWt.SynTraceTau=2 Path:Path.Learn.DWt.SynCa20=true";
        QTest::newRow("Hebbian") << "axon2-10-learning"
                                 << "Path:Path.Learn.Hebb.On=true";
        QTest::newRow("own time") << "axon2-10-learning"
                                  << "Layer:Layer.Learn.Timing.On=true";
        QTest::newRow("context") << "axon2x-02-deep"
                                 << "";
    }

    void theToldChangeIsTheOneThatIsMade() {
        QFETCH(QString, reference);
        QFETCH(QString, settings);
        Rig rig(reference, settings);
        rig.advance(400);
        std::vector<std::tuple<const Path*, size_t, double>> told;
        int changes = 0;
        for (const auto& path : rig.simulation.network().paths()) {
            for (int sender = 0; sender < path->sender().size(); ++sender) {
                path->wiring().forEachSynapse(
                    sender, path->receiver().allUnits(), [&](size_t slot, int receiver) {
                        const Explanation answer = rig.ask({.about = About::Synapse,
                                                            .index = path->index(),
                                                            .unit = receiver,
                                                            .sender = sender});
                        told.emplace_back(path.get(), slot,
                                          answer.sections.find("Change of Wt")->find("Wt afterwards")->value);
                        changes += std::abs(answer.sections.find("Change of Wt")->value) > 1e-5 ? 1 : 0;
                    });
            }
        }
        rig.simulation.finishLearning();
        for (const auto& [path, slot, weight] : told) {
            AXON_VERIFY_NEAR(path->weights()[slot], weight, 2e-6);
        }
        QVERIFY(changes > 5);
    }

    void theKinasesAreThoseOfTheTrial() {
        Rig rig("axon2-10-learning", "");
        rig.advance(400);
        const std::span<const float> errors = rig.simulation.unitValues(1, "LearnDiff");
        const auto unit = static_cast<int>(std::ranges::max_element(rig.simulation.unitValues(1, "CaD")) -
                                           rig.simulation.unitValues(1, "CaD").begin());
        const auto sender = static_cast<int>(std::ranges::max_element(rig.simulation.unitValues(0, "CaD")) -
                                             rig.simulation.unitValues(0, "CaD").begin());
        const Question question{.about = About::Synapse, .index = 0, .unit = unit, .sender = sender};
        const Explanation answer = rig.ask(question);
        QCOMPARE(answer.courses.size(), 4U);
        QVERIFY(answer.courses[1].name == "CaMKII" && answer.courses[1].firstCycle == 0);
        QCOMPARE(answer.courses[1].values.size(), 200U);
        QCOMPARE(answer.courses[1].values.back(),
                 double{unitValue(rig.simulation, "Hidden", "LearnCaP", unit)});
        QCOMPARE(answer.courses[2].values.back(),
                 double{unitValue(rig.simulation, "Hidden", "LearnCaD", unit)});
        AXON_VERIFY_CONTAINS(answer.sentence, errors[unit] > 0 ? "CaMKII is ahead" : "DAPK1 is ahead",
                             errors[unit] > 0 ? "will rise" : "will fall");
        QCOMPARE(rig.ask(question, 50).courses[1].values.back(), answer.courses[1].values[149]);
    }
};

QTEST_APPLESS_MAIN(ExplainAxon2Test)
#include "explain_axon2_test.moc"
