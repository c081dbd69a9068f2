// Results do not depend on threads, step sizes, or anyone looking.

#include "core/sim/runner.hpp"
#include "tests/core/engine/rig.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/property.hpp"

using namespace axon;
using namespace axon::test;

namespace {

bool isSpiking() {
    QFETCH_GLOBAL(bool, spiking);
    return spiking;
}

Setup ra25(const SetupRequest& request = {}) {
    return bundled(isSpiking() ? "ra25" : "ra25-leabra", request);
}

// Every source of randomness, and frequent slow steps.
std::vector<std::string> livelySettings() {
    if (isSpiking()) {
        return {"Layer:Layer.Act.Noise.On=true", ".Back:Prjn.Com.PFail=0.1",
                ".Forward:Prjn.SWt.Adapt.DreamVar=0.01", "Network:Network.SlowInterval=3"};
    }
    return {"Layer:Layer.Act.Noise.Type=GeNoise", "Layer:Layer.Act.Noise.Var=0.01",
            "Layer:Layer.Act.Noise.Fixed=false",  ".Back:Prjn.WtInit.Dist=Gaussian",
            "Prjn:Prjn.Learn.WtBal.On=true",      "Network:Network.WtBalInterval=3"};
}

// Large enough for several threads, with every layout.
std::vector<std::byte> bitsWithThreads(int threads) {
    SetupRequest request{.settings = livelySettings(), .threads = threads};
    request.settings.emplace_back("#Pools:Layer.Inhib.Pool.On=true");
    Simulation simulation(setupOf(
        layerText("In", "23, 25", "input") + layerText("Pools", "6, 5, 5, 7") + layerText("Flat", "31, 29") +
            layerText("Out", "6, 5, 2, 3", "target") +
            pathText("In", "Pools", "{ type = \"random\", p = 0.1 }") + pathText("Pools", "Flat") +
            pathText("Flat", "Pools", "\"full\"", "back") + pathText("Flat", "Flat", "\"full\"", "inhib") +
            pathText("Pools", "Out", "\"pool-one-to-one\"") +
            pathText("Pools", "Pools", "\"pool-one-to-one\"") +
            "[train]\nminus_cycles = 40\nplus_cycles = 15\n",
        request, isSpiking() ? "axon" : "leabra"));
    feed(simulation, 0, [](int unit) { return unit % 5 == 0 ? 1.0F : 0.0F; });
    feed(simulation, 3, [](int unit) { return unit % 7 == 0 ? 1.0F : 0.0F; });
    for (int trial = 0; trial < 4; ++trial) {
        simulation.step(Grain::Trial);
    }
    const bool isFairTest =
        simulation.network().threadCount() == threads && meanOf(simulation.unitValues(2, "Act")) > 0;
    return isFairTest ? bitsOf(simulation) : std::vector<std::byte>();
}

std::vector<std::byte> bitsOf(Runner& runner) {
    std::vector<std::byte> bits;
    runner.waitUntilIdle();
    runner.post([&](Simulation& simulation) { bits = test::bitsOf(simulation); }).get();
    return bits;
}

// A valid value other than the present one.
std::string otherValue(const ParamState& param) {
    const ParamInfo& info = *param.info;
    if (info.type == ParamInfo::Type::Reals) {
        return "0.5,1,0,2"; // one for each quarter
    }
    const double value = parseParamValue(info, param.value);
    if (info.type == ParamInfo::Type::Real) {
        return formatParamValue(info, value == 0 ? 0.01 : value * 0.95);
    }
    const double count = info.type == ParamInfo::Type::Switch ? 2 : static_cast<double>(info.choices.size());
    return formatParamValue(info, count > 0 ? std::fmod(value + 1, count) : value + 1);
}

} // namespace

class SameBitsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() {
        QTest::addColumn<bool>("spiking");
        QTest::newRow("axon") << true;
        QTest::newRow("leabra") << false;
    }

    void threadsDoNotMatter() {
        const std::vector<std::byte> alone = bitsWithThreads(1);
        QVERIFY(!alone.empty());
        QVERIFY(bitsWithThreads(2) == alone);
        QVERIFY(bitsWithThreads(3) == alone);
    }

    void stepsTestsAndSavesDoNotMatter() {
        Setup setup = ra25({.settings = livelySettings()});
        setup.model.train.minusCycles = 24;
        setup.model.train.plusCycles = 8;
        const TempFolder folder;
        AXON_VERIFY_PROPERTY([&] {
            Simulation mixed(setup);
            for (const int action : *rc::gen::container<std::vector<int>>(6, rc::gen::inRange(0, 12))) {
                if (action == 0) {
                    mixed.saveWeights(folder / "w.wts");
                } else if (action < 3) {
                    mixed.beginTest();
                    mixed.step(action == 1 ? Grain::Phase : Grain::Trial);
                    mixed.endTest();
                } else {
                    mixed.step(std::array{Grain::Cycle, Grain::Phase, Grain::Trial}.at(action % 3));
                }
            }
            Simulation plain(setup);
            while (plain.progress().elapsedCycles < mixed.progress().elapsedCycles) {
                plain.advance();
            }
            RC_ASSERT(bitsOf(plain) == bitsOf(mixed));
        });
    }

    void aLaterRunIsAFreshOneWithItsSeed() {
        Simulation second(ra25({.epochs = 1, .seed = 4}));
        second.step(Grain::Run);
        second.step(Grain::Run);
        Simulation fresh(ra25({.epochs = 1, .seed = 5}));
        fresh.step(Grain::Run);
        QCOMPARE(second.progress().run, 1);
        QVERIFY(bitsOf(second) == bitsOf(fresh));
        QVERIFY(second.epochLog().at(0, "CosDiff") != second.epochLog().at(1, "CosDiff"));
    }

    void aStepEndsOnTheStateItNames() {
        Simulation simulation(ra25());
        simulation.step(Grain::Phase);
        QCOMPARE(simulation.progress().cycle, isSpiking() ? 149 : 74);
        QVERIFY(!simulation.progress().plusPhase && meanOf(simulation.unitValues(1, "ActM")) > 0);
        simulation.step(Grain::Epoch);
        const Progress& progress = simulation.progress();
        QVERIFY(progress.epoch == 0 && progress.trial == 24 && progress.cycle == (isSpiking() ? 199 : 99) &&
                progress.plusPhase);
        QVERIFY(std::ranges::equal(simulation.unitValues(3, "Ext"), simulation.unitValues(3, "Targ")));
    }

    void everyParameterActsBeforeTheFirstCycleAsIfLoaded() {
        const Simulation plain(ra25());
        for (const ElementReport& element : plain.params()->elements) {
            if (element.tags.name != "Hidden1" && element.tags.name != "InputToHidden1") {
                continue;
            }
            for (const ParamState& param : element.params) {
                const std::string setting =
                    fmt::format("#{}:{}={}", element.tags.name, param.info->path, otherValue(param));
                Simulation loaded(ra25({.settings = {setting}}));
                Simulation changed(plain.setup());
                addRule(changed, setting);
                loaded.step(Grain::Trial);
                changed.step(Grain::Trial);
                QVERIFY2(bitsOf(loaded) == bitsOf(changed), setting.c_str());
            }
        }
    }

    void aRefusedRuleChangesNothing() {
        Simulation tried(ra25());
        Simulation plain(ra25());
        tried.advance();
        AXON_VERIFY_REFUSED(addRule(tried, "Layer:Layer.Act.VmRange.Min=3"), "VmRange");
        AXON_VERIFY_REFUSED(addRule(tried, "Layer:Layer.Inhib.Layer.G=2"), "Layer.Inhib.Layer.Gi");
        tried.step(Grain::Trial);
        plain.step(Grain::Trial);
        QVERIFY(bitsOf(tried) == bitsOf(plain));
    }

    void watchingDoesNotMatter() {
        Simulation plain(ra25({.epochs = 2}));
        plain.step(Grain::Run);

        Runner runner(plain.setup());
        runner.step(Grain::Cycle, 7);
        runner.step(Grain::Trial);
        QCOMPARE(runner.waitUntilIdle()->progress.elapsedCycles, isSpiking() ? 200 : 100);
        runner.test();
        QCOMPARE(runner.waitUntilIdle()->testLog->rowCount(), 25U);
        runner.train();
        const auto isOver = [&] {
            return runner.latestFrame()->progress.elapsedCycles == plain.progress().elapsedCycles;
        };
        for (int look = 0; !isOver(); ++look) {
            runner.watch({.variable = look % 2 == 0 ? "r.DWt" : "Vm",
                          .picked = UnitRef{1, look % 100},
                          .scopeVariables = {"Vm"}});
            // Each new pick replays the trial, so the run needs time of its own in between.
            const int64_t next = runner.latestFrame()->progress.elapsedCycles + 300;
            waitUntil([&] { return runner.latestFrame()->progress.elapsedCycles >= next || isOver(); });
        }
        QVERIFY(bitsOf(runner) == bitsOf(plain));
    }

    void framesHoldThePickedUnitsPast() {
        Runner runner(ra25());
        runner.watch({.variable = "s.Wt", .picked = UnitRef{1, 3}, .scopeVariables = {"Vm", "None"}});
        runner.step(Grain::Cycle, 2200);
        const auto frame = runner.waitUntilIdle();
        QCOMPARE(frame->scope.moments.size(), 2000U);
        QCOMPARE(frame->scope.moments.back().elapsedCycles, 2200);
        QVERIFY(std::isnan(frame->scope.series[1][0]) && std::isnan(frame->values[0][0]) &&
                frame->values[2][0] > 0);
        runner.watch({.variable = "Vm", .picked = UnitRef{1, 3}});
        QCOMPARE(runner.waitUntilIdle()->values[1][3], frame->scope.series[0].back());
    }

    void aSlowRunStopsAndCloses() {
        Runner runner(ra25());
        runner.setSpeed(0.01);
        runner.train();
        waitUntil([&] { return runner.latestFrame()->progress.elapsedCycles > 0; });
        runner.stop();
        QCOMPARE(runner.waitUntilIdle()->progress.elapsedCycles, 1);
        QVERIFY(!runner.latestFrame()->running);
        runner.train();
    }
};

QTEST_APPLESS_MAIN(SameBitsTest)
#include "same_bits_test.moc"
