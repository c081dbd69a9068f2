// Going back in time, and working in the network's picture, in the real window.
#include "core/sim/simulation.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/base/theme.hpp"
#include "views/network/net_view.hpp"
#include "views/network/scene_view.hpp"
#include "views/observe/raster/raster_view.hpp"
#include "views/session/document/document.hpp"
#include "views/session/pins.hpp"
#include "views/window/screenshot.hpp"

#include <QAbstractItemModel>
#include <QAbstractItemModelTester>
#include <QAction>
#include <QComboBox>
#include <QDialog>
#include <QDockWidget>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QScopeGuard>
#include <QSlider>
#include <QToolButton>
#include <QUndoStack>
#include <QWindow>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

class Bench : public Workbench {
public:
    using Workbench::Workbench;

    SceneView& view = find<SceneView>();
    Scene& scene = view.scene();

    QWindow* surface() {
        auto* own = qobject_cast<QWindow*>(view.canvas().inputTarget());
        return own != nullptr ? own : window.windowHandle();
    }
    QPoint onSurface(QPointF pixel) { return surface()->mapFromGlobal(view.mapToGlobal(pixel.toPoint())); }
    void clickScene(QPointF pixel, Qt::KeyboardModifiers modifiers = {},
                    Qt::MouseButton button = Qt::LeftButton) {
        QTest::mouseClick(surface(), button, modifiers, onSurface(pixel));
        session.settle();
    }
    void dragScene(QPointF from, QPointF by) {
        QTest::mousePress(surface(), Qt::LeftButton, {}, onSurface(from));
        QTest::mouseMove(surface(), onSurface(from + by / 2));
        QTest::mouseMove(surface(), onSurface(from + by));
        QTest::mouseRelease(surface(), Qt::LeftButton, {}, onSurface(from + by));
        session.settle();
    }
    QImage picture() { return window.netView().grabScene(); }
    QPointF middleOf(size_t layer) { return scene.camera().project(scene.layout().layers[layer].middle()); }
    RasterView& showRaster() {
        raise("raster");
        auto& raster = find<RasterView>();
        AXON_WAIT_UNTIL(raster.contents().raster && !raster.contents().raster->columns.empty());
        return raster;
    }
    // For a person to look at.
    void photograph(const QString& name) {
        if (const QString folder = qEnvironmentVariable("AXON_TEST_PICTURES"); !folder.isEmpty()) {
            grabWindow(window, window.netView()).save(folder + '/' + name + ".png");
        }
    }
};

// One layer's variable at the end of each cycle.
std::vector<std::vector<float>> runAlone(const std::string& model, size_t layer, const char* variable,
                                         int cycles) {
    Simulation alone(loadSetup({.model = model}));
    std::vector<std::vector<float>> values;
    for (int cycle = 0; cycle < cycles; ++cycle) {
        alone.advance();
        const auto now = alone.unitValues(layer, variable);
        values.emplace_back(now.begin(), now.end());
    }
    return values;
}

} // namespace

class RewindTest : public QObject {
    Q_OBJECT

    TempFolder folder_;

private slots:
    void keysButtonsAndSliderShowThePast() {
        Bench bench("ra25");
        const auto act = runAlone("ra25", 1, "Act", 400);
        QCOMPARE(bench.textOf("historyReach"), "Nothing to rewind yet");
        bench.run(Qt::Key_T);
        bench.run(Qt::Key_T);
        QCOMPARE(bench.textOf("historyReach"), "400 cycles, since the run began");
        bench.run(Qt::Key_Less);
        bench.run(Qt::Key_Comma);
        bench.click("historyBack10");
        bench.run(Qt::Key_Period);
        QCOMPARE(bench.scene.frame().values[1], act[379]);
        QVERIFY(bench.textOf("historyMoment").startsWith("20 back · epoch 0 · trial 1"));
        QVERIFY(bench.textOf("historyMoment").endsWith("cycle 179 · plus phase"));

        auto& slider = bench.find<QSlider>("historySlider");
        QTest::mouseClick(&slider, Qt::LeftButton, {}, {slider.width() / 4, slider.height() / 2});
        bench.session.settle();
        const int64_t shown = bench.frame().shown.elapsedCycles;
        QVERIFY(shown > 85 && shown < 115);
        QCOMPARE(bench.scene.frame().values[1], act[shown - 1]);
        const QAbstractItemModelTester tester(bench.window.netView().numbers());
        QCOMPARE(tester.model()->index(25 + 7, 4).data().toFloat(), act[shown - 1][7]);

        bench.run(Qt::Key_Slash);
        QCOMPARE(bench.scene.frame().values[1], act[399]);
        QCOMPARE(slider.value(), 0);
    }

    void rewindingPausesAndFlatOutKeepsTheLastTrial() {
        Bench bench("ra25");
        bench.goFlatOut();
        bench.press(Qt::Key_Space);
        AXON_WAIT_UNTIL(bench.frame().running && bench.progress().elapsedCycles > 1000);
        bench.run(Qt::Key_Less);
        QVERIFY(!bench.frame().running);
        QCOMPARE(bench.frame().shown.elapsedCycles, bench.progress().elapsedCycles - 10);
        QCOMPARE(bench.textOf("historyReach"), "200 cycles, since a test or a flat-out trial");
        bench.run(Qt::Key_C);
        QVERIFY(!bench.session.watch().cursor);
    }

    void scopeSetsTheCursorAndComparesPinnedUnits() {
        Bench bench("ra25");
        bench.run(Qt::Key_T);
        bench.run(Qt::Key_T);
        bench.clickScene(bench.scene.pixelOf({2, 0}));
        bench.click("pinUnit");
        bench.clickScene(bench.scene.pixelOf({1, 4}));
        bench.run(Qt::Key_K);
        bench.clickScene(bench.scene.pixelOf({3, 2}));
        PlotWidget& scope = bench.plotOf("scope");
        const auto vm = runAlone("ra25", 1, "Vm", 400);
        const Plot::Series* second = findSeries(scope.plot(), "2: Hidden1 unit 4");
        QVERIFY(second != nullptr && findSeries(scope.plot(), "picked: Output unit 2") != nullptr);
        QCOMPARE(second->points.at(123), QPointF(123, vm[123][4]));
        const QRect foot(bench.scene.pixelOf({1, 4}).toPoint() - QPoint(15, 15), QSize(30, 40));
        QVERIFY(countPixels(bench.picture().copy(foot), seriesColor(second->color, {})) > 40);

        const QPoint place = scope.laidOut().positionOf({120, 0.5}).toPoint();
        QTest::mouseClick(&scope, Qt::LeftButton, {}, place);
        bench.session.settle();
        QVERIFY(std::abs(bench.frame().shown.cycle - 120) <= 1);
        const QImage around = scope.grab(QRect(place - QPoint(3, 10), QSize(7, 20))).toImage();
        QVERIFY(countPixels(around, cursorColor(scope.palette())) >= 20);
        bench.photograph("pins");

        bench.clickScene(bench.scene.pixelOf({2, 0}));
        bench.run(Qt::Key_K);
        QCOMPARE(bench.frame().watch.pinned, (std::vector<UnitRef>{{1, 4}}));
    }

    void rasterShowsEverySpikeAndAClickGoesThere() {
        Bench bench("ra25");
        bench.run(Qt::Key_T);
        QVERIFY(!bench.session.watch().probes.contains("raster"));
        RasterView& raster = bench.showRaster();
        bench.run(Qt::Key_T);
        const QAbstractItemModel& numbers = *bench.find<Panel>("raster").numbers();
        const QImage picture = raster.grab().toImage();
        const auto spikes = runAlone("ra25", 3, "Spike", 400);
        QCOMPARE(numbers.headerData(226, Qt::Horizontal).toString(), "Output[0]");
        std::pair<int, int> last{-1, -1};
        for (int cycle = 0; cycle < 400; ++cycle) {
            for (int unit = 0; unit < 25; ++unit) {
                QCOMPARE(numbers.index(cycle, 226 + unit).data().toFloat(), spikes[cycle][unit]);
                if (spikes[cycle][unit] > 0) {
                    const QPoint place = raster.positionOf({3, unit}, cycle + 1).toPoint();
                    QVERIFY(countPixels(picture.copy(QRect(place - QPoint(2, 2), QSize(4, 4))),
                                        raster.palette().color(QPalette::Text)) > 0);
                    last = cycle < 300 ? std::pair(cycle, unit) : last;
                }
            }
        }
        QVERIFY(last.first >= 0);
        QTest::mouseClick(&raster, Qt::LeftButton, {},
                          raster.positionOf({3, last.second}, last.first + 1).toPoint());
        bench.session.settle();
        const int64_t moment = bench.frame().shown.elapsedCycles;
        QVERIFY(std::abs(moment - 1 - last.first) <= 1);
        QCOMPARE(bench.frame().watch.picked->layer, 3);
        QCOMPARE(spikes[moment - 1][bench.frame().watch.picked->unit], 1);
        const QAbstractItemModelTester tester(bench.find<Panel>("raster").numbers());
        bench.photograph("raster");

        bench.raise("scope");
        QApplication::processEvents();
        bench.run(Qt::Key_C);
        QVERIFY(!bench.session.watch().probes.contains("raster"));
    }

    void rasterIsLiveAndPagesWithTheCursor() {
        applyTheme(Theme::Dark);
        const auto backToLight = qScopeGuard([] { applyTheme(Theme::Light); });
        Bench bench("ra25");
        bench.run(Qt::Key_T);
        const RasterView::Contents& shown = bench.showRaster().contents();
        bench.run(Qt::Key_K);
        bench.press(Qt::Key_Space);
        AXON_WAIT_UNTIL(bench.frame().running && shown.raster->first > 500);
        QCOMPARE(shown.raster->columns.size(), 2000);
        QTest::keyClick(&bench.find<QSlider>("historySlider"), Qt::Key_Home);
        bench.session.settle();
        QCOMPARE(bench.frame().shown.elapsedCycles, bench.progress().elapsedCycles - 1999);
        QCOMPARE(bench.textOf("historyReach"), "2,000 cycles, the most that are kept");
        QVERIFY(shown.cursor && shown.cycles.contains(*shown.cursor));
        bench.session.highlight({1});
        bench.photograph("dark");
    }

    void rasterZoomsAndMarksWhatIsNotKept() {
        Bench bench("ra25");
        bench.goFlatOut();
        bench.run(Qt::Key_E);
        RasterView& raster = bench.showRaster();
        const int64_t now = bench.progress().elapsedCycles;
        const QColor hatch =
            blend(raster.palette().color(QPalette::Base), raster.palette().color(QPalette::Text), 0.3F);
        const auto hatchingAt = [&](int64_t moment) {
            return countPixels(
                raster.grab({raster.positionOf({1, 50}, moment).toPoint(), QSize(16, 8)}).toImage(), hatch);
        };
        QVERIFY(hatchingAt(now - 380) >= 8);
        QCOMPARE(hatchingAt(now - 180), 0);
        bench.photograph("forgotten");

        const QPointF place = raster.positionOf({1, 50}, now - 60);
        const auto scroll = [&](int notches, Qt::KeyboardModifiers keys = {}) {
            QWheelEvent event(place, raster.mapToGlobal(place), {}, {0, 120 * notches}, {}, keys,
                              Qt::NoScrollPhase, false);
            QApplication::sendEvent(&raster, &event);
        };
        scroll(5);
        const Interval zoomed = raster.shownCycles();
        QCOMPARE(zoomed.size(), 95);
        bench.photograph("zoomed");
        QTest::mouseClick(&raster, Qt::LeftButton, {}, place.toPoint());
        bench.session.settle();
        QVERIFY(std::abs(bench.frame().shown.elapsedCycles - (now - 60)) <= 2);
        scroll(1, Qt::ShiftModifier);
        QVERIFY(raster.shownCycles().low < zoomed.low && raster.shownCycles().size() == 95);
        bench.session.setCursor(now - 1);
        bench.session.settle();
        QVERIFY(raster.shownCycles().contains(now - 2));
        scroll(-9);
        QCOMPARE(raster.shownCycles().size(), 400);
    }

    void theCursorHasNoSeriesColour() {
        for (const QPalette& palette : {QPalette(Qt::white), QPalette(Qt::black)}) {
            const QColor cursor = cursorColor(palette);
            for (int index = 0; index < 8; ++index) {
                const QColor series = seriesColor(index, palette);
                QVERIFY(std::hypot(cursor.red() - series.red(), cursor.green() - series.green(),
                                   cursor.blue() - series.blue()) > 90);
            }
        }
    }

    void aLesionCrossKeepsOffTheNames() {
        Diagram diagram{.names = {QRectF(35, -10, 40, 20)}, .arrows = {QPolygonF()}};
        for (int x = 0; x <= 100; x += 5) {
            diagram.arrows[0] << QPointF(x, 0);
        }
        QCOMPARE(diagram.markSpot(0, 6), QPointF(25, 0));
        diagram.names = {QRectF()};
        QCOMPARE(diagram.markSpot(0, 6), QPointF(50, 0));
    }

    void rasterShadesRates() {
        Bench bench("ra25-leabra");
        bench.run(Qt::Key_T);
        const auto& raster = *bench.showRaster().contents().raster;
        const auto act = runAlone("ra25-leabra", 1, "Act", 60);
        for (int unit = 0; unit < raster.bands[1].units; ++unit) {
            QCOMPARE(raster.columnAt(60)->at(raster.bands[1].firstRow + unit).mean, act[59][unit]);
        }
        QVERIFY(bench.textOf("rasterCaption").startsWith("Act as shade"));
    }

    void aLargeNetworkRewindsItsLastTrial() {
        Bench bench(writeLargeModel());
        bench.run(Qt::Key_T);
        RasterView& raster = bench.showRaster();
        bench.run(Qt::Key_T);
        QCOMPARE(bench.textOf("historyReach"), "200 cycles: this trial, as more would pass 256 MB");
        QCOMPARE(raster.contents().raster->columns.size(), 400);
        QVERIFY(raster.contents().raster->columns.front()->size() <= 1024);
        bench.session.showVariable("Spike");
        const QPointF place = raster.positionOf({1, 50000}, 350);
        QTest::mouseClick(&raster, Qt::LeftButton, {}, place.toPoint());
        bench.session.settle();
        QVERIFY(std::abs(bench.frame().shown.elapsedCycles - 350) <= 3);
        QCOMPARE(bench.frame().watch.picked->layer, 1);
        QCOMPARE(bench.scene.valueOf(*bench.frame().watch.picked), 1);
        bench.photograph("large");
    }

    void namesEdgesAndArrowsSelect() {
        Bench bench("ra25");
        const QColor ink = bench.scene.style().picked;
        const QRect name = bench.scene.diagram().names[2].toRect();
        QCOMPARE(countPixels(bench.picture().copy(name), ink), 0);
        bench.clickScene(name.center());
        QCOMPARE(bench.session.selected(), 2);
        QVERIFY(countPixels(bench.picture().copy(name), ink) > 200);
        const QPolygonF plate = bench.scene.camera().topOf(bench.scene.layout().layers[0].plate());
        bench.clickScene((plate[0] + plate[1]) / 2);
        QCOMPARE(bench.session.selected(), 0);
        for (size_t path = 0; path < bench.scene.diagram().arrows.size(); ++path) {
            bench.clickScene(bench.scene.diagram().arrows[path][16]);
            QCOMPARE(bench.session.selected(), 4 + path);
        }
        const QImage plain = bench.picture();
        bench.session.highlight({1, 4});
        const QPoint lit = bench.scene.diagram().silhouettes[1][0].toPoint();
        QVERIFY(bench.picture().pixelColor(lit).blue() < plain.pixelColor(lit).blue() - 60);
        bench.photograph("selection");
    }

    void shiftClickAndTheMenuPickASynapseOfEitherTwin() {
        const std::string model = writeSmallModel(folder_);
        Bench bench(model);
        bench.session.document().edit("twin", [](Document::Draft& draft) {
            draft.model.paths.push_back({"Twin", 0, 1, PathType::Inhib});
        });
        AXON_WAIT_UNTIL(bench.session.outline().model.paths.size() == 4);
        bench.clickScene(bench.scene.pixelOf({1, 3}));
        auto& twins = bench.find<QComboBox>("netTwinPath");
        QVERIFY(!twins.isVisible());
        bench.click("r.Wt");
        bench.session.settle();
        bench.clickScene(bench.scene.pixelOf({0, 2}), Qt::ShiftModifier);
        QCOMPARE(bench.session.pickedSender(), (UnitRef{0, 2}));
        QCOMPARE(bench.session.selected(), 3);

        const auto first = bench.frame().values[0];
        QVERIFY(twins.isVisible());
        QTest::keyClick(&twins, Qt::Key_End);
        bench.session.settle();
        QVERIFY(bench.frame().values[0] != first);
        bench.clickScene(bench.scene.pixelOf({0, 1}), {}, Qt::RightButton);
        auto& menu = bench.find<QMenu>("netMenu");
        QTest::mouseClick(&menu, Qt::LeftButton, {}, menu.actionGeometry(menu.actions()[2]).center());
        bench.session.settle();
        QCOMPARE(bench.session.pickedSender(), (UnitRef{0, 1}));
        QCOMPARE(bench.session.selected(), 6);
        bench.photograph("synapse");

        bench.click("s.Wt");
        bench.session.settle();
        bench.clickScene(bench.scene.pixelOf({2, 1}), Qt::ShiftModifier);
        QCOMPARE(bench.session.pickedSender(), (UnitRef{1, 3}));
        QCOMPARE(bench.frame().watch.picked, (UnitRef{2, 1}));
        QCOMPARE(bench.frame().watch.variable, "r.Wt");
    }

    void aDragIsOneEditAndTheCameraStays_data() {
        QTest::addColumn<bool>("flat");
        QTest::newRow("as it opens") << false;
        QTest::newRow("2D") << true;
    }
    void aDragIsOneEditAndTheCameraStays() {
        QFETCH(bool, flat);
        Bench bench("ra25");
        if (flat) {
            bench.click("net2D");
        }
        bench.run(Qt::Key_T);
        const auto near = [](QPointF a, QPointF b) { return QLineF(a, b).length() < 1.5; };
        const QPointF moved = bench.middleOf(1);
        const QPointF other = bench.middleOf(3);
        const QPointF by(-30, -70);
        bench.dragScene(bench.scene.diagram().names[1].center(), by);
        QUndoStack& undo = bench.session.document().undoStack();
        QCOMPARE(undo.count(), 1);
        QVERIFY(bench.session.document().model().layers[1].position);
        QVERIFY(near(bench.middleOf(1), moved + by) && near(bench.middleOf(3), other));
        QCOMPARE(bench.progress().elapsedCycles, 200);
        const UnitRef corner{1, 0};
        const QColor due = bench.scene.style().colours->at(bench.scene.valueOf(corner));
        QCOMPARE(
            countPixels(bench.picture().copy(QRect(bench.scene.pixelOf(corner).toPoint(), QSize(1, 1))), due),
            1);
        bench.photograph(flat ? "moved2d" : "moved3d");

        undo.undo();
        QVERIFY(near(bench.middleOf(1), moved));
        undo.redo();
        QVERIFY(near(bench.middleOf(1), moved + by));
        bench.find<QAction>("netResetLayout").trigger();
        QVERIFY(!bench.session.document().model().layers[1].position);
        QVERIFY(near(bench.middleOf(1), moved));
    }

    void lesionsShow() {
        Bench bench(writeSmallModel(folder_, "[[params]]\n"
                                             "select = \"#Hidden\"\n"
                                             "set = { \"Layer.Lesion\" = 0.25 }\n"
                                             "[[params]]\n"
                                             "select = \"#Output\"\n"
                                             "set = { \"Layer.Off\" = true }\n"));
        bench.session.settle();
        QCOMPARE(bench.scene.emphasis().lesioned, (std::vector<size_t>{2, 4, 5}));
        const auto units = bench.scene.marks().at("lesions").at(0).units;
        QCOMPARE(units.size(), 4);
        const QImage picture = bench.picture();
        for (int unit = 0; unit < 16; ++unit) {
            const QRect around(bench.scene.pixelOf({1, unit}).toPoint() - QPoint(3, 3), QSize(7, 7));
            const bool crossed = countPixels(picture.copy(around), bench.scene.style().text) > 0;
            QCOMPARE(crossed, std::ranges::count(units, UnitRef{1, unit}) > 0);
        }
        bench.photograph("lesions");
    }

    void rangesColoursAndCameraPositions() {
        Bench bench("ra25");
        bench.run(Qt::Key_2, Qt::ControlModifier | Qt::AltModifier);
        const QPointF stored = bench.middleOf(0);
        bench.dragScene({5, 100}, {40, 25});
        QVERIFY(QLineF(bench.middleOf(0), stored).length() > 5);
        bench.run(Qt::Key_2, Qt::AltModifier);
        QVERIFY(QLineF(bench.middleOf(0), stored).length() < 0.1);

        bench.find<QAction>("netColours3").trigger();
        QCOMPARE(bench.picture().pixelColor(bench.scene.pixelOf({2, 0}).toPoint()), QColor(127, 127, 127));

        bench.find<QAction>("netFixRange").trigger();
        auto& high = Bench::findIn<QLineEdit>(bench.find<QDialog>("netRangeDialog"), "high");
        for (const char* text : {"-1", "nan", "0.25"}) {
            QCOMPARE(bench.scene.range(), (ValueRange{0, 1}));
            high.selectAll();
            QTest::keyClicks(&high, text);
            QTest::keyClick(&high, Qt::Key_Return);
        }
        for (const std::string variable : {"Ge", "Act"}) {
            bench.session.showVariable(variable);
            bench.session.settle();
            QCOMPARE(bench.scene.range().high == 0.25F, variable == "Act");
        }
        QCOMPARE((ValueRange{0.2F, 0.8F}.strengthOf(0.1F)), 0);
    }

private:
    std::string writeLargeModel() {
        writeSmallModel(folder_);
        return folder_
            .write("large.toml",
                   "format = 1\n"
                   "name = \"large\"\n"
                   "algorithm = \"axon\"\n"
                   "layer = [{ name = \"Input\", type = \"input\", shape = [1, 4] }, { name = \"Sheet\", shape "
                   "= [320, 320] },\n"
                   "         { name = \"Output\", type = \"target\", shape = [1, 2] }]\n"
                   "path = [{ from = \"Input\", to = \"Sheet\" }, { from = \"Sheet\", to = \"Output\" }]\n"
                   "[train]\n"
                   "patterns = \"patterns.tsv\"\n")
            .string();
    }
};

AXON_WINDOW_TEST_MAIN(RewindTest)
#include "rewind_test.moc"
