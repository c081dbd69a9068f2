#include "views/window/manual.hpp"

#include "views/base/layouts.hpp"

#include <QAction>
#include <QCoreApplication>
#include <QDialog>
#include <QDir>
#include <QImage>
#include <QToolBar>

namespace axon::views {
namespace {

constexpr int pageWidth = 820;

// Beside an installed program, or else in the source tree that it was built within. Empty if there is none.
QString frontPage() {
    QDir folder(QCoreApplication::applicationDirPath());
    while (folder.cdUp()) {
        for (const QString within : {"share/doc/axon-workbench/", "Resources/doc/axon-workbench/", ""}) {
            if (folder.exists(within + "docs/reference-axon.md")) {
                return folder.filePath(within + "README.md");
            }
        }
    }
    return {};
}

class Pages : public QTextBrowser {
public:
    using QTextBrowser::QTextBrowser;

    // The pictures are of the whole window, and wider than a page.
    QVariant loadResource(int type, const QUrl& name) override {
        const QVariant bytes = QTextBrowser::loadResource(type, name);
        if (type != QTextDocument::ImageResource) {
            return bytes;
        }
        const QImage image = QImage::fromData(bytes.toByteArray());
        return image.width() > pageWidth ? image.scaledToWidth(pageWidth, Qt::SmoothTransformation) : image;
    }
};

} // namespace

void Manual::show(const char* page) {
    const QString front = frontPage();
    const QUrl wanted = QUrl::fromLocalFile(front).resolved(QUrl(page));
    if (pages_ != nullptr) {
        if (!front.isEmpty()) {
            pages_->setSource(wanted);
        }
        pages_->window()->raise();
        pages_->window()->activateWindow();
        return;
    }
    auto* dialog = new QDialog(&window_);
    dialog->setObjectName("manual");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QObject::tr("Manual"));
    auto* pages = new Pages(dialog);
    pages_ = pages;
    pages->setAccessibleName(QObject::tr("Manual"));
    pages->setOpenExternalLinks(true);
    pages->document()->setDocumentMargin(16);

    auto* bar = new QToolBar(dialog);
    QAction* back = bar->addAction(QObject::tr("Back"), QKeySequence::Back, pages, &QTextBrowser::backward);
    back->setEnabled(false);
    QObject::connect(pages, &QTextBrowser::backwardAvailable, back, &QAction::setEnabled);
    bar->addAction(QObject::tr("Contents"), Qt::ALT | Qt::Key_Home, pages, &QTextBrowser::home);

    if (front.isEmpty()) {
        pages->setPlainText(QObject::tr("The manual was not installed with this program."));
    } else {
        pages->setSource(QUrl::fromLocalFile(front));
        pages->setSource(wanted);
    }
    makeColumn(dialog, {bar, pages}, noMargins, 0);
    dialog->resize(pageWidth + 70, window_.height());
    dialog->show();
    pages->setFocus();
}

} // namespace axon::views
