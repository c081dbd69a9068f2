#include "views/window/docks.hpp"

#include <QDockWidget>
#include <QMainWindow>
#include <QMenu>
#include <QSettings>

#include <utility>

namespace axon::views {
namespace {

// Raising this discards the layouts that users have saved.
constexpr int layoutVersion = 1;

Qt::DockWidgetArea areaOf(DockPlace place) {
    if (place == DockPlace::Left) {
        return Qt::LeftDockWidgetArea;
    }
    return place == DockPlace::Right || place == DockPlace::Wide ? Qt::RightDockWidgetArea
                                                                 : Qt::BottomDockWidgetArea;
}

QString layoutKey(bool isWide) {
    return isWide ? "window/wideDocks" : "window/docks";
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

// A wide panel takes the side panels as tabs behind it, and the low ones share what is left below the network.
Docks::Places Docks::places() const {
    Places places = docks_;
    const auto take = [&](DockPlace place) {
        const QList<QDockWidget*> docks = places[place];
        places.erase(place);
        return docks;
    };
    if (isWide_) {
        places[DockPlace::Wide] << take(DockPlace::Left) << take(DockPlace::Right);
        places[DockPlace::BottomRight] << take(DockPlace::BottomLeft);
    } else {
        take(DockPlace::Wide);
    }
    return places;
}

void Docks::reset() {
    // Every place needs its first dock before any tabs, or the next place would become one more tab.
    for (const auto& [place, docks] : docks_) {
        for (QDockWidget* dock : docks) {
            dock->setFloating(false);
            window_->removeDockWidget(dock);
            dock->hide();
            dock->toggleViewAction()->setVisible(isWide_ || place != DockPlace::Wide);
        }
    }
    window_->setCorner(Qt::BottomRightCorner, isWide_ ? Qt::RightDockWidgetArea : Qt::BottomDockWidgetArea);
    const Places inUse = places();
    for (const auto& [place, docks] : inUse) {
        window_->addDockWidget(areaOf(place), docks.front());
        docks.front()->show();
    }
    for (const auto& [place, docks] : inUse) {
        for (qsizetype index = 1; index < docks.size(); ++index) {
            window_->tabifyDockWidget(docks[index - 1], docks[index]);
            docks[index]->show();
        }
        docks.front()->raise();
    }
    share(inUse);
    followUses();
}

void Docks::setUseful(const Panel& panel, bool isUseful) {
    if (std::exchange(isUseful_[static_cast<QDockWidget*>(panel.parentWidget())], isUseful) != isUseful) {
        followUses();
    }
}

void Docks::followUses() {
    for (const auto& [dock, isUseful] : isUseful_) {
        dock->setVisible(isUseful);
        dock->toggleViewAction()->setVisible(isUseful);
    }
}

void Docks::share(const Places& places) {
    const std::map<DockPlace, int> widths{{DockPlace::Left, 15},
                                          {DockPlace::Right, 26},
                                          {DockPlace::BottomLeft, 57},
                                          {DockPlace::BottomRight, 43},
                                          {DockPlace::Wide, 54}};
    for (const auto& [place, docks] : places) {
        const bool isLow = areaOf(place) == Qt::BottomDockWidgetArea;
        if (!isLow || !isWide_) {
            window_->resizeDocks({docks.front()}, {window_->width() * widths.at(place) / 100}, Qt::Horizontal);
        }
        if (isLow) {
            window_->resizeDocks({docks.front()}, {window_->height() * (isWide_ ? 24 : 31) / 100},
                                 Qt::Vertical);
        }
    }
}

void Docks::setWide(bool isWide) {
    if (std::exchange(isWide_, isWide) != isWide) {
        const QByteArray layout = std::exchange(otherLayout_, window_->saveState(layoutVersion));
        reset();
        window_->restoreState(layout, layoutVersion);
        followUses();
    }
}

void Docks::raiseWide() {
    for (QDockWidget* dock : isWide_ ? docks_.at(DockPlace::Wide) : QList<QDockWidget*>()) {
        dock->show();
        dock->raise();
    }
}

void Docks::save(QSettings& settings) const {
    settings.setValue("window/geometry", window_->saveGeometry());
    settings.setValue(layoutKey(isWide_), window_->saveState(layoutVersion));
    settings.setValue(layoutKey(!isWide_), otherLayout_);
}

void Docks::restore(const QSettings& settings) {
    window_->restoreGeometry(settings.value("window/geometry").toByteArray());
    window_->restoreState(settings.value(layoutKey(isWide_)).toByteArray(), layoutVersion);
    otherLayout_ = settings.value(layoutKey(!isWide_)).toByteArray();
    followUses();
}

} // namespace axon::views
