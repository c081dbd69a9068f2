// tests/reference/learning/ra25.tsv sums up 20 runs of examples/ra25 in emer/axon v1.2.98 and emer/leabra
// v1.1.43, and of sims/ra25 in emer/axon 774c01e1 (the Emergent Authors).

#include "tests/cli/converted_models.hpp"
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

// Our ra25 as the original has it, and with no early stop, so that every epoch can be compared.
std::filesystem::path originalNetwork(TempFolder& folder, const std::string& algorithm) {
    const bool isLeabra = algorithm == "leabra";
    std::string text = bytesOf(sourceFolder() / "models" /
                               (algorithm == "axon" ? "ra25" : "ra25-" + algorithm) / "model.toml");
    const auto replace = [&](const std::string& from, const char* to) {
        text.replace(text.find(from), from.size(), to);
    };
    replace("stop_after_zero = 5", "");
    if (isLeabra) {
        replace("[10, 10]", "[7, 7]");
        replace("[10, 10]", "[2, 4, 3, 2]");
    }
    if (algorithm != "axon") {
        replace("epochs = 100", isLeabra ? "epochs = 50" : "epochs = 60");
    }
    return folder.write("model.toml", text);
}

} // namespace

class LearningSlowTest : public QObject {
    Q_OBJECT

private slots:
    void ra25LearnsAsTheOriginalDoes_data() {
        QTest::addColumn<QString>("algorithm");
        QTest::addColumn<bool>("hasTheirPatterns");
        for (const char* algorithm : {"axon", "axon2", "leabra"}) {
            QTest::addRow("%s, our patterns", algorithm) << algorithm << false;
            QTest::addRow("%s, the original's patterns", algorithm) << algorithm << true;
        }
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

    void axon2TwinsOfRa25Learn() {
        for (const char* model : {"ra25", "ra25-leabra"}) {
            for (const Sample& errors : errorsOfAxon2Twin(model, 10)) {
                QCOMPARE(errors.back(), 0.0);
            }
        }
    }

    // An epoch has some 200 predictions, of which an untrained network gets most wrong.
    void axon2TwinsOfFsaLearn() {
        for (const char* model : {"fsa", "fsa-leabra"}) {
            Sample last;
            for (const Sample& errors : errorsOfAxon2Twin(model, 4)) {
                last.push_back(mean(Sample(errors.end() - 5, errors.end())));
                qInfo("%s: PctErr goes from %.2f to %.2f", model, errors.front(), last.back());
            }
            QVERIFY(mean(last) < 0.15);
        }
    }

    // Whole runs are chaotic, so they are compared by their means: within four standard errors of the gap.
    void ra25LearnsAsTheOriginalDoes() {
        constexpr size_t runs = 10;
        QFETCH(QString, algorithm);
        QFETCH(bool, hasTheirPatterns);
        if (hasTheirPatterns) {
            AXON_SKIP_WITHOUT_SHARED();
        }
        const std::string own = algorithm.toStdString();
        const auto patterns = hasTheirPatterns ? sharedFolder() / "reference/learning" / ("ra25-" + own)
                                               : sourceFolder() / "models/ra25";
        TempFolder folder;
        const auto outcome = runAxon({"run", originalNetwork(folder, own).string(), "--patterns",
                                      (patterns / "patterns.tsv").string(), "--runs", std::to_string(runs)});
        QVERIFY2(outcome.status == 0, outcome.err.c_str());
        auto measures = measuresOf(Rows(outcome.out));

        const Rows original(bytesOf(sourceFolder() / "tests/reference/learning/ra25.tsv"));
        int compared = 0;
        for (size_t row = 0; row < original.size(); ++row) {
            if (original.text(row, "Algorithm") != own) {
                continue;
            }
            const std::string& name = original.text(row, "Measure");
            const Sample& ours = measures[name];
            QVERIFY2(ours.size() == runs, name.c_str());
            const double theirs = original.number(row, "Mean");
            const double error = std::sqrt(varianceOfMean(ours) + std::pow(original.number(row, "SD"), 2) /
                                                                      original.number(row, "Runs"));
            const auto figures = fmt::format("{}: {:.4g} against {:.4g}, standard error {:.2g}", name,
                                             mean(ours), theirs, error);
            qInfo("%s", figures.c_str());
            QVERIFY2(std::abs(mean(ours) - theirs) <= 4 * error, figures.c_str());
            ++compared;
        }
        QCOMPARE(compared, 7);
    }
};

QTEST_APPLESS_MAIN(LearningSlowTest)
#include "learning_slow_test.moc"
