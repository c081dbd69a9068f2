#pragma once

#include <QKeyCombination>
#include <QPoint>
#include <QPointer>
#include <QString>
#include <QWindow>

class QWidget;

// Input that enters by a window, as the user's does: Qt decides which widget gets it, and withholds it behind a
// modal dialog. Any event may delete the widget that was aimed at.
namespace axon::test::hands {

struct Spot {
    // It may lie in a window that the widget embeds.
    Spot(const QWidget& widget, QPoint within);

    QPointer<QWindow> window;
    QPoint place;
};

void hover(const Spot& spot);
void click(const Spot& spot, Qt::MouseButton button = Qt::LeftButton, Qt::KeyboardModifiers modifiers = {});
void doubleClick(const Spot& spot);
void drag(const Spot& spot, QPoint by, Qt::MouseButton button, Qt::KeyboardModifiers modifiers);
void turnWheel(const Spot& spot, int notches, Qt::KeyboardModifiers modifiers);
void dropFile(const Spot& spot, const QString& file);
// Keys go to whatever has the focus, but never to a file dialog, which they could lead anywhere.
void press(QKeyCombination key);
void type(const QString& text);

} // namespace axon::test::hands
