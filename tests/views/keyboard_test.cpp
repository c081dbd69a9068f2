// Working the window with no mouse, and what a screen reader is told.

#include "tests/views/support/workbench.hpp"
#include "views/charts/figure_view.hpp"
#include "views/edit/patterns/pattern_table.hpp"
#include "views/health/unit_scatter.hpp"
#include "views/mechanisms/gating/gating_canvas.hpp"
#include "views/network/scene_view.hpp"
#include "views/observe/raster/raster_view.hpp"
#include "views/observe/representations/analyses.hpp"
#include "views/observe/representations/representations_panel.hpp"
#include "views/window/start/model_card.hpp"

#include <QAbstractButton>
#include <QAccessible>
#include <QDialog>
#include <QDockWidget>
#include <QMenu>
#include <QMenuBar>
#include <QRegularExpression>
#include <QSignalSpy>
#include <QTabBar>
#include <QTextBrowser>
#include <QToolButton>

#include <algorithm>

using namespace axon;
using namespace axon::test;
using namespace axon::views;

namespace {

QString describe(const QWidget& widget) {
    QStringList path;
    for (const QWidget* part = &widget; part != nullptr && path.size() < 4; part = part->parentWidget()) {
        path.prepend(part->objectName().isEmpty() ? part->metaObject()->className() : part->objectName());
    }
    return path.join('/') + ' ' + widget.property("text").toString().left(30);
}

bool isAny(const QWidget& widget, std::initializer_list<const char*> types) {
    return std::ranges::any_of(types, [&](const char* type) { return widget.inherits(type); });
}

// Not the parts that Qt makes a control from, nor a dock's title buttons, which View's menus stand in for.
bool isControl(const QWidget& widget) {
    if (isAny(widget, {"QScrollBar", "QHeaderView", "QDockWidgetTitleButton", "QToolBarExtension",
                       "QScrollArea", "QTabWidget", "QMainWindowTabBar"}) ||
        isAny(*widget.parentWidget(),
              {"QComboBox", "QAbstractSpinBox", "QLineEdit", "QTabBar", "QAbstractItemView"})) {
        return false;
    }
    if (widget.inherits("QTextBrowser")) {
        return static_cast<const QTextBrowser&>(widget).toHtml().contains("<a href");
    }
    const bool followsPointer = widget.hasMouseTracking() && widget.inherits("axon::views::PlotWidget");
    return followsPointer || ((widget.focusPolicy() & Qt::TabFocus) != 0 && widget.focusProxy() == nullptr) ||
           isAny(widget,
                 {"QAbstractButton", "QAbstractSlider", "QAbstractSpinBox", "QComboBox", "QLineEdit",
                  "QAbstractScrollArea", "QTabBar", "axon::views::RasterView", "axon::views::FigureView"});
}

bool isInSight(const QWidget& widget) {
    QRect area = widget.rect();
    for (const QWidget* part = &widget; !part->isWindow(); part = part->parentWidget()) {
        area = area.translated(part->pos()) & part->parentWidget()->rect();
    }
    return !area.isEmpty();
}

bool hasName(QWidget& widget) {
    const QAccessibleInterface* told = QAccessible::queryAccessibleInterface(&widget);
    // On Linux a combo box gives its value as its name.
    return widget.inherits("QComboBox")
               ? !widget.accessibleName().isEmpty() || !told->relations(QAccessible::Label).isEmpty()
               : !told->text(QAccessible::Name).trimmed().isEmpty();
}

class Audit {
public:
    explicit Audit(Workbench& bench) : bench_(bench) {}

    QStringList faults;
    int controls = 0;

    void checkMenus() { checkEntries(*bench_.window.menuBar(), "the menu bar"); }

    // Tab goes once round the window from the widget, and must pass all of its controls.
    void checkControls(QWidget& whole) {
        QApplication::processEvents();
        const QSet<QWidget*> reached = tabRound(whole);
        QList<QWidget*> found;
        for (QWidget* widget : whole.findChildren<QWidget*>()) {
            if (widget->isVisible() && widget->window() == whole.window() && isControl(*widget)) {
                found << widget;
            }
        }
        for (QWidget* widget : found) {
            ++controls;
            if (!hasName(*widget)) {
                faults << "no name: " + describe(*widget);
            }
            if (widget->isEnabled() && !reached.contains(widget) && !hasOtherWay(*widget, reached)) {
                faults << "out of reach: " + describe(*widget);
            }
        }
    }

    void checkDialogOf(QAction& action) {
        action.trigger();
        QApplication::processEvents();
        for (QDialog* dialog : bench_.window.findChildren<QDialog*>()) {
            if (dialog->isVisible()) {
                if (!dialog->inherits("QFileDialog")) {
                    checkControls(*dialog);
                }
                QTest::keyClick(dialog, Qt::Key_Escape);
                if (dialog->isVisible()) {
                    faults << "Esc does not close: " + describe(*dialog);
                    dialog->reject();
                }
            }
        }
    }

    [[nodiscard]] const QList<QAction*>& entries() const { return entries_; }
    [[nodiscard]] QList<QKeySequence> keys() const { return keys_.keys(); }

private:
    void claim(QMap<QKeySequence, QAction*>& owners, const QKeySequence& key, QAction* action,
               const QString& where) {
        if (const QAction* other = owners.value(key, action); other != action) {
            faults << QString("%1 in %2: %3 and %4").arg(key.toString(), where, other->text(), action->text());
        } else if (!key.isEmpty()) {
            owners[key] = action;
        }
    }

    void checkEntries(QWidget& menu, const QString& name) {
        QMap<QKeySequence, QAction*> letters;
        for (QAction* action : menu.actions()) {
            if (!action->isVisible()) {
                continue;
            }
            claim(letters, QKeySequence::mnemonic(action->text()), action, name);
            if (QMenu* inner = action->menu()) {
                emit inner->aboutToShow();
                checkEntries(*inner, action->text());
                continue;
            }
            entries_ << action;
            for (const QKeySequence& key : action->shortcuts()) {
                if (action->shortcutContext() != Qt::WidgetShortcut) {
                    claim(keys_, key, action, "the window");
                }
            }
        }
    }

    QSet<QWidget*> tabRound(QWidget& whole) {
        activate(whole);
        QSet<QWidget*> reached;
        constexpr int mostStops = 1000;
        bench_.press(Qt::Key_Tab);
        const QWidget* first = QApplication::focusWidget();
        const QWidget* last = nullptr;
        int stays = 0; // a text has a stop for each link
        for (int stop = 0; stop < mostStops && stays < 100; ++stop) {
            QWidget* focus = QApplication::focusWidget();
            if (focus == nullptr) {
                faults << "Tab loses the focus in " + describe(whole);
                return reached;
            }
            if (focus == first && last != nullptr && last != first) {
                return reached;
            }
            stays = focus == last ? stays + 1 : 0;
            last = focus;
            reached << focus;
            if (!isInSight(*focus)) {
                faults << "the focus is out of sight: " + describe(*focus);
            }
            QTest::keyClick(focus, Qt::Key_Tab);
        }
        if (reached.size() > 1 || &whole == &bench_.window) {
            faults << "Tab is trapped: " + describe(*last);
        }
        return reached;
    }

    [[nodiscard]] bool hasOtherWay(const QWidget& widget, const QSet<QWidget*>& reached) const {
        if (const auto* button = qobject_cast<const QToolButton*>(&widget);
            button != nullptr && button->defaultAction() != nullptr &&
            (entries_.contains(button->defaultAction()) || !button->defaultAction()->shortcut().isEmpty())) {
            return true;
        }
        // The arrow keys move within these groups.
        return isAny(widget, {"QRadioButton", "axon::views::ModelCard"}) &&
               std::ranges::any_of(reached, [&](const QWidget* other) {
                   return other->metaObject() == widget.metaObject() &&
                          (widget.inherits("axon::views::ModelCard") || other->parent() == widget.parent());
               });
    }

    Workbench& bench_;
    QList<QAction*> entries_;
    QMap<QKeySequence, QAction*> keys_;
};

void goToPanel(Workbench& bench, const QString& name) {
    const auto& dock = bench.find<QDockWidget>(name + "Dock");
    for (int tries = 0; !dock.isAncestorOf(QApplication::focusWidget()); ++tries) {
        if (tries > 30) {
            throw std::runtime_error("F6 does not reach " + name.toStdString());
        }
        bench.press(Qt::Key_F6);
    }
}

template <class T>
T& tabTo(Workbench& bench) {
    for (int tries = 0; tries < 30; ++tries) {
        if (auto* found = dynamic_cast<T*>(QApplication::focusWidget())) {
            return *found;
        }
        bench.press(Qt::Key_Tab);
    }
    throw std::runtime_error(std::string("Tab does not reach ") + typeid(T).name());
}

} // namespace

class KeyboardTest : public QObject {
    Q_OBJECT

private slots:
    void everyControlHasANameAndAKey_data() {
        QTest::addColumn<QString>("model");
        for (const char* model : {"ra25", "sir", "neuron", "inhib"}) {
            QTest::newRow(model) << model;
        }
    }

    void everyControlHasANameAndAKey() {
        QFETCH(QString, model);
        Workbench bench(model.toStdString());
        bench.run(Qt::Key_2, Qt::ControlModifier);
        bench.goFlatOut();
        bench.run(Qt::Key_T);
        bench.session.select(1);
        bench.session.report(Severity::Warning, "A message, for its banner.");
        Audit audit(bench);
        audit.checkMenus();
        audit.checkControls(bench.window);
        if (model == "ra25" || model == "sir") {
            for (const int page : {1, 2}) {
                for (QTabBar* tabs : bench.window.findChildren<QTabBar*>()) {
                    if (tabs->parent() != &bench.window) {
                        tabs->setCurrentIndex(page);
                    }
                }
                audit.checkControls(bench.window);
            }
            for (QAction* action : audit.entries()) {
                const bool isExport = action->text().startsWith("Save") || action->text().contains("&Save");
                if (action->isEnabled() && action->text().endsWith(u'…') &&
                    (!isExport || action->objectName() == "saveReport")) {
                    audit.checkDialogOf(*action);
                }
            }
        }
        if (model == "ra25") {
            audit.checkDialogOf(bench.find<QAction>("about"));
            audit.checkDialogOf(bench.find<QAction>("showManual"));
            QDockWidget& floating = bench.find<QDockWidget>("representationsDock");
            floating.show();
            audit.checkControls(floating);
            floating.hide();
            bench.find<QAction>("showStartPage").trigger();
            AXON_WAIT_UNTIL(bench.window.findChild<ModelCard*>() != nullptr);
            audit.checkControls(bench.find<QWidget>("startPage"));
        }
        audit.faults.removeDuplicates();
        for (const QString& fault : audit.faults) {
            qWarning().noquote() << fault;
        }
        QVERIFY(audit.faults.isEmpty() && audit.controls > 50);
    }

    void aDialogOpenedFromAFreePanelHasTheKeys() {
        Workbench bench("ra25");
        QDockWidget& floating = bench.find<QDockWidget>("representationsDock");
        floating.show();
        activate(floating);
        bench.find<QAction>("until").trigger();
        auto& form = bench.find<QDialog>("untilForm");
        QVERIFY(QTest::qWaitForWindowExposed(&form));
        awaitDisplay();
        AXON_WAIT_UNTIL(QApplication::activeWindow() == &form);
        bench.press(Qt::Key_Escape);
        QVERIFY(!form.isVisible());
    }

    void f1ListsEveryKeyOfTheMenus() {
        Workbench bench("sir");
        Audit audit(bench);
        audit.checkMenus();
        bench.press(Qt::Key_F1);
        const QString page = Workbench::findIn<QTextBrowser>(bench.find<QDialog>("manual")).toPlainText();
        const QStringList words = page.split(QRegularExpression(R"((?<=\S),\s|\s)"));
        QStringList missing;
        for (const QAction* action : audit.entries()) {
            const QString key = action->shortcut().toString();
            if (!key.isEmpty() && action->shortcutContext() != Qt::WidgetShortcut && !words.contains(key)) {
                missing << key;
            }
        }
        QCOMPARE(missing.join(' '), QString());
    }

    void theNetworkWorksByKeys() {
        Workbench bench("ra25");
        const Scene& scene = bench.find<SceneView>().scene();
        bench.press(Qt::Key_F6, Qt::ControlModifier);
        QVERIFY(bench.find<QWidget>("focusRing").isVisible());
        bench.session.pick({1, 0});
        bench.session.settle();
        bench.run(Qt::Key_Right);
        QVERIFY((scene.picked() == UnitRef{1, 1}));

        const QPointF before = scene.pixelOf({1, 1});
        bench.press(Qt::Key_Right, Qt::ShiftModifier);
        QVERIFY(QLineF(scene.pixelOf({1, 1}), before + QPointF(20, 0)).length() < 0.1);
        const double yaw = scene.viewpoint().pose.yaw;
        bench.press(Qt::Key_Left, Qt::ControlModifier);
        QVERIFY(scene.viewpoint().pose.yaw != yaw);
        bench.run(Qt::Key_Up, Qt::ControlModifier | Qt::ShiftModifier);
        QVERIFY(!scene.positions().empty());
        bench.run(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(scene.positions().empty());

        bench.session.showVariable("r.Wt");
        bench.session.settle();
        bench.press(Qt::Key_PageDown, Qt::AltModifier);
        QVERIFY((scene.hovered() == UnitRef{0, 1}));
        bench.run(Qt::Key_Return, Qt::AltModifier);
        QVERIFY((bench.session.pickedSender() == UnitRef{0, 1}));

        bench.press(Qt::Key_F10, Qt::ShiftModifier);
        auto& menu = bench.find<QMenu>("netMenu");
        QTest::keyClick(&menu, Qt::Key_P);
        QVERIFY(!menu.isVisible() && !bench.session.watch().pinned.empty());
    }

    void tabLeavesThe3dNetworkAfterAClick() {
        Workbench bench("ra25");
        auto& view = bench.find<SceneView>();
        bench.clickAt(view.mapToGlobal(QPoint(5, 5)));
        QVERIFY(view.hasFocus());
        bench.press(Qt::Key_Tab);
        QVERIFY(QApplication::focusWidget() != nullptr && !view.hasFocus());
        bench.press(Qt::Key_Backtab, Qt::ShiftModifier);
        QVERIFY(view.hasFocus());
    }

    void picturesWorkByKeys() {
        Workbench bench("ra25");
        bench.run(Qt::Key_2, Qt::ControlModifier);
        bench.run(Qt::Key_T);
        goToPanel(bench, "scope");
        auto& plot = tabTo<PlotWidget>(bench);
        const QImage plain = plot.grab().toImage();
        bench.press(Qt::Key_PageDown);
        QVERIFY(plot.grab().toImage() != plain);
        bench.run(Qt::Key_Return);
        const int cycle = bench.frame().shown.cycle;
        bench.press(Qt::Key_Right);
        bench.run(Qt::Key_Return);
        QVERIFY(cycle < 20 && bench.frame().shown.cycle == cycle + 1);

        goToPanel(bench, "raster");
        const auto& raster = tabTo<RasterView>(bench);
        bench.session.settle();
        bench.press(Qt::Key_Up);
        bench.run(Qt::Key_Return);
        QCOMPARE(bench.session.watch().picked->layer, size_t{0});
        const double cycles = raster.shownCycles().size();
        bench.press(Qt::Key_Plus);
        QVERIFY(raster.shownCycles().size() < cycles);

        goToPanel(bench, "patterns");
        const auto& table = tabTo<PatternTable>(bench);
        std::set<int> painted;
        connect(&table, &PatternTable::painted,
                [&](const PatternTable::Stroke& stroke) { painted = stroke.units; });
        for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Right, Qt::Key_Up, Qt::Key_Return}) {
            bench.run(key, Qt::AltModifier);
        }
        QCOMPARE(painted, std::set{6});

        bench.session.pick({1, 0});
        goToPanel(bench, "health");
        tabTo<QTabBar>(bench);
        bench.press(Qt::Key_Right);
        const auto& scatter = tabTo<UnitScatter>(bench);
        AXON_WAIT_UNTIL(scatter.plot().hasPoints());
        const auto picked = bench.session.watch().picked;
        bench.press(Qt::Key_PageDown);
        bench.run(Qt::Key_Return);
        QVERIFY(bench.session.watch().picked != picked);
    }

    void aFigureIsReadByKeys() {
        Workbench bench("ra25");
        auto& panel = bench.find<RepresentationsPanel>();
        panel.dock().show();
        for (const Analysis analysis : {Analysis::Scatter, Analysis::Similarity, Analysis::Tree}) {
            panel.analyse(1, analysis);
            AXON_WAIT_UNTIL(bench.find<FigureView>().figure() != nullptr);
            activate(panel);
            tabTo<FigureView>(bench);
            QSet<QString> readings;
            for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Right, Qt::Key_Down, Qt::Key_Down, Qt::Key_Up}) {
                bench.press(key);
                readings << bench.textOf("figureReadout");
            }
            QVERIFY(readings.size() >= 3 && !readings.contains(QString()));
        }
    }

    void theGatingCardsWorkByKeys() {
        Workbench bench("sir");
        bench.run(Qt::Key_G);
        goToPanel(bench, "gating");
        const auto& canvas = tabTo<GatingCanvas>(bench);
        AXON_WAIT_UNTIL(!canvas.spots().empty());
        QString clicked;
        connect(&canvas, &GatingCanvas::clicked, [&](const Spot& spot) { clicked = spot.name; });
        const QString last = canvas.spots().back().name;
        bench.press(Qt::Key_Left, Qt::AltModifier);
        bench.run(Qt::Key_Return, Qt::AltModifier);
        QVERIFY(!clicked.isEmpty() && clicked == last);
    }

    void spacePressesAButtonThatTabCameToAndPanelsMove() {
        Workbench bench("ra25");
        goToPanel(bench, "patterns");
        auto& button = tabTo<QAbstractButton>(bench);
        const QSignalSpy clicks(&button, &QAbstractButton::clicked);
        bench.press(Qt::Key_Space);
        QVERIFY(clicks.count() == 1 && !bench.find<QAction>("train").isChecked());
        bench.find<QAction>("panelRight").trigger();
        QCOMPARE(bench.window.dockWidgetArea(&bench.find<QDockWidget>("patternsDock")),
                 Qt::RightDockWidgetArea);
    }
};

AXON_WINDOW_TEST_MAIN(KeyboardTest)
#include "keyboard_test.moc"
