#include "core/sim/event_stream.hpp"
#include "core/sim/simulation.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/charts/sheet.hpp"
#include "views/session/run_archive.hpp"
#include "views/session/run_until.hpp"

#include <QAbstractItemModel>
#include <QAbstractItemModelTester>
#include <QAction>
#include <QClipboard>
#include <QComboBox>
#include <QDockWidget>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QSpinBox>
#include <QTabBar>
#include <QTableView>
#include <QToolBar>
#include <QToolButton>
#include <algorithm>
#include <numeric>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

void choose(Workbench& bench, const QString& name, const QString& text) {
    auto& box = bench.find<QComboBox>(name);
    QTest::keyClick(&box, Qt::Key_Home);
    for (int step = 0; step < box.count() && box.currentText() != text; ++step) {
        QTest::keyClick(&box, Qt::Key_Down);
    }
    if (box.currentText() != text) {
        throw std::runtime_error("no choice " + text.toStdString());
    }
}

void retype(QWidget& field, const QString& text) {
    QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&field, text);
}

void askUntil(Workbench& bench, const QString& kind) {
    bench.press(Qt::Key_U);
    AXON_WAIT_UNTIL(bench.find<QDialog>("untilForm").isVisible());
    choose(bench, "untilKind", kind);
}

void startUntil(Workbench& bench) {
    QTest::keyClick(&bench.find<QDialog>("untilForm"), Qt::Key_Return);
    activate(bench.window);
    bench.session.settle();
}

void showLogs(Workbench& bench, const QString& level) {
    bench.raise("logs");
    QApplication::processEvents();
    choose(bench, "logLevel", level);
    bench.session.settle();
}

void tick(QAbstractItemView& list, const QModelIndex& index) {
    list.setCurrentIndex(index);
    QTest::keyClick(&list, Qt::Key_Select);
}

// Through the export button of a dock or of the network.
void exportFrom(QWidget& owner, const QString& command) {
    QTest::mouseClick(&Workbench::findIn<QToolButton>(owner, "exportButton"), Qt::LeftButton);
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    QTest::mouseClick(menu, Qt::LeftButton, {},
                      menu->actionGeometry(&Workbench::findIn<QAction>(*menu, command)).center());
    QApplication::processEvents();
}

void saveAs(Workbench& bench, const std::filesystem::path& file) {
    AXON_WAIT_UNTIL(qobject_cast<QFileDialog*>(QApplication::activeModalWidget()) != nullptr);
    auto& name = Workbench::findIn<QLineEdit>(*QApplication::activeModalWidget(), "fileNameEdit");
    name.setText(QString::fromStdString(file.string()));
    QTest::keyClick(&name, Qt::Key_Return);
    activate(bench.window);
}

// The first trial's cycles in which a variable of Hidden's units is as asked, from `axon trace`.
std::vector<std::pair<int, int>> traced(const std::string& model, const std::string& variable,
                                        const std::function<bool(double before, double now)>& holds) {
    constexpr size_t units = 16;
    const Rows rows(runAxon({"trace", model, "--layers", "Hidden", "--vars", variable}).out);
    std::vector<std::pair<int, int>> found;
    for (size_t row = units; row < rows.size(); ++row) {
        if (holds(rows.number(row - units, variable), rows.number(row, variable))) {
            found.emplace_back(rows.number(row, "Cycle"), rows.number(row, "Unit"));
        }
    }
    return found;
}

std::vector<std::pair<int, int>> spikesOf(const std::string& model) {
    return traced(model, "Spike", [](double, double now) { return now > 0; });
}

} // namespace

class LogsTest : public QObject {
    Q_OBJECT

    TempFolder folder_;
    std::string model_ = writeSmallModel(folder_);

private slots:
    void stopsAtEachSpikeOfThePickedUnitButTrainDoesNot() {
        auto spikes = spikesOf(model_);
        const int unit = spikes.at(0).second;
        std::erase_if(spikes, [unit](const auto& spike) { return spike.second != unit; });
        Workbench bench(model_);
        bench.goFlatOut();
        bench.session.pick({1, unit});
        askUntil(bench, "a unit spikes");
        startUntil(bench);
        QCOMPARE(bench.progress().cycle, spikes.at(0).first);
        QVERIFY(bench.textOf("untilNews").contains(QString("Hidden unit %1 spiked").arg(unit)));
        bench.run(Qt::Key_N);
        QCOMPARE(bench.progress().elapsedCycles, spikes.at(1).first + 1);
        bench.run(Qt::Key_Space);
        QCOMPARE(bench.progress().ended, Grain::Run);
        QVERIFY(!bench.find<QLabel>("untilNews").isVisible());
        QVERIFY(!bench.frame().watch.probes.contains("until"));
    }

    void stopsWhereAnyUnitFallsThroughAValue() {
        const auto falls =
            traced(model_, "Vm", [](double before, double now) { return before > 0.7 && now <= 0.7; });
        Workbench bench(model_);
        askUntil(bench, "a variable crosses a value");
        choose(bench, "untilVariable", "Vm");
        choose(bench, "untilDirection", "downwards");
        QTest::keyClick(&bench.find<QSpinBox>("untilUnit"), Qt::Key_Down);
        retype(bench.find<QLineEdit>("untilValue"), "high");
        QTest::keyClick(&bench.find<QDialog>("untilForm"), Qt::Key_Return);
        QVERIFY(bench.textOf("untilComplaint").contains("must be a number"));
        retype(bench.find<QLineEdit>("untilValue"), "0.7");
        startUntil(bench);
        QCOMPARE(bench.progress().cycle, falls.at(0).first);
        QVERIFY(bench.textOf("untilNews")
                    .contains(QString("unit %1: Vm fell through 0.7, from").arg(falls.at(0).second)));
    }

    void stopsAtAPatternOrAWrongTrialInATestToo() {
        Workbench bench(model_);
        bench.goFlatOut();
        askUntil(bench, "a pattern comes up");
        choose(bench, "untilPattern", "c");
        choose(bench, "untilMode", "a test");
        startUntil(bench);
        QCOMPARE(bench.progress().mode, Mode::Test);
        QCOMPARE(bench.progress().elapsedCycles, 401);
        bench.run(Qt::Key_N);
        QVERIFY(bench.textOf("untilNews").startsWith("The test ended"));

        const Rows wrong(runAxon({"events", model_, "--only", "TrialWrong"}).out);
        askUntil(bench, "a trial is wrong");
        startUntil(bench);
        QCOMPARE(bench.progress().mode, Mode::Train);
        QCOMPARE(bench.progress().trialName, wrong.text(0, "Detail"));
        QCOMPARE(bench.progress().cycle, 199);
    }

    void aMistypedEventIsRefused() {
        const Outcome outcome = runAxon({"events", model_, "--only", "Spike,TrialWorng"});
        QVERIFY(outcome.status != 0 && outcome.out.empty());
        QVERIFY(outcome.err.find(R"(--only: there is no event "TrialWorng"; did you mean "TrialWrong"?)") !=
                std::string::npos);

        Workbench bench(model_);
        askUntil(bench, "a named event happens");
        QLineEdit& name = *bench.find<QComboBox>("untilEvent").lineEdit();
        retype(name, "TrailStart");
        QTest::keyClick(&bench.find<QDialog>("untilForm"), Qt::Key_Return);
        QCOMPARE(bench.textOf("untilComplaint"),
                 "There is no event \"TrailStart\"; did you mean \"TrialStart\"?");
        retype(name, "TrialStart");
        startUntil(bench);
        QCOMPARE(bench.progress().elapsedCycles, 1);
    }

    void anotherPanelAddsACondition() {
        struct SecondEpoch : Probe {
            [[nodiscard]] std::optional<Grain> observedGrain() const override { return Grain::Epoch; }
            std::string observe(const Simulation& simulation) override {
                return simulation.progress().epoch == 1 ? "It is time" : "";
            }
        };
        Workbench bench(model_);
        bench.goFlatOut();
        RunUntil::of(bench.session).addCondition({"it is time", [] {
                                                      return std::make_shared<SecondEpoch>();
                                                  }});
        askUntil(bench, "it is time");
        startUntil(bench);
        QCOMPARE(bench.textOf("untilNews"), "Stopped in cycle 199 of trial 3 of epoch 1. It is time.");
    }

    void aStreamLooksNoMoreOftenThanItMust() {
        EventStream stream;
        stream.add(simulationEvents("TrialWrong"));
        QCOMPARE(stream.observedGrain(), Grain::Trial);
        stream.add(spikeEvents({"Hidden"}));
        QCOMPARE(stream.observedGrain(), Grain::Cycle);
    }

    void theCommandListsTheSameEventsOnAnyThreads() {
        const auto events = [&](const char* threads) {
            return runAxon({"events", model_, "--spikes", "Hidden", "--cross", "Hidden:2:Vm=0.4", "--runs", "2",
                            "--threads", threads})
                .out;
        };
        QCOMPARE(events("1"), events("2"));
        const Rows rows(events("1"));
        std::vector<std::pair<int, int>> spikes;
        std::map<std::string, int> counts;
        for (size_t row = 0; row < rows.size(); ++row) {
            ++counts[rows.text(row, "Event")];
            if (counts["TrialStart"] == 1 && rows.text(row, "Event") == "Spike") {
                spikes.emplace_back(rows.number(row, "Cycle"), rows.number(row, "Unit"));
            }
        }
        QCOMPARE(spikes, spikesOf(model_));
        QCOMPARE(counts["TrialStart"], 24);
        QVERIFY(counts["Rise"] > 0 && counts["Fall"] > 0);
        const Rows epochs(runAxon({"run", model_, "--runs", "2"}).out);
        double wrong = 0;
        for (size_t row = 0; row < epochs.size(); ++row) {
            wrong += 4 * epochs.number(row, "PctErr");
        }
        QCOMPARE(counts["TrialWrong"], wrong);
        for (const char* bad :
             {"Hiden:Vm>1", "Hidden:16:Vm>1", "Hidden:Vn>1", "Hidden:Vm>nan", "Vm>1", "Hidden:Vm"}) {
            const Outcome refused = runAxon({"events", model_, "--cross", bad});
            QCOMPARE(refused.status, 2);
            QVERIFY(refused.out.empty() && refused.err.starts_with("axon: --cross"));
        }
    }

    void stepsTakeACountAndTheToolbarFits() {
        Workbench bench("ra25-leabra");
        retype(bench.find<QSpinBox>("stepCount"), "3");
        bench.click("stepTrial");
        bench.session.settle();
        QCOMPARE(bench.progress().elapsedCycles, 300);
        QVERIFY(bench.find<QToolBar>("runBar").sizeHint().width() <= 1366);
        bench.session.setCursor(290);
        bench.session.settle();
        QVERIFY(bench.textOf("counters").startsWith("Rewound by 10 cycles"));
        QVERIFY(bench.textOf("counters").contains("cycle 89"));
    }

    void earlierRunsStayNamedAndRemovable() {
        Workbench bench(model_);
        auto& runs = bench.find<QListView>("runList");
        const QAbstractItemModelTester listTester(runs.model());
        const QAbstractItemModel& table = *bench.find<QTableView>("logTable").model();
        const QAbstractItemModelTester tableTester(bench.find<QTableView>("logTable").model());
        showLogs(bench, "By epoch");
        bench.goFlatOut();
        bench.run(Qt::Key_R);
        bench.run(Qt::Key_I);
        bench.session.runner().post([](Simulation& simulation) {
            std::vector<Rule> rules = simulation.params()->rules;
            rules.push_back(parseRule("#Hidden:Layer.Inhib.Layer.Gi=1.3", {}));
            simulation.setRules(rules, {});
        });
        bench.run(Qt::Key_E);
        bench.run(Qt::Key_T, Qt::ControlModifier);
        const Plot& plot = bench.plotOf("logs").plot();
        QCOMPARE(findSeries(plot, "1: seed 1")->points.size(), 3);
        QCOMPARE(findSeries(plot, "2: seed 1, #Hidden:Layer.Gi=1.3")->points.size(), 1);
        showLogs(bench, "By trial");
        QCOMPARE(table.rowCount(), 16);
        showLogs(bench, "By run");
        QCOMPARE(Rows(Sheet::of(table).text('\t')).number(1, "CosDiff"), bench.epochLog().at(0, "CosDiff"));

        auto& tabs = Workbench::findIn<QTabBar>(bench.find<QWidget>("logSide"));
        QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(1).center());
        QTest::mouseClick(runs.viewport(), Qt::LeftButton, {},
                          runs.visualRect(runs.model()->index(0, 0)).center());
        QTest::mouseClick(&bench.find<QToolButton>("renameRun"), Qt::LeftButton);
        bench.type("control run");
        bench.press(Qt::Key_Return);
        QCOMPARE(table.index(0, 0).data(), "control run");
        tick(runs, runs.model()->index(0, 0));
        QCOMPARE(table.rowCount(), 1);
        QTest::mouseClick(&bench.find<QToolButton>("removeRuns"), Qt::LeftButton);
        QCOMPARE(runs.model()->rowCount(), 1);
        bench.open("neuron");
        QCOMPARE(runs.model()->rowCount(), 0);
    }

    void theCycleLogFollowsThePickAndMovesTheCursor() {
        Workbench bench(model_);
        bench.run(Qt::Key_T);
        bench.session.pick({1, 5});
        showLogs(bench, "By cycle");
        auto& columns = bench.find<QListWidget>("logColumns");
        tick(columns, columns.indexFromItem(columns.findItems("Hidden.Act", Qt::MatchExactly).at(0)));
        PlotWidget& plot = bench.plotOf("logs");
        QCOMPARE(findSeries(plot.plot(), "Vm of Hidden unit 5")->points.size(), 200);
        QTest::mouseClick(&plot, Qt::LeftButton, {}, plot.laidOut().positionOf({120, 0.3}).toPoint());
        bench.session.settle();
        QCOMPARE(bench.frame().shown.cycle, 120);
        QCOMPARE(plot.plot().cursor, 120);
        const std::vector<float>& acts = bench.frame().values[1];
        QCOMPARE(findSeries(plot.plot(), "Hidden.Act")->points[120].y(),
                 std::accumulate(acts.begin(), acts.end(), 0.0) / 16);
        choose(bench, "logX", "Hidden.Ge");
        QCOMPARE(findSeries(plot.plot(), "Hidden.Act")->style, Plot::Series::Style::Scatter);
        bench.raise("learningCurve");
        QApplication::processEvents();
        bench.run(Qt::Key_C);
        bench.run(Qt::Key_C);
        QVERIFY(!bench.session.watch().probes.contains("cycleLog"));
    }

    void theBookStaysWithinItsLimits() {
        RunBook book({.cellsOfLog = 130, .cellsInAll = 500, .runs = 3});
        Simulation simulation(loadSetup({.model = model_, .epochs = 30}));
        const auto probe = book.makeProbe();
        probe->restart(simulation);
        for (int trial = 0; trial < 5 * 30 * 4; ++trial) {
            simulation.step(Grain::Trial);
            probe->observe(simulation);
            book.collect();
            book.rename(1, "kept");
        }
        QCOMPARE(book.runs().size(), 3);
        QCOMPARE(book.runs().front().name, "kept");
        QCOMPARE(book.runs().front().trials->rowCount(), 0);
        const Log& epochs = *book.runs().back().epochs;
        QVERIFY(epochs.rowCount() <= 10 && book.runs().back().trials->rowCount() <= 8);
        QCOMPARE(epochs.at(0, "Epoch"), 0);
        QCOMPARE(epochs.at(epochs.rowCount() - 1, "Epoch"), 29);
        const Log& all = simulation.epochLog();
        size_t first = 0;
        while (first < 30 && all.at(first, "PctErr") > 0) {
            ++first;
        }
        QCOMPARE(book.summary().at(0, "FirstZero"), first < 30 ? double(first) : RunRecord::none);
    }

    void viewsSaveAndCopyTheirNumbers() {
        Workbench bench(model_);
        bench.goFlatOut();
        bench.run(Qt::Key_R);
        auto& curve = bench.find<QDockWidget>("learningCurveDock");
        exportFrom(curve, "saveNumbers");
        saveAs(bench, folder_ / "curve");
        QCOMPARE_EQ(Rows(bytesOf(folder_ / "curve.tsv")).number(2, "CosDiff (match to the target)"),
                    bench.epochLog().at(2, "CosDiff"));
        exportFrom(curve, "saveNumbers");
        saveAs(bench, folder_ / "curve.xls");
        QVERIFY(bench.errors.size() == 1 && !std::filesystem::exists(folder_ / "curve.xls"));

        showLogs(bench, "By trial");
        RunArchive& archive = RunArchive::of(bench.session);
        archive.setData(archive.index(0), "=SUM(1,2)", Qt::EditRole);
        exportFrom(bench.find<QDockWidget>("logsDock"), "copyNumbers");
        const Rows copied(QApplication::clipboard()->text().toStdString());
        QCOMPARE(copied.size(), 12);
        QCOMPARE(copied.text(0, "Name"), "'=SUM(1,2)");
        exportFrom(bench.find<QDockWidget>("logsDock"), "saveNumbers");
        saveAs(bench, folder_ / "trials.csv");
        QVERIFY(bytesOf(folder_ / "trials.csv").find("\n\"'=SUM(1,2)\",<b>a</b>,0,0,0,0,") !=
                std::string::npos);

        auto& menu = bench.find<QMenu>("exportMenu");
        menu.popup({});
        QCOMPARE(menu.actions().front()->text(), "Network");
        QVERIFY(std::ranges::count(menu.actions(), "Logs", &QAction::text) == 1);
        menu.close();
    }
};

AXON_WINDOW_TEST_MAIN(LogsTest)
#include "logs_test.moc"
