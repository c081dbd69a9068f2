#include "views/base/key_pointer.hpp"

#include "views/base/ring.hpp"

#include <QAbstractScrollArea>
#include <QApplication>
#include <QKeyEvent>
#include <QLineF>
#include <QToolTip>

#include <algorithm>
#include <cmath>
#include <utility>

namespace axon::views {
namespace {

constexpr int stepsPerPage = 10;
constexpr int markSide = 9;

class PointerKeys : public QObject {
public:
    PointerKeys(KeyPointer pointer, QWidget& widget) : QObject(&widget), pointer_(std::move(pointer)) {
        auto* scrolling = qobject_cast<QAbstractScrollArea*>(&widget);
        picture_ = scrolling == nullptr ? &widget : scrolling->viewport();
        widget.installEventFilter(this);
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::FocusOut || event->type() == QEvent::Resize) {
            leave();
        }
        return event->type() == QEvent::KeyPress && press(*static_cast<QKeyEvent*>(event));
    }

private:
    bool press(const QKeyEvent& event) {
        const auto is = [&](Qt::Key key) { return event.key() == key ? 1 : 0; };
        if (const int notches = is(Qt::Key_Plus) + is(Qt::Key_Equal) - is(Qt::Key_Minus); notches != 0) {
            const QPointF at = place_.value_or(picture_->rect().center());
            QWheelEvent wheel(at, picture_->mapToGlobal(at), {},
                              {0, notches * QWheelEvent::DefaultDeltasPerStep}, {}, {}, Qt::NoScrollPhase,
                              false);
            return pointer_.modifiers == Qt::NoModifier && QApplication::sendEvent(picture_, &wheel);
        }
        const int pages = is(Qt::Key_PageDown) - is(Qt::Key_PageUp);
        const QPoint way(is(Qt::Key_Right) - is(Qt::Key_Left) + pages, is(Qt::Key_Down) - is(Qt::Key_Up));
        if ((event.modifiers() & ~Qt::KeypadModifier) != pointer_.modifiers) {
            if (!way.isNull()) {
                leave(); // the picture may scroll away under it
            }
            return false;
        }
        if (place_ && is(Qt::Key_Return) + is(Qt::Key_Enter) > 0) {
            const QPointF at = *place_; // a click may take the focus away
            send(QEvent::MouseButtonPress, at, Qt::LeftButton, Qt::LeftButton);
            send(QEvent::MouseButtonRelease, at, Qt::LeftButton, Qt::NoButton);
            return true;
        }
        if (way.isNull()) {
            return false;
        }
        for (int step = 0; step < (pages == 0 ? 1 : stepsPerPage); ++step) {
            place_ = pointer_.step(place_, way);
        }
        place_ ? point(*place_) : leave();
        return true;
    }

    void point(QPointF at) {
        if (mark_ == nullptr) {
            mark_ = new Ring("keyPointer", picture_);
        }
        mark_->surround({at.toPoint() - QPoint(markSide / 2, markSide / 2), QSize(markSide, markSide)});
        send(QEvent::MouseMove, at, Qt::NoButton, Qt::NoButton);
        if (pointer_.showsTips) {
            QHelpEvent help(QEvent::ToolTip, at.toPoint(), picture_->mapToGlobal(at.toPoint()));
            QApplication::sendEvent(picture_, &help);
        }
    }

    void leave() {
        place_.reset();
        if (mark_ != nullptr && !mark_->isHidden()) {
            mark_->hide();
            QToolTip::hideText();
            QEvent left(QEvent::Leave);
            QApplication::sendEvent(picture_, &left);
        }
    }

    void send(QEvent::Type type, QPointF at, Qt::MouseButton button, Qt::MouseButtons held) {
        QMouseEvent event(type, at, picture_->mapToGlobal(at), button, held, {});
        QApplication::sendEvent(picture_, &event);
    }

    KeyPointer pointer_;
    QWidget* picture_ = nullptr;
    Ring* mark_ = nullptr;
    KeyPointer::Place place_;
};

} // namespace

void KeyPointer::attachTo(QWidget& widget) const {
    widget.setFocusPolicy(static_cast<Qt::FocusPolicy>(widget.focusPolicy() | Qt::TabFocus));
    new PointerKeys(*this, widget);
}

KeyPointer::Place stepAmong(const std::vector<QPointF>& places, KeyPointer::Place from, QPoint way) {
    if (places.empty()) {
        return std::nullopt;
    }
    if (!from) {
        return way.x() < 0 ? places.back() : places.front();
    }
    // The picture may have changed since the last step. Of places that coincide, it starts from the last on its
    // way.
    const auto distance = [&](QPointF place) { return QLineF(place, *from).length(); };
    auto here = std::ranges::min_element(places, {}, distance);
    if (way.x() > 0) {
        here = std::find(places.rbegin(), places.rend(), *here).base() - 1;
    }
    if (way.x() != 0) {
        return places[std::clamp<ptrdiff_t>(here - places.begin() + way.x(), 0, std::ssize(places) - 1)];
    }
    const auto cost = [&](QPointF place) {
        const double ahead = (place.y() - here->y()) * way.y();
        return ahead > 0.5 ? ahead + 3 * std::abs(place.x() - here->x()) : HUGE_VAL;
    };
    const QPointF next = *std::ranges::min_element(places, {}, cost);
    return std::isinf(cost(next)) ? *here : next;
}

} // namespace axon::views
