#include "views/window/screenshot.hpp"

#include "core/formats/atomic_file.hpp"
#include "views/common/text.hpp"
#include "views/files/output_guard.hpp"
#include "views/netview/net_view.hpp"

#include <QBuffer>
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

void savePicture(const QImage& picture, const std::filesystem::path& file) {
    QBuffer png;
    if (!picture.save(&png, "PNG")) {
        throw std::runtime_error("the picture could not be encoded as PNG");
    }
    writeAtomically(file, {png.data().constData(), static_cast<size_t>(png.data().size())});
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
