#include "tests/support/expect.hpp"
#include "tests/support/program.hpp"

using namespace axon::test;

class HealthTest : public QObject {
    Q_OBJECT

private slots:
    void illnessesAreToldApart_data() {
        QTest::addColumn<QString>("setting");
        QTest::newRow("Healthy") << "#Hidden2:Layer.Off=false";
        QTest::newRow("Too active") << ".Hidden:Layer.Inhib.Layer.Gi=0.6";
        QTest::newRow("Silent") << "#Hidden2:Layer.Inhib.Layer.Gi=4";
        QTest::newRow("Under-driven") << "#Hidden1ToHidden2:Prjn.PrjnScale.Abs=0.02";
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

    void thresholdsCanBeSet() {
        QVERIFY(Rows(runAxon({"health", "self_org", "--hog", "0.05"}).out).number(1, "Hog") > 0.5);
        const auto refused = runAxon({"health", "self_org", "--dead", "none"});
        QCOMPARE(refused.status, 2);
        AXON_VERIFY_CONTAINS(refused.err, "--dead");
    }

    void theFirstRemedyUndoesTheCause() {
        const auto outcome = runAxon({"diagnose", "self_org", "--param-set", "LowThreshold"});
        AXON_VERIFY_CONTAINS(outcome.err, "Hidden: A few units hog it");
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
