#include "core/document/contents.hpp"
#include "core/editing/sparse_patterns.hpp"
#include "core/editing/structure.hpp"
#include "core/net/patterns/pattern.hpp"
#include "core/tasks/feeds.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"
#include "tests/views/support/builder.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/base/text.hpp"
#include "views/edit/builder/edit_form.hpp"
#include "views/edit/builder/model_tree.hpp"
#include "views/edit/patterns/pattern_table.hpp"

#include <QAbstractItemModelTester>
#include <QCheckBox>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSpinBox>
#include <QUndoStack>

#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QToolButton>
#include <cmath>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

int leastDifference(const Column& column, size_t rowCount) {
    const size_t size = column.cellSize();
    const double* values = column.numbers.data();
    int least = INT_MAX;
    for (size_t one = 0; one < rowCount; ++one) {
        for (size_t other = 0; other < one; ++other) {
            int count = 0;
            for (size_t unit = 0; unit < size; ++unit) {
                count += values[one * size + unit] > values[other * size + unit] ? 1 : 0;
            }
            least = std::min(least, count);
        }
    }
    return least;
}

} // namespace

class BuildingTest : public QObject {
    Q_OBJECT

private slots:
    void aCircuitIsEditedAndUndoRestoresItsBytes() {
        TempFolder folder;
        const std::string bytes = bytesOf(sourceFolder() / "tests/samples/v1/circuits.toml");
        Builder bench(folder.write("model.toml", bytes));
        const auto text = [&] { return bench.document.contents().bytes; };
        QStringList notes;
        connect(&bench.session, &Session::reported, this,
                [&](Severity, const QString& note) { notes << note; });
        AXON_VERIFY_CONTAINS(bench.textOf("taskSummary").toStdString(), "the task \"sir\"",
                             "Store A, Ignore B");
        QVERIFY(!bench.table.isVisible() && !bench.find<QAction>("addPattern").isEnabled());

        QTest::mouseClick(&bench.find<QPushButton>("editTask"), Qt::LeftButton);
        AXON_VERIFY_CONTAINS(bench.submit({{"option_slots", "2"}, {"option_script", ""}}), "needs 5 units");
        QCOMPARE(bench.submit({{"unitsCtrlInput", "5"}, {"option_trials", "7"}}), "");
        QCOMPARE(bench.session.outline().trialsPerEpoch, 7);

        bench.fill("addLayer", {{"name", "Kept"},
                                {"kind", "PFCDeepLayer"},
                                {"unitRows", "1"},
                                {"unitColumns", "2"},
                                {"pooled", ""},
                                {"poolRows", "1"},
                                {"poolColumns", "1"},
                                {"link_SuperLay", "PFCmnt"}});
        QVERIFY(bench.tree.chosen() == 4U);
        bench.fill("connectLayers", {{"from", "Kept"}, {"to", "RWPred"}, {"kind", "RWPrjn"}});
        bench.find<QAction>("addBlock").trigger();
        AXON_VERIFY_CONTAINS(bench.submit({}), "prefix");
        QCOMPARE(bench.submit({{"option_prefix", "B"}, {"option_rows", "2"}}), "");
        AXON_VERIFY_CONTAINS(text(), "kind = \"PFCDeepLayer\"", R"("Layer.SuperLay" = ["PFCmnt"])",
                             "[[block]]\ntype = \"pbwm\"\nrows = 2\nprefix = \"B\"\n", "[[block]]   # reward");

        bench.choose(5);
        bench.fill("editElement", {{"name", "Juice"}});
        QCOMPARE(bench.session.outline().model.layers[5].name, "Juice");
        QCOMPARE(bench.model().blocks.size(), 2U);
        QCOMPARE(notes.filter("the block rescorla-wagner is now written out").size(), 1);

        while (bench.document.undoStack().canUndo()) {
            bench.press(Qt::Key_Z, Qt::ControlModifier);
            bench.catchUp();
        }
        QVERIFY(text() == bytes);
        QCOMPARE(bench.errors, QStringList());
    }

    void aDeepNetworkIsBuiltSavedAndUndone() {
        TempFolder folder;
        const std::string bytes =
            "algorithm = \"axon\"\n\n[[layer]]\nname = \"Input\"\ntype = \"input\"\nshape = [2, 2]\n";
        const std::string file = folder.write("model.toml", bytes);
        Builder bench(file);
        bench.fill("addLayer", {{"name", "Super"}, {"kind", "SuperLayer"}});
        bench.fill("addLayer", {{"name", "CT"}, {"kind", "CTLayer"}});
        bench.fill("addLayer", {{"name", "InputP"},
                                {"kind", "TRCLayer"},
                                {"unitRows", "2"},
                                {"unitColumns", "2"},
                                {"link_Driver", "Input"}});
        bench.fill("connectLayers", {{"from", "Input"}, {"to", "Super"}});
        bench.click("connectLayers");
        AXON_VERIFY_CONTAINS(bench.submit({{"from", "Super"}, {"to", "InputP"}, {"kind", "CTCtxtPrjn"}}),
                             "must end in a CTLayer");
        QCOMPARE(bench.submit({{"to", "CT"}}), "");
        bench.fill("connectLayers", {{"from", "CT"}, {"to", "InputP"}, {"back", ""}});
        bench.fill("connectLayers", {{"from", "Input"}, {"to", "CT"}, {"type", "Modulatory"}});
        bench.fill("trainingSettings", {{"quarters", ""}, {"epochs", "1"}});
        bench.find<QAction>("taskSettings").trigger();
        QCOMPARE(bench.submit({{"task", "grammar"},
                               {"option_transitions", "0 B 1, 1 T 1 0.5, 1 E 0"},
                               {"option_strings", "3"},
                               {"unitsInput", "3"},
                               {"unitsInputP", "3"}}),
                 "");
        QVERIFY(bench.session.outline().isScored);

        bench.press(Qt::Key_S, Qt::ControlModifier);
        AXON_WAIT_UNTIL(bench.document.undoStack().isClean());
        AXON_VERIFY_CONTAINS(bytesOf(file), R"("Layer.Driver" = ["Input"])", "type = \"modulatory\"",
                             "quarters = true", "kind = \"CTCtxtPrjn\"",
                             R"(transitions = ["0 B 1", "1 T 1 0.5", "1 E 0"])");
        const Outcome batch = runAxon({"run", file});
        QVERIFY2(batch.status == 0, batch.err.c_str());
        while (bench.document.undoStack().canUndo()) {
            bench.press(Qt::Key_Z, Qt::ControlModifier);
            bench.catchUp();
        }
        QVERIFY(bench.document.contents().bytes == bytes);
        QCOMPARE(bench.errors, QStringList());
    }

    void curvesFollowTheColumnsOfTheTask() {
        Builder bench("bg");
        bench.raise("learningCurve");
        bench.goFlatOut();
        const auto plots = [&](const char* column) {
            bench.session.runner().step(Grain::Epoch);
            bench.session.settle();
            const Plot::Series* series = findSeries(bench.plotOf("learningCurve").plot(), column);
            return series != nullptr && !series->points.empty();
        };
        QVERIFY(plots("AcceptA") && !plots("PctErr") && !plots("AbsDA"));
        bench.find<QToolButton>("curveColumns").menu()->actions().at(1)->trigger();
        QVERIFY(plots("AbsDA"));

        bench.find<QAction>("taskSettings").trigger();
        QCOMPARE(bench.submit({{"option_response", ""}}), "");
        QVERIFY(plots("Reward") && !plots("AcceptA"));
        bench.raise("logs");
        AXON_WAIT_UNTIL(bench.plotOf("logs").plot().hasPoints());
    }

    void everyPanelShowsACircuit() {
        for (const char* model : {"sir-original", "rl"}) {
            Builder bench(model);
            bench.goFlatOut();
            bench.session.runner().step(Grain::Epoch);
            bench.session.settle();
            for (Panel* panel : bench.window.findChildren<Panel*>()) {
                emit panel->attentionWanted();
                for (size_t layer = 0; layer < bench.model().layers.size(); layer += 2) {
                    bench.session.select(layer);
                    bench.session.settle();
                }
            }
            QCOMPARE(bench.errors, QStringList());
        }
    }

    void aModelBuiltFromNothingLearnsAndRunsTheSameInBatch() {
        TempFolder folder;
        const std::string file = folder.write("model.toml", "algorithm = \"leabra\"\n\n[[layer]]\n"
                                                            "name = \"Hidden\"\nshape = [7, 7]\n");
        Builder bench(file);
        bench.fill("addLayer", {{"type", "Input"}});
        bench.fill("addLayer", {{"type", "Target"}});
        bench.fill("connectLayers", {{"from", "Input"}, {"to", "Hidden"}});
        bench.fill("connectLayers", {{"from", "Hidden"}, {"to", "Output"}, {"back", ""}});
        bench.fill("generatePatterns", {{"rows", "8"}});
        bench.fill("trainingSettings", {{"epochs", "40"}});
        QCOMPARE(bench.model().paths.at(2).type, PathType::Back);
        bench.goFlatOut();
        bench.act("train");
        const Log log = bench.epochLog();
        QCOMPARE(log.rowCount(), 40);
        QVERIFY(log.at(0, "PctErr") > 0.8);
        QCOMPARE(log.at(39, "PctErr"), 0);

        bench.press(Qt::Key_S, Qt::ControlModifier);
        AXON_WAIT_UNTIL(bench.document.undoStack().isClean());
        const Outcome batch = runAxon({"run", file});
        QVERIFY2(batch.status == 0, batch.err.c_str());
        const Rows printed(batch.out);
        QCOMPARE(printed.size(), log.rowCount());
        for (size_t row = 0; row < printed.size(); ++row) {
            QVERIFY(std::abs(printed.number(row, "PctErr") - log.at(row, "PctErr")) < 1e-6);
            QVERIFY(std::abs(printed.number(row, "CosDiff") - log.at(row, "CosDiff")) < 1e-6);
        }
        QCOMPARE(bench.errors, QStringList());
    }

    void renamingResizingAndRemovingKeepTheModelWhole() {
        TempFolder folder;
        Builder bench(writeSmallModel(folder, "\n[[params]]\nselect = \"#InputToHidden\"\n"
                                              "set = { \"Prjn.PrjnScale.Rel\" = 0.5 }\n\n"
                                              "[view]\nlayer = \"Output\"\nunit = 1\n"));
        bench.choose(0);
        QCOMPARE(bench.session.selected(), 0);
        bench.fill("editElement", {{"name", "Eye"}, {"unitRows", "2"}, {"unitColumns", "3"}});
        QCOMPARE(bench.model().paths[0].name, "EyeToHidden");
        QCOMPARE(bench.model().rules.back().selector, "#EyeToHidden");
        QCOMPARE(bench.cell("Eye", 2), (std::vector<double>{0, 0, 1, 0, 0, 0}));
        QCOMPARE(bench.session.outline().model.layers[0].shape, Shape::flat(2, 3));

        bench.act("removeElement");
        QCOMPARE(bench.model().paths.size(), 2);
        QCOMPARE(bench.model().paths[0].from, 0);
        QCOMPARE(bench.model().view.pickedLayer, 1);
        QCOMPARE(bench.model().rules.size(), 2);
        QVERIFY(findColumn(*bench.document.patterns(), "Eye") == nullptr);

        bench.document.undoStack().setIndex(0);
        bench.catchUp();
        QCOMPARE(bench.tree.itemOf(0)->text(), "Input");
        QCOMPARE(bench.cell("Input", 3), (std::vector<double>{0, 0, 0, 1}));
        bench.session.select(4);
        QCOMPARE(bench.tree.chosen(), 4);
        QCOMPARE(bench.errors, QStringList());
    }

    void aLayerIsGivenAnInputRange() {
        TempFolder folder;
        Builder builder(writeSmallModel(folder));
        builder.choose(0);
        builder.click("editElement");
        AXON_VERIFY_CONTAINS(builder.submit({{"inputRange", "5, 2"}}), "low, then high");
        QCOMPARE(builder.submit({{"inputRange", "-1, 3"}}), "");
        QVERIFY(builder.model().layers[0].inputRange == (std::array{-1.0F, 3.0F}));
        builder.act("addPattern");
        QCOMPARE(builder.cell("Input", 4), std::vector<double>(4, -1));
    }

    void badInputKeepsTheFormOpen() {
        TempFolder folder;
        Builder bench(writeSmallModel(folder));
        bench.click("addLayer");
        AXON_VERIFY_CONTAINS(bench.submit({{"name", "Hidden"}}), "already", "Hidden");
        AXON_VERIFY_CONTAINS(bench.submit({{"name", "V1"}, {"unitRows", "999999"}, {"unitColumns", "999999"}}),
                             "limit");
        QCOMPARE(bench.submit({{"unitRows", "2"}, {"unitColumns", "3"}, {"pooled", ""}}), "");
        QCOMPARE(bench.model().layers.at(3).shape, Shape::pooled(2, 2, 2, 3));
        QCOMPARE(bench.session.selected(), 3);

        bench.click("connectLayers");
        AXON_VERIFY_CONTAINS(bench.submit({{"type", "Inhib"}, {"pattern", "random"}}), "needs \"p\"");
        QCOMPARE(bench.submit({{"option_p", "0.5"}}), "");
        QCOMPARE(bench.model().paths.at(3).pattern.options.at(0).value, "0.5");
        QCOMPARE(bench.model().paths.at(3).type, PathType::Inhib);

        bench.click("trainingSettings");
        AXON_VERIFY_CONTAINS(bench.submit({{"schedule", "9: 0.5, 2: 0.1"}}), "must rise");
        AXON_VERIFY_CONTAINS(bench.submit({{"schedule", "soon"}}), "pairs");
        QCOMPARE(bench.submit({{"schedule", "2: 0.5"}}), "");
        QCOMPARE(bench.model().train.lrateSchedule.at(0).factor, 0.5F);

        bench.click("generatePatterns");
        AXON_VERIFY_CONTAINS(bench.submit({{"rows", "5"}, {"differenceInput", "1"}}), "only 4 of 5");
        QCOMPARE(bench.document.undoStack().count(), 3);
    }

    void lesionsSilenceAndHeal() {
        TempFolder folder;
        Builder bench(writeSmallModel(folder));
        const auto silenced = [&] { return std::ranges::count(bench.frame().values.at(1), 1.0F); };
        bench.session.showVariable("Lesioned");
        bench.choose(1);
        bench.fill("lesionUnits", {{"share", "50"}});
        QCOMPARE(silenced(), 8);
        bench.act("lesion");
        QCOMPARE(silenced(), 16);
        QVERIFY(bench.tree.itemOf(1)->font().strikeOut());
        bench.act("heal");
        QCOMPARE(silenced(), 0);
        bench.choose(3);
        bench.act("lesion");
        QCOMPARE(bench.tree.itemOf(3)->index().siblingAtColumn(1).data().toString(), "lesioned");
        bench.find<QAction>("healAll").trigger();
        bench.catchUp();
        QCOMPARE(bench.tree.itemOf(3)->index().siblingAtColumn(1).data().toString(), "full");
        QCOMPARE(bench.model().rules.size(), 2);
    }

    void aDragPaintsInOneStep() {
        Builder bench("ra25");
        bench.clickCell(0, 0);
        bench.act("addPattern");
        QWidget* viewport = bench.table.viewport();
        QTest::mousePress(viewport, Qt::LeftButton, {}, bench.unitPoint(1, 1, 0));
        QTest::mouseMove(viewport, bench.unitPoint(1, 1, 4));
        QTest::mouseRelease(viewport, Qt::LeftButton, {}, bench.unitPoint(1, 1, 4));
        std::vector<double> expected(25);
        std::fill_n(expected.begin(), 5, 1);
        QCOMPARE(bench.cell("Input", 1), expected);
        QCOMPARE(bench.document.undoStack().count(), 2);
        QVERIFY(bench.unitPoint(1, 1, 0).y() > bench.unitPoint(1, 1, 5).y());
        const QImage picture = viewport->grab().toImage();
        QCOMPARE(picture.pixel(bench.unitPoint(1, 1, 2)), ColourMap::forLightBackground().at(1));
        QCOMPARE(picture.pixel(bench.unitPoint(1, 1, 7)), ColourMap::forLightBackground().at(0));

        bench.clickTable(bench.unitPoint(1, 1, 2));
        QCOMPARE(bench.cell("Input", 1)[2], 0);
        Builder::enter(bench.find<QLineEdit>("brush"), "-0.25");
        bench.clickTable(bench.unitPoint(1, 2, 24));
        QCOMPARE(bench.cell("Output", 1)[24], -0.25);
        Builder::enter(bench.find<QLineEdit>("brush"), "");
        bench.clickTable(bench.unitPoint(1, 2, 24));
        QVERIFY(std::isnan(bench.cell("Output", 1)[24]));
        Builder::enter(bench.find<QLineEdit>("brush"), "much");
        bench.clickTable(bench.unitPoint(1, 2, 0));
        QCOMPARE(bench.errors.size(), 1);
        QCOMPARE(bench.document.undoStack().count(), 5);
    }

    void rowsAreRenamedCopiedRemovedTestedAndMarked() {
        Builder bench("ra25");
        bench.goFlatOut();
        bench.clickCell(1, 0);
        bench.click("renamePattern");
        bench.type("cat");
        bench.press(Qt::Key_Return);
        bench.act("duplicatePatterns");
        QCOMPARE(trialName(*bench.document.patterns(), 2), "cat copy");
        QCOMPARE(bench.cell("Input", 2), bench.cell("Input", 1));
        bench.clickCell(0, 0);
        bench.act("removePatterns");
        QCOMPARE(bench.session.outline().trialsPerEpoch, 25);

        bench.clickCell(1, bench.rows.testColumn());
        QCOMPARE(bench.progress().trialName, "cat copy");
        QCOMPARE(bench.rows.currentRow(), 1);
        QVERIFY(bench.rows.index(1, bench.rows.resultColumn()).data().toString().startsWith("wrong"));
        for (int trial = 0; trial < 30; ++trial) {
            bench.session.runner().step(Grain::Trial);
            bench.session.settle();
            QCOMPARE(trialName(*bench.document.patterns(), bench.rows.currentRow()),
                     bench.progress().trialName);
        }
        QVERIFY(bench.rows.index(1, bench.rows.resultColumn()).data().isNull());
    }

    void generatedRowsKeepTheirDistance() {
        const std::vector<LayerSpec> layers{{"In", LayerType::Input, Shape::pooled(2, 2, 5, 5)}};
        const auto generate = [&](SharedTable table, const SparseRequest& wish) {
            generateRows(ownCopy(table), layers, wish);
            return table;
        };
        const SparseRequest wish{.rows = 500, .parts = {{0, 10, 6}}};
        const SharedTable first = generate({}, wish);
        QCOMPARE(generate({}, wish)->columns[1].numbers, first->columns[1].numbers);
        const SharedTable both = generate(first, {.rows = 500, .parts = wish.parts, .keepsRows = true});
        QCOMPARE(std::ranges::count(both->columns[1].numbers, 1.0), 10'000);
        QCOMPARE(leastDifference(both->columns[1], 1000), 6);
        AXON_VERIFY_REFUSED(generate({}, {.rows = 11, .parts = {{0, 10, 10}}}), "only 10 of 11");
        AXON_VERIFY_REFUSED(generate({}, {.rows = 2, .parts = {{0, 10, 11}}}), "cannot differ");
    }

    void patternsUseTheDefaultsThatTheFormsShow() {
        const PatternEnds ends{Shape::pooled(6, 6, 3, 3), Shape::pooled(6, 6, 3, 3), true};
        for (const PatternKind& kind : patternKinds()) {
            const std::string name(kind.name);
            QCOMPARE(kindOf({name}, patternKinds(), "pattern").name, kind.name);
            PatternSpec plain{name};
            PatternSpec spelled{name};
            for (const OptionInfo& option : kind.options) {
                spelled.options.push_back(
                    {std::string(option.name),
                     std::string(option.defaultValue.empty() ? "0.5" : option.defaultValue)});
                if (option.defaultValue.empty()) {
                    plain.options.push_back(spelled.options.back());
                }
            }
            QCOMPARE(makePattern(spelled, ends).synapses, makePattern(plain, ends).synapses);
        }
        QCOMPARE(backPathOf({.to = 1, .pattern = {"pool-tile"}}).pattern.options.at(0).path, "reciprocal");
    }
};

AXON_WINDOW_TEST_MAIN(BuildingTest)
#include "building_test.moc"
