// From a spreadsheet to a tested classifier, with no text editor.

#include "core/model/controls.hpp"
#include "tests/support/expect.hpp"
#include "tests/views/support/builder.hpp"
#include "tests/views/support/file_commands.hpp"
#include "tests/views/support/knobs.hpp"
#include "views/charts/figure_view.hpp"
#include "views/edit/patterns/import_dialog.hpp"
#include "views/observe/logs/test_panel.hpp"
#include "views/session/files/model_opener.hpp"

#include <QClipboard>
#include <QHeaderView>
#include <QPlainTextEdit>
#include <QSlider>
#include <QTabBar>
#include <QToolButton>
#include <QUndoStack>
#include <fmt/format.h>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

using Texts = std::vector<std::string>;
using Values = std::vector<double>;

// Thirty fruits of three kinds, which their weight and width tell apart.
std::string fruit() {
    const Texts kinds{"plum", "<b>apple</b>", "melon"};
    std::string text = "sample,weight,width,kind\n";
    for (int row = 0; row < 30; ++row) {
        const int kind = row % 3;
        text += fmt::format("s{},{},{}.{},{}\n", row, 50 + 200 * kind + row, 3 + 4 * (2 - kind), row % 10,
                            kinds[kind]);
    }
    return text;
}

class Importing : public Builder {
public:
    using Builder::Builder;

    ImportDialog& dialog() {
        AXON_WAIT_UNTIL(window.findChild<ImportDialog*>() != nullptr && !find<ImportDialog>().isBusy());
        return find<ImportDialog>();
    }
    void set(const QString& field, const QString& text) { enter(findIn<QWidget>(dialog(), field), text); }
    std::string outcome() { return findIn<QLabel>(dialog(), "importOutcome").text().toStdString(); }
    void pickColumn(int at) {
        const QHeaderView& header = *findIn<QTableView>(dialog(), "importPreview").horizontalHeader();
        QTest::mouseClick(header.viewport(), Qt::LeftButton, {}, {header.sectionViewportPosition(at) + 20, 8});
    }
    void confirm() {
        QTest::mouseClick(&findIn<QPushButton>(dialog(), "import"), Qt::LeftButton);
        if (dialog().isVisible()) {
            throw std::runtime_error(outcome());
        }
        finish(*this);
    }
    void paste(const QString& text) {
        QApplication::clipboard()->setText(text);
        table.setFocus();
        press(Qt::Key_V, Qt::ControlModifier);
    }
    void fillFromMenu(const QString& action, const Entries& entries) {
        test::choose(*this, action);
        if (const std::string refusal = submit(entries); !refusal.empty()) {
            throw std::runtime_error(refusal);
        }
    }
    void runTestSet(const QString& name) {
        raise("testResults");
        enter(find<QComboBox>("testSet"), name);
        QTest::mouseClick(&find<QToolButton>("runTestSet"), Qt::LeftButton);
        session.settle();
    }
    void showTestPage(int page) {
        auto& pages = find<QTabBar>("testPages");
        QTest::mouseClick(&pages, Qt::LeftButton, {}, pages.tabRect(page).center());
    }
};

} // namespace

class OwnDataTest : public QObject {
    Q_OBJECT

private slots:
    void aSpreadsheetBecomesASpikingClassifier() {
        TempFolder folder;
        TempFolder data;
        Importing bench(writeSmallModel(data));
        test::choose(bench, "newAxon");
        finish(bench);
        const Contents before = bench.document.contents();
        chooseFile(bench, "importTable", data.write("fruit.csv", fruit()));
        AXON_VERIFY_CONTAINS(bench.outcome(), "24 rows to train on, and 6 in", "Input gets 2 × 8",
                             "Output gets 1 × 3");
        bench.confirm();
        QCOMPARE(bench.model().layers[2].labels, (Texts{"<b>apple</b>", "melon", "plum"}));
        QCOMPARE(bench.document.undoStack().count(), 1);
        control(bench, Qt::Key_Z);
        QVERIFY(bench.document.contents() == before);
        control(bench, Qt::Key_Y);

        chooseFile(bench, "save", folder / "fruit.toml");
        finish(bench);
        bench.open(folder / "fruit.toml");
        QCOMPARE(bench.model().layers[2].labels.back(), "plum");
        bench.goFlatOut();
        bench.run(Qt::Key_R);
        AXON_VERIFY_NO_FAULT(findDifference(bench.epochLog(), {"run", folder / "fruit.toml"}));
        bench.runTestSet("HeldOut");
        AXON_VERIFY_CONTAINS(bench.find<TestPanel>().summary().toStdString(), "HeldOut. ",
                             "Accuracy 100% (6 of 6)");
        bench.showTestPage(2);
        const Numbers& counts = Workbench::findIn<FigureView>(bench.find<TestPanel>()).figure()->numbers;
        QCOMPARE(counts.rows, (QStringList{"<b>apple</b>", "melon", "plum"}));
        QCOMPARE(counts.values.values, (std::vector<float>{2, 0, 0, 0, 2, 0, 0, 0, 2}));
        bench.runTestSet("Training");
        AXON_VERIFY_CONTAINS(bench.find<TestPanel>().summary().toStdString(), "Training patterns. ", "of 24");
        // The run bar's Test takes the training patterns, whichever set the list showed.
        bench.runTestSet("HeldOut");
        bench.run(Qt::Key_T, Qt::ControlModifier);
        AXON_WAIT_UNTIL(bench.find<QComboBox>("testSet").currentText() == "Training patterns");
        QCOMPARE(bench.errors, QStringList());
    }

    void aRefusedTableIsOfferedAndItsFaultsAreMended() {
        TempFolder folder;
        const std::filesystem::path model = writeSmallModel(folder);
        const std::string own = bytesOf(folder / "patterns.tsv");
        Importing bench(model);
        drop(bench, bench.window,
             {folder.write("k.csv", "Ort;Gr\xF6\xDF"
                                    "e;Art;Notiz\nA;1,5;x;1\nB;3,5;y;2\nC;;y;3\nD;2,5;x;4\n")});
        answer(bench, "importInstead");
        AXON_VERIFY_CONTAINS(bench.outcome(), "k.csv:1", "not UTF-8", "choose its encoding");
        QVERIFY(!Workbench::findIn<QPushButton>(bench.dialog(), "import").isEnabled());
        QTest::keyClick(&Workbench::findIn<QComboBox>(bench.dialog(), "encoding"), Qt::Key_Down);
        AXON_VERIFY_CONTAINS(bench.outcome(), "k.csv:4", "Größe", "no value");
        bench.set("leaveOutGaps", {});
        bench.pickColumn(3);
        bench.set("columnUse", "not used");
        bench.set("coding", "Rescale to");
        AXON_VERIFY_CONTAINS(bench.outcome(), "3 rows to train on", "Not used: \"Notiz\"", "gaps: 1");
        bench.confirm();
        QCOMPARE(bench.model().layers[0].labels, Texts{"Größe"});
        QCOMPARE(bench.column("Input").numbers, (Values{0, 1, 0.5}));
        control(bench, Qt::Key_S);
        QCOMPARE(bytesOf(folder / "patterns.tsv"), own);
        AXON_VERIFY_CONTAINS(bytesOf(model), "k-train.tsv", "Größe");
    }

    void aCheckpointKeepsAnImportThatWasNeverSaved() {
        TempFolder folder;
        const std::string model = writeSmallModel(folder);
        Importing bench(model);
        test::choose(bench, "newLeabra");
        finish(bench);
        bench.click("importPatterns");
        enterFile(bench, folder.write("fruit.csv", fruit()));
        bench.confirm();
        chooseFile(bench, "saveCheckpoint", folder / "kept.axc");
        finish(bench);
        bench.open(model);
        drop(bench, bench.window, {folder / "kept.axc"});
        answer(bench, "openItsModel");
        finish(bench);
        bench.goFlatOut();
        bench.runTestSet("HeldOut");
        QCOMPARE(bench.frame().testLog->rowCount(), 6U);
        QCOMPARE(bench.errors, QStringList());
    }

    void cellsArePasted() {
        TempFolder folder;
        Importing bench(writeSmallModel(folder));
        bench.clickCell(3, 0);
        bench.paste("x\t1\t1\t0\t0\t1\t0\r\ny\t0\t0,5\t1\t1\t0\t1\r\n");
        bench.catchUp();
        QCOMPARE(bench.column("Name").texts, (Texts{"<b>a</b>", "b", "c", "x", "y"}));
        QCOMPARE(bench.cell("Input", 4), (Values{0, 0.5, 1, 1}));
        const Contents pasted = bench.document.contents();
        bench.paste("1\t1\t0\t0\n1\t1\t0\t9\n");
        AXON_VERIFY_CONTAINS(bench.errors.join('\n').toStdString(), "clipboard:2", "\"9\"");
        QVERIFY(bench.document.contents() == pasted);
        control(bench, Qt::Key_Z);
        QCOMPARE(bench.rows.rowCount(), 4);

        bench.paste(QString::fromStdString(fruit()).replace(',', '\t'));
        AXON_VERIFY_CONTAINS(bench.outcome(), "24 rows");
        QApplication::clipboard()->setText("a\tclass\n1\tx\n5\ty\n");
        QTest::mouseClick(&Workbench::findIn<QPushButton>(bench.dialog(), "pasteTable"), Qt::LeftButton);
        bench.set("testShare", "0");
        bench.confirm();
        QCOMPARE(bench.column("Output").numbers, (Values{1, 0, 0, 1}));
    }

    void testShowsWhatWasAskedAndAnswered() {
        TempFolder folder;
        Importing bench(writeSmallModel(folder));
        bench.choose(2);
        test::choose(bench, "unitLabels");
        QApplication::clipboard()->setText("left\tright\tmore\n");
        auto& labels = bench.find<QPlainTextEdit>("labels");
        QTest::keyClick(&labels, Qt::Key_V, Qt::ControlModifier);
        AXON_VERIFY_CONTAINS(bench.submit({}), "3 labels", "only 2 units");
        QCOMPARE(bench.submit({{"labels", "left"}}), "");
        QCOMPARE(bench.model().layers[2].labels, (Texts{"left", ""}));

        const QTableView& table = bench.find<TestPanel>().table();
        const QAbstractItemModelTester tester(table.model());
        bench.goFlatOut();
        bench.run(Qt::Key_T, Qt::ControlModifier);
        const auto textAt = [&](int row, int column) {
            return table.model()->index(row, column).data().toString();
        };
        QCOMPARE(table.model()->headerData(2, Qt::Horizontal), "Answer");
        QCOMPARE(textAt(2, 1), "2");
        QCOMPARE(textAt(0, 3), "left");
        QCOMPARE(textAt(3, 3), "1");
        int right = 0;
        for (int row = 0; row < 4; ++row) {
            right += textAt(row, 2) == textAt(row, 3) ? 1 : 0;
        }
        AXON_VERIFY_CONTAINS(bench.textOf("testSummary").toStdString(), fmt::format("({} of 4)", right));
        QVERIFY(!table.isColumnHidden(2));
        bench.showTestPage(1);
        QVERIFY(table.isColumnHidden(2));

        bench.showTestPage(2);
        bench.clickTable(bench.unitPoint(0, 2, 1));
        bench.run(Qt::Key_T, Qt::ControlModifier);
        QVERIFY(!bench.textOf("testSummary").contains("Accuracy"));
        QVERIFY(Workbench::findIn<FigureView>(bench.find<TestPanel>()).message().contains("one unit on"));
    }

    void testSetsAreMadeAndSaved() {
        TempFolder folder;
        TempFolder data;
        const std::string model = writeSmallModel(folder);
        Importing bench(model);
        bench.fillFromMenu("holdOutPatterns", {{"share", "50"}});
        QCOMPARE(bench.column("Output").numbers, (Values{1, 0, 0, 1}));
        chooseFile(
            bench, "addTestSet",
            data.write("new.csv", "Name,Input_0,Input_1,Input_2,Input_3,Output_0,Output_1\nz,1,1,0,0,1,0\n"));
        AXON_WAIT_UNTIL(bench.window.findChild<EditForm*>() != nullptr);
        AXON_VERIFY_CONTAINS(bench.submit({{"name", "HeldOut"}}), "a name of its own");
        QCOMPARE(bench.submit({{"name", "Novel"}, {"every", "0"}}), "");
        bench.goFlatOut();
        bench.runTestSet("Novel");
        QCOMPARE(bench.frame().testLog->label(0), "z");
        control(bench, Qt::Key_S);
        AXON_VERIFY_NO_FAULT(findDifference(*bench.frame().testLog, {"test", model, "--test", "Novel"}));
        bench.runTestSet("HeldOut");
        AXON_VERIFY_NO_FAULT(findDifference(*bench.frame().testLog, {"test", model, "--test", "HeldOut"}));
        bench.fillFromMenu("removeTestSet", {{"name", "Novel"}});
        QCOMPARE(bench.model().tests.size(), 1U);
        QCOMPARE(bench.errors, QStringList());
    }

    void slidersAndSwitchesAreMade() {
        TempFolder folder;
        Importing bench(writeSmallModel(folder));
        const auto add = [&](const QString& path, const Entries& entries) {
            test::choose(bench, "addControl");
            QApplication::clipboard()->setText(path);
            QTest::keyClick(&bench.find<QWidget>("path"), Qt::Key_V, Qt::ControlModifier);
            if (QWidget* offers = QApplication::activePopupWidget()) {
                QTest::keyClick(offers, Qt::Key_Escape);
            }
            return bench.submit(entries);
        };
        AXON_VERIFY_CONTAINS(add(giPath, {{"name", "Inhibition"}, {"min", "-1"}}), "goes beyond");
        QCOMPARE(bench.submit({{"min", "0,5"}}), "");
        QCOMPARE(add("Layer.Act.KNa.On", {{"description", "Tires, slowly"}}), "");
        const std::vector<Control> controls = controlsOf(bench.model());
        QCOMPARE(controls[0].params, Texts{"#Hidden:Layer.Inhib.Layer.Gi"});
        QVERIFY(controls[0].min == 0.5 && controls[0].max == 1.8);
        QVERIFY(controls[1].name == "KNa.On" && controls[1].type == Control::Type::Switch);
        QCOMPARE(controls[1].description, "Tires, slowly");
        auto& panel = bench.find<Panel>("controls");
        QVERIFY(panel.isVisible());
        QTest::keyClick(&Workbench::findIn<QSlider>(panel), Qt::Key_End);
        bench.catchUp();
        QCOMPARE(giOf(bench, 1), "1.8");
        bench.fillFromMenu("removeControl", {});
        QCOMPARE(giOf(bench, 1), "0.9");
        QCOMPARE(bench.errors, QStringList());
    }
};

AXON_WINDOW_TEST_MAIN(OwnDataTest)
#include "own_data_test.moc"
