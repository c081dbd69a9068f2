// What the monkey does to the window as a whole: its commands, its size and its docks.

#include "tests/views/monkey/monkey.hpp"

#include <QAction>
#include <QDockWidget>
#include <QMainWindow>
#include <QMenu>
#include <QMenuBar>
#include <QToolBar>

#include <algorithm>
#include <array>
#include <utility>

namespace axon::test {
namespace {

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
    docks.removeIf([](const QDockWidget* dock) { return !dock->toggleViewAction()->isVisible(); });
    for (const QDockWidget* dock : docks) {
        tally_.panels.insert(dock->objectName(), tally_.panels.value(dock->objectName()));
    }
    std::sort(docks.begin(), docks.end(), [this](const QObject* a, const QObject* b) {
        return std::pair(tally_.panels[a->objectName()], a->objectName()) <
               std::pair(tally_.panels[b->objectName()], b->objectName());
    });
    return docks;
}

// Often the one that has had least input.
bool Monkey::visitDock() {
    const auto docks = offeredDocks();
    if (docks.isEmpty()) {
        return false;
    }
    QDockWidget* dock = tally_.actions < firstVisitEnd_ || chance(50) ? docks.first() : oneOf(docks);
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

} // namespace axon::test
