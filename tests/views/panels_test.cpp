#include "tests/views/support/file_commands.hpp"
#include "tests/views/support/workbench.hpp"

#include "core/sim/simulation.hpp"

#include <QAbstractItemModelTester>
#include <QTableView>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

std::vector<QPointF> scopeLine(Workbench& bench, const QString& variable) {
    const auto* series = findSeries(bench.plotOf("scope").plot(), variable);
    return series == nullptr ? std::vector<QPointF>() : series->points;
}

} // namespace

class PanelsTest : public QObject {
    Q_OBJECT

    TempFolder folder_;

private slots:
    void scopeShowsThePickedUnitsOwnValues() {
        const std::string model = writeSmallModel(folder_);
        Workbench bench(model);
        bench.session.pick({0, 0});
        bench.run(Qt::Key_T);
        QCOMPARE(bench.textOf("scopeUnit"), "Input, unit 0");

        Simulation alone(loadSetup({.model = model}));
        std::vector<QPointF> vm;
        std::vector<double> spikes;
        for (int cycle = 0; cycle < 200; ++cycle) {
            alone.advance();
            vm.emplace_back(cycle, alone.unitValues(0, "Vm")[0]);
            if (alone.unitValues(0, "Spike")[0] > 0) {
                spikes.push_back(cycle);
            }
        }
        const Plot& plot = bench.plotOf("scope").plot();
        QCOMPARE(scopeLine(bench, "Vm"), vm);
        QVERIFY(!spikes.empty());
        QCOMPARE(plot.marks.at(0).positions, spikes);
        QCOMPARE(plot.bands.at(1).stretches.at(0), (Interval{150, 200}));
        QVERIFY(countPixels(bench.plotOf("scope").grab().toImage(), seriesColor(0, {})) > 200);
    }

    void scopeHasLanesAndZoomsToOneSpike() {
        Workbench bench("neuron");
        bench.goFlatOut();
        bench.run(Qt::Key_T);
        PlotWidget& scope = bench.plotOf("scope");
        const Plot& plot = scope.plot();
        QVERIFY(findSeries(plot, "Vm")->lane == 0 && findSeries(plot, "Ge")->lane == 1);
        QCOMPARE(plot.y.unit, "mV");
        QCOMPARE(plot.y.gain * plot.y.levels.at(0).at + plot.y.offset, -50.0);
        const std::vector<double> spikes = plot.marks.at(0).positions;
        const QPoint from = scope.laidOut().positionOf({spikes.at(1) - 9, 0.5}).toPoint();
        const QPoint to = scope.laidOut().positionOf({spikes.at(1) + 9, 0.5}).toPoint();
        QTest::mousePress(&scope, Qt::LeftButton, Qt::ShiftModifier, from);
        QTest::mouseMove(&scope, to);
        QTest::mouseRelease(&scope, Qt::LeftButton, Qt::ShiftModifier, to);
        const Interval shown = scope.laidOut().x().range;
        QCOMPARE(std::ranges::count_if(spikes, [&](double cycle) { return shown.contains(cycle); }), 1);
    }

    void scopeHoldsATraceAndMarksAChange() {
        Workbench bench(writeSmallModel(folder_));
        bench.goFlatOut();
        bench.session.pick({1, 0});
        bench.run(Qt::Key_T);
        const std::vector<QPointF> before = scopeLine(bench, "Gi");
        bench.click("holdTrace");
        addRule(bench, "#Hidden:Layer.Inhib.Layer.Gi=2");
        bench.run(Qt::Key_T);
        const Plot& plot = bench.plotOf("scope").plot();
        QVERIFY(plot.changes.size() == 1 && plot.changes[0].at == 200 &&
                plot.changes[0].text.endsWith("Gi = 2"));

        bench.session.init(1);
        bench.run(Qt::Key_T);
        const auto held = std::ranges::find(plot.series, "Gi, held", &Plot::Series::name);
        QVERIFY(held != plot.series.end() && held->points == before && held->lane == 1);
        QVERIFY(scopeLine(bench, "Gi") != before && plot.changes.empty());
        bench.click("holdTrace");
        QVERIFY(std::ranges::none_of(plot.series, &Plot::Series::faint));
    }

    void theLearningCurveMarksAChange() {
        Workbench bench(writeSmallModel(folder_));
        bench.goFlatOut();
        bench.run(Qt::Key_E);
        addRule(bench, "#Hidden:Layer.Inhib.Layer.Gi=2");
        bench.run(Qt::Key_E);
        const Plot& plot = bench.plotOf("learningCurve").plot();
        QVERIFY(plot.changes.size() == 1 && plot.changes[0].at == 1 && plot.changes[0].text.endsWith("Gi = 2"));
    }

    void clickingAUnitMovesTheScope() {
        Workbench bench("ra25");
        bench.run(Qt::Key_T);
        const auto first = bench.session.watch().picked;
        const auto before = scopeLine(bench, "Ge");
        QWidget* scene = bench.window.netView().sceneWidget();
        for (int x = 10; x < scene->width() && bench.session.watch().picked == first; x += 10) {
            bench.clickAt(scene->mapToGlobal(QPoint(x, scene->height() / 2)));
        }
        const auto picked = bench.session.watch().picked;
        QVERIFY(picked && picked != first);
        bench.run(Qt::Key_I);
        bench.run(Qt::Key_T);
        QVERIFY(bench.textOf("scopeUnit").endsWith(QString("unit %1").arg(picked->unit)));
        QVERIFY(scopeLine(bench, "Ge") != before);
    }

    void scopeFollowsAnyVariable() {
        Workbench bench(writeSmallModel(folder_));
        QVERIFY(bench.find<QAction>("scopeGi").isChecked());
        bench.find<QAction>("scopeGi").trigger();
        bench.find<QAction>("scopeAct").trigger();
        bench.run(Qt::Key_P);
        QVERIFY(scopeLine(bench, "Gi").empty());
        QCOMPARE(scopeLine(bench, "Act").size(), 150);
    }

    void scopeShowsTrainingAgainAfterATest() {
        Workbench bench(writeSmallModel(folder_));
        bench.run(Qt::Key_P);
        bench.run(Qt::Key_T, Qt::ControlModifier);
        const Plot& plot = bench.plotOf("scope").plot();
        QCOMPARE(scopeLine(bench, "Vm").back().x() + 1, plot.bands.at(1).stretches.back().high);
        bench.run(Qt::Key_T);
        const auto line = scopeLine(bench, "Vm");
        QCOMPARE(line.back().x(), 199);
        QVERIFY(std::is_sorted(line.begin(), line.end(), [](QPointF a, QPointF b) { return a.x() < b.x(); }));
    }

    void learningCurveKeepsEarlierRunsFaint() {
        Workbench bench(writeSmallModel(folder_));
        bench.goFlatOut();
        bench.run(Qt::Key_R);
        const Plot& plot = bench.plotOf("learningCurve").plot();
        QCOMPARE(findSeries(plot, "CosDiff")->points.size(), 3);
        QCOMPARE(findSeries(plot, "CosDiff")->points[2], QPointF(2, bench.epochLog().at(2, "CosDiff")));
        bench.run(Qt::Key_E);
        QCOMPARE(findSeries(plot, "PctErr")->points.size(), 1);
        QVERIFY(plot.series.front().faint);
        bench.run(Qt::Key_I);
        QVERIFY(findSeries(plot, "PctErr")->points.empty());
        QCOMPARE(std::ranges::count(plot.series, true, &Plot::Series::faint), 4);
    }

    void aTestFillsItsTableAndComesToTheFront() {
        Workbench bench(writeSmallModel(folder_));
        auto& table = Workbench::findIn<QTableView>(bench.find<Panel>("testResults"));
        const QAbstractItemModelTester tester(table.model());
        bench.click("test");
        AXON_WAIT_UNTIL(table.model()->rowCount() == 4);
        QVERIFY(!table.visibleRegion().isEmpty());
        QCOMPARE(table.model()->index(0, 0).data(), "<b>a</b>");
        QVERIFY(bench.textOf("testSummary").contains("of 4 wrong"));
        QVERIFY(bench.textOf("testOrigin").startsWith("Tested in run 0, untrained"));

        bench.goFlatOut();
        bench.session.runner().post([](Simulation& simulation) { simulation.endTest(); });
        bench.session.runner().step(Grain::Epoch, 2);
        bench.session.settle();
        bench.run(Qt::Key_T, Qt::ControlModifier);
        QCOMPARE(bench.textOf("testOrigin"), "Tested in run 0, epoch 1.");
        bench.run(Qt::Key_Space);
        bench.run(Qt::Key_Space);
        QCOMPARE(bench.progress().run, 1);
        QCOMPARE(bench.textOf("testOrigin"), "Tested in run 0, epoch 1.");
    }

    void panelsSkipFramesOnlyFlatOutAndNeverTheLast() {
        Workbench bench("ra25");
        bench.goFlatOut();
        bench.session.runner().step(Grain::Run, 1000);
        AXON_WAIT_UNTIL(bench.session.frameIsPassing());
        QVERIFY(bench.frame().flatOut);
        bench.run(Qt::Key_Escape);
        QVERIFY(!bench.frame().flatOut && !bench.session.frameIsPassing());
        QCOMPARE(scopeLine(bench, "Vm").back().x() + 1, bench.progress().elapsedCycles);
    }

    // As when the next model's lesson rearranges the docks.
    void noPanelIsGivenAFrameBeforeItHasHeardOfTheNextModel() {
        struct Witness : Panel {
            explicit Witness(Session& session) : Panel(session, "witness", "Witness") {
                connect(&session, &Session::opened, this, [this] { setInFront(true); });
                connect(&session, &Session::opened, this,
                        [this] { knownModel = modelOf(*this->session().frame()); });
            }
            static std::string modelOf(const Frame& frame) { return frame.outline->model.name; }
            void showFrame(const Frame& frame) override { ++(modelOf(frame) == knownModel ? known : unknown); }

            std::string knownModel = "ra25";
            int known = 0;
            int unknown = 0;
        };
        Workbench bench("ra25");
        Witness witness(bench.session);
        witness.setParent(&bench.window);
        witness.show();
        witness.known = 0;
        bench.open("neuron");
        QCOMPARE(witness.unknown, 0);
        QVERIFY(witness.known > 0 && witness.knownModel == "neuron");
    }
};

AXON_WINDOW_TEST_MAIN(PanelsTest)
#include "panels_test.moc"
