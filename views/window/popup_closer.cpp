#include "views/window/popup_closer.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QWidget>

namespace axon::views {

PopupCloser::PopupCloser(const Session& session, QObject* parent) : QObject(parent) {
    connect(&session, &Session::opened, this, &PopupCloser::closeAll);
    connect(&session, &Session::replaced, this, &PopupCloser::closeAll);
}

void PopupCloser::closeAll() {
    for (QWidget* window : QApplication::topLevelWidgets()) {
        if (window->windowType() == Qt::Popup && window->isVisible()) {
            window->installEventFilter(this);
            window->close();
        }
    }
}

// A click may already be on its way, and a hidden QMenu would look it up among its former entries.
bool PopupCloser::eventFilter(QObject* watched, QEvent* event) {
    return dynamic_cast<QMouseEvent*>(event) != nullptr && !static_cast<QWidget*>(watched)->isVisible();
}

} // namespace axon::views
