// Sweeps in the window, and the commands and scripts that it copies.
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/file_commands.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/edit/params/values_model.hpp"
#include "views/session/document/document.hpp"
#include "views/session/export/figure_file.hpp"
#include "views/session/export/view_content.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/settings/param_lookup.hpp"
#include "views/sweeps/chart_view.hpp"
#include "views/sweeps/sweep_dialog.hpp"
#include "views/sweeps/sweep_task.hpp"

#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QTreeView>
#include <QUndoStack>

#include <algorithm>
#include <cmath>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

const std::string gi = "Layer.Inhib.Layer.Gi";
// With all that a shell or Python could take for its own.
const std::string awkward = "it's \"$HOME\" \\n `x` é";

// To the digits that the command line prints.
bool isClose(double shown, double printed) {
    return std::abs(shown - printed) <= 1e-5 * std::max(1.0, std::abs(printed));
}

class Lab : public Workbench {
public:
    using Workbench::Workbench;

    SweepDialog& dialog() { return find<SweepDialog>(); }
    ChartView& view() { return find<ChartView>(); }
    const Chart& chart() { return view().chart(); }
    SweepTask& task() { return find<SweepTask>(); }

    void bring(const SetupRequest& request) {
        window.opener().open(request);
        finish(*this);
    }
    void begin() {
        choose(*this, "sweepParameters");
        AXON_WAIT_UNTIL(dialog().isVisible());
        activate(dialog()); // or the main window would take some keys as its shortcuts
    }
    void fill(const QString& name, const QString& text) {
        auto& field = find<QWidget>(name);
        QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(&field, text);
        while (QWidget* completions = QApplication::activePopupWidget()) {
            completions->hide();
        }
    }
    void push(const QString& name) {
        QApplication::processEvents();
        QTest::mouseClick(&find<QPushButton>(name), Qt::LeftButton);
    }
    void pick(const QString& name, const QString& item) {
        auto& list = find<QComboBox>(name);
        QTest::keyClick(&list, Qt::Key_Home);
        for (int step = 0; step < list.count() && list.currentText() != item; ++step) {
            QTest::keyClick(&list, Qt::Key_Down);
        }
    }
    void sweep() {
        push("startSweep");
        AXON_WAIT_UNTIL(!task().isRunning());
    }
    void clickSetting(size_t setting) {
        for (int x = 0; x < view().width(); x += 8) {
            for (int y = 0; y < view().height(); y += 32) {
                const auto hit = chart().hitAt(QPointF(x, y), view().page());
                if (hit && chart().points[hit->point].setting == setting) {
                    QTest::mouseClick(&view(), Qt::LeftButton, {}, {x, y});
                    session.settle();
                    return;
                }
            }
        }
        throw std::runtime_error("the setting is not in the picture");
    }
    Log train() {
        session.runner().train();
        session.settle();
        return epochLog();
    }
    std::string copied(const std::function<void()>& ask) {
        QApplication::clipboard()->setText("nothing");
        ask();
        QApplication::processEvents();
        AXON_WAIT_UNTIL(!window.opener().isBusy());
        return QApplication::clipboard()->text().toStdString();
    }
    std::string copiedBy(const QString& action) {
        return copied([&] { choose(*this, action); });
    }
};

Rows runInShell(const std::string& command) {
    const Outcome outcome =
        runProgram("/bin/sh", {"-c", "PATH=\"$1\"; " + command, "sh", programFolder().string()});
    if (outcome.status != 0) {
        throw std::runtime_error(command + ": " + outcome.err);
    }
    return Rows(outcome.out);
}

bool agree(const Log& log, const Rows& rows) {
    bool same = log.rowCount() > 0 && log.rowCount() == rows.size();
    for (size_t row = 0; same && row < rows.size(); ++row) {
        same = isClose(log.at(row, "CosDiff"), rows.number(row, "CosDiff"));
    }
    return same;
}

bool agree(const Chart& chart, const Rows& summary) {
    const std::string outcome = chart.outcome.toStdString();
    return chart.points.size() == summary.size() &&
           std::ranges::all_of(chart.points, [&](const Chart::Point& point) {
               return isClose(point.estimate.mean, summary.number(point.setting, outcome)) &&
                      isClose(point.estimate.low, summary.number(point.setting, outcome + "_Low")) &&
                      isClose(point.estimate.high, summary.number(point.setting, outcome + "_High"));
           });
}

// Opens the small model with every kind of option, and with rules added, changed and taken out since.
void complicate(Lab& lab, TempFolder& folder) {
    writeSmallModel(folder, R"(
[[params]]
select = "#Hidden"
set = { "Layer.Act.Gbar.L" = 0.3 }
[[params]]
select = "Prjn"
set = { "Prjn.Learn.Lrate.Base" = 0.1 }
[[params]]
select = ".Back"
set = { "Prjn.Learn.Lrate.Base" = 0.02 }
[[params]]
select = "#Output"
param_set = "it's on"
set = { "Layer.Inhib.Layer.Gi" = 0.9 }
[[control]]
name = "Back \"scale\""
param = ".Back:Prjn.PrjnScale.Rel"
min = 0
max = 1
)");
    const auto model = folder.write(awkward + ".toml", bytesOf(folder / "model.toml"));
    const auto weights = folder / (awkward + ".wts");
    QCOMPARE(runAxon({"run", model.string(), "--save-weights", weights.string()}).status, 0);
    lab.bring({.model = model.string(),
               .sheets = {folder.write("a sheet.params",
                                       R"([{"Sel": "#Output", "Params": {"Layer.Act.Gbar.L": "0.15"}}])")},
               .paramSets = {"it's on"},
               .patterns = folder.write(awkward + ".tsv", bytesOf(folder / "patterns.tsv")),
               .weights = weights,
               .seed = 7,
               .controls = {"Back \"scale\"=0.4"}});
    lab.session.document().edit("Edit", [](Document::Draft& draft) {
        std::vector<Rule>& rules = draft.model.rules;
        rules[rules.size() - 3].settings.front().value = "0.3"; // the rule after it still wins
        rules.erase(rules.end() - 4);
        draft.model.train.epochs = 4;
    });
    addRule(lab, "#Hidden:" + gi + "=0.8");
    finish(lab);
    lab.session.init(7);
}

} // namespace

class SweepWindowTest : public QObject {
    Q_OBJECT

private slots:
    void showsWhatTheCommandLinePrintsAndOpensASetting() {
        TempFolder folder;
        const std::string model = writeSmallModel(folder);
        Lab lab(model);
        lab.goFlatOut();
        const std::string before = giOf(lab, 1);
        lab.begin();
        QCOMPARE(lab.find<QComboBox>("sweepFirstSelector").currentText(), "#Hidden");
        lab.fill("sweepFirstValues", "0.6, 1.4, 1.1");
        lab.fill("sweepRuns", "3");
        lab.sweep();
        lab.pick("sweepOutcome", "CosDiff");
        const Rows summary(
            runAxon({"sweep", model, "--vary", "#Hidden:" + gi + "=0.6,1.4,1.1", "--runs", "3", "--summary"})
                .out);
        QVERIFY(agree(lab.chart(), summary));
        QVERIFY(agree(lab.chart(), runInShell(lab.copied([&] { lab.push("copySweepCommand"); }))));
        QVERIFY(agree(lab.chart(), Rows(numbersOf(*lab.view().parentWidget(), nullptr).value().text('\t'))));
        QVERIFY(figureBytes(artworksOf(*lab.view().parentWidget()).front(), {FigureFormat::Svg})
                    .contains("CosDiff against"));
        lab.push("exportSweep");
        auto& exports = Lab::findIn<QMenu>(lab.find<QPushButton>("exportSweep"));
        QVERIFY(exports.actions().front()->menu() == nullptr); // one chart needs no submenu
        exports.close();
        const QPalette palette = lab.view().palette();
        const QColor band = blend(palette.color(QPalette::Base), seriesColor(0, palette), 0.2F);
        QVERIFY(countPixels(lab.view().grab().toImage(), band) > 5000);

        lab.train();
        const size_t rules = lab.session.document().model().rules.size();
        lab.clickSetting(2);
        QCOMPARE(giOf(lab, 1), "1.1");
        QCOMPARE(lab.progress().elapsedCycles, 0);
        lab.clickSetting(1);
        QCOMPARE(lab.session.document().model().rules.size(), rules + 1);
        QCOMPARE(lab.train().at(2, "CosDiff"), lab.task().results().at(3).epochs.at(2, "CosDiff"));
        QVERIFY(!lab.textOf("sweepNotice").contains("has changed"));

        for (const Qt::Key key : {Qt::Key_Left, Qt::Key_Left, Qt::Key_Return}) {
            QTest::keyClick(&lab.view(), key);
        }
        lab.session.settle();
        QCOMPARE(giOf(lab, 1), "0.6");

        lab.pick("sweepChartKind", "Learning curves");
        QCOMPARE(lab.chart().points.size(), 9U);
        QVERIFY(isClose(lab.chart().points.back().estimate.high, summary.number(2, "CosDiff_High")));

        lab.session.document().undoStack().setIndex(0);
        lab.session.settle();
        QCOMPARE(giOf(lab, 1), before);
        addRule(lab, "Prjn:Prjn.Learn.Lrate.Base=0.5");
        QVERIFY(lab.textOf("sweepNotice").contains("has changed"));
        QCOMPARE(lab.errors, QStringList());
    }

    void aHeatMapOpensACellByKeys() {
        TempFolder folder;
        Lab lab(writeSmallModel(folder));
        lab.goFlatOut();
        lab.begin();
        lab.pick("sweepFirstSpacing", "Even steps");
        lab.fill("sweepFirstFrom", "0.6");
        lab.fill("sweepFirstTo", "1.2");
        lab.fill("sweepFirstCount", "3");
        QTest::keyClick(&lab.find<QCheckBox>("sweepHasSecond"), Qt::Key_Space);
        lab.fill("sweepSecondValues", "0.02, 0.2");
        lab.fill("sweepRuns", "2");
        lab.sweep();
        QCOMPARE(lab.find<QComboBox>("sweepChartKind").currentText(), "Heat map");
        lab.pick("sweepOutcome", "CosDiff");
        QVERIFY(agree(lab.chart(), runInShell(lab.copied([&] { lab.push("copySweepCommand"); }))));

        for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Right, Qt::Key_Down, Qt::Key_Return}) {
            QTest::keyClick(&lab.view(), key);
        }
        QVERIFY(lab.textOf("sweepReading")
                    .startsWith("#Hidden Inhib.Layer.Gi = 0.9, Prjn Learn.Lrate.Base = 0.02: CosDiff"));
        QCOMPARE(lab.train().at(2, "CosDiff"), lab.task().results().at(4).epochs.at(2, "CosDiff"));
        lab.pick("sweepChartKind", "Outcome by value");
        QVERIFY(agree(lab.chart(), runInShell(lab.copied([&] { lab.push("copySweepCommand"); }))));
    }

    void startsFromTheSelectedParameterAndNamesWhatOverridesIt() {
        TempFolder folder;
        Lab lab("self_org");
        lab.bring({.model = writeSmallModel(folder), .settings = {"#Hidden:Layer.Act.KNa.On=true"}});
        lab.raise("parameters");
        auto& tree = lab.find<QTreeView>("valueTree");
        const auto& values = dynamic_cast<const ValuesModel&>(*tree.model());
        const ElementReport& hidden = values.element();
        tree.setCurrentIndex(values.indexOfParam(paramOf(hidden, "Layer.Act.KNa.On") - hidden.params.data()));
        lab.begin();
        QCOMPARE(lab.find<QLineEdit>("sweepFirstPath").text(), "Layer.Act.KNa.On");
        QCOMPARE(lab.find<QLineEdit>("sweepFirstValues").text(), "true, false");
        lab.sweep();
        lab.clickSetting(1);
        QVERIFY(lab.textOf("sweepNotice").contains("--set comes later"));
    }

    void badValuesAreRefusedAndTheResultsStay() {
        TempFolder folder;
        Lab lab(writeSmallModel(folder));
        lab.begin();
        lab.fill("sweepFirstValues", "1");
        lab.fill("sweepRuns", "1");
        lab.sweep();
        for (const char* values : {"1,,2", "1, 1", "[1", "nan", "1e999", "-1e30", "<b>x</b>", "a:b=1", " "}) {
            lab.fill("sweepFirstValues", values);
            lab.sweep();
            QVERIFY2(lab.textOf("sweepNotice").startsWith("Cannot sweep"), values);
            QCOMPARE(lab.chart().points.at(0).estimate.count, 1);
        }
        lab.fill("sweepFirstPath", "Layer.Inhib.Layer.Gj");
        lab.sweep();
        QVERIFY(lab.textOf("sweepNotice").contains("did you mean"));
    }

    void cancellingClosingAndOpeningEndALongSweep() {
        Lab lab("ra25");
        const auto startEndless = [&] {
            choose(lab, "sweepParameters");
            lab.fill("sweepEpochs", "999999");
            lab.fill("sweepRuns", "1000");
            lab.push("startSweep");
            AXON_WAIT_UNTIL(lab.task().sweep());
            QVERIFY(lab.task().isRunning());
        };
        startEndless();
        lab.push("startSweep");
        QVERIFY(!lab.task().isRunning());
        startEndless();
        QTest::keyClick(&lab.dialog(), Qt::Key_Escape);
        QVERIFY(!lab.task().isRunning());
        startEndless();
        lab.open("self_org");
        QVERIFY(!lab.task().isRunning() && !lab.task().sweep() && !lab.dialog().isVisible());
        startEndless(); // and the window goes while it runs
    }

    void theCopiedCommandGivesTheWindowsNumbers() {
        TempFolder folder;
        Lab lab("ra25");
        QCOMPARE(lab.copiedBy("copyAsCommand"), "axon run ra25 --seed 1");
        complicate(lab, folder);
        QCOMPARE(lab.errors, QStringList());
        lab.goFlatOut();
        const std::string command = lab.copiedBy("copyAsCommand");
        QCOMPARE(toQt(command).count("--set"), 4);
        QVERIFY2(agree(lab.train(), runInShell(command)), command.c_str());
    }

    void theCopiedPythonGivesTheWindowsNumbers() {
        const auto modules = programFolder().parent_path() / "python";
        if (!is_directory(modules / "axon_workbench")) {
            QSKIP("this build has no Python package");
        }
        TempFolder folder;
        Lab lab("self_org");
        complicate(lab, folder);
        lab.goFlatOut();
        const std::string script =
            lab.copiedBy("copyAsPython") + "print('CosDiff', *log['CosDiff'], sep='\\n')\n";
        const Outcome outcome = runProgram("/usr/bin/python3", {"-B", "-c", script}, modules);
        QVERIFY2(outcome.status == 0, outcome.err.c_str());
        QVERIFY2(agree(lab.train(), Rows(outcome.out)), script.c_str());
    }

    void whatOptionsCannotSayIsSavedFirst() {
        TempFolder folder;
        Lab lab(writeSmallModel(folder, R"(
[[params]]
select = "Prjn"
param_set = "Slow"
set = { "Prjn.Learn.Lrate.Base" = 0.001 }
[[stage]]
name = "Only"
epochs = 2
param_set = "Slow"
)"));
        lab.goFlatOut();
        const std::vector<std::function<void(Document::Draft&)>> edits{
            [](Document::Draft& draft) { draft.model.paths.pop_back(); },
            [](Document::Draft& draft) {
                draft.model.rules.push_back(parseRule("Prjn:Prjn.Learn.Lrate.Base=0.5", {}));
            },
            [](Document::Draft& draft) {
                Table table = *draft.patterns;
                table.columns.at(1).numbers.at(1) = 1;
                draft.patterns = std::make_shared<const Table>(table);
            }};
        for (const auto& edit : edits) {
            lab.session.document().edit("Edit", edit);
            finish(lab);
            QCOMPARE(lab.copiedBy("copyAsCommand"), "nothing");
            const std::string command = lab.copied([&] { lab.push("saveAndCopy"); });
            finish(lab);
            lab.session.init(1);
            QVERIFY2(agree(lab.train(), runInShell(command)), command.c_str());
        }

        choose(lab, "newLeabra");
        finish(lab);
        QCOMPARE(lab.copiedBy("copyAsCommand"), "nothing");
        lab.push("saveAndCopy");
        QApplication::processEvents();
        QVERIFY(toQt(lab.copied([&] { enterFile(lab, folder / "new.toml"); })).contains("new.toml"));
    }
};

AXON_WINDOW_TEST_MAIN(SweepWindowTest)
#include "sweep_window_test.moc"
