#include "views/session/temporary_dock.hpp"

#include <QDockWidget>
#include <QLayout>
#include <QMainWindow>

#include <algorithm>
#include <utility>

namespace axon::views {

void TemporaryDock::take(QDockWidget& dock, const QList<QDockWidget*>& hosts, QDockWidget& lesson) {
    // Only the tab in front knows the width of its place.
    const auto found = std::ranges::find_if(hosts, [this](QDockWidget* host) {
        return !host->isFloating() && !host->isHidden() && window_.rect().contains(host->geometry().center()) &&
               window_.dockWidgetArea(host) == Qt::RightDockWidgetArea;
    });
    if (temporary_ != nullptr || found == hosts.end()) {
        return;
    }
    QDockWidget* host = *found;
    temporary_ = &dock;
    floatedAt_ = dock.geometry();
    widthsBefore_ = {{host, host->width()}, {&lesson, lesson.width()}};
    dock.setFloating(false);
    window_.tabifyDockWidget(host, &dock);
    dock.show();
    // Its room comes from the network: the lesson's links must not move under the pointer.
    const int spare = window_.centralWidget()->width() - window_.centralWidget()->minimumWidth();
    window_.resizeDocks({&dock}, {std::min(widthsBefore_[host] + spare, floatedAt_.width())}, Qt::Horizontal);
    window_.resizeDocks({&lesson}, {widthsBefore_[&lesson]}, Qt::Horizontal);
}

void TemporaryDock::dismiss() {
    QDockWidget* docked = std::exchange(temporary_, nullptr);
    if (docked == nullptr || docked->isFloating()) {
        return;
    }
    window_.removeDockWidget(docked);
    window_.addDockWidget(Qt::LeftDockWidgetArea, docked);
    docked->hide();
    docked->setFloating(true);
    docked->setGeometry(floatedAt_);
    window_.layout()->activate();
    for (const auto& [dock, width] : widthsBefore_) {
        window_.resizeDocks({dock}, {width}, Qt::Horizontal);
    }
}

bool TemporaryDock::sharesPlaceWith(QDockWidget& other) const {
    return temporary_ != nullptr && window_.tabifiedDockWidgets(temporary_).contains(&other);
}

} // namespace axon::views
