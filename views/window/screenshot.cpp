#include "views/window/screenshot.hpp"

#include "views/base/dialogs.hpp"
#include "views/base/text.hpp"
#include "views/network/net_view.hpp"
#include "views/session/export/view_content.hpp"
#include "views/session/files/output_guard.hpp"

#include <QPainter>

namespace axon::views {

QImage grabWindow(QWidget& window, NetView& netView) {
    if (netView.visibleRegion().isEmpty()) {
        return window.grab().toImage();
    }
    // The scene comes first: events run while it is awaited, and the rest must not be older than it.
    const QImage scene = netView.grabScene();
    QImage picture = window.grab().toImage();
    const QWidget* place = netView.sceneWidget();
    QPainter(&picture).drawImage(QRect(place->mapTo(&window, QPoint()), place->size()), scene);
    return picture;
}

void offerScreenshot(QWidget& window, NetView& netView, Session& session) {
    // Taken now, as the run goes on behind the dialog.
    const QImage picture = grabWindow(window, netView);
    askForFile(&window,
               {.title = QObject::tr("Save a Screenshot"),
                .filters = {QObject::tr("Pictures (*.png)")},
                .suffix = "png"},
               [picture, &session](const QString& file) {
                   saveOutput(session, toPath(file), std::bind_front(savePicture, picture));
               });
}

} // namespace axon::views
