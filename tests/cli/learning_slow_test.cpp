#include "tests/support/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"

#include <QTest>
#include <fmt/core.h>

#include <cmath>
#include <map>
#include <numeric>

using namespace axon::test;
using Sample = std::vector<double>;

namespace {

double mean(const Sample& sample) {
    return std::accumulate(sample.begin(), sample.end(), 0.0) / static_cast<double>(sample.size());
}

double varianceOfMean(const Sample& sample) {
    const double centre = mean(sample);
    double squares = 0;
    for (const double value : sample) {
        squares += (value - centre) * (value - centre);
    }
    const auto count = static_cast<double>(sample.size());
    return squares / (count - 1) / count;
}

// A value a run for each of the measures, named as the original's results name them: FirstZero, CosDiff5, ...
std::map<std::string, Sample> measuresOf(const Rows& epochs) {
    std::map<std::string, Sample> measures;
    bool reachedZero = false;
    for (size_t row = 0; row < epochs.size(); ++row) {
        const auto& epoch = epochs.text(row, "Epoch");
        reachedZero = reachedZero && epoch != "0";
        if (!reachedZero && epochs.number(row, "PctErr") == 0) {
            reachedZero = true;
            measures["FirstZero"].push_back(epochs.number(row, "Epoch"));
        }
        for (const std::string column : {"PctErr", "CosDiff"}) {
            measures[column + epoch].push_back(epochs.number(row, column));
        }
    }
    return measures;
}

} // namespace

class LearningSlowTest : public QObject {
    Q_OBJECT

private slots:
    void ra25LearnsAsTheOriginalDoes_data() {
        QTest::addColumn<QString>("model");
        QTest::newRow("axon") << "ra25-axon";
        QTest::newRow("leabra") << "ra25-leabra";
    }

    void convertedLeabraModelsLearn() {
        for (const auto& model :
             {sourceFolder() / "models/ra25-leabra", sharedFolder() / "reference/learning/ra25-leabra"}) {
            if (!std::filesystem::exists(model)) {
                AXON_SKIP_WITHOUT_SHARED();
            }
            TempFolder folder;
            const auto twin =
                folder.write("twin.toml", runAxon({"convert", model.string(), "--to", "axon"}).out);
            const auto outcome = runAxon({"run", twin.string(), "--runs", "10"});
            QVERIFY2(outcome.status == 0, outcome.err.c_str());
            const Sample firstZero = measuresOf(Rows(outcome.out))["FirstZero"];
            qInfo("%s: %zu of 10 runs reach zero errors", model.c_str(), firstZero.size());
            QVERIFY(firstZero.size() > 5);
        }
    }

    // Whole runs are chaotic, so they are compared by their means: within four standard errors of the gap.
    void ra25LearnsAsTheOriginalDoes() {
        AXON_SKIP_WITHOUT_SHARED();
        constexpr size_t runs = 10;
        QFETCH(QString, model);
        const auto folder = sharedFolder() / "reference/learning" / model.toStdString();
        const auto outcome = runAxon({"run", folder.string(), "--runs", std::to_string(runs)});
        QVERIFY2(outcome.status == 0, outcome.err.c_str());
        auto measures = measuresOf(Rows(outcome.out));

        const Rows original(bytesOf(folder / "peer-results.tsv"));
        for (const char* name :
             {"FirstZero", "CosDiff5", "CosDiff10", "CosDiff20", "CosDiff40", "PctErr20", "PctErr40"}) {
            const Sample& ours = measures[name];
            QVERIFY2(ours.size() == runs, name);
            Sample theirs;
            for (size_t row = 0; row < original.size(); ++row) {
                theirs.push_back(original.number(row, name));
            }
            const double error = std::sqrt(varianceOfMean(ours) + varianceOfMean(theirs));
            const auto figures = fmt::format("{}: {:.4g} against {:.4g}, standard error {:.2g}", name,
                                             mean(ours), mean(theirs), error);
            qInfo("%s", figures.c_str());
            QVERIFY2(std::abs(mean(ours) - mean(theirs)) <= 4 * error, figures.c_str());
        }
    }
};

QTEST_APPLESS_MAIN(LearningSlowTest)
#include "learning_slow_test.moc"
