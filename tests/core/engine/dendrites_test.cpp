// Modulation and the optional channels. The check values were computed by emer/axon v1.8.20.

#include "core/algorithms/axon/channel_kernels.hpp"
#include "core/mechanisms/channels.hpp"
#include "core/sim/checkpoint.hpp"
#include "core/sim/history.hpp"
#include "tests/core/engine/rig.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"

#include <algorithm>
#include <array>
#include <cmath>

using namespace axon;
using namespace axon::test;

namespace {

using Settings = std::vector<std::string>;

Settings allChannels() {
    return {"Layer:Layer.Act.VGCC.Gbar=0.02", "Layer:Layer.Act.AK.Gbar=0.1", "Layer:Layer.Act.Mahp.Gbar=0.02",
            "Layer:Layer.Act.Sahp.Gbar=0.05", "Layer:Layer.Act.Sahp.Off=0.1"};
}

// To the four digits that are given, or to `least` of a value given as 0.
bool agrees(double actual, double expected, double least = 0) {
    return std::abs(actual - expected) <= std::max(5e-4 * expected, least);
}

// Drive excites Cell, and Mod modulates it if that is asked for.
struct Pair {
    Simulation simulation;

    Pair(bool isModulated, float drive, float mod, Settings settings = {})
        : simulation(setupOf(layerText("Drive", "2, 2", "input") + layerText("Mod", "2, 2", "input") +
                                 layerText("Cell", "1, 1") + pathText("Drive", "Cell") +
                                 (isModulated ? pathText("Mod", "Cell", "\"full\"", "modulatory") : ""),
                             {.settings = withPlainCells(std::move(settings))})) {
        feed(simulation, 0, [drive](int) { return drive; });
        feed(simulation, 1, [mod](int) { return mod; });
    }

    static Settings withPlainCells(Settings more) {
        more.insert(more.begin(), {"Layer:Layer.Inhib.Layer.On=false", "Layer:Layer.Inhib.ActAvg.Init=1",
                                   "Layer:Layer.Act.KNa.On=false", "Prjn:Prjn.SWt.Init.Var=0",
                                   "Prjn:Prjn.Learn.Learn=false", "#DriveToCell:Prjn.PrjnScale.Abs=0.6"});
        return more;
    }
    [[nodiscard]] float cell(std::string_view variable) const {
        return unitValue(simulation, "Cell", variable);
    }
    std::vector<float> trial(std::string_view variable) {
        std::vector<float> values;
        for (int cycle = 0; cycle < 200; ++cycle) {
            simulation.advance();
            values.push_back(cell(variable));
        }
        return values;
    }
    int spikes() { return static_cast<int>(std::ranges::count(trial("Spike"), 1.0F)); }
};

std::vector<std::byte> bitsWithThreads(int threads) {
    Simulation simulation(setupOf(layerText("In", "23, 25", "input") + layerText("Near", "31, 29") +
                                      layerText("Far", "33, 35") + pathText("In", "Near") +
                                      pathText("In", "Far") +
                                      pathText("Near", "Far", "{ type = \"random\", p = 0.1 }", "modulatory") +
                                      "[train]\nminus_cycles = 40\nplus_cycles = 15\n",
                                  {.settings = {"#Far:Layer.Act.Dend.ModBase=0.7"}, .threads = threads}));
    feed(simulation, 0, [](int unit) { return unit % 5 == 0 ? 1.0F : 0.0F; });
    stepToCycle(simulation, 20);
    for (const std::string& setting : allChannels()) {
        addRule(simulation, setting);
    }
    for (int trial = 0; trial < 3; ++trial) {
        simulation.step(Grain::Trial);
    }
    const bool isFairTest = simulation.network().threadCount() == threads &&
                            meanOf(simulation.unitValues(2, "SahpCa")) > 0 &&
                            meanOf(simulation.unitValues(2, "GModSyn")) > 0;
    return isFairTest ? bitsOf(simulation) : std::vector<std::byte>();
}

} // namespace

class DendritesTest : public QObject {
    Q_OBJECT

private slots:
    void gatesMatchTheOriginal() {
        struct Row {
            float mV, drive, m, h, gak, n, tau;
        };
        for (const Row& row : {Row{-70, 70.35F, 0, 1, 4.605e-5F, 0.01161F, 7.609F},
                               Row{-50, 51.17F, 2.26e-6F, 1, 2.021e-4F, 0.09777F, 12.53F},
                               Row{-40, 42.04F, 0.04743F, 0.1192F, 4.156e-4F, 0.2477F, 15.72F},
                               Row{-20, 25.66F, 1, 0, 5.134e-4F, 0.7523F, 15.72F}}) {
            const auto gates = spiking::channelKernels().gatesAt({}, (row.mV + 100) / 100);
            QVERIFY(agrees(gates.vgccDrive, row.drive));
            QVERIFY(agrees(gates.vgccM, row.m));
            QVERIFY(agrees(gates.vgccH, row.h, 1e-12));
            QVERIFY(agrees(0.1 * gates.aType, row.gak));
            QVERIFY(agrees(gates.mahpN, row.n));
            QVERIFY(agrees(gates.mahpTau, row.tau));
        }
        // Where the formulas are 0 / 0.
        QVERIFY(agrees(spiking::channelKernels().gatesAt({}, 1).vgccDrive, 1 / 0.0756));
        QVERIFY(agrees(spiking::channelKernels().gatesAt({}, 0.7F).mahpN, 0.5));

        const SahpParams sahp;
        QVERIFY(agrees(sahp.gate(0.7F), 0.006693));
        QVERIFY(agrees(sahp.gate(0.78F), 0.2689));
        QVERIFY(agrees(sahp.gate(0.85F), 0.9241));
    }

    void spikeCalciumMatchesTheOriginal() {
        const FloatArray spike(16);
        const FloatArray fast(16);
        const FloatArray medium(16);
        const FloatArray slow(16);
        const spiking::ChannelState state{
            .caSpkM = fast.data(), .caSpkP = medium.data(), .caSpkD = slow.data()};
        for (int cycle = 0; cycle < 200; ++cycle) {
            spike.fill(cycle % 20 == 0 ? 1 : 0);
            spiking::channelKernels().averageSpikes({}, spike.data(), state, {0, 1});
        }
        AXON_VERIFY_NEAR(fast[0], 0.02333, 1e-5);
        AXON_VERIFY_NEAR(medium[0], 0.34075, 1e-5);
        AXON_VERIFY_NEAR(slow[0], 0.38353, 1e-5);
    }

    void aFiringCellFollowsTheEquations() {
        Pair pair(false, 1, 0, allChannels());
        double m = 0;
        double h = 0;
        double n = 0;
        double mostCalcium = 0;
        for (int cycle = 0; cycle < 150; ++cycle) {
            const double before = toMillivolts(pair.cell("VmDend"));
            pair.simulation.advance();
            const double gvgcc = 0.02 * -before / (1 - std::exp(0.0756 * before)) * m * m * m * h;
            m += (1 / (1 + std::exp(-(before + 37))) - m) / 3.6;
            h += (1 / (1 + std::exp(2 * (before + 41))) - h) / 29;
            const double u = (toMillivolts(pair.cell("Vm")) + 30) / 9;
            const double a = -u / std::expm1(-u) * 9 / 1000;
            const double b = u / std::expm1(u) * 9 / 1000;
            n += (a / (a + b) - n) * (a + b) * 3.20936;
            const double gak =
                0.1 * 0.076 / (1 + std::exp(-0.075 * (std::min(toMillivolts(pair.cell("VmDend")), -37.0) + 2)));
            AXON_VERIFY_NEAR(pair.cell("Gvgcc"), gvgcc, 1e-5);
            AXON_VERIFY_NEAR(pair.cell("VgccCa"), -before * 25 * gvgcc, 1e-2);
            AXON_VERIFY_NEAR(pair.cell("Gmahp"), 3.20936 * 0.02 * n, 1e-6);
            AXON_VERIFY_NEAR(pair.cell("Gak"), gak, 1e-8);
            AXON_VERIFY_NEAR(pair.cell("Ge"), pair.cell("GeSyn") + pair.cell("Gnmda") + gvgcc, 1e-5);
            AXON_VERIFY_NEAR(pair.cell("Gk"), pair.cell("GgabaB") + gak + 3.20936 * 0.02 * n, 1e-6);
            mostCalcium = std::max(mostCalcium, gvgcc);
        }
        QVERIFY(mostCalcium > 0.01);
    }

    void calciumSpeedsFiringAndPotassiumSlowsIt() {
        const int plain = Pair(false, 1, 0).spikes();
        QVERIFY(plain > 10);
        QVERIFY(Pair(false, 1, 0, {"#Cell:Layer.Act.VGCC.Gbar=0.12"}).spikes() > plain);
        QVERIFY(Pair(false, 1, 0, {"#Cell:Layer.Act.AK.Gbar=20"}).spikes() < plain);
        QVERIFY(Pair(false, 1, 0, {"#Cell:Layer.Act.Mahp.Gbar=0.2"}).spikes() < plain);
        QCOMPARE(Pair(false, 0, 0, {"#Cell:Layer.Act.VGCC.Gbar=0.12"}).spikes(), 0);
    }

    void sahpMovesOnceATrialByTheOldCalcium() {
        Pair pair(false, 1, 0, {"#Cell:Layer.Act.Sahp.Gbar=0.3", "#Cell:Layer.Act.Sahp.Off=0.25"});
        const SahpParams sahp{.off = 0.25F};
        std::vector<int> spikes;
        for (int trial = 0; trial < 6; ++trial) {
            const float calcium = pair.cell("SahpCa");
            const float gate = pair.cell("SahpN");
            spikes.push_back(pair.spikes());
            QCOMPARE(pair.cell("Gsahp"), 0.3F * gate);
            QCOMPARE(pair.cell("SahpN"), sahp.gate(calcium));
            QCOMPARE(pair.cell("SahpCa"), calcium + (pair.cell("CaSpkD") - calcium) / 5);
        }
        QVERIFY(2 * std::ranges::min(spikes) < spikes.front());
    }

    void modulationIsAnAndGate() {
        const Settings strong{"#Cell:Layer.Act.Dend.ModGain=3"};
        QCOMPARE(Pair(true, 0, 1, strong).spikes(), 0);
        QCOMPARE(Pair(true, 1, 0, strong).spikes(), 0);
        QVERIFY(Pair(true, 1, 1, strong).spikes() > 10);
    }

    void atModBaseOneTheResponseIsExactlyPlain() {
        for (const char* variable : {"Vm", "VmDend", "Ge", "Gnmda"}) {
            for (const float mod : {0.0F, 1.0F}) {
                QVERIFY(Pair(true, 1, mod, {"#Cell:Layer.Act.Dend.ModBase=1"}).trial(variable) ==
                        Pair(false, 1, mod).trial(variable));
            }
        }
    }

    void theFactorNeverCompounds() {
        Pair gated(true, 1, 1, {"#Cell:Layer.Act.Dend.ModBase=0.1", "#Cell:Layer.Act.Dend.ModGain=1.5"});
        Pair plain(false, 1, 1);
        float syn = 0;
        for (const float geSyn : plain.trial("GeSyn")) {
            gated.simulation.advance();
            syn += gated.cell("GModRaw") - syn / 5;
            AXON_VERIFY_NEAR(gated.cell("GMod"), std::min(1.0, 0.1 + 1.5 * syn), 1e-5);
            QCOMPARE(gated.cell("GeSyn"), geSyn);
            AXON_VERIFY_NEAR(gated.cell("Ge"), gated.cell("GMod") * geSyn + gated.cell("Gnmda"), 1e-6);
        }
        QVERIFY(syn > 0);
    }

    void relIsSharedAmongModulatoryPathsOnly() {
        std::string text = layerText("Cell", "1, 1");
        for (const auto& [name, type] :
             {std::pair("Drive", "forward"), {"Brake", "inhib"}, {"A", "modulatory"}, {"B", "modulatory"}}) {
            text += layerText(name, "1, 1", "input") + pathText(name, "Cell", "\"full\"", type);
        }
        const Simulation simulation(
            setupOf(text, {.settings = {"Prjn:Prjn.PrjnScale.Abs=1", "#BToCell:Prjn.PrjnScale.Rel=3"}}));
        QCOMPARE(pathNamed(simulation, "DriveToCell").scale(), 1.0F);
        QCOMPARE(pathNamed(simulation, "BrakeToCell").scale(), 1.0F);
        QCOMPARE(pathNamed(simulation, "AToCell").scale(), 0.25F);
        QCOMPARE(pathNamed(simulation, "BToCell").scale(), 0.75F);
    }

    void nmdaAndGabaBCanFollowTheSoma() {
        for (const bool useVm : {false, true}) {
            Pair pair(false, 1, 0, {fmt::format("#Cell:Layer.Act.Dend.UseVm={}", useVm)});
            const auto gates = [&] {
                return spiking::channelKernels().gatesAt({}, pair.cell(useVm ? "Vm" : "VmDend"));
            };
            for (int cycle = 0; cycle < 100; ++cycle) {
                const float unblocked = gates().nmda;
                pair.simulation.advance();
                AXON_VERIFY_NEAR(pair.cell("Gnmda"), 0.15 * pair.cell("NMDA") * unblocked, 1e-6);
                AXON_VERIFY_NEAR(pair.cell("GgabaB"), 0.2 * (pair.cell("GABAB") + 0.2) * gates().gabaB, 1e-7);
            }
        }
    }

    void channelsThatAreOffAreNeitherComputedNorCopied() {
        Simulation off(bundled("ra25"));
        Simulation averaged(bundled("ra25", {.settings = {"#Hidden1:Layer.Learn.CaSpk.On=true"}}));
        off.step(Grain::Trial);
        averaged.step(Grain::Trial);
        size_t dormant = 0;
        for (const UnitStore::Variable& variable : off.network().layers()[1]->store().variables()) {
            if (variable.isDormant()) {
                ++dormant;
                QVERIFY(std::all_of(variable.values, variable.values + 100, [](float x) { return x == 0; }));
            }
        }
        QCOMPARE(dormant, 13U);
        QCOMPARE(bitsOf(averaged).size() - bitsOf(off).size(), dormant * 100 * sizeof(float));
        QVERIFY(meanOf(averaged.unitValues(1, "CaSpkD")) > 0);
        QVERIFY(std::ranges::equal(averaged.unitValues(1, "Vm"), off.unitValues(1, "Vm")));
    }

    void switchingOffLeavesNoConductanceAndInitNoTrace() {
        Simulation simulation(bundled("ra25", {.settings = allChannels()}));
        simulation.step(Grain::Trial);
        stepToCycle(simulation, 90);
        for (const char* channel : {"VGCC", "AK", "Mahp", "Sahp"}) {
            addRule(simulation, fmt::format("Layer:Layer.Act.{}.Gbar=0", channel));
        }
        for (const char* variable : {"Gvgcc", "Gak", "Gmahp"}) {
            QCOMPARE(meanOf(simulation.unitValues(0, variable)), 0.0);
        }
        simulation.advance();
        QCOMPARE(meanOf(simulation.unitValues(0, "Gsahp")), 0.0);
        simulation.init(1);
        Simulation plain(bundled("ra25"));
        QVERIFY(bitsOf(simulation) == bitsOf(plain));
    }

    void switchingOnInMidTrialRewindsAndResumes() {
        Simulation simulation(bundled("ra25"));
        Simulation plain(bundled("ra25"));
        History history(simulation);
        const TempFolder folder;
        const std::array variables{"Vm", "Gvgcc", "Gmahp", "CaSpkD"};
        std::vector<float> happened;
        for (int cycle = 0; cycle < 120; ++cycle) {
            if (cycle == 50) {
                saveCheckpoint(simulation, folder / "off.axc");
                for (const std::string& setting : allChannels()) {
                    addRule(simulation, setting);
                    addRule(plain, setting);
                }
            }
            history.advance(false);
            plain.advance();
            for (const char* variable : variables) {
                std::ranges::copy(plain.unitValues(0, variable), std::back_inserter(happened));
            }
        }
        std::vector<float> replayed;
        history.forEachCycle({1, 120}, [&](const PastCycle& past) {
            for (const char* variable : variables) {
                std::ranges::copy(past.values(0, variable), std::back_inserter(replayed));
            }
        });
        QVERIFY(replayed == happened);
        history.forEachCycle({20, 20}, [](const PastCycle&) {});
        QVERIFY(bitsOf(simulation) == bitsOf(plain));

        saveCheckpoint(simulation, folder / "on.axc");
        for (int trial = 0; trial < 3; ++trial) {
            plain.step(Grain::Trial);
        }
        for (const char* file : {"on.axc", "off.axc"}) {
            Simulation resumed(bundled("ra25", {.settings = allChannels(), .seed = 9}));
            resumed.step(Grain::Trial);
            loadCheckpoint(resumed, folder / file, Changes::Allow);
            for (int trial = 0; trial < 3; ++trial) {
                resumed.step(Grain::Trial);
            }
            QVERIFY2(bitsOf(resumed) == bitsOf(plain), file);
        }
    }

    void switchingOnInATestOutlastsIt() {
        Simulation tested(bundled("ra25"));
        Simulation plain(bundled("ra25"));
        stepToCycle(tested, 30);
        stepToCycle(plain, 30);
        tested.beginTest();
        stepToCycle(tested, 60);
        for (const std::string& setting : allChannels()) {
            addRule(tested, setting);
            addRule(plain, setting);
        }
        stepToCycle(tested, 90);
        tested.endTest();
        tested.step(Grain::Trial);
        plain.step(Grain::Trial);
        QVERIFY(bitsOf(tested) == bitsOf(plain));
    }

    void anyThreadCountGivesTheSameBits() {
        const auto alone = bitsWithThreads(1);
        QVERIFY(!alone.empty());
        QVERIFY(bitsWithThreads(2) == alone);
        QVERIFY(bitsWithThreads(3) == alone);
    }

    void theCurvesPassThroughTheUnitAtTheCursor() {
        Pair pair(false, 1, 0, {"#Cell:Layer.Act.AK.Gbar=0.3"});
        History history(pair.simulation);
        std::vector<float> potentials;
        for (int cycle = 0; cycle < 100; ++cycle) {
            history.advance(false);
            potentials.push_back(pair.cell("VmDend"));
        }
        for (const int cursor : {40, 100}) {
            const auto channels = channelCurves(2, 0, pair.simulation, history, cursor).channels;
            QCOMPARE(channels.size(), 6U);
            for (const ChannelCurve& channel : {channels[1], channels[3]}) {
                QVERIFY(channel.isOn() && channel.reached.x == potentials[cursor - 1]);
                QVERIFY(agrees(channel.reached.conductance, channel.conductance));
            }
            // Off, and at its usual strength: point 120 is at -40 mV.
            QVERIFY(!channels[4].isOn() && channels[4].conductance == 0);
            QVERIFY(agrees(channels[4].lines[0].points[120].conductance, 3.2094 * 0.02 * 0.2477));
        }
        Simulation rates(bundled("ra25-leabra"));
        History none(rates);
        QVERIFY(channelCurves(1, 0, rates, none, 0).channels.empty());
    }
};

QTEST_GUILESS_MAIN(DendritesTest)
#include "dendrites_test.moc"
