#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

#include <fmt/core.h>

#include <random>

using namespace axon::test;

namespace {

// Five classes of 30 noisy patterns: the input has some 60 components, and the targets 4.
std::string writeClassifier(TempFolder& folder, const std::string& algorithm, int highest = 1) {
    std::string table = "Name";
    for (int column = 0; column < 69; ++column) {
        table += column < 64 ? fmt::format(",Input_{}", column) : fmt::format(",Output_{}", column - 64);
    }
    std::minstd_rand random;
    for (int row = 0; row < 150; ++row) {
        table += fmt::format("\nr{}", row);
        for (int unit = 0; unit < 64; ++unit) {
            table += fmt::format(",{}", (unit % 5 == row % 5) != (random() % 10 == 0) ? highest : 0);
        }
        for (int unit = 0; unit < 5; ++unit) {
            table += unit == row % 5 ? ",1" : ",0";
        }
    }
    folder.write("classes.csv", table);
    const std::string range = highest > 1 ? ", input_range = [0, 1]" : "";
    return folder
        .write("model.toml", fmt::format("algorithm = \"{}\"\n", algorithm) + R"(
layer = [{ name = "Input", type = "input", shape = [8, 8])" +
                                 range + R"( },
         { name = "Hidden", shape = [10, 10] }, { name = "Output", type = "target", shape = [1, 5] }]
path = [{ from = "Input", to = "Hidden" }, { from = "Hidden", to = "Output" },
        { from = "Output", to = "Hidden", type = "back" }]
train = { patterns = "classes.csv", epochs = 3 }
)")
        .string();
}

void addAlgorithms() {
    QTest::addColumn<QString>("algorithm");
    QTest::newRow("axon") << "axon";
    QTest::newRow("leabra") << "leabra";
}

} // namespace

class HealthTest : public QObject {
    Q_OBJECT

private slots:
    void illnessesAreToldApart_data() {
        QTest::addColumn<QString>("setting");
        QTest::newRow("Healthy") << "#Hidden2:Layer.Off=false";
        QTest::newRow("Too active") << ".Hidden:Layer.Inhib.Layer.Gi=0.6";
        QTest::newRow("Silent") << "#Hidden2:Layer.Inhib.Layer.Gi=4";
        QTest::newRow("Under-driven") << "#Hidden1ToHidden2:Prjn.PrjnScale.Abs=0.02";
        QTest::newRow("Over-driven") << "#Hidden1ToHidden2:Prjn.PrjnScale.Abs=30";
        QTest::newRow("Not judged") << "#Hidden2:Layer.Off=true";
    }
    void illnessesAreToldApart() {
        QFETCH(QString, setting);
        const Rows layers(runAxon({"health", "hogs", "--epochs", "12", "--set", setting.toStdString()}).out);
        QCOMPARE(layers.text(2, "Layer"), "Hidden2");
        QCOMPARE(layers.text(2, "Verdict"), std::string(QTest::currentDataTag()));
    }

    void aLayerWhoseUnitsAreAllAlikeHasCollapsed() {
        const Rows layers(
            runAxon({"health", "self_org", "--epochs", "2", "--set", "Prjn:Prjn.WtInit.Var=0"}).out);
        QCOMPARE(layers.text(1, "Verdict"), "Collapsed");
    }

    void aClassifierMayCompressTowardsItsClasses_data() { addAlgorithms(); }
    void aClassifierMayCompressTowardsItsClasses() {
        QFETCH(QString, algorithm);
        TempFolder folder;
        const std::string model = writeClassifier(folder, algorithm.toStdString());
        for (const char* seed : {"1", "2", "3"}) {
            const Rows layers(runAxon({"health", model, "--seed", seed}).out);
            QVERIFY(layers.number(1, "NStrong") < layers.number(0, "NStrong") / 3);
            QCOMPARE(layers.number(1, "NNeeded"), 4);
            QCOMPARE(layers.text(1, "Verdict"), "Healthy");
            QCOMPARE(layers.text(0, "Verdict"), "Not judged");
        }
        const std::string alike = algorithm == "axon" ? "Prjn:Prjn.SWt.Init.Var=0" : "Prjn:Prjn.WtInit.Var=0";
        QCOMPARE(Rows(runAxon({"health", model, "--set", alike, "--set", "Prjn:Prjn.Learn.Learn=false"}).out)
                     .text(1, "Verdict"),
                 "Collapsed");
    }

    void unscaledPatternsOverDriveTheInput_data() { addAlgorithms(); }
    void unscaledPatternsOverDriveTheInput() {
        QFETCH(QString, algorithm);
        TempFolder folder;
        const std::string model = writeClassifier(folder, algorithm.toStdString(), 16);
        QCOMPARE(Rows(runAxon({"health", model, "--epochs", "1"}).out).text(0, "Verdict"), "Over-driven");
        AXON_VERIFY_CONTAINS(runAxon({"diagnose", model, "--epochs", "1"}).err, "Input: It is over-driven",
                             "reach 16", "input_range");
    }

    void aParameterCanOverDriveTheInput() {
        const auto outcome =
            runAxon({"health", "hogs", "--epochs", "2", "--set", "#Input:Layer.Act.Clamp.Ge=5"});
        QCOMPARE(Rows(outcome.out).text(0, "Verdict"), "Over-driven");
    }

    void strongFeedbackMakesHogsInBothLayers() {
        const Rows layers(runAxon({"health", "hogs", "--control", "Strong feedback=on"}).out);
        QCOMPARE(layers.text(1, "Verdict"), "Hogs");
        QCOMPARE(layers.text(2, "Verdict"), "Hogs");
    }

    void noLayerHasMoreComponentsThanArePossible() {
        for (const char* model : {"ra25-leabra", "hogs", "self_org", "hebberr_combo"}) {
            const Rows layers(runAxon({"health", model, "--epochs", "3"}).out);
            for (size_t layer = 0; layer < layers.size(); ++layer) {
                QVERIFY2(layers.number(layer, "NStrong") <= layers.number(layer, "NPossible"), model);
            }
        }
    }

    void aHandWiredDetectorIsNotJudged() {
        QCOMPARE(Rows(runAxon({"health", "detector-axon"}).out).text(1, "Verdict"), "Not judged");
    }

    void thresholdsCanBeSet() {
        QVERIFY(Rows(runAxon({"health", "self_org", "--hog", "0.05"}).out).number(1, "Hog") > 0.5);
        const auto refused = runAxon({"health", "self_org", "--dead", "none"});
        QCOMPARE(refused.status, 2);
        AXON_VERIFY_CONTAINS(refused.err, "--dead");
    }

    void theFirstRemedyUndoesTheCause() {
        const auto outcome = runAxon({"diagnose", "self_org", "--param-set", "LowThreshold"});
        AXON_VERIFY_CONTAINS(outcome.err, "Hidden: A few units hog it",
                             "Busy units do not lose enough weight.");
        const Rows remedies(outcome.out);
        QCOMPARE(remedies.text(0, "Path"), "Layer.Learn.AvgL.Gain");
        QVERIFY(remedies.number(0, "From") == 1 && remedies.number(0, "To") > 1 &&
                remedies.number(0, "Hog") < 0.15);
    }

    void aHealthyModelHasNothingToCure() {
        const auto outcome = runAxon({"diagnose", "self_org"});
        QCOMPARE(outcome.status, 0);
        QCOMPARE(Rows(outcome.out).size(), 0U);
        AXON_VERIFY_CONTAINS(outcome.err, "nothing to cure");
    }
};

QTEST_APPLESS_MAIN(HealthTest)
#include "health_test.moc"
