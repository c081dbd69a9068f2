#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"

#include <QTest>

#include <map>
#include <string>
#include <vector>

using namespace axon::test;

namespace {

std::string shippedWeights(const std::string& model) {
    return (sourceFolder() / "models" / model / "trained.wts.gz").string();
}

int errorsIn(const Rows& trials) {
    int errors = 0;
    for (size_t row = 0; row < trials.size(); ++row) {
        errors += trials.number(row, "Err") > 0 ? 1 : 0;
    }
    return errors;
}

} // namespace

class GatingCliTest : public QObject {
    Q_OBJECT

private slots:
    void eachStripeDecidesAtCycles18And68() {
        const auto outcome = runAxon({"events", "sir", "--epochs", "1", "--only", "Go,NoGo"});
        QVERIFY2(outcome.status == 0, outcome.err.c_str());
        const Rows events(outcome.out);
        std::map<std::string, int> counts;
        for (size_t row = 0; row < events.size(); ++row) {
            ++counts[events.text(row, "Event") + events.text(row, "Cycle")];
        }
        constexpr int stripesTimesTrials = 2 * 100;
        QCOMPARE(counts.size(), size_t{4});
        QCOMPARE(counts["Go18"] + counts["NoGo18"], stripesTimesTrials);
        QCOMPARE(counts["Go68"] + counts["NoGo68"], stripesTimesTrials);
    }

    void trainedSirStoresIgnoresAndRecalls() {
        const auto outcome = runAxon({"events", "sir", "--weights", shippedWeights("sir"), "--epochs", "1",
                                      "--task", "script=Store B,Ignore C,Recall", "--only", "Go,TrialWrong"});
        QVERIFY2(outcome.status == 0, outcome.err.c_str());
        const Rows events(outcome.out);
        QStringList listed;
        for (size_t row = 0; row < events.size(); ++row) {
            listed << QString::fromStdString(events.text(row, "Event") + " trial " + events.text(row, "Trial") +
                                             " stripe " + events.text(row, "Pool"));
        }
        listed.removeDuplicates();
        QCOMPARE(listed, QStringList({"Go trial 0 stripe 0", "Go trial 2 stripe 1"}));
    }

    void shippedWeightsPerformTheTask_data() {
        QTest::addColumn<QString>("name");
        QTest::newRow("one slot") << "sir";
        QTest::newRow("two slots") << "sir2";
    }

    void shippedWeightsPerformTheTask() {
        QFETCH(QString, name);
        const std::string model = name.toStdString();
        const auto trained = runAxon({"test", model, "--weights", shippedWeights(model)});
        QVERIFY2(trained.status == 0, trained.err.c_str());
        const Rows trials(trained.out);
        QCOMPARE(trials.size(), size_t{100});
        QCOMPARE(errorsIn(trials), 0);
        QVERIFY(errorsIn(Rows(runAxon({"test", model}).out)) > 20);
    }
};

QTEST_APPLESS_MAIN(GatingCliTest)
#include "gating_cli_test.moc"
