// A model's stages and tests, in the real window.

#include "tests/support/expect.hpp"
#include "tests/views/support/knobs.hpp"
#include "views/session/run_archive.hpp"

#include <QTableView>
#include <QUndoStack>

#include <cmath>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

const std::string course = R"(
[[params]]
select = "#Hidden"
param_set = "Tight"
set = { "Layer.Inhib.Layer.Gi" = 2.4 }

[[measure]]
name = "Busy"
layer = "Hidden"

[[stage]]
name = "Early"
patterns = "other.tsv"
param_set = "Tight"
epochs = 2

[[stage]]
name = "Late"

[[test]]
name = "Own"

[[test]]
name = "Other"
patterns = "other.tsv"
every = 2
)";

} // namespace

class StagesTest : public QObject {
    Q_OBJECT

private slots:
    void stagesAndTestsShowInThePanels() {
        TempFolder folder;
        const std::string file = writeKnobModel(folder, course);
        KnobBench bench(file);
        bench.act("train");
        AXON_VERIFY_NO_FAULT(
            findDifference(*RunArchive::of(bench.session).book().runs().back().epochs, {"run", file}));
        const Plot& plot = bench.plotOf("learningCurve").plot();
        QCOMPARE(findSeries(plot, "Own_PctErr")->points.size(), 4);
        QCOMPARE(findSeries(plot, "Other_PctErr")->points.size(), 2);
        QCOMPARE(plot.bands.size(), 2);
        QCOMPARE(plot.bands[1].name, "Late");
        QVERIFY(plot.bands[1].stretches[0] == (Interval{1.5, 3.5}));

        bench.act("init");
        bench.raise("testResults");
        bench.choose("testSet", "Other");
        bench.push("runTestSet");
        AXON_VERIFY_NO_FAULT(findDifference(*bench.frame().testLog, {"test", file, "--test", "Other"}));
        QVERIFY(bench.textOf("testSummary").contains("of 3 wrong"));
        QVERIFY(bench.textOf("testSummary").contains("Busy"));
        const auto& table = *Workbench::findIn<QTableView>(bench.find<Panel>("testResults")).model();
        QCOMPARE(table.headerData(table.columnCount() - 1, Qt::Horizontal).toString(), "Busy");
    }

    void reloadedCoursesReachTheEngine() {
        TempFolder folder;
        KnobBench bench(writeKnobModel(folder, course));
        bench.act("stepEpoch");
        QCOMPARE(bench.gi(1), "2.4");

        // The same columns, so the run goes on, and the stage's set still ends with it.
        bench.rewrite(folder, QString::fromStdString(course).replace("every = 2", "every = 1").toStdString());
        bench.act("train");
        QCOMPARE(bench.epochLog().rowCount(), 4);
        QVERIFY(!std::isnan(bench.epochLog().at(2, "Other_PctErr")));
        QCOMPARE(bench.gi(1), "1.8");

        bench.rewrite(folder, course + "[[test]]\nname = 'More'\n");
        bench.act("stepEpoch");
        QVERIFY(findSeries(bench.plotOf("learningCurve").plot(), "More_PctErr") != nullptr);
        bench.document.undoStack().undo();
        bench.settle();
        QCOMPARE(bench.epochLog().rowCount(), 4);
        QVERIFY(!bench.epochLog().findColumn("More_PctErr"));
        QCOMPARE(bench.errors, {});
    }
};

AXON_WINDOW_TEST_MAIN(StagesTest)
#include "stages_test.moc"
