#include "views/window/docks.hpp"

#include <QDockWidget>
#include <QMainWindow>
#include <QMenu>
#include <QSettings>

namespace axon::views {
namespace {

// Raising this discards the layouts that users have saved.
constexpr int layoutVersion = 1;

Qt::DockWidgetArea areaOf(DockPlace place) {
    if (place == DockPlace::Left) {
        return Qt::LeftDockWidgetArea;
    }
    return place == DockPlace::Right ? Qt::RightDockWidgetArea : Qt::BottomDockWidgetArea;
}

} // namespace

Docks::Docks(QMainWindow* window)
    : QObject(window), window_(window), menu_(new QMenu(tr("&Panels"), window)),
      reset_(new QAction(tr("Reset &Layout"), this)) {
    window->setDockOptions(QMainWindow::AllowNestedDocks | QMainWindow::AllowTabbedDocks);
    reset_->setObjectName("resetLayout");
    connect(reset_, &QAction::triggered, this, &Docks::reset);
}

std::vector<MenuSection> Docks::menuSections() const {
    return {{Menu::View, {menu_->menuAction(), reset_}}};
}

void Docks::add(Panel* panel, DockPlace place) {
    auto* dock = new QDockWidget(panel->windowTitle(), window_);
    dock->setObjectName(panel->objectName() + "Dock");
    dock->setWidget(panel);
    docks_[place] << dock;
    list(*dock);
    connect(dock, &QDockWidget::visibilityChanged, panel, &Panel::setInFront);
    connect(panel, &Panel::attentionWanted, dock, [dock] {
        dock->show();
        dock->raise();
    });
}

void Docks::list(QDockWidget& dock) {
    dock.setAcceptDrops(true); // a floating one is a window of its own
    menu_->addAction(dock.toggleViewAction());
}

void Docks::reset() {
    // Every place needs its first dock before any tabs, or the next place would become one more tab.
    for (const auto& [place, docks] : docks_) {
        for (QDockWidget* dock : docks) {
            dock->setFloating(false);
            window_->removeDockWidget(dock);
        }
    }
    for (const auto& [place, docks] : docks_) {
        window_->addDockWidget(areaOf(place), docks.front());
        docks.front()->show();
    }
    for (const auto& [place, docks] : docks_) {
        for (qsizetype index = 1; index < docks.size(); ++index) {
            window_->tabifyDockWidget(docks[index - 1], docks[index]);
            docks[index]->show();
        }
        docks.front()->raise();
    }
    const int width = window_->width();
    for (const auto& [place, docks] : docks_) {
        if (areaOf(place) == Qt::BottomDockWidgetArea) {
            const int share = place == DockPlace::BottomLeft ? 57 : 43;
            window_->resizeDocks({docks.front()}, {width * share / 100}, Qt::Horizontal);
            window_->resizeDocks({docks.front()}, {window_->height() * 31 / 100}, Qt::Vertical);
        } else {
            const int share = place == DockPlace::Left ? 15 : 26;
            window_->resizeDocks({docks.front()}, {width * share / 100}, Qt::Horizontal);
        }
    }
}

void Docks::save(QSettings& settings) const {
    settings.setValue("window/geometry", window_->saveGeometry());
    settings.setValue("window/docks", window_->saveState(layoutVersion));
}

void Docks::restore(const QSettings& settings) {
    window_->restoreGeometry(settings.value("window/geometry").toByteArray());
    window_->restoreState(settings.value("window/docks").toByteArray(), layoutVersion);
}

} // namespace axon::views
