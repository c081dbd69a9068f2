// What the reference traces leave out, against values worked out from the specification.

#include "tests/core/engine/rig.hpp"
#include "tests/support/expect.hpp"

using namespace axon;
using namespace axon::test;

namespace {

Setup leabraSetup(const std::string& text, std::vector<std::string> settings = {}) {
    return setupOf(text, {.settings = std::move(settings)}, "leabra");
}

std::vector<float> copyOf(std::span<const float> values) {
    return {values.begin(), values.end()};
}

} // namespace

class LeabraTest : public QObject {
    Q_OBJECT

private slots:
    void noiseHasItsDistribution_data() {
        QTest::addColumn<double>("var");
        QTest::addColumn<double>("par");
        QTest::addColumn<double>("mean");
        QTest::addColumn<double>("variance");
        QTest::newRow("Uniform") << 0.3 << 0.0 << 0.0 << 0.03;
        QTest::newRow("Gaussian") << 0.3 << 0.0 << 0.0 << 0.09;
        QTest::newRow("Binomial") << 0.25 << 4.0 << 1.0 << 0.75;
        QTest::newRow("Poisson") << 0.5 << 0.0 << 0.5 << 0.5;
        QTest::newRow("Gamma") << 0.5 << 2.0 << 1.0 << 0.5;
        QTest::newRow("Beta") << 2.0 << 3.0 << 0.4 << 0.04;
    }
    void noiseHasItsDistribution() {
        QFETCH(double, var);
        QFETCH(double, par);
        QFETCH(double, mean);
        QFETCH(double, variance);
        const std::string noise = "Layer:Layer.Act.Noise.";
        Simulation simulation(
            leabraSetup(layerText("A", "200, 200"),
                        {noise + "Type=VmNoise", noise + "Mean=1", noise + "Dist=" + QTest::currentDataTag(),
                         fmt::format("{}Var={}", noise, var), fmt::format("{}Par={}", noise, par)}));
        simulation.advance();
        std::vector<float> values = copyOf(simulation.unitValues(0, "Noise"));
        AXON_VERIFY_NEAR(meanOf(values), 1 + mean, 0.02);
        for (float& value : values) {
            value = static_cast<float>(std::pow(value - 1 - mean, 2));
        }
        AXON_VERIFY_NEAR(meanOf(values) / variance, 1, 0.05);
    }

    void noiseIsDrawnOnceATrialOrOnceACycle() {
        Simulation simulation(leabraSetup(
            layerText("A", "3, 3"), {"Layer:Layer.Act.Noise.Type=GeNoise", "Layer:Layer.Act.Noise.Var=0.1"}));
        simulation.advance();
        const std::vector<float> first = copyOf(simulation.unitValues(0, "Noise"));
        QVERIFY(copyOf(simulation.unitValues(0, "Ge")) == first);
        simulation.step(Grain::Trial);
        QVERIFY(copyOf(simulation.unitValues(0, "Noise")) == first);
        simulation.advance();
        const std::vector<float> second = copyOf(simulation.unitValues(0, "Noise"));
        QVERIFY(second != first);
        addRule(simulation, "Layer:Layer.Act.Noise.Fixed=false");
        simulation.advance();
        QVERIFY(copyOf(simulation.unitValues(0, "Noise")) != second);
    }

    void theThirdQuarterTakesTheRemainder() {
        Simulation simulation(
            leabraSetup(layerText("A", "1, 1") + "[train]\nminus_cycles = 32\nplus_cycles = 7\n"));
        for (const int end : {9, 19, 31, 38, 9}) {
            simulation.step(Grain::Quarter);
            QCOMPARE(simulation.progress().cycle, end);
        }
        QCOMPARE(std::ranges::count(simulation.outline()->grains, Grain::Quarter), 1);
    }

    void aNewStrengthActsOnSettledInput() {
        Simulation simulation(bundled("ra25-leabra", {.settings = {"#Hidden2ToHidden1:Prjn.WtScale.Abs=0"}}));
        simulation.step(Grain::Quarter);
        const double before = meanOf(simulation.unitValues(1, "GeRaw"));
        addRule(simulation, "#InputToHidden1:Prjn.WtScale.Abs=2");
        simulation.advance();
        QVERIFY(before > 0.1);
        AXON_VERIFY_NEAR(meanOf(simulation.unitValues(1, "GeRaw")), 2 * before, 1e-6);
    }

    void theChangeThatIsShownIsTheOneApplied() {
        Simulation simulation(bundled("ra25-leabra", {.settings = {"Prjn:Prjn.Learn.WtSig.SoftBound=false"}}));
        simulation.step(Grain::Trial);
        simulation.step(Grain::Trial);
        const Path& path = *simulation.network().paths().front();
        const std::vector<float> before = synapseValues(path, "LWt");
        const std::vector<float> changes = synapseValues(path, "DWt");
        QVERIFY(std::ranges::max(changes) > 1e-4);
        simulation.advance();
        const std::vector<float> after = synapseValues(path, "LWt");
        for (size_t i = 0; i < after.size(); ++i) {
            AXON_VERIFY_NEAR(after[i] - before[i], changes[i], 1e-7);
        }
    }

    void anEmptyCellGivesNoInputAndNoError() {
        Setup setup = bundled("ra25-leabra");
        Table table = *setup.patterns;
        for (Column& column : table.columns) {
            std::fill(column.numbers.begin() + std::min<ptrdiff_t>(25, std::ssize(column.numbers)),
                      column.numbers.end(), NAN);
        }
        setup.patterns = std::make_shared<const Table>(table);
        Simulation simulation(setup);
        simulation.beginTest();
        simulation.step(Grain::Trial);
        QVERIFY(meanOf(simulation.unitValues(0, "Ext")) > 0);
        simulation.step(Grain::Trial);
        QCOMPARE(meanOf(simulation.unitValues(0, "Ext")), 0.0);
        QVERIFY(meanOf(simulation.unitValues(3, "Act")) < 1e-6);
        QCOMPARE(simulation.testLog().at(0, "Err"), 1.0);
        QVERIFY(std::isnan(simulation.testLog().at(1, "Err")));
    }

    void theOtherAlgorithmsParametersAreRefused() {
        AXON_VERIFY_REFUSED(Simulation(bundled("ra25-leabra", {.settings = {"Prjn:Prjn.PrjnScale.Rel=1"}})),
                            "Prjn.WtScale.Rel");
        AXON_VERIFY_REFUSED(Simulation(bundled("ra25-leabra", {.settings = {"Layer:Layer.Act.XX1.Thr=1"}})),
                            "Erev.E");
    }
};

QTEST_APPLESS_MAIN(LeabraTest)
#include "leabra_test.moc"
