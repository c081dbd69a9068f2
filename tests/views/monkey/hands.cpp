#include "tests/views/monkey/hands.hpp"

#include <QApplication>
#include <QDropEvent>
#include <QFileDialog>
#include <QHelpEvent>
#include <QMimeData>
#include <QTest>
#include <QUrl>
#include <QWheelEvent>

#include <algorithm>

namespace axon::test::hands {
namespace {

// Qt Test takes the origin to mean the centre, and warns of places outside the window.
void sendMouse(QTest::MouseAction action, const Spot& spot, Qt::MouseButton button,
               Qt::KeyboardModifiers modifiers, QPoint offset = {}) {
    if (spot.window) {
        const QPoint place = spot.place + offset;
        QTest::mouseEvent(action, spot.window, button, modifiers,
                          {std::max(1, std::min(place.x(), spot.window->width() - 1)),
                           std::max(1, std::min(place.y(), spot.window->height() - 1))});
    }
}

QWindow* keyWindow() {
    const QWidget* modal = QApplication::activeModalWidget();
    const QWidget* target = modal != nullptr ? modal : QApplication::activeWindow();
    return target == nullptr || target->inherits("QFileDialog") ? nullptr : target->windowHandle();
}

void sendKey(Qt::Key key, const QString& text, Qt::KeyboardModifiers modifiers) {
    for (const bool isPress : {true, false}) {
        if (QWindow* window = keyWindow()) {
            QTest::simulateEvent(window, isPress, key, modifiers, text, false);
        }
    }
}

} // namespace

Spot::Spot(const QWidget& widget, QPoint within) : window(widget.window()->windowHandle()) {
    const QPoint global = widget.mapToGlobal(within);
    if (widget.inherits("QWindowContainer")) {
        for (QWindow* child : window->findChildren<QWindow*>()) {
            if (child->isVisible() && !child->inherits("QWidgetWindow") &&
                QRect(QPoint(), child->size()).contains(child->mapFromGlobal(global))) {
                window = child;
            }
        }
    }
    place = window->mapFromGlobal(global);
}

void hover(const Spot& spot) {
    sendMouse(QTest::MouseMove, spot, Qt::NoButton, {});
    if (!spot.window) {
        return;
    }
    const QPoint global = spot.window->mapToGlobal(spot.place);
    if (QWidget* widget = QApplication::widgetAt(global)) {
        QHelpEvent event(QEvent::ToolTip, widget->mapFromGlobal(global), global);
        QApplication::sendEvent(widget, &event);
    }
}

void click(const Spot& spot, Qt::MouseButton button, Qt::KeyboardModifiers modifiers) {
    sendMouse(QTest::MouseMove, spot, Qt::NoButton, {});
    sendMouse(QTest::MousePress, spot, button, modifiers);
    sendMouse(QTest::MouseRelease, spot, button, modifiers);
}

void doubleClick(const Spot& spot) {
    sendMouse(QTest::MouseDClick, spot, Qt::LeftButton, {});
}

void drag(const Spot& spot, QPoint by, Qt::MouseButton button, Qt::KeyboardModifiers modifiers) {
    constexpr int moves = 4;
    sendMouse(QTest::MouseMove, spot, Qt::NoButton, {});
    sendMouse(QTest::MousePress, spot, button, modifiers);
    for (int move = 1; move <= moves; ++move) {
        sendMouse(QTest::MouseMove, spot, Qt::NoButton, modifiers, by * move / moves);
    }
    sendMouse(QTest::MouseRelease, spot, button, modifiers, by);
}

void turnWheel(const Spot& spot, int notches, Qt::KeyboardModifiers modifiers) {
    QWheelEvent event(spot.place, spot.window->mapToGlobal(spot.place), {},
                      {0, notches * QWheelEvent::DefaultDeltasPerStep}, Qt::NoButton, modifiers,
                      Qt::NoScrollPhase, false);
    QApplication::sendEvent(spot.window, &event);
}

void dropFile(const Spot& spot, const QString& file) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(file)});
    QDragEnterEvent enter(spot.place, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(spot.window, &enter);
    QDropEvent drop(spot.place, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(spot.window, &drop);
}

void press(QKeyCombination key) {
    const bool isCharacter = key.key() <= Qt::Key_AsciiTilde && !key.keyboardModifiers();
    sendKey(key.key(), isCharacter ? QString(QChar(key.key()).toLower()) : QString(), key.keyboardModifiers());
}

void type(const QString& text) {
    for (const QChar character : text) {
        sendKey(static_cast<Qt::Key>(character.toUpper().unicode()), character, {});
    }
}

} // namespace axon::test::hands
