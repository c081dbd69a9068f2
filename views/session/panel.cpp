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
    inFront ? refresh() : leaveSight();
}

void Panel::bringUpToDate() {
    if (session_.isOpen() && !session_.isChangingOver()) {
        showFrame(*session_.frame());
    }
}

void Panel::refresh() {
    if (inFront_ && isVisible()) {
        bringUpToDate();
    }
}

void Panel::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    refresh();
}

void Panel::hideEvent(QHideEvent* event) {
    leaveSight();
    QWidget::hideEvent(event);
}

} // namespace axon::views
