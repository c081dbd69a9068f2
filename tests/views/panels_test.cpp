#include "tests/support/expect.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/params/param_lookup.hpp"

#include "core/sim/simulation.hpp"

#include <QAbstractItemModelTester>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QTableView>
#include <QTreeView>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

constexpr const char* giPath = "Layer.Inhib.Layer.Gi";

QModelIndex valueOfRule(QTreeView& tree, int rule) {
    return tree.model()->index(0, 1, tree.model()->index(rule, 0));
}

void clickValue(Workbench& bench, int rule) {
    auto& tree = bench.find<QTreeView>();
    QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, tree.visualRect(valueOfRule(tree, rule)).center());
}

void changeValue(Workbench& bench, int rule, const QString& text) {
    clickValue(bench, rule);
    bench.type(text);
    bench.press(Qt::Key_Return);
}

void addRule(Workbench& bench, const QString& selector, const QString& path, const QString& value) {
    bench.click("addRule");
    bench.press(Qt::Key_A, Qt::ControlModifier);
    bench.type(selector);
    bench.find<QLineEdit>("rulePath").setText(path);
    bench.find<QLineEdit>("ruleValue").setFocus();
    bench.type(value);
    bench.run(Qt::Key_Return);
}

std::string hiddenValue(const Workbench& bench, const std::string& path) {
    return findParam(*bench.frame().params, "#Hidden", path)->value;
}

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
        QCOMPARE(findSeries(plot, "CosDiff")->points[2], QPointF(2, bench.frame().epochLog->at(2, "CosDiff")));
        bench.run(Qt::Key_E);
        QCOMPARE(findSeries(plot, "PctErr")->points.size(), 1);
        QVERIFY(plot.series.front().faint);
        bench.run(Qt::Key_I);
        QVERIFY(findSeries(plot, "PctErr")->points.empty());
        QCOMPARE(std::ranges::count(plot.series, true, &Plot::Series::faint), 4);
    }

    void aTestFillsItsTableAndComesToTheFront() {
        Workbench bench(writeSmallModel(folder_));
        auto& table = bench.find<QTableView>();
        const QAbstractItemModelTester tester(table.model());
        bench.click("test");
        AXON_WAIT_UNTIL(table.model()->rowCount() == 4);
        QVERIFY(!table.visibleRegion().isEmpty());
        QCOMPARE(table.model()->index(0, 0).data(), "<b>a</b>");
        QVERIFY(bench.textOf("testSummary").contains("of 4 wrong"));
    }

    void aChangedParameterChangesThePlot() {
        Workbench bench(writeSmallModel(folder_));
        const QAbstractItemModelTester tester(bench.find<QTreeView>().model());
        bench.run(Qt::Key_T);
        const auto before = scopeLine(bench, "Gi");
        const QImage pictureBefore = bench.plotOf("scope").grab().toImage();
        bench.run(Qt::Key_I);
        bench.run(Qt::Key_T);
        QCOMPARE(scopeLine(bench, "Gi"), before);

        changeValue(bench, 0, "2.5");
        bench.run(Qt::Key_I);
        bench.run(Qt::Key_T);
        QCOMPARE(hiddenValue(bench, giPath), "2.5");
        QVERIFY(scopeLine(bench, "Gi").at(100).y() > before.at(100).y());
        QVERIFY(bench.plotOf("scope").grab().toImage() != pictureBefore);
    }

    void aParameterChangesWhileRunning() {
        Workbench bench(writeSmallModel(folder_, "[view]\nspeed = 5\n"));
        bench.press(Qt::Key_Space);
        AXON_WAIT_UNTIL(bench.progress().cycle > 0);
        changeValue(bench, 0, "1.25");
        AXON_WAIT_UNTIL(hiddenValue(bench, giPath) == "1.25");
        QVERIFY(bench.frame().running);
    }

    void aSwitchIsChosenFromAList() {
        Workbench bench(writeSmallModel(folder_));
        clickValue(bench, 1);
        QVERIFY(qobject_cast<QComboBox*>(QApplication::focusWidget()));
        bench.run(Qt::Key_Down);
        QCOMPARE(hiddenValue(bench, "Layer.Act.KNa.On"), "false");
    }

    void aBadValueChangesNothing() {
        Workbench bench(writeSmallModel(folder_));
        const auto report = bench.frame().params;
        // Each of these letters is also a run key.
        changeValue(bench, 0, "ice pert");
        bench.session.settle();
        AXON_VERIFY_CONTAINS(bench.textOf("parameterHelp").toStdString(), "Not changed", giPath, "ice pert");
        QVERIFY(!bench.textOf("parameterHelp").contains("model.toml"));
        QCOMPARE(bench.frame().params, report);
        QCOMPARE(valueOfRule(bench.find<QTreeView>(), 0).data(), "0.9");
        QCOMPARE(bench.progress().cycle, -1);
    }

    void aBusySimulationDoesNotHoldUpAnEdit() {
        Workbench bench(writeSmallModel(folder_));
        const auto editWhileBusy = [&](const QString& text) {
            std::promise<void> release;
            bench.session.runner().post([gate = release.get_future().share()](Simulation&) { gate.wait(); });
            changeValue(bench, 0, text);
            release.set_value();
            bench.session.settle();
        };
        editWhileBusy("1.25");
        QCOMPARE(hiddenValue(bench, giPath), "1.25");
        editWhileBusy("much");
        AXON_VERIFY_CONTAINS(bench.textOf("parameterHelp").toStdString(), "Not changed", giPath, "much");
        QCOMPARE(valueOfRule(bench.find<QTreeView>(), 0).data(), "1.25");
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

    void escapeLeavesAValueAsItWas() {
        Workbench bench(writeSmallModel(folder_));
        clickValue(bench, 0);
        bench.type("3");
        bench.run(Qt::Key_Escape);
        QVERIFY(!qobject_cast<QLineEdit*>(QApplication::focusWidget()));
        QCOMPARE(hiddenValue(bench, giPath), "0.9");
    }

    void aRuleIsAddedAndRemoved() {
        Workbench bench(writeSmallModel(folder_));
        auto& tree = bench.find<QTreeView>();
        const QAbstractItemModelTester tester(tree.model());
        addRule(bench, "Layer", giPath, "1.5");
        QCOMPARE(hiddenValue(bench, giPath), "1.5");
        QVERIFY(valueOfRule(tree, 0).data(Qt::FontRole).value<QFont>().strikeOut());
        bench.click("removeRule");
        bench.session.settle();
        QCOMPARE(hiddenValue(bench, giPath), "0.9");
        QCOMPARE(tree.model()->rowCount(), 2);
    }

    void aMisspeltParameterGetsTheNearestName() {
        Workbench bench(writeSmallModel(folder_));
        addRule(bench, "Layer", "Layer.Inhib.Layer.Gii", "1.5");
        AXON_VERIFY_CONTAINS(bench.textOf("parameterHelp").toStdString(), "did you mean");
        QCOMPARE(bench.frame().params->rules.size(), 2);
    }

    void aSelectorThatMatchesNothingIsReportedOnce() {
        Workbench bench(writeSmallModel(folder_));
        auto& messages = Workbench::findIn<QListWidget>(bench.find<Panel>("messages"));
        const int before = messages.count();
        addRule(bench, "#Hiden", giPath, "1.5");
        AXON_VERIFY_CONTAINS(bench.textOf("bannerText").toStdString(), "#Hiden", "#Hidden");
        changeValue(bench, 0, "1.1");
        bench.session.settle();
        QCOMPARE(messages.count(), before + 1);
    }
};

AXON_WINDOW_TEST_MAIN(PanelsTest)
#include "panels_test.moc"
