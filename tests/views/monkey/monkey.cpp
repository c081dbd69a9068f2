#include "tests/views/monkey/monkey.hpp"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QAction>
#include <QApplication>
#include <QDialogButtonBox>
#include <QDirIterator>
#include <QDockWidget>
#include <QDrag>
#include <QFileDialog>
#include <QLineEdit>
#include <QMainWindow>
#include <QMenu>
#include <QMenuBar>
#include <QThread>
#include <QTimer>
#include <QToolBar>

#include <algorithm>
#include <array>
#include <utility>

namespace axon::test {
namespace {

constexpr int pauseMilliseconds = 5;

const QStringList& sensibleValues() {
    static const QStringList values{
        "0",   "1",     "2",     "3",      "5",       "12",    "0.1",
        "0.5", "1.2",   "0.04",  "true",   "false",   "Layer", "Path",
        "Act", "Input", "Extra", "Hidden", "#Output", ".Back", "Layer.Inhib.Layer.Gi"};
    return values;
}

// None is a path that leads out of a folder.
const QStringList& absurdValues() {
    static const QStringList values{"",
                                    " ",
                                    "-1",
                                    "-0",
                                    "1e38",
                                    "-1e38",
                                    "1e-45",
                                    "1e999",
                                    "nan",
                                    "inf",
                                    "1,5",
                                    "0x10",
                                    "<b>x",
                                    "%1 {}",
                                    "\"'\\",
                                    "[[a]]=#",
                                    "a&&b",
                                    "ü層ש",
                                    "*(",
                                    "4294967296",
                                    "99999999999999999999",
                                    QString(120, 'w')};
    return values;
}

QString describe(const QWidget& widget) {
    const auto* button = qobject_cast<const QAbstractButton*>(&widget);
    QString words = button != nullptr ? button->text() : widget.accessibleName();
    for (const QObject* part = &widget; part != nullptr && part->parent() != nullptr; part = part->parent()) {
        if (!part->objectName().isEmpty() && !part->objectName().startsWith("qt_")) {
            words = part->objectName() + '/' + words;
        }
    }
    return QString("%1 %2").arg(widget.metaObject()->className(), words);
}

// A view's input goes to its viewport.
bool isViewport(const QWidget& widget) {
    const auto* area = qobject_cast<const QAbstractScrollArea*>(widget.parent());
    return area != nullptr && area->viewport() == &widget;
}

int pointerWeight(const QWidget& widget) {
    if (isViewport(widget) || widget.inherits("QWindowContainer")) {
        return 60;
    }
    if (widget.focusPolicy() != Qt::NoFocus || widget.inherits("QMenuBar")) {
        return 10;
    }
    return widget.inherits("QAbstractButton") ? 3 : 1;
}

int keyWeight(const QWidget& widget) {
    return widget.focusPolicy() == Qt::NoFocus ? 0 : widget.inherits("QAbstractButton") ? 1 : 5;
}

int textWeight(const QWidget& widget) {
    if (const auto* view = qobject_cast<const QAbstractItemView*>(widget.parent())) {
        return isViewport(widget) && view->editTriggers() && !view->inherits("QHeaderView") ? 3 : 0;
    }
    return widget.inherits("QLineEdit") || widget.inherits("QPlainTextEdit") ? 1 : 0;
}

void collectCommands(const QWidget& holder, const QString& path, QMap<QString, QAction*>& commands) {
    for (QAction* action : holder.actions()) {
        if (!action->isVisible() || !action->isEnabled() || action->text().isEmpty()) {
            continue;
        }
        // The text of some, such as Undo, changes.
        const QString name = !action->objectName().isEmpty() ? action->objectName()
                             : !action->shortcut().isEmpty() ? action->shortcut().toString()
                                                             : action->text().remove('&');
        if (QMenu* menu = action->menu()) {
            if (menu->isEmpty()) {
                Q_EMIT menu->aboutToShow();
            }
            collectCommands(*menu, path + name + '/', commands);
        } else {
            commands.insert(path + name, action);
        }
    }
}

} // namespace

Monkey::Monkey(QMainWindow& window, const QString& folder, uint32_t seed, const Trail& trail)
    : window_(window), folder_(folder), random_(seed), trail_(trail) {
    folder_.mkpath("saved");
    window.installEventFilter(this);
}

bool Monkey::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::Close) {
        return false;
    }
    event->ignore();
    return true;
}

const std::vector<Monkey::Move>& Monkey::moves() {
    static const std::vector<Move> all{{"click", 26, false, &Monkey::click},
                                       {"double click", 6, false, &Monkey::doubleClick},
                                       {"drag", 8, false, &Monkey::drag},
                                       {"wheel", 5, false, &Monkey::turnWheel},
                                       {"hover", 3, false, &Monkey::hover},
                                       {"right click", 5, false, &Monkey::askForMenu},
                                       {"keys", 10, false, &Monkey::pressKeys},
                                       {"typing", 12, false, &Monkey::typeValue},
                                       {"command", 10, true, &Monkey::giveCommand},
                                       {"undo or redo", 3, true, &Monkey::undoOrRedo},
                                       {"resize", 1, true, &Monkey::resize},
                                       {"visit dock", 7, true, &Monkey::visitDock},
                                       {"move dock", 1, true, &Monkey::moveDock},
                                       {"drop file", 1, true, &Monkey::dropFile},
                                       {"dialog", 4, true, &Monkey::answerOpenDialog}};
    return all;
}

QStringList Monkey::kinds() {
    QStringList names{"file dialog", "popup"};
    for (const Move& move : moves()) {
        names << move.kind;
    }
    return names;
}

void Monkey::play(int count, const std::function<void()>& between) {
    lastAction_ = tally_.actions + count;
    between_ = between;
    ownLevel_ = QThread::currentThread()->loopLevel() + 1;
    QTimer::singleShot(pauseMilliseconds, this, &Monkey::tick);
    loop_.exec();
}

// An action that opens a menu or dialog may not return until that is answered, so the next one is scheduled
// first. An exception ends the program here, as it would in the real event loop.
void Monkey::tick() noexcept {
    const int level = QThread::currentThread()->loopLevel();
    const bool isAsked =
        QApplication::activePopupWidget() != nullptr || QApplication::activeModalWidget() != nullptr;
    if (tally_.actions >= lastAction_ && !isAsked && level == ownLevel_ && busyLevel_ == 0) {
        loop_.quit();
        return;
    }
    QTimer::singleShot(pauseMilliseconds, this, &Monkey::tick);
    if (level > busyLevel_ && (isAsked || level == ownLevel_)) {
        const int outer = std::exchange(busyLevel_, level);
        act();
        busyLevel_ = outer;
    } else if (level > busyLevel_) {
        QDrag::cancel(); // dragging text has a loop of its own, which waits for a real button
    }
}

void Monkey::act() {
    QWidget* popup = QApplication::activePopupWidget();
    auto* modal = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    if (auto* files = qobject_cast<QFileDialog*>(modal)) {
        kind_ = "file dialog";
        chooseFile(*files);
    } else if (popup != nullptr && chance(popup->inherits("QMenu") ? 90 : 40)) {
        kind_ = "popup";
        chooseFrom(*popup);
    } else if (modal != nullptr && popup == nullptr && chance(modal->inherits("QMessageBox") ? 80 : 20)) {
        kind_ = "dialog";
        answer(*modal);
    } else {
        const bool isConfined = popup != nullptr || modal != nullptr;
        if (!isConfined) {
            between_();
        }
        makeMove(isConfined);
    }
}

void Monkey::makeMove(bool isConfined) {
    // There is no window manager to hand the focus back when a dialog closes.
    if (!isConfined && QApplication::activeWindow() == nullptr) {
        window_.activateWindow();
    }
    QList<const Move*> lots;
    for (const Move& move : moves()) {
        lots.insert(lots.size(), isConfined && move.needsMainWindow ? 0 : move.weight, &move);
    }
    const Move* move = oneOf(lots);
    kind_ = move->kind;
    if (!(this->*move->make)()) {
        visited_ = nullptr;
    }
}

void Monkey::note(const QString& what) {
    ++tally_.kinds[kind_];
    trail_.note(QString("%1 %2: %3").arg(QString::number(++tally_.actions), kind_, what));
}

void Monkey::noteInput(const QWidget& widget, const QString& detail) {
    for (const QObject* part = widget.parent(); part != nullptr; part = part->parent()) {
        if (part->inherits("QDockWidget")) {
            ++tally_.panels[part->objectName()];
        }
    }
    note(describe(widget) + ' ' + detail);
}

QWidget* Monkey::pickWidget(int (*weightOf)(const QWidget&)) {
    QWidget* root = QApplication::activePopupWidget();
    if (root == nullptr) {
        root = QApplication::activeModalWidget();
    }
    if (root == nullptr) {
        root = visited_ && visited_->isVisible() && chance(75) ? visited_.data() : &window_;
    }
    QList<QWidget*> lots;
    for (QWidget* widget : root->findChildren<QWidget*>() + QList<QWidget*>{root}) {
        if (widget->isVisible() && widget->isEnabled() && !widget->window()->inherits("QFileDialog") &&
            widget->window()->windowType() != Qt::ToolTip && !widget->visibleRegion().isEmpty()) {
            lots.insert(lots.size(), weightOf(*widget), widget);
        }
    }
    return lots.isEmpty() ? nullptr : oneOf(lots);
}

hands::Spot Monkey::aimAt(QWidget& widget, const QString& detail) {
    const QRect area = widget.visibleRegion().boundingRect() | QRect(0, 0, 1, 1);
    const auto* view = isViewport(widget) ? qobject_cast<QAbstractItemView*>(widget.parent()) : nullptr;
    QPoint place;
    for (int tries = 0; tries < 5; ++tries) {
        place = {area.x() + below(area.width()), area.y() + below(area.height())};
        if (view == nullptr || view->indexAt(place).isValid()) {
            break;
        }
    }
    noteInput(widget, QString("at %1,%2 ").arg(place.x()).arg(place.y()) + detail);
    return {widget, place};
}

Qt::KeyboardModifiers Monkey::pickModifiers() {
    return chance(75) ? Qt::NoModifier
                      : oneOf(std::array{Qt::ShiftModifier, Qt::ControlModifier, Qt::AltModifier});
}

QString Monkey::pickFile(const QStringList& patterns) {
    QStringList files;
    for (QDirIterator walk(folder_.path(), patterns, QDir::Files, QDirIterator::Subdirectories);
         walk.hasNext();) {
        files << walk.next();
    }
    files.sort();
    return files.isEmpty() ? folder_.filePath("missing") : oneOf(files);
}

bool Monkey::click() {
    QWidget* widget = pickWidget(pointerWeight);
    if (widget != nullptr) {
        const auto modifiers = pickModifiers();
        hands::click(aimAt(*widget), Qt::LeftButton, modifiers);
    }
    return widget != nullptr;
}

bool Monkey::doubleClick() {
    QWidget* widget = pickWidget(pointerWeight);
    if (widget != nullptr) {
        hands::doubleClick(aimAt(*widget));
    }
    return widget != nullptr;
}

bool Monkey::drag() {
    QWidget* widget = pickWidget(pointerWeight);
    if (widget != nullptr) {
        const int reach = oneOf(std::array{20, 100, 600});
        const QPoint by{below(2L * reach) - reach, below(2L * reach) - reach};
        const auto button = chance(85) ? Qt::LeftButton : Qt::MiddleButton;
        const auto modifiers = pickModifiers();
        hands::drag(aimAt(*widget, QString("by %1,%2").arg(by.x()).arg(by.y())), by, button, modifiers);
    }
    return widget != nullptr;
}

bool Monkey::turnWheel() {
    QWidget* widget = pickWidget(pointerWeight);
    if (widget != nullptr) {
        const int notches = oneOf(std::array{-40, -3, -1, 1, 3, 40});
        const auto modifiers = pickModifiers();
        hands::turnWheel(aimAt(*widget, QString("by %1").arg(notches)), notches, modifiers);
    }
    return widget != nullptr;
}

bool Monkey::hover() {
    QWidget* widget = pickWidget(pointerWeight);
    if (widget != nullptr) {
        hands::hover(aimAt(*widget));
    }
    return widget != nullptr;
}

bool Monkey::askForMenu() {
    QWidget* widget = pickWidget(pointerWeight);
    if (widget != nullptr) {
        hands::click(aimAt(*widget), Qt::RightButton);
    }
    return widget != nullptr;
}

bool Monkey::pressKeys() {
    static constexpr std::array named{
        Qt::Key_Up,     Qt::Key_Down,   Qt::Key_Left,     Qt::Key_Right,  Qt::Key_Home,        Qt::Key_End,
        Qt::Key_PageUp, Qt::Key_Tab,    Qt::Key_PageDown, Qt::Key_Return, Qt::Key_Space,       Qt::Key_Escape,
        Qt::Key_Delete, Qt::Key_Insert, Qt::Key_F2,       Qt::Key_Menu,   Qt::Key_Backspace,   Qt::Key_Plus,
        Qt::Key_Minus,  Qt::Key_Comma,  Qt::Key_Period,   Qt::Key_1,      Qt::Key_BracketLeft, Qt::Key_0};
    QWidget* widget = pickWidget(keyWeight);
    if (widget == nullptr) {
        return false;
    }
    QList<QKeyCombination> keys;
    QStringList names;
    for (int count = 1 + below(3); count > 0; --count) {
        const Qt::Key key = chance(75) ? oneOf(named) : static_cast<Qt::Key>(Qt::Key_A + below(26));
        keys << QKeyCombination(pickModifiers(), key);
        names << QKeySequence(keys.last()).toString();
    }
    noteInput(*widget, names.join(' '));
    widget->activateWindow();
    widget->setFocus();
    QApplication::processEvents();
    for (const QKeyCombination key : keys) {
        hands::press(key);
    }
    return true;
}

bool Monkey::typeValue() {
    QWidget* widget = pickWidget(textWeight);
    if (widget == nullptr) {
        return false;
    }
    const QString value = oneOf(chance(60) ? sensibleValues() : absurdValues());
    const bool isItem = isViewport(*widget);
    const hands::Spot spot = aimAt(*widget, '"' + value + '"');
    widget->activateWindow();
    hands::click(spot);
    if (isItem) {
        hands::press(Qt::Key_F2);
    }
    const QWidget* focus = QApplication::focusWidget();
    if (focus != nullptr && focus->testAttribute(Qt::WA_InputMethodEnabled)) {
        hands::press(Qt::CTRL | Qt::Key_A);
        hands::press(Qt::Key_Backspace);
        hands::type(value);
    }
    if (chance(90)) {
        hands::press(chance(70) ? Qt::Key_Return : Qt::Key_Tab);
    }
    return true;
}

// One of the least used, so that each has its turn.
bool Monkey::giveCommand() {
    QMap<QString, QAction*> commands;
    collectCommands(*window_.menuBar(), {}, commands);
    for (const QToolBar* bar : window_.findChildren<QToolBar*>()) {
        if (bar->isVisible()) {
            collectCommands(*bar, "toolbar/", commands);
        }
    }
    QMap<int, QStringList> byUses;
    for (const QString& name : commands.keys()) {
        byUses[tally_.commands[name]] << name;
    }
    const QString name = oneOf(byUses.first());
    ++tally_.commands[name];
    note(name);
    commands[name]->trigger();
    return true;
}

bool Monkey::undoOrRedo() {
    const QKeySequence key(chance(60) ? QKeySequence::Undo : QKeySequence::Redo);
    const int times = 1 + below(4);
    note(QString("%1 %2 times").arg(key.toString()).arg(times));
    for (int time = 0; time < times; ++time) {
        hands::press(key[0]);
    }
    return true;
}

bool Monkey::resize() {
    const QSize size{200 + below(1500), 200 + below(900)};
    note(QString("%1x%2").arg(size.width()).arg(size.height()));
    window_.resize(size);
    return true;
}

QList<QDockWidget*> Monkey::offeredDocks() {
    auto docks = window_.findChildren<QDockWidget*>();
    docks.removeIf([](const QDockWidget* dock) {
        return !dock->toggleViewAction()->isVisible() || !dock->toggleViewAction()->isEnabled();
    });
    for (const QDockWidget* dock : docks) {
        tally_.panels.insert(dock->objectName(), tally_.panels.value(dock->objectName()));
    }
    std::sort(docks.begin(), docks.end(), [this](const QObject* a, const QObject* b) {
        return std::pair(tally_.panels[a->objectName()], a->objectName()) <
               std::pair(tally_.panels[b->objectName()], b->objectName());
    });
    return docks;
}

// Often the one that has had least input, and always while that is very little: some belong to one model.
bool Monkey::visitDock() {
    const auto docks = offeredDocks();
    if (docks.isEmpty()) {
        return false;
    }
    const bool isNeglected = tally_.panels[docks.first()->objectName()] < 20;
    QDockWidget* dock = isNeglected || chance(50) ? docks.first() : oneOf(docks);
    note(dock->objectName());
    if (!dock->toggleViewAction()->isChecked()) {
        dock->toggleViewAction()->trigger();
    }
    dock->raise();
    visited_ = dock;
    return true;
}

bool Monkey::moveDock() {
    auto docks = offeredDocks();
    docks.removeIf([](const QDockWidget* dock) {
        return !dock->isVisible() || !dock->features().testFlag(QDockWidget::DockWidgetFloatable);
    });
    if (docks.isEmpty()) {
        return false;
    }
    QDockWidget* dock = oneOf(docks);
    const auto area =
        oneOf(std::array{Qt::LeftDockWidgetArea, Qt::RightDockWidgetArea, Qt::BottomDockWidgetArea});
    if (dock->isFloating() || !dock->isAreaAllowed(area) || chance(50)) {
        note(dock->objectName() + (dock->isFloating() ? " docks" : " floats"));
        dock->setFloating(!dock->isFloating());
    } else {
        note(QString("%1 to area %2").arg(dock->objectName()).arg(area));
        window_.addDockWidget(area, dock);
    }
    return true;
}

bool Monkey::dropFile() {
    const QString file = pickFile({});
    note(folder_.relativeFilePath(file));
    hands::dropFile({window_, window_.rect().center()}, file);
    return true;
}

// One that is not modal: it is either answered, or worked for a while.
bool Monkey::answerOpenDialog() {
    auto dialogs = window_.findChildren<QDialog*>();
    dialogs.removeIf([](const QDialog* dialog) { return !dialog->isVisible(); });
    if (dialogs.isEmpty()) {
        return false;
    }
    QDialog* dialog = oneOf(dialogs);
    if (visited_ == dialog || chance(40)) {
        answer(*dialog);
    } else {
        visited_ = dialog;
    }
    return true;
}

void Monkey::answer(QDialog& dialog) {
    const auto* box = dialog.findChild<QDialogButtonBox*>();
    auto buttons = box != nullptr ? box->buttons() : QList<QAbstractButton*>();
    buttons.removeIf([](const QWidget* button) { return !button->isVisible() || !button->isEnabled(); });
    if (buttons.isEmpty() || chance(10)) {
        note(dialog.windowTitle() + " is closed");
        dialog.close();
    } else {
        const QAbstractButton* button = oneOf(buttons);
        note(dialog.windowTitle() + ": " + button->text());
        hands::click({*button, button->rect().center()});
    }
}

// Mostly a file of the kind that is asked for, but also others.
void Monkey::chooseFile(QFileDialog& dialog) {
    if (chance(20)) {
        note(dialog.windowTitle() + " is cancelled");
        dialog.reject();
        return;
    }
    if (!dialog.nameFilters().isEmpty() && chance(50)) {
        dialog.selectNameFilter(oneOf(dialog.nameFilters()));
        Q_EMIT dialog.filterSelected(dialog.selectedNameFilter());
    }
    const QStringList patterns =
        dialog.selectedNameFilter().section('(', -1).remove(')').split(' ', Qt::SkipEmptyParts);
    QString file = pickFile(chance(80) ? patterns : QStringList());
    if (dialog.fileMode() == QFileDialog::Directory) {
        file = QFileInfo(file).path();
    } else if (dialog.acceptMode() == QFileDialog::AcceptSave) {
        file = folder_.filePath(QString("saved/file %1").arg(below(30))); // so the models stay fit to open
    }
    note(dialog.windowTitle() + ": " + folder_.relativeFilePath(file));
    dialog.findChild<QLineEdit*>("fileNameEdit")->setText(file);
    static_cast<QDialog&>(dialog).accept();
}

void Monkey::chooseFrom(QWidget& popup) {
    const auto* menu = qobject_cast<QMenu*>(&popup);
    if (chance(20) || (menu != nullptr && menu->isEmpty())) {
        note(describe(popup) + " is closed");
        popup.close();
    } else if (menu != nullptr) {
        QAction* action = oneOf(menu->actions());
        note(menu->title() + '/' + action->text());
        hands::click({popup, menu->actionGeometry(action).center()});
    } else {
        hands::click(aimAt(popup));
    }
}

} // namespace axon::test
