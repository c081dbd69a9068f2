#include "core/document/contents.hpp"
#include "tests/support/expect.hpp"
#include "tests/views/support/workbench.hpp"
#include "views/edit/params/values_model.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/settings/param_lookup.hpp"

#include "core/sim/simulation.hpp"

#include <QAbstractItemModel>
#include <QAbstractItemModelTester>
#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QCompleter>
#include <QInputDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QSlider>
#include <QTabWidget>
#include <QToolButton>
#include <QTreeView>
#include <QUndoStack>
#include <algorithm>

using namespace axon;
using namespace axon::views;
using namespace axon::test;

namespace {

constexpr const char* giPath = "Layer.Inhib.Layer.Gi";
constexpr const char* hiddenGiRule = "[[params]]\nselect = '.Hidden'\nset = { 'Layer.Inhib.Layer.Gi' = 1.3 }\n";
using Elements = std::vector<ElementIndex>;

// Both of the panel's models are checked throughout every test.
struct Bench : Workbench {
    explicit Bench(const std::string& model) : Workbench(model) { raise("parameters"); }

    QAbstractItemModelTester valuesTester{find<QTreeView>("valueTree").model()};
    QAbstractItemModelTester rulesTester{find<QTreeView>("ruleTree").model()};

    [[nodiscard]] const std::vector<Rule>& rules() const { return session.document().model().rules; }
};

QTreeView& treeOfPage(Workbench& bench, int page, const QString& name) {
    QTabBar* tabs = bench.find<QTabWidget>("paramPages").tabBar();
    if (tabs->currentIndex() != page) {
        QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(page).center());
        QApplication::processEvents();
    }
    return bench.find<QTreeView>(name);
}

QTreeView& valuesOf(Workbench& bench) {
    return treeOfPage(bench, 0, "valueTree");
}

QTreeView& rulesOf(Workbench& bench) {
    return treeOfPage(bench, 1, "ruleTree");
}

void clickCell(QTreeView& tree, const QModelIndex& index) {
    tree.scrollTo(index);
    QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, tree.visualRect(index).center());
}

QModelIndex rowOf(Workbench& bench, const std::string& path) {
    const auto& model = dynamic_cast<ValuesModel&>(*valuesOf(bench).model());
    return model.indexOfParam(paramOf(model.element(), path) - model.element().params.data());
}

void enterValue(Workbench& bench, const std::string& path, const QString& text) {
    clickCell(valuesOf(bench), rowOf(bench, path).siblingAtColumn(1));
    bench.type(text);
    bench.run(Qt::Key_Return);
}

// The names of the parameters that are in the tree as it is filtered and opened.
QStringList shownParams(Workbench& bench) {
    const QTreeView& tree = valuesOf(bench);
    const auto& model = dynamic_cast<ValuesModel&>(*tree.model());
    QStringList paths;
    for (size_t param = 0; param < model.element().params.size(); ++param) {
        if (tree.visualRect(model.indexOfParam(param)).isValid()) {
            paths << QString::fromStdString(model.element().params[param].info->path);
        }
    }
    return paths;
}

QModelIndex valueOfRule(QTreeView& tree, int rule) {
    return tree.model()->index(0, 1, tree.model()->index(rule, 0));
}

void clickRule(Workbench& bench, int rule) {
    clickCell(rulesOf(bench), rulesOf(bench).model()->index(rule, 0));
}

void clickValue(Workbench& bench, int rule) {
    clickCell(rulesOf(bench), valueOfRule(rulesOf(bench), rule));
}

void changeValue(Workbench& bench, int rule, const QString& text) {
    clickValue(bench, rule);
    bench.type(text);
    bench.press(Qt::Key_Return);
}

void closePopup() {
    if (QWidget* popup = QApplication::activePopupWidget()) {
        QTest::keyClick(popup, Qt::Key_Escape);
    }
}

void fillSetting(Workbench& bench, const QString& path, const QString& value) {
    bench.find<QLineEdit>("rulePath").setText(path);
    bench.find<QLineEdit>("ruleValue").setFocus();
    bench.type(value);
    bench.run(Qt::Key_Return);
}

void addRule(Workbench& bench, const QString& selector, const QString& path, const QString& value) {
    rulesOf(bench);
    bench.click("addRule");
    bench.press(Qt::Key_A, Qt::ControlModifier);
    bench.type(selector);
    closePopup();
    fillSetting(bench, path, value);
}

void chooseFromMenu(Workbench& bench, const QString& button, const QString& entry) {
    QMenu* menu = bench.find<QToolButton>(button).menu();
    menu->popup(bench.window.geometry().center());
    for (QAction* action : menu->actions()) {
        if (action->text() == entry) {
            QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
            bench.session.settle();
            return;
        }
    }
    throw std::runtime_error("no entry " + entry.toStdString());
}

std::string valueIn(const Workbench& bench, const std::string& selector, const std::string& path) {
    return findParam(*bench.frame().params, selector, path)->value;
}

std::string hiddenValue(const Workbench& bench, const std::string& path) {
    return valueIn(bench, "#Hidden", path);
}

bool isStruck(const QModelIndex& index) {
    return index.data(Qt::FontRole).value<QFont>().strikeOut();
}

} // namespace

class ParamsPanelTest : public QObject {
    Q_OBJECT

    TempFolder folder_;

private slots:
    void aBlocksValuesAreOverriddenAndListsAreTyped() {
        Bench bench("sir-original");
        const Model& model = bench.session.document().model();
        const size_t own = model.rules.size();
        const auto select = [&](const char* name) {
            bench.session.select(std::ranges::find(model.layers, name, &LayerSpec::name) -
                                 model.layers.begin());
        };
        QCOMPARE(rulesOf(bench).model()->index(0, 0).data().toString(), "#Rew (block rescorla-wagner)");
        select("GPeNoGo");
        enterValue(bench, giPath, "2.2");
        select("PFCoutD");
        enterValue(bench, "Layer.Gate.GateQtr", "[Q1, Q3]");
        QCOMPARE(rowOf(bench, "Layer.Gate.GateQtr").siblingAtColumn(1).data().toString(), "Q1,Q3");
        QCOMPARE(model.rules.size(), own + 2);
        AXON_VERIFY_CONTAINS(bench.session.document().contents().bytes,
                             R"("Layer.Gate.GateQtr" = ["Q1", "Q3"])",
                             "select = \"#GPeNoGo\"\nset = { \"Layer.Inhib.Layer.Gi\" = 2.2 }");
        QCOMPARE(model.blocks.size(), 2U);
    }

    void aValueShowsItsRulesWithTheOverriddenStruckOut() {
        Bench bench(writeSmallModel(folder_, hiddenGiRule));
        const QModelIndex gi = rowOf(bench, giPath);
        const QAbstractItemModel& model = *gi.model();
        QCOMPARE(gi.siblingAtColumn(1).data(), "1.3");
        QCOMPARE(model.rowCount(gi), 2);
        QCOMPARE(model.index(0, 0, gi).data(), ".Hidden");
        QCOMPARE(model.index(1, 1, gi).data(), "0.9");
        QVERIFY(!isStruck(model.index(0, 1, gi)) && isStruck(model.index(1, 1, gi)));
        clickCell(valuesOf(bench), gi);
        AXON_VERIFY_CONTAINS(bench.textOf("parameterHelp").toStdString(), "Default");
        clickCell(valuesOf(bench), model.index(1, 0, gi));
        QCOMPARE(bench.session.highlighted(), (Elements{0, 1, 2}));
        bench.goTo("neuron");
        QCOMPARE(bench.session.highlighted(), Elements());
        bench.goTo("build");
        bench.raise("parameters");
        QCOMPARE(bench.session.highlighted(), (Elements{0, 1, 2}));
    }

    void theElementFollowsTheSelectionAndSetsIt() {
        Bench bench(writeSmallModel(folder_));
        auto& elements = bench.find<QComboBox>("paramElement");
        bench.session.select(3);
        QCOMPARE(elements.currentText(), "InputToHidden");
        QVERIFY(rowOf(bench, "Prjn.PrjnScale.Rel").isValid());
        QTest::keyClick(&elements, Qt::Key_End);
        QCOMPARE(elements.currentText(), "Network");
        QCOMPARE(bench.session.selected(), 6);
    }

    void searchAndChangedOnlyNarrowTheTree() {
        Bench bench(writeSmallModel(folder_));
        QTest::keyClicks(&bench.find<QLineEdit>("paramSearch"), "inhib .gi");
        QVERIFY(shownParams(bench).contains("Layer.Inhib.Pool.Gi"));
        QVERIFY(!shownParams(bench).contains("Layer.Act.KNa.On"));
        QTest::mouseClick(&bench.find<QCheckBox>("changedOnly"), Qt::LeftButton, {}, {8, 10});
        QCOMPARE(shownParams(bench), QStringList{giPath});
        bench.find<QLineEdit>("paramSearch").clear();
        QCOMPARE(shownParams(bench).size(), 2);
    }

    void anEditGoesToTheWinnerOrToARuleOfItsOwn() {
        Bench bench(writeSmallModel(folder_));
        auto& target = bench.find<QComboBox>("paramTarget");
        enterValue(bench, giPath, "1.4");
        QCOMPARE(target.currentText(), "Edits change the rule Layer, which matches 3");
        QCOMPARE(valueIn(bench, "#Input", giPath), "1.4");

        QTest::keyClick(&target, Qt::Key_Down);
        enterValue(bench, giPath, "1.6");
        QCOMPARE(valueIn(bench, "#Input", giPath), "1.4");
        QCOMPARE(hiddenValue(bench, giPath), "1.6");
        QCOMPARE(bench.rules().size(), 2);

        bench.session.select(3);
        enterValue(bench, "Prjn.PrjnScale.Rel", "0.5");
        QCOMPARE(bench.rules().back().selector, "#InputToHidden");
        QCOMPARE(valueIn(bench, "#InputToHidden", "Prjn.PrjnScale.Rel"), "0.5");
    }

    void anEditGivesTheRunOfAModelThatHoldsIt() {
        Bench bench(writeSmallModel(folder_));
        enterValue(bench, giPath, "2.5");
        bench.session.showVariable("Gi");
        bench.run(Qt::Key_T);
        Simulation alone(
            loadSetup({.model = writeSmallModel(folder_), .settings = {"Layer:Layer.Inhib.Layer.Gi=2.5"}}));
        alone.step(Grain::Trial);
        QVERIFY(std::ranges::equal(bench.frame().values.at(1), alone.unitValues(1, "Gi")));
    }

    void oneDragIsOneUndoStep() {
        Bench bench(writeSmallModel(folder_));
        clickCell(valuesOf(bench), rowOf(bench, giPath));
        QApplication::processEvents();
        auto& slider = bench.find<QSlider>("paramSlider");
        const auto drag = [&] {
            QPoint at(QStyle::sliderPositionFromValue(slider.minimum(), slider.maximum(), slider.value(),
                                                      slider.width() - 14) +
                          7,
                      slider.height() / 2);
            QTest::mousePress(&slider, Qt::LeftButton, {}, at);
            for (int move = 0; move < 4; ++move) {
                QTest::mouseMove(&slider, at += QPoint(8, 0));
                bench.session.settle();
            }
            QTest::mouseRelease(&slider, Qt::LeftButton, {}, at);
            return hiddenValue(bench, giPath);
        };
        const std::string first = drag();
        QVERIFY(std::stod(first) > 1 && std::stod(drag()) > std::stod(first));
        QUndoStack& stack = bench.session.document().undoStack();
        QCOMPARE(stack.count(), 2);
        stack.undo();
        bench.session.settle();
        QCOMPARE(hiddenValue(bench, giPath), first);
    }

    void aStartingValueOffersInit() {
        Bench bench(writeSmallModel(folder_));
        auto& button = bench.find<QToolButton>("initNow");
        bench.session.select(3);
        enterValue(bench, "Prjn.SWt.Init.Mean", "0.4");
        QVERIFY(!button.isVisible());
        bench.click("stepTrial");
        bench.session.settle();
        enterValue(bench, "Prjn.SWt.Init.Mean", "0.3");
        QVERIFY(button.isVisible());
        QCOMPARE(bench.textOf("initNotice"), "SWt.Init.Mean waits for Init.");
        QTest::mouseClick(&button, Qt::LeftButton);
        bench.session.settle();
        QCOMPARE(bench.progress().cycle, -1);
        QVERIFY(!button.isVisible());
    }

    void rulesAreReorderedAndSwitchedOff() {
        Bench bench(writeSmallModel(folder_, hiddenGiRule));
        clickRule(bench, 2);
        bench.click("ruleUp");
        bench.click("ruleUp");
        bench.session.settle();
        QCOMPARE(bench.rules().front().selector, ".Hidden");
        QCOMPARE(hiddenValue(bench, giPath), "0.9");
        QVERIFY(isStruck(valueOfRule(rulesOf(bench), 0)));
        clickRule(bench, 1);
        const QRect row = rulesOf(bench).visualRect(rulesOf(bench).currentIndex());
        QTest::mouseClick(rulesOf(bench).viewport(), Qt::LeftButton, {}, {row.left() + 10, row.center().y()});
        bench.session.settle();
        QCOMPARE(hiddenValue(bench, giPath), "1.3");
    }

    void aSelectorCompletesAndLightsUpAsItIsTyped() {
        Bench bench(writeSmallModel(folder_));
        clickRule(bench, 1);
        QCOMPARE(bench.session.highlighted(), Elements{1});
        bench.press(Qt::Key_F2);
        auto* field = qobject_cast<QLineEdit*>(QApplication::focusWidget());
        QVERIFY(field != nullptr);
        QTest::keyClicks(field, "#out");
        QCOMPARE(field->completer()->currentCompletion(), "#Output");
        QTest::keyClick(field->completer()->popup(), Qt::Key_Down);
        QCOMPARE(bench.session.highlighted(), Elements{2});
        QTest::keyClick(field->completer()->popup(), Qt::Key_Return);
        AXON_WAIT_UNTIL(bench.rules().at(1).selector == "#Output");
    }

    void idleRulesAndSettingsAreFlagged() {
        Bench bench(writeSmallModel(folder_));
        clickRule(bench, 0);
        bench.click("addSetting");
        fillSetting(bench, "Prjn.PrjnScale.Rel", "2");
        addRule(bench, ".Nobody", giPath, "1");
        const QAbstractItemModel& model = *rulesOf(bench).model();
        QVERIFY(!model.index(0, 0, model.index(0, 0)).data(Qt::DecorationRole).isValid());
        QVERIFY(model.index(1, 0, model.index(0, 0)).data(Qt::DecorationRole).isValid());
        QCOMPARE(model.index(2, 1).data(), "no match");
    }

    void aSetIsMadeChosenAndLeft() {
        Bench bench(writeSmallModel(folder_, hiddenGiRule));
        clickRule(bench, 0);
        chooseFromMenu(bench, "moveToSet", "New Set…");
        auto& name = Workbench::findIn<QLineEdit>(bench.find<QInputDialog>());
        QTest::keyClicks(&name, "Calm");
        QTest::keyClick(&name, Qt::Key_Return);
        bench.session.settle();
        QCOMPARE(bench.rules().front().paramSet, "Calm");
        QCOMPARE(hiddenValue(bench, giPath), "0.9");
        chooseFromMenu(bench, "chooseSets", "Calm");
        QCOMPARE(hiddenValue(bench, giPath), "1.3");
        chooseFromMenu(bench, "chooseSets", "Calm");
        clickRule(bench, 2);
        chooseFromMenu(bench, "moveToSet", "No Set (Always Applies)");
        QCOMPARE(bench.rules().front().paramSet, "");
        QCOMPARE(hiddenValue(bench, giPath), "1.3");
    }

    void aRuleFromOutsideIsReadOnly() {
        const std::string model = writeSmallModel(folder_);
        Bench bench(model);
        bench.window.opener().open({.model = model, .settings = {"#Hidden:Layer.Inhib.Layer.Gi=2"}});
        AXON_WAIT_UNTIL(hiddenValue(bench, giPath) == "2");
        clickCell(valuesOf(bench), rowOf(bench, giPath).siblingAtColumn(1));
        QVERIFY(!qobject_cast<QLineEdit*>(QApplication::focusWidget()));
        QCOMPARE(bench.find<QComboBox>("paramTarget").currentText(), "Read-only: set by --set");
        clickRule(bench, 2);
        QCOMPARE(rulesOf(bench).currentIndex().data(), "#Hidden (--set)");
        QVERIFY(!bench.find<QAction>("removeRule").isEnabled());
    }

    void aParameterChangesWhileRunning() {
        Bench bench(writeSmallModel(folder_, "[view]\nspeed = 5\n"));
        bench.press(Qt::Key_Space);
        AXON_WAIT_UNTIL(bench.progress().cycle > 0);
        changeValue(bench, 0, "1.25");
        AXON_WAIT_UNTIL(hiddenValue(bench, giPath) == "1.25");
        QVERIFY(bench.frame().running);
    }

    void aSwitchIsChosenFromAList() {
        Bench bench(writeSmallModel(folder_));
        clickValue(bench, 1);
        QVERIFY(qobject_cast<QComboBox*>(QApplication::focusWidget()));
        bench.run(Qt::Key_Down);
        QCOMPARE(hiddenValue(bench, "Layer.Act.KNa.On"), "false");
    }

    void aBadValueChangesNothing() {
        Bench bench(writeSmallModel(folder_));
        const auto report = bench.frame().params;
        // Each of these letters is also a run key.
        changeValue(bench, 0, "ice pert");
        bench.session.settle();
        AXON_VERIFY_CONTAINS(bench.textOf("parameterHelp").toStdString(), "Not changed", giPath, "ice pert");
        QVERIFY(!bench.textOf("parameterHelp").contains("model.toml"));
        QCOMPARE(bench.frame().params, report);
        QCOMPARE(valueOfRule(rulesOf(bench), 0).data(), "0.9");
        QCOMPARE(bench.progress().cycle, -1);
    }

    void aBusySimulationDoesNotHoldUpAnEdit() {
        // The document waits for a small network's answer, so this one is large.
        QFile small(QString::fromStdString(writeSmallModel(folder_)));
        QVERIFY(small.open(QFile::ReadOnly));
        const std::string large = small.readAll().replace("[4, 4]", "[160, 160]").toStdString();
        Bench bench(folder_.write("large.toml", large).string());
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
        QCOMPARE(valueOfRule(rulesOf(bench), 0).data(), "1.25");
    }

    void escapeLeavesAValueAsItWas() {
        Bench bench(writeSmallModel(folder_));
        clickValue(bench, 0);
        bench.type("3");
        bench.run(Qt::Key_Escape);
        QVERIFY(!qobject_cast<QLineEdit*>(QApplication::focusWidget()));
        QCOMPARE(hiddenValue(bench, giPath), "0.9");
    }

    void aRuleIsAddedAndRemoved() {
        Bench bench(writeSmallModel(folder_));
        auto& tree = rulesOf(bench);
        addRule(bench, "Layer", giPath, "1.5");
        QCOMPARE(hiddenValue(bench, giPath), "1.5");
        QVERIFY(valueOfRule(tree, 0).data(Qt::FontRole).value<QFont>().strikeOut());
        bench.click("removeRule");
        bench.session.settle();
        QCOMPARE(hiddenValue(bench, giPath), "0.9");
        QCOMPARE(tree.model()->rowCount(), 2);
    }

    void aMisspeltParameterGetsTheNearestName() {
        Bench bench(writeSmallModel(folder_));
        addRule(bench, "Layer", "Layer.Inhib.Layer.Gii", "1.5");
        AXON_VERIFY_CONTAINS(bench.textOf("parameterHelp").toStdString(), "did you mean");
        QCOMPARE(bench.frame().params->rules.size(), 2);
    }

    void aSelectorThatMatchesNothingIsReportedOnce() {
        Bench bench(writeSmallModel(folder_));
        auto& messages = Workbench::findIn<QListWidget>(bench.find<Panel>("messages"));
        const int before = messages.count();
        addRule(bench, "#Hiden", giPath, "1.5");
        AXON_VERIFY_CONTAINS(bench.textOf("bannerText").toStdString(), "#Hiden", "#Hidden");
        changeValue(bench, 0, "1.1");
        bench.session.settle();
        QCOMPARE(messages.count(), before + 1);
    }
};

AXON_WINDOW_TEST_MAIN(ParamsPanelTest)
#include "params_panel_test.moc"
