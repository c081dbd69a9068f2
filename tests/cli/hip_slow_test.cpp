// The Leabra hippocampus against the bars set by the original's runs.
#include "tests/cli/hip_reference.hpp"

#include <QTest>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

using namespace axon::test;

namespace {

struct Run {
    int epochsOfAB = 0;
    int epochsOfAC = 0;
    double abAtSwitch = 0;
    double finalAB = 0;
    double finalAC = 0;
    double mostLure = 0;
};

// From seed 1 on.
std::vector<Run> train(const std::string& model, int count, const std::string& control = "DG lesion=off") {
    const Outcome outcome = runAxon({"run", model, "--runs", std::to_string(count), "--control", control});
    if (outcome.status != 0) {
        throw std::runtime_error(outcome.err);
    }
    const Rows epochs(outcome.out);
    std::vector<Run> runs(count);
    for (size_t row = 0; row < epochs.size(); ++row) {
        Run& run = runs.at(std::stoul(epochs.text(row, "Run")));
        const bool isAB = epochs.number(row, "Stage") == 0;
        ++(isAB ? run.epochsOfAB : run.epochsOfAC);
        run.finalAB = epochs.number(row, "AB_Mem");
        run.finalAC = epochs.number(row, "AC_Mem");
        run.abAtSwitch = isAB ? run.finalAB : run.abAtSwitch;
        run.mostLure = std::max(run.mostLure, epochs.number(row, "Lure_Mem"));
    }
    return runs;
}

template <class Value>
double meanOf(const std::vector<Run>& runs, Value Run::*figure) {
    double sum = 0;
    for (const Run& run : runs) {
        sum += run.*figure;
    }
    return sum / static_cast<double>(runs.size());
}

} // namespace

class HipSlowTest : public QObject {
    Q_OBJECT

private slots:
    void bothListsAreLearned_data() {
        QTest::addColumn<bool>("isOriginal");
        QTest::newRow("our patterns") << false;
        QTest::newRow("the original's patterns") << true;
    }
    void bothListsAreLearned() {
        QFETCH(bool, isOriginal);
        if (isOriginal) {
            AXON_SKIP_WITHOUT_SHARED();
        }
        TempFolder folder;
        const std::vector<Run> runs = train(isOriginal ? withOriginalHipPatterns(folder, "hip") : "hip", 5);
        for (const Run& run : runs) {
            qInfo("AB in %d epochs, AC in %d; AB ends at %g; lures reach %g", run.epochsOfAB, run.epochsOfAC,
                  run.finalAB, run.mostLure);
            QVERIFY(run.abAtSwitch == 1 && run.epochsOfAB <= 8);
            QVERIFY(run.finalAC == 1 && run.epochsOfAC <= 10);
            QVERIFY(run.mostLure <= 0.2);
        }
        QVERIFY(meanOf(runs, &Run::finalAB) >= 0.4 && meanOf(runs, &Run::finalAB) <= 0.85);
    }

    // What the lesson tells of a lesion, but has no time to check.
    void withoutDGLearningIsSlower() {
        const double intact = meanOf(train("hip", 8), &Run::epochsOfAC);
        const double lesioned = meanOf(train("hip", 8, "DG lesion=on"), &Run::epochsOfAC);
        qInfo("AC takes %g epochs, and %g without DG", intact, lesioned);
        QVERIFY(lesioned > intact + 1);
    }
};

QTEST_APPLESS_MAIN(HipSlowTest)
#include "hip_slow_test.moc"
