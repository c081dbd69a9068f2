// The prediction beside what came, and a driver in the network's picture, in the real window.
#include "tests/support/expect.hpp"
#include "tests/views/support/file_commands.hpp"
#include "views/base/theme.hpp"
#include "views/charts/scene_style.hpp"
#include "views/mechanisms/prediction/prediction_canvas.hpp"
#include "views/mechanisms/prediction/prediction_panel.hpp"
#include "views/network/layer_links.hpp"
#include "views/session/export/view_content.hpp"
#include "views/session/unit_labels.hpp"

#include <QAbstractItemModel>
#include <QComboBox>
#include <QDockWidget>

#include <algorithm>
#include <random>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

class Bench : public Workbench {
public:
    using Workbench::Workbench;

    PredictionPanel& panel = find<PredictionPanel>();
    PredictionCanvas& canvas = find<PredictionCanvas>();

    void step(Grain grain, int count = 1) {
        for (; count > 0; --count) {
            session.runner().step(grain);
            session.settle();
        }
        AXON_WAIT_UNTIL(!canvas.visibleRegion().isEmpty());
    }
    // The last whose tip begins so.
    PredictionSpot spot(const QString& start) {
        QApplication::processEvents();
        canvas.grab();
        const auto found = std::find_if(canvas.spots().rbegin(), canvas.spots().rend(),
                                        [&](const PredictionSpot& each) { return each.tip.startsWith(start); });
        if (found == canvas.spots().rend()) {
            throw std::runtime_error("the picture has no " + start.toStdString());
        }
        return *found;
    }
    void clickSpot(const QString& start) {
        QTest::mouseClick(&canvas, Qt::LeftButton, {}, spot(start).area.center().toPoint());
        session.settle();
    }
    int pixels(const QString& start, QColor PredictionColors::*color) {
        return countPixels(canvas.grab(spot(start).area.toRect()).toImage(),
                           PredictionColors(canvas.palette()).*color);
    }
    std::string sentence() { return textOf("predictionSentence").toStdString(); }
    std::string heading() { return textOf("predictionHeading").toStdString(); }
    QVariant number(int unit, int column) {
        const auto* numbers = panel.numbers();
        return numbers->index(unit, column).data();
    }
};

} // namespace

class PredictionTest : public QObject {
    Q_OBJECT

private slots:
    void itShowsTheGuessAndThenWhatCame_data() {
        QTest::addColumn<QString>("model");
        QTest::newRow("axon") << "fsa";
        QTest::newRow("leabra") << "fsa-leabra";
    }
    void itShowsTheGuessAndThenWhatCame() {
        QFETCH(QString, model);
        Bench bench(model.toStdString());
        bench.step(Grain::Cycle);
        AXON_VERIFY_CONTAINS(bench.sentence(), "is guessing. The grammar allows B.");
        bench.step(Grain::Phase);
        QCOMPARE(bench.sentence(), "Wrong: B could come, and it predicted nothing clearly.");
        QVERIFY(bench.pixels("B: ", &PredictionColors::legal) > 100);
        QCOMPARE(bench.pixels("T: ", &PredictionColors::legal), 0);
        QCOMPARE(bench.pixels("B: ", &PredictionColors::came), 0);
        bench.spot("?, out of state 0");

        bench.step(Grain::Phase);
        AXON_VERIFY_CONTAINS(bench.sentence(), "Then B came.");
        QVERIFY(bench.pixels("B: ", &PredictionColors::came) > 200);
        QVERIFY(bench.pixels("B, out of state 0", &PredictionColors::wrong) > 3);
        QCOMPARE(bench.spot("State 1").tip, "State 1: T to 2 (50%), P to 3 (50%)");

        bench.step(Grain::Epoch, 2);
        bench.step(Grain::Trial, 2);
        bench.session.showVariable("ActM");
        bench.session.settle();
        const std::vector<float>& guess = bench.frame().values.at(3);
        for (int unit = 0; unit < 7; ++unit) {
            QCOMPARE(bench.number(unit, 3).toFloat(), guess.at(unit));
            QCOMPARE(bench.number(unit, 5).toInt(), unit == 1 || unit == 5 ? 1 : 0);
        }
        const auto strongest = static_cast<int>(std::ranges::max_element(guess) - guess.begin());
        QVERIFY(bench.pixels(bench.number(strongest, 2).toString() + ": ", &PredictionColors::predicted) > 50);
        QVERIFY(numbersOf(bench.panel, nullptr).has_value());
        QVERIFY(bench.errors.isEmpty());
    }

    void clicksAndKeysLeadToUnitsAndMoments() {
        Bench bench("fsa");
        bench.step(Grain::Trial);
        const std::string first = bench.sentence();
        bench.step(Grain::Trial, 2);
        bench.clickSpot("X: ");
        QVERIFY(bench.session.watch().picked == (UnitRef{3, 3}));
        bench.clickSpot("B, out of state 0");
        QCOMPARE(bench.frame().shown.elapsedCycles, 200);
        QCOMPARE(bench.heading(), "Looking back · Epoch 0, trial 0 · plus phase");
        QCOMPARE(bench.sentence(), first);

        bench.canvas.setFocus();
        for (int key = 0; key < 3; ++key) {
            bench.press(Qt::Key_Left);
        }
        const std::optional<UnitRef> before = bench.session.watch().picked;
        for (int key = 0; key < 20 && bench.session.watch().picked == before; ++key) {
            bench.press(Qt::Key_Left);
            bench.press(Qt::Key_Return);
        }
        QVERIFY(bench.session.watch().picked != before && bench.session.watch().picked->layer == 3);
    }

    void itServesAnyPulvinarAndNoOtherModel() {
        TempFolder folder;
        folder.write("model.toml", "algorithm = 'leabra'\n"
                                   "[[layer]]\nname = 'Small'\nkind = 'TRCLayer'\nshape = [1, 2]\n"
                                   "[[layer]]\nname = 'Large'\nkind = 'TRCLayer'\nshape = [2, 2, 5, 5]\n");
        Bench bench((folder.path() / "model.toml").string());
        bench.step(Grain::Phase);
        QCOMPARE(bench.sentence(), "Small has made its guess.");
        bench.step(Grain::Cycle);
        QCOMPARE(bench.sentence(), "No driver tells Small what came.");
        QTest::keyClick(&bench.find<QComboBox>("predictionLayer"), Qt::Key_Down);
        bench.step(Grain::Trial);
        QCOMPARE(bench.sentence(), "No driver tells Large what came.");
        QVERIFY(bench.spot("0: ").area.top() > bench.spot("99: ").area.top());

        bench.open("ra25");
        QVERIFY(!bench.find<QDockWidget>("predictionDock").toggleViewAction()->isVisible());
        QVERIFY(!bench.session.watch().probes.contains("prediction"));
    }

    void theNetworkShowsTheDriverAndTheLetters() {
        Bench bench("fsa");
        bench.step(Grain::Cycle);
        QVERIFY(layerLinksOf(bench.frame()) ==
                (std::vector<LayerLink>{{0, 3, LayerLink::Effect::Drives, "driver"}}));
        QCOMPARE(unitName(bench.frame(), {3, 2}), "InputP unit 2 “S”");
        auto& view = bench.find<NetView>();
        const auto linkPixels = [&] {
            return countPixels(view.grabScene(), SceneStyle::from(view.palette(), {}).excitatory);
        };
        const int drawn = linkPixels();
        addRule(bench, "#InputP:Layer.Driver=");
        finish(bench);
        QVERIFY(drawn > linkPixels() + 10);
    }

    void anyGrammarIsLaidOutWithoutOverlap() {
        std::mt19937 random(1);
        const QRectF area(0, 0, 360, 150);
        for (int states = 1; states < 60; ++states) {
            Grammar grammar{.letters = {"a", "b"}, .states = std::vector<std::string>(states, "s")};
            for (int state = 0; state < states; ++state) {
                grammar.transitions.push_back({state, 0, (state + 1) % states});
                grammar.transitions.push_back({state, 1, static_cast<int>(random() % states)});
            }
            const Grammar::Transition& present = grammar.transitions[random() % grammar.transitions.size()];
            const GrammarLayout layout = layOutGrammar(grammar, present, area);
            QVERIFY(states > 6 || !layout.isPartial);
            for (const GrammarLayout::Node& node : layout.nodes) {
                QVERIFY(area.contains(node.centre));
                QCOMPARE(std::ranges::count_if(layout.nodes,
                                               [&](const GrammarLayout::Node& other) {
                                                   return QLineF(node.centre, other.centre).length() <
                                                          3 * layout.radius;
                                               }),
                         1);
            }
            QVERIFY(std::ranges::any_of(layout.edges, [&](const GrammarLayout::Edge& edge) {
                return edge.from == present.from && edge.to == present.to && edge.line.size() > 1;
            }));
        }
    }
};

AXON_WINDOW_TEST_MAIN(PredictionTest)
#include "prediction_test.moc"
