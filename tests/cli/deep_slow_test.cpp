// The grammar models against the bars that were set from the original's runs.
#include "tests/support/program.hpp"

#include <QTest>

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

using namespace axon::test;

namespace {

using Series = std::vector<double>;

struct Training {
    Series errors;
    Series cosines;
};

// Seeds 1 to `runs`.
std::vector<Training> train(const std::string& model, int runs) {
    const Outcome outcome = runAxon({"run", model, "--runs", std::to_string(runs)});
    if (outcome.status != 0) {
        throw std::runtime_error(outcome.err);
    }
    const Rows rows(outcome.out);
    std::vector<Training> trainings(runs);
    for (size_t row = 0; row < rows.size(); ++row) {
        Training& training = trainings.at(std::stoul(rows.text(row, "Run")));
        training.errors.push_back(rows.number(row, "PctErr"));
        training.cosines.push_back(rows.number(row, "CosDiff"));
    }
    return trainings;
}

double firstEpochWithin(const Series& errors, double most) {
    return static_cast<double>(std::ranges::find_if(errors, [most](double error) { return error <= most; }) -
                               errors.begin());
}

// Of the ten epochs before `end`, or of the last ten of a run that stopped sooner.
double meanOfTenBefore(const Series& values, ptrdiff_t end) {
    const auto last = values.begin() + std::min(end, std::ssize(values));
    return std::accumulate(last - std::min<ptrdiff_t>(10, last - values.begin()), last, 0.0) / 10;
}

double medianOf(Series values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

} // namespace

class DeepSlowTest : public QObject {
    Q_OBJECT

private slots:
    void everyRateRunLearnsTheGrammar() {
        double meanAtEnd = 0;
        for (const Training& run : train("fsa-leabra", 5)) {
            const double learned = firstEpochWithin(run.errors, 0.1);
            const double clean = firstEpochWithin(run.errors, 0);
            const double early = meanOfTenBefore(run.cosines, 20);
            const double atEnd = meanOfTenBefore(run.cosines, 50);
            qInfo("error 0.1 at epoch %g, none at %g; CosDiff %.3f by epoch 20, %.3f at the end", learned,
                  clean, early, atEnd);
            QVERIFY(learned <= 12);
            QVERIFY(clean <= 30);
            QVERIFY(early >= 0.6 && early <= 0.7);
            meanAtEnd += atEnd / 5;
        }
        // Not of each run: the original itself ends below 0.6 in 5 runs of 40. docs/deep.md has the figures.
        QVERIFY(meanAtEnd >= 0.6 && meanAtEnd <= 0.7);
    }

    void theMedianSpikingRunLearnsTheGrammar_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<int>("epochs");
        QTest::newRow("axon") << "fsa" << 20;
        QTest::newRow("axon2") << "fsa-axon2" << 30;
    }

    void theMedianSpikingRunLearnsTheGrammar() {
        QFETCH(QString, model);
        QFETCH(int, epochs);
        Series learned;
        Series atEnd;
        for (const Training& run : train(model.toStdString(), 5)) {
            learned.push_back(firstEpochWithin(run.errors, 0.1));
            atEnd.push_back(meanOfTenBefore(run.errors, 60));
            qInfo("error 0.1 at epoch %g, and %.3f at the end", learned.back(), atEnd.back());
        }
        QVERIFY(medianOf(learned) <= epochs);
        QVERIFY(medianOf(atEnd) <= 0.08);
    }
};

QTEST_GUILESS_MAIN(DeepSlowTest)
#include "deep_slow_test.moc"
