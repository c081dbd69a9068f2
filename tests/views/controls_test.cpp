#include "core/sim/simulation.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/file_commands.hpp"
#include "views/controls/control_link.hpp"
#include "views/controls/curves_panel.hpp"
#include "views/document/document.hpp"
#include "views/export/view_content.hpp"
#include "views/logs/run_archive.hpp"
#include "views/params/param_lookup.hpp"
#include "views/params/values_model.hpp"
#include "views/window/model_opener.hpp"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QDockWidget>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QSlider>
#include <QTableView>
#include <QToolButton>
#include <QTreeView>
#include <QUndoStack>

#include <algorithm>
#include <cmath>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

constexpr const char* giPath = "Layer.Inhib.Layer.Gi";

const std::string controls = R"(
[[params]]
select = "Prjn"
param_set = "Fast"
set = { "Prjn.Learn.Lrate" = 0.3 }

[[params]]
select = "#Output"
param_set = "Loose"
set = { "Layer.Inhib.Layer.Gi" = 1.1 }

[[control]]
name = "Inhibition"
description = "Keeps <b>few</b> units on"
param = "#Hidden:Layer.Inhib.Layer.Gi"
min = 1
max = 3
step = 0.1

[[control]]
name = "Momentum"
param = "Prjn:Prjn.Learn.Momentum.On"

[[control]]
name = "Hurry"
param_set = "Fast"

[[control]]
name = "Task"
[control.choices]
Other = { patterns = "other.tsv" }
Own = { description = "The model's own table" }
Loose = { patterns = "other.tsv", param_set = "Loose" }
Brief = { minus_cycles = 30 }
Lost = { patterns = "lost.tsv" }

[[measure]]
name = "Busy"
layer = "Hidden"

[[curve]]
name = "Activity"
control = "Inhibition"
points = 3
plot.Mean = "Busy"

[[curve]]
name = "Endless"
control = "Inhibition"
points = 1000
do = "step epoch 1000"
plot.Mean = "Busy"
)";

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

const std::string banditModel = R"(format = 1
name = "bandit"
algorithm = "leabra"
layer = [{ name = "Input", type = "input", shape = [1, 2] }, { name = "Rew", type = "input", shape = [1, 1] }]
task = { type = "bandit", odds = [0.9, 0.8], trials = 10, loss = 0 }
train = { epochs = 2 }

[[control]]
name = "Odds"
[control.choices]
Rich = { description = "Most offers win" }
Poor = { task = "odds=0.1,0.2" }
)";

// `extra` goes on in the [train] table.
std::string writeModel(TempFolder& folder, const std::string& extra,
                       const std::string& head = "algorithm = 'leabra'",
                       const std::string& name = "model.toml") {
    const std::string heading = "Name\tInput_0\tInput_1\tInput_2\tOutput_0\tOutput_1\n";
    folder.write("own.tsv", heading + "a\t1\t0\t0\t1\t0\nb\t0\t1\t0\t0\t1\n");
    folder.write("other.tsv", heading + "x\t1\t1\t0\t0\t1\ny\t0\t1\t1\t1\t0\nz\t1\t0\t1\t1\t0\n");
    return folder
        .write(name, "format = 1\nname = 'knobs'\n" + head + R"(
layer = [{ name = "Input", type = "input", shape = [1, 3], toggles = true },
         { name = "Hidden", shape = [3, 3] },
         { name = "Output", type = "target", shape = [1, 2] }]
path = [{ from = "Input", to = "Hidden" }, { from = "Hidden", to = "Output" },
        { from = "Output", to = "Hidden", type = "back" }]

[train]
patterns = "own.tsv"
epochs = 4
)" + extra)
        .string();
}

struct Bench : Workbench {
    using Workbench::Workbench;

    Document& document = session.document();

    void settle() {
        AXON_WAIT_UNTIL(!window.opener().isBusy());
        session.settle();
    }
    void raise(const QString& panel) {
        find<QDockWidget>(panel + "Dock").raise();
        QApplication::processEvents();
    }
    bool offers(const QString& panel) {
        auto& dock = find<QDockWidget>(panel + "Dock");
        return !dock.isHidden() && dock.toggleViewAction()->isVisible();
    }
    void push(const QString& name) {
        auto& button = find<QAbstractButton>(name);
        AXON_WAIT_UNTIL(button.isVisible());
        QTest::mouseClick(&button, Qt::LeftButton, {}, {8, button.height() / 2});
        settle();
    }
    // From the open list, so that those on the way are not chosen.
    void choose(const QString& name, const QString& text) {
        auto& box = find<QComboBox>(name);
        QTest::keyClick(&box, Qt::Key_F4);
        QTest::keyClick(box.view(), Qt::Key_Home);
        for (int row = 0; row < box.findText(text); ++row) {
            QTest::keyClick(box.view(), Qt::Key_Down);
        }
        QTest::keyClick(box.view(), Qt::Key_Return);
        settle();
    }
    void enter(const QString& name, const QString& text) {
        find<QDoubleSpinBox>(name).setFocus();
        press(Qt::Key_A, Qt::ControlModifier);
        type(text);
        press(Qt::Key_Return);
        settle();
    }
    void act(const QString& action) {
        session.runner().setSpeed(0);
        click(action);
        settle();
    }
    [[nodiscard]] std::string gi(size_t layer) const {
        return paramOf(frame().params->elements[layer], giPath)->value;
    }
    void rewrite(TempFolder& folder, const std::string& extra) {
        const int steps = document.undoStack().index();
        writeModel(folder, extra);
        AXON_WAIT_UNTIL(document.undoStack().index() > steps || !errors.empty());
        settle();
    }
};

// Returns what differs from the command line's table, or nothing.
std::string findDifference(const Log& log, const std::vector<std::string>& arguments) {
    const Outcome outcome = runAxon(arguments);
    if (outcome.status != 0) {
        return outcome.err;
    }
    const Rows rows(outcome.out);
    if (rows.size() != log.rowCount() || rows.size() == 0) {
        return std::to_string(log.rowCount()) + " rows against\n" + outcome.out;
    }
    for (const std::string& column : rows.header()) {
        for (size_t row = 0; column != "Name" && row < rows.size(); ++row) {
            const double own = log.at(row, column);
            const bool isBlank = rows.text(row, column).empty() || std::isnan(rows.number(row, column));
            if (isBlank ? !std::isnan(own) : !(std::abs(own - rows.number(row, column)) < 1e-5)) {
                return column + " is " + std::to_string(own) + " against\n" + outcome.out;
            }
        }
    }
    return {};
}

} // namespace

class ControlsTest : public QObject {
    Q_OBJECT

private slots:
    void panelsAreThereOnlyWhereTheyHaveAUse() {
        TempFolder plain;
        TempFolder folder;
        Bench bench(writeSmallModel(plain));
        QVERIFY(!bench.offers("controls") && !bench.offers("curves"));
        bench.open(writeModel(folder, controls));
        QVERIFY(bench.offers("controls") && bench.offers("curves"));
        QVERIFY(bench.find<QSlider>("slider Inhibition").toolTip().contains("&lt;b&gt;few"));
        QVERIFY(bench.find<Panel>("controls").minimumSizeHint().width() < 260);
        bench.open(writeSmallModel(plain));
        bench.find<QAction>("resetLayout").trigger();
        QVERIFY(!bench.offers("controls") && !bench.offers("curves"));
    }

    void controlsGiveTheCommandLinesNumbers() {
        TempFolder folder;
        const std::string file = writeModel(folder, controls);
        Bench bench(file);
        bench.raise("controls");
        QCOMPARE(bench.textOf("patternSummary"), "3 patterns of other.tsv, read-only");
        bench.act("train");
        AXON_VERIFY_NO_FAULT(findDifference(*bench.frame().epochLog, {"run", file}));

        bench.act("init");
        bench.enter("number Inhibition", "1.4");
        QTest::keyClick(&bench.find<QSlider>("slider Inhibition"), Qt::Key_Right);
        QCOMPARE(bench.find<QDoubleSpinBox>("number Inhibition").value(), 1.5);
        bench.push("switch Hurry");
        bench.find<QCheckBox>("switch Momentum").setFocus();
        bench.run(Qt::Key_Space);
        bench.choose("choice Task", "Loose");
        const auto command = [&](const std::string& verb, const std::string& task) {
            return std::vector<std::string>{verb,        file,          "--control", "Inhibition=1.5",
                                            "--control", "Hurry=on",    "--control", "Momentum=off",
                                            "--control", "Task=" + task};
        };
        bench.act("train");
        AXON_VERIFY_NO_FAULT(findDifference(*bench.frame().epochLog, command("run", "Loose")));

        // Other phases need another network, which inherits nothing.
        bench.choose("choice Task", "Brief");
        QCOMPARE(bench.session.outline().minusCycles, 30);
        QCOMPARE(bench.textOf("patternSummary"), "2 patterns");
        bench.act("test");
        AXON_VERIFY_NO_FAULT(findDifference(*bench.frame().testLog, command("test", "Brief")));
        QVERIFY(!bench.window.opener().documentFiles().isModified());
        QCOMPARE(bench.document.undoStack().count(), 0);
        QCOMPARE(bench.errors, {});
    }

    void weightsAndTaskOptionsAreHonoured() {
        TempFolder folder;
        const std::string trained = (folder / "trained.wts").string();
        QCOMPARE(runAxon({"run", writeModel(folder, ""), "--seed", "7", "--save-weights", trained}).status, 0);
        const std::string file = writeModel(folder, "weights = 'trained.wts'\n" + controls);
        Bench bench(file);
        setControl(bench.session, "Inhibition", "2");
        bench.act("test");
        AXON_VERIFY_NO_FAULT(
            findDifference(*bench.frame().testLog, {"test", file, "--control", "Inhibition=2"}));

        writeModel(folder,
                   "[[control]]\nname = 'Start'\n[control.choices]\nNaive = { description = 'Random' }\n"
                   "Trained = { weights = 'trained.wts' }\n");
        bench.open(file);
        bench.act("train");
        setControl(bench.session, "Start", "Trained");
        bench.settle();
        bench.act("test");
        AXON_VERIFY_NO_FAULT(
            findDifference(*bench.frame().testLog, {"test", file, "--control", "Start=Trained"}));

        const std::string bandit = folder.write("bandit.toml", banditModel).string();
        bench.open(bandit);
        setControl(bench.session, "Odds", "Poor");
        bench.settle();
        bench.act("train");
        AXON_VERIFY_NO_FAULT(
            findDifference(*bench.frame().epochLog, {"run", bandit, "--control", "Odds=Poor"}));
        QCOMPARE(bench.errors, {});
    }

    void changesKeepTheTrainingAndCanBePutBack() {
        TempFolder folder;
        Bench bench(writeModel(folder, controls));
        bench.raise("controls");
        bench.act("stepEpoch");
        auto& mark = bench.find<QToolButton>("putBack Inhibition");
        QVERIFY(!mark.isVisible());
        bench.enter("number Inhibition", "2.5");
        bench.choose("choice Task", "Own");
        QCOMPARE(bench.gi(1), "2.5");
        QVERIFY(mark.isVisible() && bench.find<QLabel>("name Inhibition").font().bold());
        bench.push("putBack Inhibition");
        QCOMPARE(bench.gi(1), "1.8");
        QCOMPARE(bench.find<QDoubleSpinBox>("number Inhibition").value(), 1.8);
        QVERIFY(!mark.isVisible());
        QCOMPARE(bench.frame().epochLog->rowCount(), 1);

        bench.choose("choice Task", "Lost");
        QCOMPARE(bench.errors.size(), 1);
        QVERIFY(bench.errors[0].contains("lost.tsv"));
        QCOMPARE(bench.find<QComboBox>("choice Task").currentText(), "Own");
        AXON_VERIFY_REFUSED(setControl(bench.session, "Inhibition", "9"), "from 1 to 3");

        bench.act("resetControls");
        const std::vector<std::pair<std::string, std::string>> defaults{
            {"Inhibition", "1.8"}, {"Momentum", "on"}, {"Hurry", "off"}, {"Task", "Other"}};
        QVERIFY(controlValues(bench.session) == defaults);
        QCOMPARE(bench.progress().elapsedCycles, 0);
        QCOMPARE(bench.session.outline().trialsPerEpoch, 3);
        AXON_VERIFY_REFUSED(
            bench.document.edit("Drop", [](Document::Draft& draft) { draft.patterns = nullptr; }), "other.tsv");
    }

    void aCopyKeepsWhatWasLearnedFromShippedWeights() {
        TempFolder folder;
        TempFolder elsewhere;
        QCOMPARE(runAxon({"run", writeModel(folder, ""), "--epochs", "1", "--save-weights",
                          (folder / "start.wts").string()})
                     .status,
                 0);
        Bench bench(writeModel(folder, "weights = 'start.wts'\n" + controls));
        const auto weights = [&] {
            bench.session.pick({2, 0});
            bench.session.showVariable("r.Wt");
            bench.settle();
            return bench.frame().values[1];
        };
        const std::vector<float> shipped = weights();
        bench.act("train");
        const std::vector<float> trained = weights();
        QVERIFY(trained != shipped);
        chooseFile(bench, "saveAs", elsewhere / "copy.toml");
        QVERIFY(weights() == trained);
        QCOMPARE(bench.document.patterns()->rowCount(), 3);
        QCOMPARE(bench.errors, {});
    }

    void whatWinsOverAControlIsNamed() {
        TempFolder folder;
        const std::string file = writeModel(folder, controls);
        Bench bench(file);
        bench.window.opener().open(
            {.model = file, .settings = {"Layer:Layer.Inhib.Layer.Gi=2"}, .patterns = folder / "own.tsv"});
        bench.settle();
        std::string said;
        const QObject listener;
        connect(&bench.session, &Session::reported, &listener,
                [&](Severity, const QString& text) { said += text.toStdString(); });
        setControl(bench.session, "Inhibition", "1.2");
        setControl(bench.session, "Task", "Loose");
        bench.settle();
        QCOMPARE(bench.gi(1), "2");
        QCOMPARE(bench.session.outline().trialsPerEpoch, 2);
        AXON_VERIFY_CONTAINS(said, "--set", "control Inhibition", "own.tsv wins over the control Task");
    }

    void toggledInputsAreCleared() {
        TempFolder folder;
        Bench bench(writeModel(folder, ""));
        bench.raise("controls");
        bench.session.showVariable("Ext");
        bench.session.runner().post([](Simulation& simulation) { simulation.toggleInput(0, 2); });
        bench.act("stepTrial");
        QCOMPARE(bench.frame().values[0][2], 1);
        bench.act("clearToggles");
        bench.act("stepTrial");
        QCOMPARE(bench.frame().values[0][2], 0);
    }

    void parametersNameTheControlAndMoveIt() {
        TempFolder folder;
        const std::string file = writeModel(folder, controls);
        Bench bench(file);
        bench.window.opener().open({.model = file, .controls = {"Inhibition = 2.2", "Task=Loose"}});
        bench.settle();
        bench.raise("parameters");
        bench.session.select(1);
        auto& tree = bench.find<QTreeView>("valueTree");
        const auto& values = dynamic_cast<ValuesModel&>(*tree.model());
        const QModelIndex row =
            values.indexOfParam(paramOf(values.element(), giPath) - values.element().params.data());
        QCOMPARE(values.index(0, 0, row).data().toString(), "#Hidden (control Inhibition)");
        tree.setCurrentIndex(row);
        QCOMPARE(bench.find<QComboBox>("paramTarget").currentText(), "Edits move the control Inhibition");
        tree.setFocus();
        tree.edit(row.siblingAtColumn(ValuesModel::ValueColumn));
        bench.type("2.6");
        bench.press(Qt::Key_Return);
        bench.settle();
        QCOMPARE(bench.gi(1), "2.6");
        QCOMPARE(bench.find<QDoubleSpinBox>("number Inhibition").value(), 2.6);
        QVERIFY(!bench.window.opener().documentFiles().isModified());

        // Neither choosing another set nor opening the file again makes the control's set the user's own.
        AXON_VERIFY_REFUSED(chooseSetByControl(bench.session, "Loose", false), "\"Task\"");
        bench.document.chooseSets({"Loose", "Fast"});
        bench.find<QAction>("reload").trigger();
        bench.settle();
        QCOMPARE(bench.gi(2), "1.1");
        setControl(bench.session, "Task", "Own");
        bench.settle();
        QCOMPARE(bench.gi(2), "1.8");
        QCOMPARE(bench.gi(1), "2.6");

        bench.rewrite(folder, "");
        QCOMPARE(bench.gi(1), "1.8");
        QCOMPARE(bench.errors, {});
    }

    void theTwinIsOneClickAway() {
        const std::string curve =
            "[[control]]\nname = 'Leak'\nparam = 'Layer:Layer.Act.Gbar.L'\nmin = 0\nmax = 1\n"
            "[[curve]]\nname = 'Hidden'\ncontrol = 'Leak'\npoints = 2\nplot.Act = 'mean(Hidden)'\n";
        TempFolder folder;
        writeModel(folder, curve, "algorithm = 'axon'\ntwin = 'model.toml'", "spiking.toml");
        Bench bench(writeModel(folder, curve, "algorithm = 'leabra'\ntwin = 'spiking.toml'"));
        bench.raise("controls");
        const auto draw = [&] {
            bench.find<CurvesPanel>().draw("Hidden");
            AXON_WAIT_UNTIL(!bench.find<CurvesPanel>().isDrawing());
        };
        draw();
        bench.push("rateForm");
        QVERIFY(bench.find<QToolButton>("rateForm").isChecked() && !bench.session.outline().spikes);
        bench.push("spikingForm");
        QVERIFY(bench.find<QToolButton>("spikingForm").isChecked() && bench.session.outline().spikes);
        draw();
        QVERIFY(bench.textOf("curveCaption").startsWith("With spikes · Faint: rate code"));
        bench.find<QAction>("openTwin").trigger();
        bench.settle();
        QVERIFY(!bench.session.outline().spikes);

        std::filesystem::remove(folder / "spiking.toml");
        bench.push("spikingForm");
        QVERIFY(bench.errors.join("").contains("spiking.toml"));
        QVERIFY(!bench.find<QToolButton>("spikingForm").isChecked());
    }

    void aNumberBeingTypedStaysOutOfTheNextModel() {
        TempFolder folder;
        const std::string slider = "[[control]]\nname = 'Inhibition'\nparam = '#Hidden:Layer.Inhib.Layer.Gi'\n"
                                   "min = 0\nmax = 4\n";
        const std::string next = writeModel(folder, slider, "algorithm = 'leabra'", "next.toml");
        Bench bench(writeModel(folder, controls));
        bench.raise("controls");
        auto& number = bench.find<QDoubleSpinBox>("number Inhibition");
        number.setFocus();
        AXON_WAIT_UNTIL(number.hasFocus());
        bench.press(Qt::Key_A, Qt::ControlModifier);
        bench.type("2.7");
        bench.window.opener().change({.model = next});
        bench.settle();
        QCOMPARE(bench.find<QDoubleSpinBox>("number Inhibition").maximum(), 4.0);
        QVERIFY(bench.document.extras().request.controls.empty());
        QCOMPARE(bench.gi(1), "1.8");
        QVERIFY(bench.errors.empty());
    }

    void curvesAreDrawnComparedAndCancelled() {
        TempFolder folder;
        const std::string file = writeModel(folder, controls);
        Bench bench(file);
        auto& panel = bench.find<CurvesPanel>();
        const Plot& plot = bench.plotOf("curves").plot();
        const auto draw = [&](const std::string& task) {
            setControl(bench.session, "Task", task);
            bench.push("drawCurve");
            AXON_WAIT_UNTIL(!panel.isDrawing());
            Log log({"Inhibition", "Mean"});
            for (const QPointF point : plot.series.at(0).points) {
                log.append(std::vector{point.x(), point.y()});
            }
            return findDifference(log, {"curve", file, "--curve", "Activity", "--control", "Task=" + task});
        };
        bench.raise("curves");
        AXON_VERIFY_NO_FAULT(draw("Other"));
        const std::vector<QPointF> first = plot.series[0].points;
        AXON_VERIFY_NO_FAULT(draw("Own"));
        QVERIFY(plot.series.at(1).faint && plot.series[1].points == first && plot.series[0].points != first);
        QVERIFY(bench.textOf("curveCaption").startsWith("With Task Own · Faint: default controls"));
        QVERIFY(plot.x.label == "Inhibition" && plot.y.label == "Mean");
        QVERIFY(plot.cursor == 1.8);
        setControl(bench.session, "Inhibition", "2.5");
        QVERIFY(plot.cursor == 2.5);
        QVERIFY(hasNumbers(panel) && pictureOf(panel, nullptr).svg.contains("Inhibition"));
        QCOMPARE(bench.progress().elapsedCycles, 0);

        panel.draw("Endless");
        QVERIFY(bench.find<QWidget>("curveProgress").isVisible());
        bench.push("drawCurve");
        QVERIFY(!panel.isDrawing() && !plot.hasPoints());
        bench.choose("curveChooser", "Activity");
        QVERIFY(plot.hasPoints());
        AXON_VERIFY_REFUSED(panel.draw("Activty"), "\"Activity\"");
        QCOMPARE(bench.errors, {});
    }

    void stagesAndTestsShowInThePanels() {
        TempFolder folder;
        const std::string file = writeModel(folder, course);
        Bench bench(file);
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
        Bench bench(writeModel(folder, course));
        bench.act("stepEpoch");
        QCOMPARE(bench.gi(1), "2.4");

        // The same columns, so the run goes on, and the stage's set still ends with it.
        bench.rewrite(folder, QString::fromStdString(course).replace("every = 2", "every = 1").toStdString());
        bench.act("train");
        QCOMPARE(bench.frame().epochLog->rowCount(), 4);
        QVERIFY(!std::isnan(bench.frame().epochLog->at(2, "Other_PctErr")));
        QCOMPARE(bench.gi(1), "1.8");

        bench.rewrite(folder, course + "[[test]]\nname = 'More'\n");
        bench.act("stepEpoch");
        QVERIFY(findSeries(bench.plotOf("learningCurve").plot(), "More_PctErr") != nullptr);
        bench.document.undoStack().undo();
        bench.settle();
        QCOMPARE(bench.frame().epochLog->rowCount(), 4);
        QVERIFY(!bench.frame().epochLog->findColumn("More_PctErr"));
        QCOMPARE(bench.errors, {});
    }
};

AXON_WINDOW_TEST_MAIN(ControlsTest)
#include "controls_test.moc"
