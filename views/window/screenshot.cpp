#include "views/window/screenshot.hpp"

#include "views/base/text.hpp"
#include "views/network/net_view.hpp"
#include "views/session/export/view_content.hpp"
#include "views/session/files/output_guard.hpp"

#include <QFileDialog>
#include <QPainter>

namespace axon::views {

QImage grabWindow(QWidget& window, NetView& netView) {
    if (netView.isHidden()) {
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
    auto* dialog =
        new QFileDialog(&window, QObject::tr("Save a Screenshot"), {}, QObject::tr("Pictures (*.png)"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix("png");
    QObject::connect(dialog, &QFileDialog::fileSelected, &session, [picture, &session](const QString& file) {
        try {
            checkOutputOf(session.document(), toPath(file), OutputKind::Other);
            savePicture(picture, toPath(file));
            session.report(Severity::Note, QObject::tr("Saved %1").arg(file));
        } catch (const std::exception& error) {
            session.report(Severity::Error, toQt(error.what()));
        }
    });
    dialog->open();
}

} // namespace axon::views
