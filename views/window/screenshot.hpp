#pragma once

#include <QImage>

class QWidget;

namespace axon::views {

class NetView;
class Session;

// The whole window, with the 3D scene that QWidget::grab() leaves blank.
QImage grabWindow(QWidget& window, NetView& netView);
// Asks for a file and saves the window to it; the session hears how it went.
void offerScreenshot(QWidget& window, NetView& netView, Session& session);

} // namespace axon::views
