#include "views/window/files/file_drops.hpp"

#include "views/base/text.hpp"

#include <QApplication>
#include <QDialog>
#include <QDropEvent>
#include <QMimeData>
#include <QUrl>
#include <QWindow>

namespace axon::views {
namespace {

// It filters for the whole application, as text fields and embedded windows would keep a drop to themselves.
class DropFilter : public QObject {
public:
    DropFilter(QWidget& window, std::function<void(const Paths&)> take)
        : QObject(&window), window_(window), take_(std::move(take)) {}

    bool eventFilter(QObject* target, QEvent* event) override {
        const QEvent::Type type = event->type();
        if ((type != QEvent::DragEnter && type != QEvent::DragMove && type != QEvent::Drop) ||
            !isOurs(target)) {
            return false;
        }
        auto* drop = static_cast<QDropEvent*>(event);
        Paths files;
        for (const QUrl& url : drop->mimeData()->urls()) {
            if (url.isLocalFile()) {
                files.push_back(toPath(url.toLocalFile()));
            }
        }
        if (files.empty()) {
            return false;
        }
        drop->setDropAction(Qt::CopyAction); // after a move, the file manager would delete the file
        drop->accept();
        if (type == QEvent::Drop) {
            take_(files);
        }
        return true;
    }

private:
    [[nodiscard]] bool isOurs(const QObject* target) const {
        if (const auto* embedded = qobject_cast<const QWindow*>(target)) {
            return window_.windowHandle() != nullptr &&
                   window_.windowHandle()->isAncestorOf(embedded, QWindow::ExcludeTransients);
        }
        while (target != nullptr && target != &window_ && qobject_cast<const QDialog*>(target) == nullptr) {
            target = target->parent();
        }
        return target == &window_;
    }

    QWidget& window_;
    std::function<void(const Paths&)> take_;
};

} // namespace

void acceptFileDrops(QWidget& window, std::function<void(const Paths&)> take) {
    window.setAcceptDrops(true);
    QApplication::instance()->installEventFilter(new DropFilter(window, std::move(take)));
}

} // namespace axon::views
