// The spiking hippocampus: parity with the original's runs, and the tuned model's recall.
#include "tests/cli/hip_reference.hpp"

#include <QTest>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

using namespace axon::test;

namespace {

constexpr int runCount = 3;

// Means of the runs.
struct Recall {
    double abAtSwitch = 0;
    double bestAB = 0;
    double finalAB = 0;
    double finalAC = 0;
    double mostLure = 0;
};

std::string outputOf(const std::vector<std::string>& arguments) {
    const Outcome outcome = runAxon(arguments);
    if (outcome.status != 0) {
        throw std::runtime_error(outcome.err);
    }
    return outcome.out;
}

// The parameters were tuned on seeds 1 to 10.
Recall train(const std::string& model, const std::string& parameters) {
    Recall mean;
    for (int seed = 1001; seed < 1001 + runCount; ++seed) {
        const Rows epochs(
            outputOf({"run", model, "--seed", std::to_string(seed), "--control", "Parameters=" + parameters}));
        Recall run;
        for (size_t row = 0; row < epochs.size(); ++row) {
            run.finalAB = epochs.number(row, "AB_Mem");
            run.finalAC = epochs.number(row, "AC_Mem");
            run.abAtSwitch = epochs.number(row, "Stage") == 0 ? run.finalAB : run.abAtSwitch;
            run.bestAB = std::max(run.bestAB, run.finalAB);
            run.mostLure = std::max(run.mostLure, epochs.number(row, "Lure_Mem"));
        }
        qInfo("AB %g at the switch, %g at best and %g at the end; AC %g; lures reach %g", run.abAtSwitch,
              run.bestAB, run.finalAB, run.finalAC, run.mostLure);
        for (const auto figure :
             {&Recall::abAtSwitch, &Recall::bestAB, &Recall::finalAB, &Recall::finalAC, &Recall::mostLure}) {
            mean.*figure += run.*figure / runCount;
        }
    }
    return mean;
}

// From the text of a weights file.
double scaleOf(const std::string& weights, const std::string& from, const std::string& to) {
    const auto field = [](const std::string& name) { return '"' + name + "\": \""; };
    const std::string key = field("GScale");
    const size_t path = weights.find(field("From") + from + '"', weights.find(field("Layer") + to + '"'));
    const size_t found = weights.find(key, path);
    return found == std::string::npos ? 0 : std::stod(weights.substr(found + key.size(), 20));
}

} // namespace

class HipAxonSlowTest : public QObject {
    Q_OBJECT

private slots:
    void structureIsTheOriginals() {
        const Rows parts(outputOf({"check", "hip-axon"}));
        QCOMPARE(parts.number(parts.size() - 1, "Neurons"), 1837.0);
        QCOMPARE(parts.number(parts.size() - 1, "Synapses"), 288168.0);

        TempFolder folder;
        const std::string file = (folder / "first.wts").string();
        outputOf({"trace", "hip-axon", "--param-set", "Original", "--learn", "--every", "350", "--save-weights",
                  file});
        const std::string weights = bytesOf(file);
        QVERIFY(std::abs(scaleOf(weights, "ECin", "CA3") - 0.19608) < 1e-5);
        QVERIFY(std::abs(scaleOf(weights, "CA3", "CA3") - 0.003268) < 1e-6);
        QVERIFY(std::abs(scaleOf(weights, "DG", "CA3") - 0.26144) < 1e-5);
        QVERIFY(std::abs(scaleOf(weights, "ECin", "DG") - 0.25) < 1e-5);
        QVERIFY(std::abs(scaleOf(weights, "CA3", "CA1") - 0.055556) < 1e-6);
    }

    void originalParametersRecallAboutHalf() {
        AXON_SKIP_WITHOUT_SHARED();
        TempFolder folder;
        const std::string model = withOriginalHipPatterns(folder, "hip-axon");
        // The original's tests carry activity over from cue to cue, as ours do where a reset column is named.
        std::string text = bytesOf(folder / "hip-axon/model.toml");
        folder.write("hip-axon/model.toml", text.insert(text.find("[train]\n") + 8, "reset = 'Reset'\n"));
        const Recall recall = train(model, "Original");
        QVERIFY(recall.bestAB >= 0.4 && recall.bestAB < 0.9);
        QVERIFY(recall.mostLure <= 0.2);
    }

    void tunedParametersRecallBothLists_data() {
        QTest::addColumn<bool>("isOriginal");
        QTest::newRow("our patterns") << false;
        QTest::newRow("the original's patterns") << true;
    }
    void tunedParametersRecallBothLists() {
        QFETCH(bool, isOriginal);
        if (isOriginal) {
            AXON_SKIP_WITHOUT_SHARED();
        }
        TempFolder folder;
        const Recall recall =
            train(isOriginal ? withOriginalHipPatterns(folder, "hip-axon") : "hip-axon", "Tuned");
        QVERIFY(recall.abAtSwitch >= 0.9);
        QVERIFY(recall.finalAC >= 0.85);
        QVERIFY(recall.finalAB >= 0.3);
        QVERIFY(recall.mostLure <= 0.2);
    }
};

QTEST_APPLESS_MAIN(HipAxonSlowTest)
#include "hip_axon_slow_test.moc"
