// What the reference traces leave out, against values worked out from the specification.

#include "tests/core/engine/rig.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/property.hpp"

#include <set>

using namespace axon;
using namespace axon::test;

namespace {

const Path& firstPath(const Simulation& simulation) {
    return *simulation.network().paths().front();
}

std::set<int> sendersOf(const Path& path, int receiver) {
    std::set<int> senders;
    for (int sender = 0; sender < path.sender().size(); ++sender) {
        if (path.wiring().find(sender, receiver)) {
            senders.insert(sender);
        }
    }
    return senders;
}

double failedShare(const Path& path) {
    const std::vector<float> weights = synapseValues(path, "Wt");
    return static_cast<double>(std::ranges::count(weights, 0.0F)) / static_cast<double>(weights.size());
}

// The Gi of a 5x5 grid of pools of which only the corner is excited, with Ge 0.8.
std::vector<float> topographicGi(const std::string& wrap) {
    Simulation simulation(
        setupOf(layerText("A", "5, 5, 1, 1", "input"),
                {.settings = {"Layer:Layer.Inhib.Layer.On=false", "Layer:Layer.Inhib.Topo.On=true",
                              "Layer:Layer.Inhib.Topo.Width=1", "Layer:Layer.Inhib.Topo.FF0=0.01",
                              "Layer:Layer.Inhib.Topo.Wrap=" + wrap}}));
    feed(simulation, 0, [](int unit) { return unit == 0 ? 0.8F : 0.0F; });
    simulation.advance();
    const auto gi = simulation.unitValues(0, "Gi");
    return {gi.begin(), gi.end()};
}

} // namespace

class SpikingTest : public QObject {
    Q_OBJECT

private slots:
    void noiseHasItsRateAndSize() {
        Simulation simulation(
            setupOf(layerText("A", "20, 20"),
                    {.settings = {"Layer:Layer.Act.Noise.On=true", "Layer:Layer.Act.Decay.Act=0",
                                  "Layer:Layer.Inhib.Layer.On=false"}}));
        simulation.step(Grain::Trial);
        double ge = 0;
        double gi = 0;
        constexpr int cycles = 1000;
        for (int cycle = 0; cycle < cycles; ++cycle) {
            simulation.advance();
            ge += meanOf(simulation.unitValues(0, "Ge")) / cycles;
            gi += meanOf(simulation.unitValues(0, "Gi")) / cycles;
        }
        // An event every 1 + 1000/Hz cycles, each adding size·tau over its life.
        AXON_VERIFY_NEAR(ge, 0.001 * 5 / 11, 1e-5);
        AXON_VERIFY_NEAR(gi, 0.001 * 7 / 6, 1e-5);
        const auto noise = simulation.unitValues(0, "GeNoise");
        QVERIFY(std::set(noise.begin(), noise.end()).size() > 350);
    }

    void synapsesFailForOneLearningTrial() {
        Simulation simulation(
            setupOf(layerText("A", "10, 10") + layerText("B", "10, 10") + pathText("A", "B"),
                    {.settings = {"Prjn:Prjn.Com.PFail=0.3", "Prjn:Prjn.Learn.Learn=false"}}));
        const std::vector<float> intact = synapseValues(firstPath(simulation), "Wt");
        simulation.step(Grain::Trial);
        AXON_VERIFY_NEAR(failedShare(firstPath(simulation)), 0.3, 0.02);

        const std::vector<float> first = synapseValues(firstPath(simulation), "Wt");
        simulation.beginTest();
        const std::vector<float> tested = synapseValues(firstPath(simulation), "Wt");
        simulation.step(Grain::Run);
        QVERIFY(synapseValues(firstPath(simulation), "Wt") == tested);
        simulation.endTest();
        QVERIFY(synapseValues(firstPath(simulation), "Wt") == first);
        simulation.step(Grain::Trial);
        QVERIFY(synapseValues(firstPath(simulation), "Wt") != first);
        AXON_VERIFY_NEAR(failedShare(firstPath(simulation)), 0.3, 0.02);
        simulation.finishLearning();
        QCOMPARE(failedShare(firstPath(simulation)), 0.0);

        addRule(simulation, "Prjn:Prjn.Com.PFailSWt=true");
        simulation.step(Grain::Trial);
        AXON_VERIFY_NEAR(failedShare(firstPath(simulation)), 0.15, 0.02);

        addRule(simulation, "Prjn:Prjn.Com.PFail=0");
        simulation.step(Grain::Trial);
        const std::vector<float> restored = synapseValues(firstPath(simulation), "Wt");
        for (size_t i = 0; i < intact.size(); ++i) {
            AXON_VERIFY_NEAR(restored[i], intact[i], 1e-6);
        }
    }

    void randomPathsGiveEachUnitItsShare() {
        const std::string text =
            layerText("A", "25, 25") + pathText("A", "A", "{ type = \"random\", p = 0.02 }");
        Simulation simulation(setupOf(text));
        std::vector<int> fanOut(625);
        for (int receiver = 0; receiver < 625; ++receiver) {
            const std::set<int> senders = sendersOf(firstPath(simulation), receiver);
            QCOMPARE(senders.size(), 12U);
            QVERIFY(!senders.contains(receiver));
            for (const int sender : senders) {
                ++fanOut[sender];
            }
        }
        QVERIFY(std::ranges::max(fanOut) < 32 && std::ranges::min(fanOut) > 0);

        const std::set<int> first = sendersOf(firstPath(simulation), 7);
        simulation.init(2);
        QVERIFY(sendersOf(firstPath(simulation), 7) != first);
        simulation.init(1);
        QVERIFY(sendersOf(firstPath(simulation), 7) == first);
    }

    void everyLayoutDeliversItsWeights() {
        AXON_VERIFY_PROPERTY([] {
            const auto shape = [] {
                return fmt::format("{}{}, {}", *rc::gen::element("", "1, 3, ", "2, 2, "),
                                   *rc::gen::inRange(1, 5), *rc::gen::inRange(1, 8));
            };
            const char* pattern = *rc::gen::element<const char*>(
                "\"full\"", "\"one-to-one\"", "\"pool-one-to-one\"", "{ type = \"random\", p = 0.4 }");
            Simulation simulation(setupOf(layerText("A", shape(), "input") + layerText("B", shape()) +
                                              pathText("A", "B", pattern),
                                          {.settings = {"Prjn:Prjn.Com.Delay=0"}}));
            feed(simulation, 0, [](int unit) { return unit % 3 == 1 ? 0.0F : 1.0F; });
            while (meanOf(simulation.unitValues(0, "Spike")) == 0) {
                simulation.advance();
            }
            const Path& path = firstPath(simulation);
            std::vector<double> expected(path.receiver().size());
            for (int receiver = 0; receiver < path.receiver().size(); ++receiver) {
                for (const int sender : sendersOf(path, receiver)) {
                    expected[receiver] += simulation.unitValues(0, "Spike")[sender] * path.scale() *
                                          path.weights()[path.wiring().find(sender, receiver).value_or(0)];
                }
            }
            simulation.advance();
            for (size_t unit = 0; unit < expected.size(); ++unit) {
                RC_ASSERT(std::abs(simulation.unitValues(1, "GeSyn")[unit] - expected[unit]) < 1e-5);
            }
        });
    }

    void changesAreZeroSumInEveryLayout() {
        for (const char* pattern : {"\"full\"", "\"pool-one-to-one\"", "{ type = \"random\", p = 0.5 }"}) {
            Simulation simulation(setupOf(layerText("A", "1, 2, 3, 7", "input") + layerText("B", "1, 2, 3, 7") +
                                              pathText("A", "B", pattern),
                                          {.settings = {"Layer:Layer.Learn.RLrate.On=false"}}));
            feed(simulation, 0, [](int unit) { return unit % 3 == 0 ? 1.0F : 0.0F; });
            const std::vector<float> before = synapseValues(firstPath(simulation), "LWt");
            simulation.step(Grain::Trial);
            QVERIFY(meanOf(synapseValues(firstPath(simulation), "DWt")) != 0);
            simulation.advance();
            QVERIFY(synapseValues(firstPath(simulation), "LWt") != before);
            AXON_VERIFY_NEAR(meanOf(synapseValues(firstPath(simulation), "LWt")), meanOf(before), 1e-8);
        }
    }

    void reversePathsStartSymmetric() {
        Simulation simulation(setupOf(layerText("A", "9, 9") + layerText("B", "7, 11") + pathText("A", "B") +
                                      pathText("B", "A") + pathText("B", "B")));
        const auto& paths = simulation.network().paths();
        const auto weight = [&](size_t path, int from, int to) {
            return paths[path]->weights()[paths[path]->wiring().find(from, to).value_or(0)];
        };
        for (int b = 0; b < 77; ++b) {
            for (int a = 0; a < 81; ++a) {
                QCOMPARE(weight(0, a, b), weight(1, b, a));
                QCOMPARE(weight(2, a % 77, b), weight(2, b, a % 77));
            }
        }
        AXON_VERIFY_NEAR(meanOf(synapseValues(*paths[0], "SWt")), 0.5, 1e-6);
        const auto [least, most] = std::ranges::minmax(synapseValues(*paths[0], "Wt"));
        QVERIFY(least > 0.2 && least < 0.27 && most > 0.73 && most < 0.8);
    }

    void neighboursInhibitByTheirDistance() {
        const double side = std::exp(-0.5);
        const double corner = std::exp(-1.0);
        const double all = 1 + 4 * side + 4 * corner;
        const std::vector<float> wrapped = topographicGi("true");
        AXON_VERIFY_NEAR(wrapped[0], 0.05 * (0.8 - 0.01 * all), 1e-7);
        AXON_VERIFY_NEAR(wrapped[4], 0.05 * (0.8 * side - 0.01 * all), 1e-7);
        AXON_VERIFY_NEAR(wrapped[24], 0.05 * (0.8 * corner - 0.01 * all), 1e-7);
        QCOMPARE(wrapped[2], 0.0F);

        const std::vector<float> bounded = topographicGi("false");
        AXON_VERIFY_NEAR(bounded[0], 0.05 * (0.8 - 0.01 * (1 + 2 * side + corner)), 1e-7);
        QCOMPARE(bounded[4], 0.0F);
    }

    void theRateFollowsScheduleAndModulation() {
        const auto firstChange = [](const std::function<void(TrainSpec&)>& edit) {
            Setup setup = bundled("ra25");
            edit(setup.model.train);
            Simulation simulation(setup);
            simulation.step(Grain::Trial);
            return std::pair(meanOf(synapseValues(firstPath(simulation), "DWt")),
                             simulation.network().layers().back()->cosDiff());
        };
        const auto [plain, cosDiff] = firstChange([](TrainSpec&) {});
        const double scheduled = firstChange([](TrainSpec& train) {
                                     train.lrateSchedule = {{0, 0.5F}, {1, 0.1F}};
                                 }).first;
        const double modulated = firstChange([](TrainSpec& train) {
                                     train.lrateModulation = {0.2F, 0, 4};
                                 }).first;
        AXON_VERIFY_NEAR(scheduled / plain, 0.5, 1e-4);
        AXON_VERIFY_NEAR(modulated / plain, 0.2 + 0.8 * (1 - cosDiff) / 4, 1e-4);
    }

    void aNewStrengthKeepsTheAdaptedFactor() {
        Simulation simulation(bundled("ra25"));
        simulation.advance();
        Path& path = *simulation.network().paths().front();
        AXON_VERIFY_NEAR(path.scale(), 1 / 1.3 / 4, 1e-7);
        path.loadScale(path.scale() * 3);
        addRule(simulation, ".Back:Prjn.PrjnScale.Rel=1");
        AXON_VERIFY_NEAR(path.scale(), 3 * 0.5 / 4, 1e-7);
    }

    void spikesInTransitKeepTheirDelay() {
        Simulation simulation(
            setupOf(layerText("A", "1, 1", "input") + layerText("B", "1, 1") + pathText("A", "B")));
        feed(simulation, 0, [](int) { return 1.0F; });
        while (simulation.unitValues(0, "Spike")[0] == 0) {
            simulation.advance();
        }
        simulation.advance();
        addRule(simulation, "Prjn:Prjn.Com.Delay=30");
        simulation.advance();
        QCOMPARE(simulation.unitValues(1, "GeSyn")[0], 0.0F);
        simulation.advance();
        QVERIFY(simulation.unitValues(1, "GeSyn")[0] > 0.2F);
    }

    void theBundledNeuronAdapts() {
        Simulation simulation(bundled("neuron"));
        std::vector<int> spikes;
        while (simulation.advance() < Grain::Trial) {
            if (simulation.unitValues(0, "Spike")[0] > 0) {
                spikes.push_back(simulation.progress().cycle);
                QVERIFY(simulation.unitValues(0, "VmDend")[0] < simulation.unitValues(0, "Vm")[0] - 0.2F);
            }
        }
        QVERIFY(spikes.size() > 8 && spikes.front() > 20 && spikes.back() < 325);
        QVERIFY(spikes.back() - spikes[spikes.size() - 2] > spikes[1] - spikes[0] + 2);
    }

    void badNetworksAreRefused() {
        const std::string two = layerText("A", "2, 2") + layerText("B", "2, 2");
        AXON_VERIFY_REFUSED(Simulation(setupOf(two + pathText("A", "B", "\"ful\""))), "m.toml:15", "\"full\"");
        AXON_VERIFY_REFUSED(Simulation(setupOf(two + pathText("A", "B", "\"random\""))), "m.toml:15", "\"p\"");
        AXON_VERIFY_REFUSED(Simulation(setupOf(two + pathText("A", "B", "{ type = \"full\", slef = true }"))),
                            "\"self\"");
        AXON_VERIFY_REFUSED(Simulation(setupOf(layerText("A", "2000, 2000") + pathText("A", "A"))), "AToA",
                            "GB");
        AXON_VERIFY_REFUSED(Simulation(setupOf(two, {.settings = {"#B:Layer.Act.Dt.VmTau=0"}})), "VmTau",
                            "above 0");
        AXON_VERIFY_REFUSED(Simulation(setupOf(two, {.settings = {"#B:Layer.Act.GABAB.RiseTau=50"}})), "--set",
                            "in B", "differ");
    }

    void aRunThatDivergesSaysWhere() {
        Simulation simulation(bundled("ra25", {.settings = {"#Hidden1ToHidden2:Prjn.PrjnScale.Abs=3e38"}}));
        std::string message;
        try {
            simulation.step(Grain::Epoch);
        } catch (const Divergence& fault) {
            message = fault.what();
        }
        AXON_VERIFY_CONTAINS(message, "layer Hidden2",
                             fmt::format("cycle {} of trial 0", simulation.progress().cycle));
    }
};

QTEST_APPLESS_MAIN(SpikingTest)
#include "spiking_test.moc"
