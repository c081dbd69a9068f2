#include "core/sim/history.hpp"
#include "core/sim/runner.hpp"
#include "tests/core/engine/rig.hpp"
#include "tests/support/expect.hpp"

using namespace axon;
using namespace axon::test;

namespace {

Setup ra25(const SetupRequest& request = {}) {
    QFETCH_GLOBAL(QString, model);
    return bundled(model.toStdString(), request);
}

std::vector<float> pastOf(History& history, CycleSpan cycles) {
    std::vector<float> values;
    history.forEachCycle(cycles, [&](const PastCycle& past) { values.push_back(past.values(2, "Ge")[7]); });
    return values;
}

class StopAtCycle : public Probe {
public:
    [[nodiscard]] std::optional<Grain> observedGrain() const override { return Grain::Cycle; }
    std::string observe(const Simulation& simulation) override {
        return simulation.progress().elapsedCycles == 2345 ? "there" : "";
    }
};

} // namespace

class HistoryTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() {
        QTest::addColumn<QString>("model");
        QTest::newRow("axon") << "ra25";
        QTest::newRow("leabra") << "ra25-leabra";
    }

    void thePastIsWhatHappened_data() {
        QTest::addColumn<bool>("keep");
        QTest::addColumn<size_t>("budget");
        QTest::addColumn<int>("first");
        QTest::newRow("kept") << true << History::usualBudget << 291;
        QTest::newRow("flat out") << false << History::usualBudget << 2201;
        QTest::newRow("no room") << true << size_t{1000} << 2201;
    }
    void thePastIsWhatHappened() {
        QFETCH(bool, keep);
        QFETCH(size_t, budget);
        QFETCH(int, first);
        Simulation simulation(ra25());
        Simulation plain(ra25());
        History history(simulation, budget);
        std::vector<float> happened;
        for (int cycle = 0; cycle < 2290; ++cycle) {
            for (Simulation* each : {&simulation, &plain}) {
                if (cycle == 2230 || cycle == 2260) {
                    addRule(*each, cycle == 2230 ? "Layer:Layer.Act.Gbar.L=0.15" : "#Hidden1:Layer.Lesion=0.3");
                }
            }
            history.advance(keep);
            plain.advance();
            happened.push_back(plain.unitValues(2, "Ge")[7]);
        }
        QVERIFY(history.span() == (CycleSpan{first, 2290}));
        happened.erase(happened.begin(), happened.begin() + first - 1);
        QVERIFY(pastOf(history, history.span()) == happened);
        history.catchUp();
        QVERIFY(pastOf(history, {0, 9999}) == happened);
        QVERIFY(bitsOf(simulation) == bitsOf(plain));
    }

    void afterAFlatOutRunTheLastTrialIsWhole() {
        Runner runner(ra25());
        runner.train();
        waitUntil([&] { return runner.latestFrame()->progress.trial >= 2; });
        runner.stop();
        const auto present = runner.waitUntilIdle();
        const int cycles = present->outline->minusCycles + present->outline->plusCycles;
        QCOMPARE(present->history.last - present->history.first + 1, cycles);

        runner.watch({.variable = "Vm",
                      .picked = UnitRef{1, 3},
                      .scopeVariables = {"Vm"},
                      .pinned = {{2, 5}},
                      .cursor = present->history.first + 40});
        const auto past = runner.waitUntilIdle();
        QCOMPARE(past->shown.cycle, 40);
        QCOMPARE(std::ssize(past->scope.moments), cycles);
        QCOMPARE(past->values[1][3], past->scope.series[0][40]);
        QCOMPARE(past->values[2][5], past->pinned[0].series[0][40]);
    }

    void aProbeStopsTheRunWithItsPastKept() {
        Runner runner(ra25());
        runner.watch({.probes = {{"stop", std::make_shared<StopAtCycle>()}}});
        runner.train();
        const auto frame = runner.waitUntilIdle();
        QCOMPARE(frame->stopReason, "there");
        QVERIFY(frame->history == (CycleSpan{346, 2345}));
    }

    void oneItemIsTestedAlone() {
        Runner runner(ra25());
        runner.testItem(7);
        const auto frame = runner.waitUntilIdle();
        QCOMPARE(frame->testLog->rowCount(), 1U);
        QCOMPARE(frame->testLog->label(0), "pair 7");
    }

    void lesionsSilenceAndGiveWay() {
        Simulation simulation(
            ra25({.settings = {"#Hidden1:Layer.Lesion=0.4", "#OutputToHidden2:Prjn.Off=true"}}));
        const auto& paths = simulation.network().paths();
        const std::vector<float> idle = synapseValues(*paths[4], "Wt");
        simulation.step(Grain::Epoch);
        QCOMPARE(meanOf(simulation.unitValues(1, "Lesioned")), 0.4);
        QVERIFY(meanOf(simulation.unitValues(1, "Act")) > 0.01);
        for (int unit = 0; unit < 100; ++unit) {
            QCOMPARE(simulation.unitValues(1, "Lesioned")[unit] * simulation.unitValues(1, "Act")[unit], 0.0F);
        }
        QVERIFY(paths[1]->share() == 1 && paths[4]->scale() == 0 && synapseValues(*paths[4], "Wt") == idle);
        addRule(simulation, "#Hidden2:Layer.Off=true");
        simulation.advance();
        QVERIFY(meanOf(simulation.unitValues(2, "Act")) == 0 && paths[0]->share() == 1);
    }

    void otherPatternsKeepTheWeights() {
        Simulation simulation(ra25());
        for (int trial = 0; trial < 5; ++trial) {
            simulation.step(Grain::Trial);
        }
        const std::vector<std::byte> trained = bitsOf(simulation);
        Setup setup = simulation.setup();
        Table shorter = *setup.patterns;
        shorter.rowLines.resize(2);
        setup.patterns = std::make_shared<const Table>(shorter);
        QVERIFY(simulation.adopt(setup));
        QVERIFY(bitsOf(simulation) == trained);
        simulation.step(Grain::Trial);
        QCOMPARE(simulation.progress().ended, Grain::Epoch);
        setup.model.layers[1].shape.rows = 3;
        QVERIFY(!simulation.adopt(setup));
    }
};

QTEST_APPLESS_MAIN(HistoryTest)
#include "history_test.moc"
