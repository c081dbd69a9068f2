#include "views/base/space_key.hpp"

#include <QKeyEvent>
#include <QWidget>

namespace axon::views {
namespace {

class SpaceGuard : public QObject {
public:
    using QObject::QObject;

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::ShortcutOverride &&
            static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space) {
            event->accept();
        }
        return false;
    }
};

} // namespace

void letSpacePress(QWidget& button) {
    button.setFocusPolicy(Qt::TabFocus);
    button.installEventFilter(new SpaceGuard(&button));
}

} // namespace axon::views
