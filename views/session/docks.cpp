#include "views/session/docks.hpp"

#include "views/base/action_button.hpp"

#include <QDockWidget>
#include <QEvent>
#include <QGuiApplication>
#include <QMainWindow>
#include <QMenu>
#include <QScreen>
#include <QSettings>
#include <QTabBar>

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

// Raising this discards the layouts that users have saved.
constexpr int layoutVersion = 2;

Qt::DockWidgetArea areaOf(DockPlace place) {
    if (place == DockPlace::Left || place == DockPlace::Lesson || place == DockPlace::Controls) {
        return Qt::LeftDockWidgetArea;
    }
    return place == DockPlace::Right || place == DockPlace::Wide ? Qt::RightDockWidgetArea
                                                                 : Qt::BottomDockWidgetArea;
}

// Qt restores a size larger than any screen, and a place where only a corner shows.
void keepOnScreen(QWidget& window) {
    const QRect desktop = window.screen()->virtualGeometry();
    if (QGuiApplication::screenAt(window.geometry().center()) == nullptr ||
        window.size() != window.size().boundedTo(desktop.size())) {
        const QRect room = window.screen()->availableGeometry();
        window.resize(window.size().boundedTo(room.size() * 0.9));
        window.move(room.center() - window.rect().center());
    }
}

} // namespace

QString Docks::Mode::key() const {
    return QString(isWide ? "wide" : "plain") + (hasLesson ? "WithLesson" : "");
}

Docks::Docks(QMainWindow* window)
    : QObject(window), window_(window), menu_(new QMenu(tr("&Panels"), window)),
      reset_(makeAction(this, "resetLayout", tr("Reset &Layout"), {}, [this] { reset(); })) {
    window->setDockOptions(QMainWindow::AllowNestedDocks | QMainWindow::AllowTabbedDocks);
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
    if (place == DockPlace::Lesson) {
        dock->installEventFilter(this);
        connect(dock->toggleViewAction(), &QAction::triggered, this, &Docks::toggleLesson,
                Qt::QueuedConnection);
    }
}

bool Docks::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Close) {
        QMetaObject::invokeMethod(
            this, [this] { toggleLesson(false); }, Qt::QueuedConnection);
    } else if (event->type() == QEvent::FontChange) {
        QMetaObject::invokeMethod(this, &Docks::fitLesson, Qt::QueuedConnection);
    }
    return false;
}

void Docks::toggleLesson(bool isOpen) {
    // Quitting closes a floating dock too.
    if (window_->isVisible() && mode_.hasLesson != isOpen) {
        offerLesson(offersLesson_, isOpen);
        emit lessonToggled(isOpen);
    }
}

void Docks::list(QDockWidget& dock) {
    dock.setAcceptDrops(true); // a floating one is a window of its own
    menu_->addAction(dock.toggleViewAction());
    all_ << &dock;
}

// A wide panel takes the side panels as tabs behind it, and the low ones share what is left below the network.
Docks::Places Docks::places() const {
    Places places = docks_;
    const auto take = [&](DockPlace place) {
        const QList<QDockWidget*> docks = places[place];
        places.erase(place);
        return docks;
    };
    if (mode_.hasLesson) {
        places[DockPlace::Right] << take(DockPlace::Left);
        places[DockPlace::BottomLeft] << take(DockPlace::Records);
    } else {
        take(DockPlace::Lesson);
        places[DockPlace::Right] << take(DockPlace::Controls);
        places[DockPlace::BottomRight] << take(DockPlace::Records);
    }
    places[DockPlace::Right] << take(DockPlace::Mechanism);
    if (mode_.isWide) {
        places[DockPlace::Wide] << take(DockPlace::Left) << take(DockPlace::Right);
        places[DockPlace::BottomRight] << take(DockPlace::BottomLeft);
    } else {
        take(DockPlace::Wide);
    }
    return places;
}

void Docks::reset() {
    temporary_.dismiss();
    // Every place needs its first dock before any tabs, or the next place would become one more tab.
    for (const auto& [place, docks] : docks_) {
        for (QDockWidget* dock : docks) {
            dock->setFloating(false);
            window_->removeDockWidget(dock);
            dock->hide();
            dock->toggleViewAction()->setVisible(
                place == DockPlace::Lesson ? offersLesson_ : mode_.isWide || place != DockPlace::Wide);
        }
    }
    window_->setCorner(Qt::BottomLeftCorner,
                       mode_.hasLesson ? Qt::LeftDockWidgetArea : Qt::BottomDockWidgetArea);
    window_->setCorner(Qt::BottomRightCorner,
                       mode_.isWide ? Qt::RightDockWidgetArea : Qt::BottomDockWidgetArea);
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
    fitLesson();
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
    // Tabs that do not fit scroll, for "Sc…" and "Ra…" would name nothing.
    for (QTabBar* tabs : window_->findChildren<QTabBar*>(Qt::FindDirectChildrenOnly)) {
        tabs->setElideMode(Qt::ElideNone);
    }
}

void Docks::share(const Places& places) {
    const int low = mode_.isWide ? 24 : (mode_.hasLesson ? 34 : 31);
    const int lesson = mode_.isWide ? 24 : 27;
    const std::map<DockPlace, int> widths{{DockPlace::Lesson, lesson},
                                          {DockPlace::Controls, lesson},
                                          {DockPlace::Left, 15},
                                          {DockPlace::Right, mode_.hasLesson ? 28 : 26},
                                          {DockPlace::BottomLeft, mode_.hasLesson ? 39 : 57},
                                          {DockPlace::BottomRight, mode_.hasLesson ? 34 : 43},
                                          {DockPlace::Wide, mode_.hasLesson ? 43 : 54}};
    for (const auto& [place, docks] : places) {
        const bool isLow = areaOf(place) == Qt::BottomDockWidgetArea;
        if (!isLow || !mode_.isWide) {
            window_->resizeDocks({docks.front()}, {window_->width() * widths.at(place) / 100}, Qt::Horizontal);
        }
        if (isLow) {
            window_->resizeDocks({docks.front()}, {window_->height() * low / 100}, Qt::Vertical);
        }
    }
}

// Each model has its own controls, so they take what they need, and the lesson the rest.
void Docks::fitLesson() {
    if (!mode_.hasLesson) {
        return;
    }
    QDockWidget* lesson = docks_.at(DockPlace::Lesson).front();
    QDockWidget* controls = docks_.at(DockPlace::Controls).front();
    lesson->show();
    if (lesson->isFloating() || controls->isFloating() ||
        window_->dockWidgetArea(lesson) != window_->dockWidgetArea(controls)) {
        return;
    }
    const int line = window_->fontMetrics().height();
    const int room = window_->height() - 5 * line; // less the bars
    const int needed = std::min(controls->widget()->sizeHint().height() + 2 * line, room * 36 / 100);
    window_->resizeDocks({lesson, controls}, {room - needed, needed}, Qt::Vertical);
}

void Docks::change(Mode mode) {
    temporary_.dismiss();
    if (mode != mode_) {
        layouts_[mode_.key()] = window_->saveState(layoutVersion);
        mode_ = mode;
        reset();
        window_->restoreState(layouts_.value(mode_.key()).toByteArray(), layoutVersion);
        followUses();
    }
    docks_.at(DockPlace::Lesson).front()->setVisible(mode_.hasLesson);
}

void Docks::setWide(bool isWide) {
    if (isWide != mode_.isWide) {
        change({isWide, mode_.hasLesson});
    }
}

void Docks::raiseWide() {
    for (QDockWidget* dock : mode_.isWide ? docks_.at(DockPlace::Wide) : QList<QDockWidget*>()) {
        dock->show();
        dock->raise();
    }
}

void Docks::offerLesson(bool isOffered, bool isOpen) {
    offersLesson_ = isOffered;
    change({mode_.isWide, isOffered && isOpen});
    docks_.at(DockPlace::Lesson).front()->toggleViewAction()->setVisible(isOffered);
    QMetaObject::invokeMethod(this, &Docks::fitLesson, Qt::QueuedConnection); // the controls are made later
}

void Docks::bringUp(const QString& name) {
    const auto found = std::ranges::find(std::as_const(all_), QString(name + "Dock"), &QObject::objectName);
    if (found == all_.cend() || !(*found)->toggleViewAction()->isVisible()) {
        throw InputError({}, tr("this model has no \"%1\" panel").arg(name).toStdString());
    }
    QDockWidget* dock = *found;
    const bool placesItself =
        std::ranges::none_of(docks_, [&](const auto& place) { return place.second.contains(dock); });
    if (placesItself && dock->isFloating() && dock->isHidden()) {
        temporary_.take(*dock,
                        docks_.at(DockPlace::Wide) + docks_.at(DockPlace::Right) + docks_.at(DockPlace::Left) +
                            docks_.at(DockPlace::Mechanism),
                        *docks_.at(DockPlace::Lesson).front());
    } else if (temporary_.sharesPlaceWith(*dock)) {
        temporary_.dismiss();
    }
    dock->show();
    dock->raise();
}

void Docks::save(QSettings& settings) {
    temporary_.dismiss();
    layouts_[mode_.key()] = window_->saveState(layoutVersion);
    settings.setValue("window/geometry", window_->saveGeometry());
    settings.setValue("window/layouts", layouts_);
}

void Docks::restore(const QSettings& settings) {
    layouts_ = settings.value("window/layouts").toMap();
    window_->restoreGeometry(settings.value("window/geometry").toByteArray());
    keepOnScreen(*window_);
    window_->restoreState(layouts_.value(mode_.key()).toByteArray(), layoutVersion);
    docks_.at(DockPlace::Lesson).front()->setVisible(mode_.hasLesson);
    followUses();
}

} // namespace axon::views
