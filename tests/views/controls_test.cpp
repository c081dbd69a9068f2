#include "core/model/controls.hpp"
#include "core/model/library.hpp"
#include "core/sim/simulation.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/file_commands.hpp"
#include "tests/views/support/knobs.hpp"
#include "views/edit/controls/curves_panel.hpp"
#include "views/edit/params/values_model.hpp"
#include "views/session/document/document.hpp"
#include "views/session/export/figure_file.hpp"
#include "views/session/export/view_content.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/settings/control_link.hpp"
#include "views/session/settings/param_lookup.hpp"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QDockWidget>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QSlider>
#include <QToolButton>
#include <QTreeView>
#include <QUndoStack>

#include <algorithm>
#include <cmath>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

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
Own = { description = "The usual table" }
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

} // namespace

class ControlsTest : public QObject {
    Q_OBJECT

private slots:
    void panelsAreThereOnlyWhereTheyHaveAUse() {
        TempFolder plain;
        TempFolder folder;
        KnobBench bench(writeSmallModel(plain));
        QVERIFY(!bench.offers("controls") && !bench.offers("curves"));
        bench.open(writeKnobModel(folder, controls));
        QVERIFY(bench.offers("controls") && bench.offers("curves"));
        QVERIFY(bench.find<QSlider>("slider Inhibition").toolTip().contains("&lt;b&gt;few"));
        QVERIFY(bench.find<Panel>("controls").minimumSizeHint().width() < 260);
        bench.open(writeSmallModel(plain));
        bench.find<QAction>("resetLayout").trigger();
        QVERIFY(!bench.offers("controls") && !bench.offers("curves"));
    }

    void controlsGiveTheCommandLinesNumbers() {
        TempFolder folder;
        const std::string file = writeKnobModel(folder, controls);
        KnobBench bench(file);
        bench.raise("controls");
        QCOMPARE(bench.textOf("patternSummary"), "3 patterns of other.tsv, read-only");
        bench.act("train");
        AXON_VERIFY_NO_FAULT(findDifference(bench.epochLog(), {"run", file}));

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
        AXON_VERIFY_NO_FAULT(findDifference(bench.epochLog(), command("run", "Loose")));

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
        QCOMPARE(runAxon({"run", writeKnobModel(folder, ""), "--seed", "7", "--save-weights", trained}).status,
                 0);
        const std::string file = writeKnobModel(folder, "weights = 'trained.wts'\n" + controls);
        KnobBench bench(file);
        setControl(bench.session, "Inhibition", "2");
        bench.act("test");
        AXON_VERIFY_NO_FAULT(
            findDifference(*bench.frame().testLog, {"test", file, "--control", "Inhibition=2"}));

        writeKnobModel(folder,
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
        AXON_VERIFY_NO_FAULT(findDifference(bench.epochLog(), {"run", bandit, "--control", "Odds=Poor"}));
        QCOMPARE(bench.errors, {});
    }

    void changesKeepTheTrainingAndCanBePutBack() {
        TempFolder folder;
        KnobBench bench(writeKnobModel(folder, controls));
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
        QCOMPARE(bench.epochLog().rowCount(), 1);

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

    void noBundledControlStartsOverridden() {
        Workbench bench("neuron");
        for (const BundledModel& model : bundledModels()) {
            bench.open(model.name);
            for (const Control& control : controlsOf(bench.session.document().model())) {
                QCOMPARE(stateOf(bench.session, control).overrider, "");
            }
        }
    }

    void aCopyKeepsWhatWasLearnedFromShippedWeights() {
        TempFolder folder;
        TempFolder elsewhere;
        QCOMPARE(runAxon({"run", writeKnobModel(folder, ""), "--epochs", "1", "--save-weights",
                          (folder / "start.wts").string()})
                     .status,
                 0);
        KnobBench bench(writeKnobModel(folder, "weights = 'start.wts'\n" + controls));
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
        const std::string file = writeKnobModel(folder, controls);
        KnobBench bench(file);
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
        KnobBench bench(writeKnobModel(folder, ""));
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
        const std::string file = writeKnobModel(folder, controls);
        KnobBench bench(file);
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
        writeKnobModel(folder, curve, "algorithm = 'axon'\ntwin = 'model.toml'", "spiking.toml");
        KnobBench bench(writeKnobModel(folder, curve, "algorithm = 'leabra'\ntwin = 'spiking.toml'"));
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

    void eachOfThreeFormsIsOneClickFromTheOthers() {
        KnobBench bench("neuron");
        bench.raise("controls");
        const std::map<std::string, QString> buttons{
            {"axon", "spikingForm"}, {"axon2", "axon2Form"}, {"leabra", "rateForm"}};
        for (const std::string algorithm : {"axon2", "leabra", "axon", "leabra", "axon2", "axon"}) {
            bench.push(buttons.at(algorithm));
            QCOMPARE(bench.session.outline().model.algorithm, algorithm);
            for (const auto& [form, name] : buttons) {
                QVERIFY(bench.find<QToolButton>(name).isVisible());
                QCOMPARE(bench.find<QToolButton>(name).isChecked(), form == algorithm);
            }
        }
        for (const char* form : {"spikingForm", "axon2Form"}) {
            bench.push(form);
            bench.find<CurvesPanel>().draw("Rate against leak");
            AXON_WAIT_UNTIL(!bench.find<CurvesPanel>().isDrawing());
        }
        QVERIFY(bench.textOf("curveCaption").startsWith("With Axon 2 spikes · Faint: spikes"));

        bench.open("detector");
        bench.raise("controls");
        QVERIFY(bench.find<QToolButton>("spikingForm").isVisible());
        QVERIFY(!bench.find<QToolButton>("axon2Form").isVisible());
        QCOMPARE(bench.errors, {});
    }

    void aNumberBeingTypedStaysOutOfTheNextModel() {
        TempFolder folder;
        const std::string slider = "[[control]]\nname = 'Inhibition'\nparam = '#Hidden:Layer.Inhib.Layer.Gi'\n"
                                   "min = 0\nmax = 4\n";
        const std::string next = writeKnobModel(folder, slider, "algorithm = 'leabra'", "next.toml");
        KnobBench bench(writeKnobModel(folder, controls));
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
        const std::string file = writeKnobModel(folder, controls);
        KnobBench bench(file);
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
        QVERIFY(hasNumbers(panel) &&
                figureBytes(artworksOf(panel).front(), {FigureFormat::Svg}).contains("Inhibition"));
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
};

AXON_WINDOW_TEST_MAIN(ControlsTest)
#include "controls_test.moc"
