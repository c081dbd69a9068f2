#pragma once

#include <QImage>
#include <QWidget>

namespace axon::views {

// A widget that draws a Scene, and redraws only when that changes.
class Canvas : public QWidget {
public:
    using QWidget::QWidget;

    // What it shows, in device pixels.
    virtual QImage picture() = 0;
    // The object that gets the mouse and key events.
    virtual QObject* inputTarget() = 0;
};

} // namespace axon::views
