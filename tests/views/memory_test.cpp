// The Memory panel and the hippocampus's learning curve, in the real window.
#include "tests/support/expect.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/base/theme.hpp"
#include "views/mechanisms/memory/memory_canvas.hpp"
#include "views/mechanisms/memory/memory_panel.hpp"
#include "views/session/export/view_content.hpp"

#include <QAbstractItemModelTester>
#include <QAction>
#include <QDockWidget>

#include <fmt/core.h>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

class Bench : public Workbench {
public:
    explicit Bench(const std::string& model) : Workbench(model) {
        goFlatOut();
        dock.raise();
        session.settle();
    }

    QDockWidget& dock = find<QDockWidget>("memoryDock");
    MemoryCanvas& canvas = find<MemoryCanvas>();

    void step(Grain grain) {
        session.runner().step(grain);
        session.settle();
        QApplication::processEvents();
    }
    [[nodiscard]] std::shared_ptr<const Recollection> shown() const {
        return frame().reading<Recollection>("memory");
    }
    std::string text(const QString& name) { return textOf("memory" + name).toStdString(); }
    int pixels(const QRect& area, const QColor& color) {
        return countPixels(canvas.grab(area).toImage(), color);
    }
    // As "ECinToCA1 DGToCA3 ".
    std::string litPaths(int quarter) {
        std::string names;
        for (size_t path = 0; path < shown()->paths.size(); ++path) {
            if (pixels(canvas.slotOf(path, quarter), seriesColor(0, canvas.palette())) > 100) {
                names += shown()->paths[path].name + ' ';
            }
        }
        return names;
    }
};

} // namespace

class MemoryTest : public QObject {
    Q_OBJECT

private slots:
    void itIsOnlyForModelsThatRecall() {
        Bench bench("hip");
        QVERIFY(bench.canvas.isVisible());
        const QSize least = bench.window.minimumSizeHint();
        QVERIFY(least.width() < 1000 && least.height() < 700);
        bench.open("ra25");
        QVERIFY(!bench.dock.isVisible() && !bench.dock.toggleViewAction()->isVisible());
        QVERIFY(!bench.session.watch().probes.contains("memory"));
        bench.open("hip-axon");
        bench.dock.raise();
        bench.step(Grain::Phase);
        AXON_VERIFY_CONTAINS(bench.text("Heading"), "quarter 3: recall");
        AXON_VERIFY_CONTAINS(bench.text("Verdict"), "Mem is");
        QVERIFY(bench.errors.empty());
    }

    void itFollowsTheQuartersAndTheCursor() {
        Bench bench("hip");
        bench.step(Grain::Quarter);
        AXON_VERIFY_CONTAINS(bench.text("Heading"), "Study of AB", "quarter 1: encode");
        QCOMPARE(bench.litPaths(0), "ECinToCA1 ");
        QCOMPARE(bench.litPaths(1), "");
        bench.step(Grain::Quarter);
        QCOMPARE(bench.litPaths(1), "DGToCA3 CA3ToCA1 ");
        QCOMPARE(bench.canvas.accessibleDescription(), "Live: DGToCA3, CA3ToCA1");
        AXON_VERIFY_CONTAINS(bench.text("Verdict"), "judged after quarter 3");
        bench.step(Grain::Trial);
        QCOMPARE(bench.litPaths(3), "ECinToCA1 DGToCA3 ");
        AXON_VERIFY_CONTAINS(bench.text("Verdict"), "Not remembered");

        bench.session.setCursor(10);
        bench.session.settle();
        AXON_VERIFY_CONTAINS(bench.text("Heading"), "quarter 1: encode");
        QCOMPARE(bench.text("Missed"), "");
    }

    void wrongUnitsAreMarkedAndCounted() {
        Bench bench("hip");
        bench.step(Grain::Trial);
        const auto shown = bench.shown();
        QCOMPARE(shown->parts.size(), 3U);
        QVERIFY(shown->parts[1].name == "B/C" && shown->parts[1].firstPool == 3 &&
                shown->parts[2].poolCount == 6);
        int missed = 0;
        for (int unit = 0; unit < 144; ++unit) {
            const bool isWanted = shown->target[unit] >= 0.5;
            const bool isWrong = isWanted != (shown->recalled[unit] > 0.5);
            missed += isWrong && isWanted ? 1 : 0;
            const QRect cell = bench.canvas.cellOf(MemoryCanvas::Recalled, unit);
            QVERIFY(bench.canvas.rect().contains(bench.canvas.cellOf(MemoryCanvas::Target, unit)));
            QCOMPARE(bench.pixels(cell, errorColor(bench.canvas.palette())) > 0, isWrong);
        }
        QVERIFY(missed > 0);
        AXON_VERIFY_CONTAINS(bench.text("Missed"), fmt::format("Missed {} of the", missed), "≥ 0.34");

        auto& panel = bench.find<MemoryPanel>();
        auto* numbers = panel.numbers();
        const QAbstractItemModelTester tester(numbers);
        QVERIFY(hasNumbers(panel));
        QCOMPARE(numbers->rowCount(), 144);
        QCOMPARE(numbers->index(40, 2).data().toString(), "B/C");
        QCOMPARE(numbers->index(40, 4).data().toFloat(), shown->recalled[40]);
    }

    void itStaysInFrontDuringATest() {
        Bench bench("hip");
        bench.session.runner().testSet("AB");
        bench.session.settle();
        QApplication::processEvents();
        QVERIFY(!bench.canvas.visibleRegion().isEmpty());
        AXON_VERIFY_CONTAINS(bench.text("Heading"), "Test of AB 9", "free");
        AXON_VERIFY_CONTAINS(bench.text("Missed"), "uncued");
    }

    void aClickOrEnterPicksAUnit() {
        Bench bench("hip");
        bench.step(Grain::Trial);
        QTest::mouseClick(&bench.canvas, Qt::LeftButton, {},
                          bench.canvas.cellOf(MemoryCanvas::Target, 41).center());
        QVERIFY(bench.session.watch().picked == (UnitRef{2, 41}));
        bench.canvas.setFocus(Qt::TabFocusReason);
        bench.press(Qt::Key_Right);
        bench.press(Qt::Key_Return);
        const auto picked = bench.session.watch().picked;
        QVERIFY(picked && picked != (UnitRef{2, 41}));
    }

    void theLearningCurveLeadsWithRecall() {
        Bench bench("hip");
        bench.step(Grain::Run);
        const Plot& plot = bench.plotOf("learningCurve").plot();
        QStringList names;
        for (const Plot::Series& series : plot.series) {
            names << series.name;
        }
        QCOMPARE(names, (QStringList{"AB_Mem", "AC_Mem", "Lure_Mem"}));
        QCOMPARE(plot.bands.size(), 2U);
        QCOMPARE(plot.bands[1].name, "AC");
        const auto lastOfAB = static_cast<size_t>(plot.bands[1].stretches.at(0).low);
        QCOMPARE(plot.series[0].points.at(lastOfAB).y(), 1.0);
    }
};

AXON_WINDOW_TEST_MAIN(MemoryTest)
#include "memory_test.moc"
