// The Axon 2 twins that do not learn show what their siblings' lessons claim.
#include "tests/support/program.hpp"

#include <QTest>

using namespace axon::test;

namespace {

Rows tested(const std::string& model, const std::vector<std::string>& controls, int seed = 1) {
    std::vector<std::string> arguments{"test", model, "--seed", std::to_string(seed)};
    for (const std::string& control : controls) {
        arguments.insert(arguments.end(), {"--control", control});
    }
    return Rows(runAxon(arguments).out);
}

double spikes(const std::vector<std::string>& controls, int seed = 1) {
    return tested("neuron-axon2", controls, seed).number(0, "Spikes");
}

} // namespace

class TwinsSlowTest : public QObject {
    Q_OBJECT

private slots:
    void theNeuronWeighsExcitationAgainstLeak() {
        const double factor = spikes({"Excitation=0.3"}) / spikes({});
        QVERIFY(factor > 1.7 && factor < 2.3);
        QCOMPARE(spikes({"Leak=50"}), 0);
    }

    void theNeuronAdapts() {
        const auto lateShare = [](const std::string& adaptation) {
            const Rows rows = tested("neuron-axon2", {"Excitation=0.11", "Adaptation=" + adaptation});
            return rows.number(0, "LateRate") / rows.number(0, "EarlyRate");
        };
        QVERIFY(lateShare("on") < 0.9);
        QVERIFY(lateShare("off") > 0.98);
    }

    void noiseMakesASilentNeuronFire() {
        QCOMPARE(spikes({"Excitation=0.07"}), 0);
        double mean = 0;
        for (int seed = 1; seed <= 10; ++seed) {
            mean += spikes({"Excitation=0.07", "Noise=on"}, seed) / 10;
        }
        QVERIFY(mean > 1 && mean < 10);
    }

    // The rows are the medium, the weak and the strong input.
    void inhibitionKeepsTheLayerInBounds() {
        const Rows usual = tested("inhib-axon2", {});
        const Rows formula = tested("inhib-axon2", {"FFFB=on"});
        QVERIFY(tested("inhib-axon2", {"Inhibition=0"}).number(0, "Activity") >
                2 * usual.number(0, "Activity"));
        QVERIFY(tested("inhib-axon2", {"Lag=15"}).number(0, "LatePeak") > 2 * usual.number(0, "LatePeak"));
        QVERIFY(usual.number(2, "Activity") > 3 * usual.number(1, "Activity"));
        QVERIFY(formula.number(2, "Activity") < 2 * formula.number(1, "Activity"));
    }
};

QTEST_GUILESS_MAIN(TwinsSlowTest)
#include "twins_slow_test.moc"
