#pragma once

#include <QPointF>

#include <functional>
#include <optional>
#include <vector>

class QWidget;

namespace axon::views {

// A pointer that the arrow keys move over a picture. The picture sees it as the mouse: Enter clicks, and + and
// - turn the wheel.
struct KeyPointer {
    using Place = std::optional<QPointF>;

    // The next place to the right, left, below or above. There is none to go from at first.
    std::function<Place(Place from, QPoint way)> step;
    Qt::KeyboardModifiers modifiers; // for where the plain keys have a use already
    bool showsTips = false;

    // Lets Tab reach the widget too. In a scrolling one, places are in the viewport.
    void attachTo(QWidget& widget) const;
};

// Left and right go through the places in their order, so that none is out of reach. Up and down go to the
// nearest.
KeyPointer::Place stepAmong(const std::vector<QPointF>& places, KeyPointer::Place from, QPoint way);

} // namespace axon::views
