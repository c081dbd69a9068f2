#include "views/session/panel.hpp"

namespace axon::views {

Panel::Panel(Session& session, const QString& name, const QString& title) : session_(session) {
    setObjectName(name);
    setWindowTitle(title);
    connect(&session, &Session::frameArrived, this, [this] {
        if (!session_.frameIsPassing()) {
            refresh();
        }
    });
}

void Panel::setInFront(bool inFront) {
    inFront_ = inFront;
    refresh();
}

void Panel::refresh() {
    if (inFront_ && isVisible() && session_.isOpen() && !session_.isChangingOver()) {
        showFrame(*session_.frame());
    }
}

void Panel::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    refresh();
}

} // namespace axon::views
