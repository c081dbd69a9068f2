#include "core/circuits/registry.hpp"
#include "core/document/starter.hpp"
#include "core/mechanisms/gating/story.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/model_file.hpp"
#include "core/sim/checkpoint.hpp"
#include "core/sim/event_stream.hpp"
#include "tests/support/expect.hpp"
#include "tests/views/support/builder.hpp"
#include "tests/views/support/file_commands.hpp"
#include "tests/views/support/inspecting.hpp"
#include "tests/views/toy/latch.hpp"
#include "views/health/layer_table.hpp"

#include <QDockWidget>
#include <QTableWidget>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

constexpr size_t output = 2;
constexpr size_t latch = 3;

Setup toySetup(const std::string& extra = {}) {
    Contents contents = starterModel(toy::delta());
    contents.bytes += "\n[[block]]\ntype = \"latch\"\n" + extra;
    return setupOf(parseModel(contents.bytes, "toy.toml"), contents, {});
}

std::vector<float> weightsOf(const Simulation& simulation) {
    const Path& path = *simulation.network().layers()[output]->incoming().front();
    return {path.weights(), path.weights() + path.wiring().slotCount()};
}

void step(Workbench& bench, Grain grain, int count) {
    bench.session.runner().step(grain, count);
    bench.session.settle();
    QApplication::processEvents();
}

// A new model of the toy algorithm with the toy block, made as a user would.
class ToyWindow : public Builder {
public:
    ToyWindow() : Builder("ra25") {
        test::choose(*this, "newDelta");
        AXON_WAIT_UNTIL(model().algorithm == "delta");
        finish(*this);
        find<QAction>("addBlock").trigger();
        if (const std::string refusal = submit({{"block", "latch"}, {"option_units", "8"}}); !refusal.empty()) {
            throw std::runtime_error(refusal);
        }
        goFlatOut();
    }
};

} // namespace

// No file outside this folder knows the algorithm or the circuit.
class ToyTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        registerAlgorithm(toy::delta());
        registerCircuit(toy::defineLatch());
    }

    void itLearnsItsStarterModel() {
        Simulation simulation(toySetup());
        simulation.step(Grain::Epoch);
        QVERIFY(simulation.epochLog().at(0, "PctErr") > 0.5);
        simulation.step(Grain::Run);
        QVERIFY(simulation.progress().epoch < 99);
        QCOMPARE(simulation.epochLog().at(simulation.progress().epoch, "PctErr"), 0.0);
    }

    void itKeepsItsOwnTiming() {
        Simulation simulation(toySetup());
        const std::vector<float> drawn = weightsOf(simulation);
        simulation.step(Grain::Cycle);
        // The input has been sent in the cycle in which it came on.
        QVERIFY(simulation.unitValues(1, "Ge")[0] == 0 && simulation.unitValues(1, "Arriving")[0] != 0);
        const auto& layer = dynamic_cast<const toy::DeltaLayer&>(*simulation.network().layers()[1]);
        for (int trial = 0; trial < 10; ++trial) {
            simulation.step(Grain::Trial);
        }
        // No update came before the first trial, and that of the tenth is still owed.
        QVERIFY(layer.slowSteps() == (std::array{4, 1}));
        simulation.finishLearning();
        QVERIFY(layer.slowSteps() == (std::array{5, 2}));
        const std::vector<float> learned = weightsOf(simulation);
        QVERIFY(learned != drawn);
        simulation.step(Grain::Phase);
        QCOMPARE(weightsOf(simulation), learned);
    }

    void aCheckpointResumesToTheSameBits() {
        const TempFolder folder;
        Simulation first(toySetup());
        for (int cycle = 0; cycle < 59; ++cycle) {
            first.advance();
        }
        saveCheckpoint(first, folder.path() / "toy.ckpt");
        Simulation second(toySetup());
        QVERIFY(loadCheckpoint(second, folder.path() / "toy.ckpt").empty());
        std::array<Snapshot, 2> states;
        for (Snapshot* state = states.data(); Simulation * simulation : {&first, &second}) {
            simulation->step(Grain::Run);
            simulation->take(*state++, StateScope::Everything);
        }
        QVERIFY(std::ranges::equal(states[0].bytes(), states[1].bytes()));
    }

    void itsEventIsKnown() {
        Simulation simulation(toySetup());
        const std::unique_ptr<EventSource> source = simulationEvents("Latch");
        std::vector<Occurrence> found;
        while (simulation.advance() < Grain::Epoch) {
            source->listEvents(simulation, found);
        }
        QCOMPARE(found.size(), 6U);
    }

    void theBuilderOffersItsKindAndBlock() {
        ToyWindow bench;
        QCOMPARE(bench.model().layers.at(latch).shape.size(), 8);
        bench.fill("addLayer", {{"name", "Second"}, {"kind", "LatchLayer"}});
        QCOMPARE(bench.model().layers.at(latch).kind, "LatchLayer");
        QCOMPARE(bench.model().layers.at(latch).name, "Second");
        const auto hasParam = [&](std::string_view path) {
            return std::ranges::any_of(bench.frame().params->elements.at(latch).params,
                                       [&](const ParamState& param) { return param.info->path == path; });
        };
        QVERIFY(hasParam("Layer.Gain") && hasParam("Layer.Latch.Ramp") && !hasParam("Layer.Act.Gbar.L"));
        QVERIFY(bench.errors.isEmpty());
    }

    void theInspectorExplainsIt() {
        ToyWindow bench;
        const TermTree& tree = openInspector(bench);
        bench.session.showVariable("Ge");
        step(bench, Grain::Cycle, 5);
        bench.session.pick({1, 7});
        AXON_WAIT_UNTIL(bench.textOf("inspectorTitle").startsWith("Hidden, unit 7"));
        QVERIFY(bench.textOf("inspectorSentence").startsWith("The logistic function gives"));
        QVERIFY(std::abs(valueOf(rowOf(tree, "Input")) - bench.frame().values[1][7]) < 1e-3);

        bench.session.pick({latch, 0});
        bench.session.settle();
        QCOMPARE(valueOf(rowOf(tree, "Ramp")), 1.0);

        step(bench, Grain::Trial, 1);
        bench.session.pick({output, 0});
        bench.session.settle();
        clickRow(bench, bench.find<TermTree>(), rowOf(tree, "unit "));
        QVERIFY(bench.textOf("inspectorSentence").startsWith("By the delta rule, Wt will"));

        // All that replaying has left training as it would have been.
        step(bench, Grain::Epoch, 2);
        bench.session.runner()
            .post([](Simulation& watched) {
                Simulation alone(watched.setup());
                alone.step(Grain::Epoch);
                alone.step(Grain::Epoch);
                QCOMPARE(weightsOf(watched), weightsOf(alone));
            })
            .get();
    }

    void healthJudgesItsHiddenLayerAlone() {
        ToyWindow bench;
        bench.raise("health");
        addRule(bench, "#Hidden:Layer.Offset=-1");
        addRule(bench, "#Latch:Layer.Offset=-1");
        step(bench, Grain::Epoch, 8);
        const auto& table = dynamic_cast<LayerTable&>(bench.find<QTableWidget>("healthTable"));
        AXON_WAIT_UNTIL(table.rowCount() > 0 && table.item(0, 1)->text() == "Too active");
        QCOMPARE(table.item(table.rowOf(latch), 1)->text(), "Not judged");
        QCOMPARE(table.item(0, 0)->text(), "Hidden");
    }

    void theGatingViewTellsOfItsDecisions() {
        ToyWindow bench;
        emit bench.find<Panel>("gating").attentionWanted();
        step(bench, Grain::Trial, 1);
        AXON_VERIFY_CONTAINS(bench.textOf("gatingSentence").toStdString(), "Latch 1 gated: Act", "passed 0.9");
        addRule(bench, "#Latch:Layer.Latch.Ramp=0");
        step(bench, Grain::Trial, 1);
        QVERIFY(!bench.textOf("gatingSentence").contains("Latch 1 gated"));
        QVERIFY(bench.errors.isEmpty());
    }
};

AXON_WINDOW_TEST_MAIN(ToyTest)
#include "toy_test.moc"
