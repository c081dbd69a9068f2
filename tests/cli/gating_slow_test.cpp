#include "tests/support/program.hpp"

#include <QTest>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

using namespace axon::test;

namespace {

// The lengths in epochs of the solved runs, in rising order. A run is solved when it ends on five epochs in a
// row with no error.
std::vector<int> solvedRuns(const Rows& epochs) {
    struct Run {
        int epochs = 0;
        int cleanEpochs = 0;
    };
    std::map<std::string, Run> runs;
    for (size_t row = 0; row < epochs.size(); ++row) {
        Run& run = runs[epochs.text(row, "Run")];
        run = {run.epochs + 1, epochs.number(row, "PctErr") == 0 ? run.cleanEpochs + 1 : 0};
    }
    std::vector<int> lengths;
    for (const auto& [number, run] : runs) {
        if (run.cleanEpochs >= 5) {
            lengths.push_back(run.epochs);
        }
    }
    std::ranges::sort(lengths);
    return lengths;
}

} // namespace

class GatingSlowTest : public QObject {
    Q_OBJECT

private slots:
    void mostRunsSolveTheTask_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<double>("mostEpochs");
        // Halfway from their medians on fresh seeds, 22 and 28.5, to those of the untuned originals, 48
        // and 64.5.
        QTest::newRow("one slot") << "sir" << 35.0;
        QTest::newRow("two slots") << "sir2" << 46.5;
    }

    // Both solve about 9 runs of 10. Runs are chaotic, so the bar leaves room for another machine's rounding.
    void mostRunsSolveTheTask() {
        QFETCH(QString, model);
        const auto outcome = runAxon({"run", model.toStdString(), "--runs", "10"});
        QVERIFY2(outcome.status == 0, outcome.err.c_str());
        const std::vector<int> solved = solvedRuns(Rows(outcome.out));
        qInfo("%zu of 10 runs are solved", solved.size());
        QVERIFY(solved.size() >= 6);
        const double median = (solved[(solved.size() - 1) / 2] + solved[solved.size() / 2]) / 2.0;
        qInfo("their median is %g epochs", median);
        QFETCH(double, mostEpochs);
        QVERIFY(median <= mostEpochs);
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
        const auto solved = static_cast<int>(solvedRuns(epochs).size());
        qInfo("%d of %d runs are solved", solved, runs);
        QVERIFY(3 * solved < runs);
    }
};

QTEST_APPLESS_MAIN(GatingSlowTest)
#include "gating_slow_test.moc"
