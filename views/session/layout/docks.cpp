#include "views/session/layout/docks.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QEvent>
#include <QMainWindow>
#include <QPointer>
#include <QScopedValueRollback>
#include <QTabBar>

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

// Raising this discards the layouts that users have saved.
constexpr int layoutVersion = 2;
constexpr int lessonPercent = 25;

void setMember(QSet<Dock*>& set, Dock* dock, bool isMember) {
    set.remove(dock);
    if (isMember) {
        set << dock;
    }
}

// Qt hands the focus of a widget that is hidden to the next one, which may be a field that swallows the keys.
class FocusKeeper {
public:
    FocusKeeper(const QWidget& window, Dock* const& centre) : focus_(window.focusWidget()), centre_(centre) {}
    FocusKeeper(const FocusKeeper&) = delete;
    FocusKeeper& operator=(const FocusKeeper&) = delete;
    ~FocusKeeper() {
        if (focus_ != nullptr) {
            (focus_->isVisible() ? focus_.data() : centre_->widget())->setFocus();
        }
    }

private:
    QPointer<QWidget> focus_;
    Dock* const& centre_;
};

} // namespace

Docks::Docks(QMainWindow& window, QBoxLayout& centre)
    : QObject(&window), window_(window), centreLayout_(centre) {
    window.setDockOptions(QMainWindow::AllowNestedDocks | QMainWindow::AllowTabbedDocks);
    window.installEventFilter(this);
}

Dock* Docks::add(QWidget* view, Dock::Home home) {
    auto* dock = new Dock(view, home, &window_);
    all_ << dock;
    if (home == Dock::Home::Left) {
        open_ << dock;
    }
    dock->installEventFilter(this);
    connect(dock->toggleViewAction(), &QAction::triggered, this, [this, dock](bool isOpen) {
        if (isOpen) {
            toggle(*dock, true);
        }
    });
    connect(dock, &QDockWidget::dockLocationChanged, this, &Docks::noteUsersChange);
    connect(dock, &QDockWidget::topLevelChanged, this, &Docks::noteUsersChange);
    // Queued, since the click is still on its way through the dock.
    connect(
        dock, &Dock::maximiseToggled, this, [this, dock] { toggleMaximised(*dock); }, Qt::QueuedConnection);
    return dock;
}

Dock* Docks::find(const QString& name) const {
    const auto found = std::ranges::find(all_, name, &Dock::name);
    return found == all_.end() ? nullptr : *found;
}

bool Docks::isOpen(const QString& name) const {
    return open_.contains(find(name)) && isUseful(name);
}

void Docks::setUseful(const QString& name, bool isUseful) {
    if (isUseful == this->isUseful(name)) {
        return;
    }
    Dock* dock = find(name);
    setMember(useless_, dock, !isUseful);
    dock->toggleViewAction()->setVisible(isUseful);
    emit usesChanged();
    if (plan_ == nullptr) {
        return;
    }
    if (useless_.contains(centre_)) {
        arrange(*plan_, takeLayout());
    }
    showOpenDocks();
}

void Docks::setIdle(const QString& name, bool isIdle) {
    setMember(idle_, find(name), isIdle);
}

void Docks::setLessonOpen(bool isOpen) {
    setMember(open_, find("lesson"), isOpen);
    followLesson();
    QMetaObject::invokeMethod(this, &Docks::share, Qt::QueuedConnection); // the controls are made later
}

void Docks::followLesson() {
    if (plan_ != nullptr && !isUsers_ && isOpen("lesson") != isPlannedWithLesson_) {
        arrange(*plan_, std::nullopt);
    }
    showOpenDocks();
}

void Docks::noteUsersChange() {
    if (!isArranging_ && !isMaximised()) {
        isUsers_ = true;
        guest_ = nullptr; // what they see is what is kept
    }
}

void Docks::toggle(Dock& dock, bool isOpen) {
    unmaximise();
    setMember(open_, &dock, isOpen);
    followLesson();
    if (isOpen) {
        dock.raise();
    }
    if (dock.name() == "lesson") {
        emit lessonToggled(isOpen);
    } else if (&dock == guest_) {
        guest_ = nullptr;
    } else if (dock.home() != Dock::Home::Left) {
        noteUsersChange();
    }
}

bool Docks::eventFilter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    if (watched != &window_) {
        // Quitting closes a floating dock too.
        if (type == QEvent::Close && window_.isVisible() && watched != centre_) {
            toggle(*static_cast<Dock*>(watched), false);
        }
    } else if (type == QEvent::Resize || type == QEvent::FontChange || type == QEvent::Show) {
        QMetaObject::invokeMethod(this, &Docks::share, Qt::QueuedConnection);
    } else if (type == QEvent::ChildPolished) {
        if (auto* tabs = qobject_cast<QTabBar*>(static_cast<QChildEvent*>(event)->child())) {
            tabs->setElideMode(Qt::ElideNone); // they scroll, for "Sc…" and "Ra…" would name nothing
            tabs->setFocusPolicy(Qt::NoFocus); // Qt keeps empty ones; Tab and F6 go through the panels
        }
    } else if (type == QEvent::MouseButtonPress) {
        stateAtPress_ = window_.saveState();
    } else if (type == QEvent::MouseButtonRelease && !stateAtPress_.isEmpty() &&
               std::exchange(stateAtPress_, {}) != window_.saveState()) { // a splitter was dragged
        noteUsersChange();
        if (const Dock* lesson = find("lesson");
            window_.dockWidgetArea(find("lesson")) == Qt::LeftDockWidgetArea && !lesson->isHidden() &&
            !lesson->isFloating()) {
            lessonWidth_ = lesson->width();
        }
    }
    return false;
}

void Docks::setCentre(Dock& dock) {
    Dock* before = std::exchange(centre_, &dock);
    if (before == &dock) {
        return;
    }
    dock.setFloating(false);
    if (before != nullptr) {
        before->setCentral(false);
        centreLayout_.removeWidget(before);
        window_.addDockWidget(Qt::RightDockWidgetArea, before);
    }
    window_.removeDockWidget(&dock);
    dock.setCentral(true);
    dock.move(0, 0); // one that was behind a tab lies outside the window, and would count as out of sight
    centreLayout_.addWidget(&dock, 1);
}

void Docks::moveToCentre(Dock& dock) {
    unmaximise();
    if (&dock == centre_) {
        return;
    }
    {
        const QScopedValueRollback arranging(isArranging_, true);
        dock.setFloating(false);
        Dock* before = std::exchange(centre_, nullptr);
        before->setCentral(false);
        centreLayout_.removeWidget(before);
        before->setParent(&window_);
        window_.tabifyDockWidget(&dock, before);
        setCentre(dock);
        isUsers_ = true;
        showOpenDocks();
        before->raise();
    }
    noteUsersChange();
}

// Closed panels get their places too, so that they open where they belong.
void Docks::planPlaces() {
    isPlannedWithLesson_ = isOpen("lesson");
    places_.clear();
    QList<Dock*> unplaced = all_;
    unplaced.removeOne(centre_);
    const auto addPlaces = [&](Qt::DockWidgetArea area, const std::vector<Plan::Place>& planned) {
        for (const Plan::Place& each : planned.empty() ? std::vector<Plan::Place>(1) : planned) {
            Place& place = places_.emplace_back(Place{area, {}, each.weight});
            for (const QString& name : each.panels) {
                if (unplaced.removeOne(find(name))) {
                    place.docks << find(name);
                }
            }
        }
        return places_.size() - 1;
    };
    // Without a lesson, a few controls are not worth a column.
    std::vector<Plan::Place> left{{{"lesson"}}};
    std::vector<Plan::Place> side = plan_->side;
    std::vector<Plan::Place> below = plan_->below;
    if (isPlannedWithLesson_) {
        left.push_back({{"controls"}});
    } else if (side.empty()) {
        below.insert(below.begin(), {{"controls"}, 6});
    } else {
        side.back().panels << "controls";
    }
    const size_t firstSide = addPlaces(Qt::LeftDockWidgetArea, left) + 1;
    const size_t lastSide = addPlaces(Qt::RightDockWidgetArea, side);
    const size_t lastBelow = addPlaces(Qt::BottomDockWidgetArea, below);
    open_.removeIf([](const Dock* dock) { return dock->home() != Dock::Home::Left; });
    for (Dock* dock : all_) {
        if (dock->home() != Dock::Home::Left && !unplaced.contains(dock) && !idle_.contains(dock)) {
            open_ << dock;
        }
    }
    for (Dock* dock : unplaced) {
        const size_t forPlots = plan_->plotsGoToSide ? lastSide : lastBelow;
        places_[dock->home() == Dock::Home::Side ? firstSide : forPlots].docks << dock;
    }
    std::erase_if(places_, [](const Place& place) { return place.docks.isEmpty(); });
}

void Docks::followPlan() {
    planPlaces();
    window_.setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    window_.setCorner(Qt::BottomRightCorner,
                      plan_->side.empty() ? Qt::BottomDockWidgetArea : Qt::RightDockWidgetArea);
    for (const Place& place : places_) {
        for (Dock* dock : place.docks) {
            dock->setFloating(false);
            window_.removeDockWidget(dock);
        }
    }
    // Every place needs its first dock before any tabs, or the next place would become one more tab.
    for (const Place& place : places_) {
        window_.addDockWidget(place.area, place.docks.front());
    }
    for (const Place& place : places_) {
        for (qsizetype index = 1; index < place.docks.size(); ++index) {
            window_.tabifyDockWidget(place.docks[index - 1], place.docks[index]);
        }
    }
}

void Docks::arrange(const Plan& plan, const std::optional<Layout>& layout) {
    const QScopedValueRollback arranging(isArranging_, true);
    const FocusKeeper focus(window_, centre_);
    plan_ = &plan;
    guest_ = nullptr;
    unmaximised_.reset();
    isUsers_ = layout && layout->isUsers;
    const QString centre = layout ? layout->centre : plan.centre;
    const bool hasCentre = find(centre) != nullptr && isUseful(centre);
    setCentre(*find(hasCentre ? centre : "network"));
    followPlan();
    showOpenDocks();
    for (const Place& place : places_) {
        place.docks.front()->raise();
    }
    const bool fits = layout && (isUsers_ || layout->hasLesson == isPlannedWithLesson_);
    if (fits && window_.restoreState(layout->state, layoutVersion)) {
        for (Dock* dock : all_) {
            if (dock->home() != Dock::Home::Left) {
                const bool isOpen = !dock->isHidden() || layout->dormant.contains(dock->name());
                setMember(open_, dock, isOpen);
            }
        }
        showOpenDocks();
    }
}

Docks::Layout Docks::layout() const {
    Layout now{.centre = centre_->name(),
               .state = window_.saveState(layoutVersion),
               .hasLesson = isPlannedWithLesson_,
               .isUsers = isUsers_};
    for (const Dock* dock : open_& useless_) {
        now.dormant << dock->name();
    }
    return now;
}

Docks::Layout Docks::takeLayout() {
    unmaximise();
    if (open_.remove(std::exchange(guest_, nullptr))) {
        showOpenDocks();
    }
    return layout();
}

void Docks::showOpenDocks() {
    if (plan_ == nullptr) {
        return;
    }
    const FocusKeeper focus(window_, centre_);
    for (Dock* dock : all_) {
        dock->setVisible(dock == centre_ || (!isMaximised() && isOpen(dock->name())));
        dock->showMaximised(isMaximised());
    }
    share();
}

void Docks::bringToFront(Dock& dock) {
    if (&dock == centre_) {
        return;
    }
    unmaximise();
    if (!open_.contains(&dock)) {
        if (dock.home() != Dock::Home::Left) {
            open_.remove(std::exchange(guest_, &dock));
        }
        open_ << &dock;
        showOpenDocks();
    }
    dock.raise();
}

void Docks::toggleMaximised(Dock& dock) {
    if (isMaximised()) {
        unmaximise();
        return;
    }
    const QScopedValueRollback arranging(isArranging_, true);
    const FocusKeeper focus(window_, centre_);
    unmaximised_ = layout();
    setCentre(dock);
    showOpenDocks();
}

void Docks::unmaximise() {
    if (const std::optional<Layout> before = std::exchange(unmaximised_, std::nullopt)) {
        Dock* guest = guest_;
        arrange(*plan_, before);
        guest_ = guest;
    }
}

void Docks::share() {
    if (plan_ == nullptr || isMaximised()) {
        return;
    }
    if (!isUsers_) {
        shareArea(Qt::LeftDockWidgetArea, window_.width() * lessonPercent / 100);
        shareArea(Qt::RightDockWidgetArea, window_.width() * plan_->sidePercent / 100);
        shareArea(Qt::BottomDockWidgetArea, window_.height() * plan_->belowPercent / 100);
        fitLesson();
    }
    if (Dock* lesson = find("lesson");
        lessonWidth_ && window_.dockWidgetArea(lesson) == Qt::LeftDockWidgetArea) {
        window_.resizeDocks({lesson}, {*lessonWidth_}, Qt::Horizontal);
    }
}

void Docks::shareArea(Qt::DockWidgetArea area, int thickness) {
    QList<QDockWidget*> shown;
    QList<int> lengths;
    int total = 0;
    for (const Place& place : places_) {
        const auto found = std::ranges::find(place.docks, false, &QWidget::isHidden);
        if (place.area == area && found != place.docks.end()) {
            shown << *found;
            lengths << place.weight;
            total += place.weight;
        }
    }
    const bool isRow = area == Qt::BottomDockWidgetArea;
    // Too much in all, since Qt takes from each in proportion, but gives to each alike.
    const int room = isRow ? window_.width() : window_.height();
    for (int& length : lengths) {
        length = room * length / total;
    }
    window_.resizeDocks(shown, QList<int>(shown.size(), thickness), isRow ? Qt::Vertical : Qt::Horizontal);
    window_.resizeDocks(shown, lengths, isRow ? Qt::Horizontal : Qt::Vertical);
}

// Each model has its own controls, so they take what they need, and the lesson the rest.
void Docks::fitLesson() {
    if (isOpen("lesson") && isOpen("controls")) {
        Dock* controls = find("controls");
        const int line = window_.fontMetrics().height();
        const int room = window_.height() - 5 * line; // less the bars
        const int needed = std::min(controls->widget()->sizeHint().height() + 2 * line, room * 36 / 100);
        window_.resizeDocks({find("lesson"), controls}, {room - needed, needed}, Qt::Vertical);
    }
}

} // namespace axon::views
