#include "tests/support/program.hpp"

#include <QTest>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

using namespace axon::test;

namespace {

// A run is solved when it ends on five epochs in a row with no error.
int solvedRuns(const Rows& epochs) {
    std::map<std::string, int> cleanEpochs;
    for (size_t row = 0; row < epochs.size(); ++row) {
        int& streak = cleanEpochs[epochs.text(row, "Run")];
        streak = epochs.number(row, "PctErr") == 0 ? streak + 1 : 0;
    }
    return static_cast<int>(
        std::ranges::count_if(cleanEpochs, [](const auto& run) { return run.second >= 5; }));
}

} // namespace

class GatingSlowTest : public QObject {
    Q_OBJECT

private slots:
    void mostRunsSolveTheTask_data() {
        QTest::addColumn<QString>("model");
        QTest::newRow("one slot") << "sir";
        QTest::newRow("two slots") << "sir2";
    }

    // Both solve about 9 runs of 10. Runs are chaotic, so the bar leaves room for another machine's rounding.
    void mostRunsSolveTheTask() {
        QFETCH(QString, model);
        const auto outcome = runAxon({"run", model.toStdString(), "--runs", "10"});
        QVERIFY2(outcome.status == 0, outcome.err.c_str());
        const int solved = solvedRuns(Rows(outcome.out));
        qInfo("%d of 10 runs are solved", solved);
        QVERIFY(solved >= 6);
    }

    void gatingNeedsDopamine_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QString>("rule");
        QTest::addColumn<int>("runs");
        QTest::newRow("no bursts") << "sir"
                                   << "MatrixLayer:Layer.Matrix.BurstGain=0" << 10;
        QTest::newRow("no dips") << "sir"
                                 << "MatrixLayer:Layer.Matrix.DipGain=0" << 10;
        QTest::newRow("two slots, no striatal learning") << "sir2"
                                                         << ".MatrixPrjn:Prjn.Learn.Lrate=0" << 3;
    }

    // Intact, about three runs of four are solved in this time. With no dips, a lucky start still is.
    void gatingNeedsDopamine() {
        QFETCH(QString, model);
        QFETCH(QString, rule);
        QFETCH(int, runs);
        const auto outcome = runAxon({"run", model.toStdString(), "--runs", std::to_string(runs), "--epochs",
                                      "40", "--set", rule.toStdString()});
        QVERIFY2(outcome.status == 0, outcome.err.c_str());
        const Rows epochs(outcome.out);
        QCOMPARE(epochs.text(epochs.size() - 1, "Run"), std::to_string(runs - 1));
        const int solved = solvedRuns(epochs);
        qInfo("%d of %d runs are solved", solved, runs);
        QVERIFY(3 * solved < runs);
    }
};

QTEST_APPLESS_MAIN(GatingSlowTest)
#include "gating_slow_test.moc"
