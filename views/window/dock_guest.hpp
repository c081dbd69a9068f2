#pragma once

#include <QList>
#include <QRect>

#include <map>

class QDockWidget;
class QMainWindow;

namespace axon::views {

// A panel that would float over the network, while it has a place among the side panels instead.
class DockGuest {
public:
    explicit DockGuest(QMainWindow& window) : window_(window) {}

    // As a tab of the first host that is in front on the right, unless there is a guest already.
    void take(QDockWidget& dock, const QList<QDockWidget*>& hosts, QDockWidget& lesson);
    // It is hidden, and floats again when it is next shown.
    void dismiss();
    [[nodiscard]] bool sharesPlaceWith(QDockWidget& other) const;

private:
    QMainWindow& window_;
    QDockWidget* guest_ = nullptr;
    QRect floatedAt_;
    std::map<QDockWidget*, int> widthsBefore_;
};

} // namespace axon::views
