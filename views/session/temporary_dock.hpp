#pragma once

#include <QList>
#include <QRect>

#include <map>

class QDockWidget;
class QMainWindow;

namespace axon::views {

// Docks a panel that usually floats among the side panels for a while, so that it does not cover the network.
class TemporaryDock {
public:
    explicit TemporaryDock(QMainWindow& window) : window_(window) {}

    // As a tab of the first host that is in front on the right, unless another panel is already docked this
    // way.
    void take(QDockWidget& dock, const QList<QDockWidget*>& hosts, QDockWidget& lesson);
    // It is hidden, and floats again when it is next shown.
    void dismiss();
    [[nodiscard]] bool sharesPlaceWith(QDockWidget& other) const;

private:
    QMainWindow& window_;
    QDockWidget* temporary_ = nullptr;
    QRect floatedAt_;
    std::map<QDockWidget*, int> widthsBefore_;
};

} // namespace axon::views
