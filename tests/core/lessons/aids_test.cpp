// Controls, measures, stages and the other aids of a model file.

#include "core/conversion/conversion.hpp"
#include "core/editing/structure.hpp"
#include "core/formats/atomic_file.hpp"
#include "core/lessons/curve.hpp"
#include "core/model/controls.hpp"
#include "core/model/model_rewriter.hpp"
#include "core/model/model_writer.hpp"
#include "tests/core/engine/rig.hpp"
#include "tests/support/damage.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/property.hpp"

#include <cmath>
#include <map>

using namespace axon;
using namespace axon::test;

namespace {

std::filesystem::path sample() {
    return sourceFolder() / "tests/samples/v1/course/model.toml";
}

std::string changed(const std::string& from, const std::string& to) {
    std::string text = bytesOf(sample());
    return text.replace(text.find(from), from.size(), to);
}

Setup setupFrom(const std::string& text, const SetupRequest& request = {}) {
    return loadSetup(parseModel(text, sample()), request);
}

Setup course(const SetupRequest& request = {}) {
    return setupFrom(bytesOf(sample()), request);
}

double measure(const Simulation& simulation, const std::string& name) {
    const std::vector<Measure> all = simulation.trialMeasures();
    return std::ranges::find(all, name, &Measure::name)->value;
}

std::string edited(const std::function<void(Model&, SharedTable&)>& edit) {
    Model model = readModel(sample());
    SharedTable patterns;
    edit(model, patterns);
    return rewriteModel(bytesOf(sample()), sample(), model);
}

// Two inputs onto two targets, with activity kept between trials.
Setup steered(TempFolder& folder, const std::string& rows, const std::string& train) {
    folder.write("p.tsv", "Name\tOdds\tFresh\tLearn\tIn_0\tIn_1\tOut_0\tOut_1\n" + rows);
    return loadSetup(readModel(folder.write("m.toml", R"(algorithm = "leabra"
layer = [{ name = "In", type = "input", shape = [1, 2] }, { name = "Out", type = "target", shape = [1, 2] }]
path = [{ from = "In", to = "Out" }]
params = [{ select = "Layer", set = { "Layer.Act.Init.Decay" = 0 } }]
[train]
patterns = "p.tsv"
order = "sequential"
epochs = 1000
reset = "Fresh"
learn = "Learn"
)" + train)));
}

} // namespace

class AidsTest : public QObject {
    Q_OBJECT

private slots:
    void controlsStandForSettingsSetsAndFiles() {
        const Simulation plain(course());
        const std::vector<Control> controls = controlsOf(plain.setup().model);
        QCOMPARE(controlValue(controls[0], {}, *plain.params()), "0.1");
        QCOMPARE(controlValue(controls[1], {}, *plain.params()), "on");
        QCOMPARE(controlValue(controls[3], {}, *plain.params()), "As they are");

        const Simulation set(course({.controls = {"Leak=2", "Learning=off", "Frozen=on", "Lists=Swapped"}}));
        QCOMPARE(controlValue(controls[0], {}, *set.params()), "2");
        QCOMPARE(controlValue(controls[1], {}, *set.params()), "off");
        QCOMPARE(set.setup().paramSets, std::vector<std::string>{"Frozen"});
        QCOMPARE(set.outline()->trialsPerEpoch, 2);
        QCOMPARE(Simulation(course({.controls = {"Lists=Brief"}})).outline()->minusCycles, 30);
        AXON_VERIFY_REFUSED(course({.controls = {"Leak=5"}}), "--control", "from 0 to 4");
        AXON_VERIFY_REFUSED(course({.controls = {"Leek=1"}}), "did you mean \"Leak\"");
    }

    void measuresAgreeWithTheUnits() {
        Simulation simulation(course());
        simulation.beginTest(simulation.findTrial("rain"));
        int reached = 0;
        for (int cycle = 1; cycle <= 100; ++cycle) {
            simulation.advance();
            reached = reached == 0 && unitValue(simulation, "Detector", "Act", 1) >= 0.5F ? cycle : reached;
        }
        double harmony = 0;
        for (size_t layer = 0; layer < 3; ++layer) {
            const auto ge = simulation.unitValues(layer, "Ge");
            harmony +=
                std::inner_product(ge.begin(), ge.end(), simulation.unitValues(layer, "Act").begin(), 0.0) / 8;
        }
        QVERIFY(reached > 1);
        QCOMPARE(measure(simulation, "RT"), reached);
        QCOMPARE(measure(simulation, "Wet"), unitValue(simulation, "Detector", "Act", 1));
        AXON_VERIFY_NEAR(measure(simulation, "Harmony"), harmony, 1e-6);
    }

    void stagesFollowTheirGoals() {
        Simulation simulation(course());
        simulation.step(Grain::Run);
        const Log& log = simulation.epochLog();
        size_t second = 0;
        while (log.at(second, "Stage") == 0) {
            ++second;
        }
        const size_t last = log.rowCount() - 1;
        QVERIFY(log.at(second - 3, "PctErr") > 0 && log.at(second - 2, "PctErr") == 0 &&
                log.at(second - 1, "PctErr") == 0);
        QVERIFY(log.at(last - 1, "PctErr") > 0 && log.at(last, "PctErr") == 0);
        QVERIFY(log.at(second - 1, "Old_Missed") == 0 && log.at(last, "Old_Missed") > 0.5);
        QCOMPARE(log.at(0, "Codes"), 2.0); // rain and snow are both just wet
    }

    void testsDisturbNothing() {
        Simulation tested(setupFrom(changed("every = 0", "every = 2")));
        Simulation untested(setupFrom(changed("name = \"Old\"", "name = \"Old\"\nevery = 0")));
        tested.step(Grain::Run);
        untested.step(Grain::Run);
        QVERIFY(bitsOf(tested) == bitsOf(untested));
        const Log& log = tested.epochLog();
        QVERIFY(std::isnan(log.at(0, "Deaf_Wet")) && log.at(1, "Deaf_Wet") < 0.01 &&
                log.at(1, "Old_Wet") > 0.5);
    }

    void aSnapshotCarriesTheStage() {
        Simulation simulation(course());
        Snapshot early;
        simulation.step(Grain::Epoch);
        simulation.take(early, StateScope::Everything);
        simulation.step(Grain::Run);
        const std::vector<std::byte> end = bitsOf(simulation);
        simulation.restore(early, StateScope::Everything);
        QCOMPARE(simulation.outline()->trialsPerEpoch, 3);
        simulation.step(Grain::Run);
        QVERIFY(bitsOf(simulation) == end);
    }

    void aToggleTurnsAnInputOver() {
        Simulation simulation(course());
        const auto inputs = [&] {
            simulation.beginTest(0);
            simulation.step(Grain::Trial);
            const auto values = simulation.unitValues(0, "Ext");
            return std::vector(values.begin(), values.end());
        };
        simulation.toggleInput(0, 0);
        simulation.toggleInput(0, 2);
        QCOMPARE(inputs(), (std::vector<float>{0, 0, 1}));
        simulation.clearToggles();
        QCOMPARE(inputs(), (std::vector<float>{1, 0, 0}));
    }

    void aToggledInputKeepsToTheStimulusCycles() {
        Simulation simulation(setupFrom(changed("epochs = 100", "stimulus_cycles = [10, 20]")));
        simulation.toggleInput(0, 2);
        simulation.beginTest(0);
        for (const int cycle : {9, 10, 19, 20}) {
            stepToCycle(simulation, cycle);
            QCOMPARE(unitValue(simulation, "Input", "Ext", 2), cycle == 10 || cycle == 19 ? 1.0F : 0.0F);
        }
    }

    void rowsAreDrawnByFrequency() {
        TempFolder folder;
        const std::string rest = "\t1\t1\t1\t0\t1\t0\n";
        Simulation simulation(
            steered(folder, "a\t3" + rest + "never\t0" + rest + "b\t1" + rest, "frequency = 'Odds'"));
        QVERIFY(simulation.warnings().empty());
        std::map<std::string, double> shares;
        for (int trial = 0; trial < 1000; ++trial) {
            simulation.step(Grain::Trial);
            shares[simulation.progress().trialName] += 0.001;
        }
        QCOMPARE(shares.size(), 2U);
        AXON_VERIFY_NEAR(shares["a"], 0.75, 0.055); // four standard errors
        AXON_VERIFY_REFUSED(Simulation(steered(folder, "a\t-1" + rest, "frequency = 'Odds'")), "p.tsv:2",
                            "from 0 up");
    }

    void aRowCanResetAndForbidLearning() {
        TempFolder folder;
        Simulation simulation(steered(
            folder, "a\t1\t0\t0\t1\t0\t1\t0\nkept\t1\t0\t0\t0\t0\t1\t0\nfresh\t1\t1\t1\t0\t1\t1\t0\n", ""));
        const auto weights = [&] { return synapseValues(pathNamed(simulation, "InToOut"), "Wt"); };
        const std::vector<float> drawn = weights();
        simulation.step(Grain::Trial);
        simulation.beginTrial();
        QVERIFY(unitValue(simulation, "Out", "Act") > 0.9F);
        simulation.step(Grain::Trial);
        simulation.beginTrial();
        QCOMPARE(unitValue(simulation, "Out", "Act"), 0.0F);
        QCOMPARE(weights(), drawn);
        simulation.step(Grain::Trial);
        simulation.beginTrial();
        QVERIFY(weights() != drawn);
    }

    void faultsNameTheirLine() {
        const std::vector<std::array<std::string, 3>> cases{
            {R"("sun", "rain", "snow")", R"("sun")", "3 units and 1 labels"},
            {"[0, 0.75, 0.5]", "[0, 0.75]", "of 3 numbers"},
            {"#Detector:Layer.Act.Gbar.L", "#Detector:Layer.Act.Gbar.X", "nothing in the network has"},
            {"min = 0", "min = -1", "goes beyond"},
            {"units = \"wet\"", "units = \"wit\"", "did you mean \"wet\""},
            {"name = \"RT\"", "name = \"Epoch\"", "already have a column"},
            {"name = \"RT\"", "name = \"Wet\"", "a name of its own"},
            {"until = \"PctErr\"", "until = \"Errors\"", "the log lacks"},
            {"patterns = \"second.tsv\"\nuntil", "patterns = \"third.tsv\"\nuntil", "third.tsv"},
            {"every = 0", "evry = 0", "\"every\""},
            {"control = \"Leak\"", "control = \"Frozen\"", "sliders"}};
        for (const auto& one : cases) {
            AXON_VERIFY_REFUSED(curvesOf(Simulation(setupFrom(changed(one[0], one[1]))).setup().model),
                                "model.toml:", one[2]);
        }
    }

    void aDamagedModelIsBuiltOrRefused() {
        const std::string text = bytesOf(sample());
        const size_t aids = text.find("[[control]]");
        AXON_VERIFY_PROPERTY([&] {
            assertReadOrRefused([&] {
                curvesOf(
                    Simulation(setupFrom(text.substr(0, aids) + damaged(text.substr(aids)))).setup().model);
            });
        });
    }

    void aWrittenModelRunsTheSame() {
        const TempFolder folder;
        writeAtomically(folder / "m.toml", modelText(readModel(sample()), folder.path()));
        const Model copy = readModel(folder / "m.toml");
        QCOMPARE(modelText(copy), modelText(readModel(sample())));
        Simulation one(course());
        Simulation other(loadSetup(copy));
        one.step(Grain::Run);
        other.step(Grain::Run);
        QVERIFY(bitsOf(one) == bitsOf(other) && one.epochLog().columns() == other.epochLog().columns());
        QCOMPARE(copy.layers[1].labels.at(1), "wet");
        QCOMPARE(curvesOf(copy).at(0).plots.at(0).formula.source, "mean('Detector:wet', Act)");
        QCOMPARE(Simulation(setupFrom(modelText(convertToAxon(copy).model))).epochLog().columns(),
                 one.epochLog().columns());
    }

    void aidsFollowEditsOfTheStructure() {
        const std::string renamed = edited([](Model& model, SharedTable& patterns) {
            LayerSpec layer = model.layers[1];
            layer.name = "Sense";
            changeLayer(model, patterns, 1, layer);
        });
        AXON_VERIFY_CONTAINS(renamed, "param = \"#Sense:Layer.Act.Gbar.L\"   # the threshold",
                             "[[1, 0, 0],    # dry");
        QCOMPARE(Simulation(setupFrom(renamed)).trialMeasures().size(), 5U);

        const Setup resized = setupFrom(edited([](Model& model, SharedTable& patterns) {
            LayerSpec layer = model.layers[0];
            layer.shape = Shape::flat(1, 4);
            changeLayer(model, patterns, 0, layer);
        }));
        QVERIFY(resized.model.layers[0].labels.empty() && resized.model.paths[0].weights.empty() &&
                !resized.model.paths[1].takesReverseWeights);

        const std::string removed =
            edited([](Model& model, SharedTable& patterns) { removeLayer(model, patterns, 1); });
        const Simulation rest(setupFrom(removed));
        QCOMPARE(rest.trialMeasures().size(), 2U);
        AXON_VERIFY_CONTAINS(rest.warnings().at(0).cause, "no rule belongs to the set \"Deaf\"");
        QVERIFY(rest.setup().model.controls.size() == 3 && rest.setup().model.curves.empty());
    }
};

QTEST_GUILESS_MAIN(AidsTest)
#include "aids_test.moc"
