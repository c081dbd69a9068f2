// What the reference cases of Axon 2 leave out: chance, the original's slips, and the same bits.

#include "core/algorithms/axon2/kinase_rule.hpp"
#include "core/sim/checkpoint.hpp"
#include "core/sim/history.hpp"
#include "tests/core/engine/rig.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/property.hpp"

#include <cmath>

using namespace axon;
using namespace axon::test;

namespace {

using Settings = std::vector<std::string>;

// Input, Hidden and Output, with a few patterns.
Setup small(Settings settings = {}, int pause = 0) {
    Setup setup = loadSetup({.model = (sourceFolder() / "tests/reference/traces/axon2-10-learning").string(),
                             .settings = std::move(settings),
                             .epochs = 50});
    setup.model.train.pauseCycles = pause;
    return setup;
}

// Every source of chance, every kind of state, and frequent slow steps.
Settings lively() {
    return {"Layer:Layer.Acts.Noise.On=true",        "Layer:Layer.Acts.Init.GiVar=0.02",
            ".Back:Path.Learn.DWt.SynTraceTau=2",    ".Back:Path.Learn.DWt.SubMean=1",
            "Layer:Layer.Inhib.ActAvg.AdaptGi=true", "Network:Network.SlowInterval=3",
            "Network:Network.AdaptGiInterval=2"};
}

void train(Simulation& simulation, int trials) {
    for (int trial = 0; trial < trials; ++trial) {
        simulation.step(Grain::Trial);
    }
}

std::vector<float> weightsOf(const Simulation& simulation, std::string_view path = "InputToHidden") {
    return synapseValues(pathNamed(simulation, path), "Wt");
}

double largestChange(const Setup& setup, std::string_view path, int trials = 4) {
    Simulation simulation(setup);
    const std::vector<float> before = weightsOf(simulation, path);
    train(simulation, trials);
    const std::vector<float> after = weightsOf(simulation, path);
    return std::transform_reduce(
        before.begin(), before.end(), after.begin(), 0.0F, [](float a, float b) { return std::max(a, b); },
        [](float a, float b) { return std::abs(a - b); });
}

double spreadOf(std::span<const float> values) {
    const double mean = meanOf(values);
    double squares = 0;
    for (const float value : values) {
        squares += (value - mean) * (value - mean);
    }
    return std::sqrt(squares / static_cast<double>(values.size()));
}

// Large enough for several threads, with every layout and every kind.
std::vector<std::byte> bitsWithThreads(int threads, bool isDeep) {
    SetupRequest request{.settings = lively(), .threads = threads};
    request.settings.insert(request.settings.end(),
                            {"#Pools:Layer.Inhib.Pool.On=true", "#Pools:Layer.Learn.Timing.On=true",
                             "Layer:Layer.Inhib.Layer.Gi=0.7", ".Inhib:Path.PathScale.Abs=0.05"});
    const std::string deep = layerText("CT", "20, 21") + "kind = \"CTLayer\"\n" + layerText("P", "23, 25") +
                             "kind = \"PulvinarLayer\"\n" + pathText("Flat", "CT") + "kind = \"CTCtxtPath\"\n" +
                             pathText("CT", "P") +
                             "[[params]]\nselect = \"#P\"\nset = { \"Layer.Driver\" = \"In\" }\n";
    Simulation simulation(setupOf(layerText("In", "23, 25", "input") + layerText("Pools", "6, 5, 5, 7") +
                                      layerText("Flat", "31, 29") + layerText("Out", "6, 5, 2, 3", "target") +
                                      pathText("In", "Pools", "{ type = \"random\", p = 0.1 }") +
                                      pathText("In", "Flat") + pathText("Pools", "Flat") +
                                      pathText("Flat", "Pools", "\"full\"", "back") +
                                      pathText("Flat", "Flat", "\"full\"", "inhib") +
                                      pathText("Pools", "Out", "\"pool-one-to-one\"") + (isDeep ? deep : ""),
                                  request, "axon2"));
    feed(simulation, 0, [](int unit) { return unit % 5 == 0 ? 1.0F : 0.0F; });
    feed(simulation, 3, [](int unit) { return unit % 7 == 0 ? 1.0F : 0.0F; });
    const std::vector<float> before = weightsOf(simulation, "InToFlat");
    train(simulation, 4);
    const bool isFairTest =
        simulation.network().threadCount() == threads && weightsOf(simulation, "InToFlat") != before;
    return isFairTest ? bitsOf(simulation) : std::vector<std::byte>();
}

// Moves each layer's count of cycles on.
class LaterStart : public StateVisitor {
public:
    void rows(std::string_view name, Rows data) override {
        constexpr int64_t cycles = int64_t{200} << 24U;
        if (name == "cycles") {
            std::memcpy(data.first, &cycles, sizeof cycles);
        }
    }
};

} // namespace

class Axon2Test : public QObject {
    Q_OBJECT

private slots:
    void threadsDoNotMatter() {
        for (const bool isDeep : {false, true}) {
            const std::vector<std::byte> alone = bitsWithThreads(1, isDeep);
            QVERIFY(!alone.empty());
            QVERIFY(bitsWithThreads(2, isDeep) == alone);
            QVERIFY(bitsWithThreads(3, isDeep) == alone);
        }
    }

    void stepsTestsSavesCheckpointsAndReplaysDoNotMatter() {
        const TempFolder folder;
        AXON_VERIFY_PROPERTY([&] {
            Settings settings = lively();
            if (*rc::gen::arbitrary<bool>()) {
                settings.emplace_back("Layer:Layer.Learn.Timing.On=true");
            }
            const Setup setup = small(settings, *rc::gen::element(0, 13));
            auto mixed = std::make_unique<Simulation>(setup);
            for (const int action : *rc::gen::container<std::vector<int>>(10, rc::gen::inRange(0, 11))) {
                if (action == 0) {
                    mixed->saveWeights(folder / "w.wts");
                } else if (action == 1) {
                    mixed->beginTest();
                    mixed->step(Grain::Phase);
                    mixed->endTest();
                } else if (action == 2) {
                    saveCheckpoint(*mixed, folder / "c.axc");
                    mixed = std::make_unique<Simulation>(setup);
                    loadCheckpoint(*mixed, folder / "c.axc");
                } else if (action == 3) {
                    History history(*mixed);
                    for (int cycle = 0; cycle < 20; ++cycle) {
                        history.advance(false);
                        history.replay(mixed->progress().elapsedCycles,
                                       [](const Network&, const Progress&, bool) {});
                    }
                } else {
                    mixed->step(
                        std::array{Grain::Cycle, Grain::Trial, Grain::Phase, Grain::Trial}.at(action % 4));
                }
            }
            Simulation plain(setup);
            while (plain.progress().elapsedCycles < mixed->progress().elapsedCycles) {
                plain.advance();
            }
            RC_ASSERT(bitsOf(plain) == bitsOf(*mixed));
        });
    }

    void learningGoesOnPastWhatAFloatCanCount() {
        Simulation early(small());
        Simulation late(small());
        LaterStart start;
        late.network().visit(start, StateScope::WithoutSynapses);
        train(early, 5);
        train(late, 5);
        QVERIFY(std::ranges::max(late.unitValues(1, "LearnNow")) > 3e9F);
        QVERIFY(weightsOf(late) == weightsOf(early));
        QVERIFY(weightsOf(late) != weightsOf(Simulation(small())));
    }

    void trialsOfAnyLengthLearn() {
        AXON_VERIFY_PROPERTY([] {
            Setup setup = small({}, *rc::gen::inRange(0, 30));
            setup.model.train.minusCycles = *rc::gen::inRange(1, 120);
            setup.model.train.plusCycles = *rc::gen::inRange(0, 80);
            RC_ASSERT(largestChange(setup, "HiddenToOutput") < 1);
        });
        Setup setup = small();
        setup.model.train.minusCycles = 75; // the original cannot build this
        QVERIFY(largestChange(setup, "HiddenToOutput") > 1e-3);
    }

    void theBinsWeighAsPublished() {
        axon2::BinWeights sums;
        for (int bin = 0; bin < 20; ++bin) {
            const axon2::BinWeights weights = axon2::binWeights(bin, {.minusCycles = 150, .plusCycles = 50});
            sums = {sums.potentiation + weights.potentiation, sums.depression + weights.depression};
        }
        AXON_VERIFY_NEAR(sums.potentiation, 7.98667, 1e-4);
        AXON_VERIFY_NEAR(sums.depression, 8.008, 1e-4);
    }

    // In the original they learn only if LearnCycles is at least EnableWindow less 1.
    void unitsThatTimeThemselvesLearnWithTheDefaults() {
        const Settings timed{"Layer:Layer.Learn.Timing.On=true"};
        QVERIFY(largestChange(small(timed, 10), "InputToHidden") > 1e-4);
        Simulation simulation(small(timed, 10));
        std::vector<std::vector<float>> errors;
        for (int cycle = 0; cycle < 210; ++cycle) {
            simulation.advance();
            std::vector<float>& now = errors.emplace_back();
            for (int unit = 0; unit < 12; ++unit) {
                now.push_back(unitValue(simulation, "Hidden", "CaDiff", unit) *
                              unitValue(simulation, "Hidden", "RLRate", unit));
            }
        }
        int learners = 0;
        for (int unit = 0; unit < 12; ++unit) {
            if (const auto time = static_cast<size_t>(unitValue(simulation, "Hidden", "LearnNow", unit));
                time > 0) {
                QCOMPARE(unitValue(simulation, "Hidden", "LearnDiff", unit), errors.at(time + 1)[unit]);
                ++learners;
            }
        }
        QVERIFY(learners > 0);
    }

    void aRefractoryUnitLearnsOnceUntilItFallsQuiet() {
        for (const bool isRefractory : {false, true}) {
            Simulation simulation(
                small({"Layer:Layer.Learn.Timing.On=true", "Layer:Layer.Learn.Timing.LearnThr=0",
                       fmt::format("Layer:Layer.Learn.Timing.Refractory={}", isRefractory)},
                      10));
            train(simulation, 1);
            const auto first = std::ranges::max_element(simulation.unitValues(1, "LearnNow"));
            const float before = *first;
            train(simulation, 6);
            QVERIFY(before > 0);
            QCOMPARE(*first == before, isRefractory);
        }
    }

    void aRowThatDoesNotTeachChangesNothing() {
        for (const int pause : {0, 10}) {
            Setup setup = small({}, pause);
            Simulation simulation(setup);
            simulation.repeatInFileOrder(false);
            train(simulation, 3);
            simulation.finishLearning();
            const Simulation fresh(setup);
            QVERIFY(weightsOf(simulation) == weightsOf(fresh));
            QVERIFY(std::ranges::equal(simulation.unitValues(1, "TrgAvg"), fresh.unitValues(1, "TrgAvg")));
        }
    }

    void aPauseHasNoInputAndOnlyThisAlgorithmHasOne() {
        Simulation simulation(small({}, 10));
        train(simulation, 1);
        const std::vector<float> before = weightsOf(simulation);
        stepToCycle(simulation, 9);
        QVERIFY(meanOf(simulation.unitValues(0, "Ext")) == 0 && weightsOf(simulation) == before);
        simulation.advance();
        QVERIFY(meanOf(simulation.unitValues(0, "Ext")) > 0 && weightsOf(simulation) != before);
        QCOMPARE(simulation.events().front().name, "TrialStart");
        AXON_VERIFY_REFUSED(Simulation(setupOf(layerText("A", "1, 1") + "[train]\nisi_cycles = 5\n")),
                            "isi_cycles");
    }

    void noiseComesAtItsRates() {
        Simulation simulation(
            setupOf(layerText("A", "50, 40"), {.settings = {"Layer:Layer.Acts.Noise.On=true"}}, "axon2"));
        stepToCycle(simulation, 150);
        // A spike comes after a Poisson number of cycles and one more, and lasts for its time constant.
        AXON_VERIFY_NEAR(meanOf(simulation.unitValues(0, "GeNoise")), 0.001 * 5 / 11, 2e-5);
        AXON_VERIFY_NEAR(meanOf(simulation.unitValues(0, "GiNoise")), 0.001 * 7 / 6, 3e-5);
        QVERIFY(spreadOf(simulation.unitValues(0, "GeNoise")) > 1e-4);
        QCOMPARE(unitValue(simulation, "A", "Ge", 3),
                 unitValue(simulation, "A", "GeNoise", 3) + unitValue(simulation, "A", "Gvgcc", 3));
        QCOMPARE(unitValue(simulation, "A", "Gi", 3), unitValue(simulation, "A", "GiNoise", 3));
    }

    void tonicInputIsDrawnForEachUnit() {
        const Settings settings{"Layer:Layer.Acts.Init.GeBase=0.2", "Layer:Layer.Acts.Init.GeVar=0.03",
                                "Layer:Layer.Acts.Init.GiVar=0.1"};
        const Simulation simulation(setupOf(layerText("A", "100, 100"), {.settings = settings}, "axon2"));
        AXON_VERIFY_NEAR(meanOf(simulation.unitValues(0, "GeBase")), 0.2, 0.001);
        AXON_VERIFY_NEAR(spreadOf(simulation.unitValues(0, "GeBase")), 0.03, 0.001);
        // Half of a normal curve, and 0 in place of the other half.
        AXON_VERIFY_NEAR(meanOf(simulation.unitValues(0, "GiBase")), 0.1 * 0.3989, 0.002);
        QCOMPARE(std::ranges::min(simulation.unitValues(0, "GiBase")), 0.0F);
        const Simulation other(setupOf(layerText("A", "100, 100"), {.settings = settings, .seed = 2}, "axon2"));
        QVERIFY(unitValue(other, "A", "GeBase") != unitValue(simulation, "A", "GeBase"));
    }

    void startingWeightsAreDrawnCentredAndSymmetric() {
        const Simulation simulation(setupOf(layerText("In", "10, 10", "input") + layerText("Hid", "10, 10") +
                                                layerText("Out", "10, 10", "target") + pathText("In", "Hid") +
                                                pathText("Hid", "Out") +
                                                pathText("Out", "Hid", "\"full\"", "back"),
                                            {.settings = {"#HidToOut:Path.SWts.Init.Mean=0.4"}}, "axon2"));
        const Path& hidden = pathNamed(simulation, "InToHid");
        AXON_VERIFY_NEAR(meanOf(synapseValues(hidden, "Wt")), 0.5, 0.005);
        AXON_VERIFY_NEAR(spreadOf(synapseValues(hidden, "Wt")), 0.25 / std::sqrt(3), 0.004);
        AXON_VERIFY_NEAR(spreadOf(synapseValues(hidden, "SWt")), 0.125 / std::sqrt(3), 0.002);
        double sum = 0;
        for (int sender = 0; sender < 100; ++sender) {
            sum += hidden.secondWeights()[*hidden.wiring().find(sender, 7)];
        }
        AXON_VERIFY_NEAR(sum / 100, 0.5, 1e-5);

        const Path& out = pathNamed(simulation, "HidToOut");
        const Path& back = pathNamed(simulation, "OutToHid");
        AXON_VERIFY_NEAR(meanOf(synapseValues(out, "Wt")), 0.4, 0.005);
        QCOMPARE(std::ranges::count(synapseValues(out, "SWt"), 0.5F), 10'000);
        QCOMPARE(back.weights()[*back.wiring().find(3, 41)], out.weights()[*out.wiring().find(41, 3)]);
        std::vector<float> targets(simulation.unitValues(1, "TrgAvg").begin(),
                                   simulation.unitValues(1, "TrgAvg").end());
        QVERIFY(!std::ranges::is_sorted(targets));
        AXON_VERIFY_NEAR(meanOf(targets), 1.25, 1e-5);
    }

    void theShownChangeIsTheOneThatIsMade() {
        for (const char* setting : {"Path:Path.Learn.DWt.SynTraceTau=1", "Path:Path.Learn.DWt.SynTraceTau=3",
                                    "Path:Path.Learn.Hebb.On=true", "Path:Path.Learn.DWt.SynCa20=true",
                                    "Layer:Layer.Learn.Timing.On=true"}) {
            Simulation simulation(small({"Path:Path.Learn.DWt.SubMean=0", setting}));
            train(simulation, 3);
            for (const auto& path : simulation.network().paths()) {
                Simulation copy(simulation.setup());
                train(copy, 3);
                copy.finishLearning();
                const std::vector<float> before = synapseValues(*path, "LWt");
                const std::vector<float> change = synapseValues(*path, "DWt");
                const std::vector<float> after = synapseValues(*copy.network().paths()[path->index()], "LWt");
                QVERIFY2(spreadOf(change) > 1e-7, setting);
                for (size_t synapse = 0; synapse < change.size(); ++synapse) {
                    AXON_VERIFY_NEAR(after[synapse] - before[synapse], change[synapse], 2e-7);
                }
            }
        }
    }

    void aDelayThatIsCutIsReported() {
        const Simulation simulation(small({"#InputToHidden:Path.Com.Delay=7"}));
        QCOMPARE(simulation.warnings().size(), 1U);
        AXON_VERIFY_CONTAINS(simulation.warnings().front().cause, "InputToHidden", "from 7", "MaxDelay of 2");
    }

    void lesionedUnitsNeitherFireNorLearn() {
        Simulation simulation(small({"#Hidden:Layer.Lesion=0.5"}));
        train(simulation, 2);
        const Path& path = pathNamed(simulation, "HiddenToOutput");
        QVERIFY(meanOf(simulation.unitValues(1, "CaD")) > 0);
        for (int unit = 0; unit < 12; ++unit) {
            if (unitValue(simulation, "Hidden", "Lesioned", unit) != 0) {
                QCOMPARE(unitValue(simulation, "Hidden", "CaD", unit), 0.0F);
                QCOMPARE(path.value("DWt", {*path.wiring().find(unit, 0), unit, 0}), 0.0F);
            }
        }
    }

    void withoutDecayEachContextReplacesTheLast() {
        Simulation simulation(
            loadSetup({.model = (sourceFolder() / "tests/reference/traces/axon2x-02-deep").string(),
                       .settings = {".CTLayer:Layer.CT.DecayTau=0"}}));
        train(simulation, 2);
        const auto all = [&](const char* variable) {
            const auto values =
                simulation.unitValues(pathNamed(simulation, "HiddenToHiddenCT").receiver().index(), variable);
            return std::vector<float>(values.begin(), values.end());
        };
        const std::vector<float> context = all("CtxtGe");
        QVERIFY(meanOf(context) > 0);
        const std::vector<float> arrived = all("CtxtGeRaw");
        for (size_t unit = 0; unit < context.size(); ++unit) {
            AXON_VERIFY_NEAR(context[unit], arrived[unit], 1e-7);
        }
        stepToCycle(simulation, 190);
        QCOMPARE(all("CtxtGe"), context);
    }
};

QTEST_APPLESS_MAIN(Axon2Test)
#include "axon2_test.moc"
