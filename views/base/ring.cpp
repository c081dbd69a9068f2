#include "views/base/ring.hpp"

#include <QPainter>

namespace axon::views {

Ring::Ring(const QString& name, QWidget* parent) : QWidget(parent) {
    setObjectName(name);
    setAttribute(Qt::WA_TransparentForMouseEvents);
}

void Ring::surround(const QRect& area) {
    const QMargins edge(thickness, thickness, thickness, thickness);
    setGeometry((area + edge) & parentWidget()->rect());
    setMask(QRegion(rect()) - QRegion(rect() - edge));
    setVisible(!area.isEmpty());
    raise();
}

void Ring::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(rect(), palette().color(QPalette::Active, QPalette::Link));
}

} // namespace axon::views
