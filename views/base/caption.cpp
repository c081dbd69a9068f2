#include "views/base/caption.hpp"

#include <QPainter>
#include <QRegularExpression>

namespace axon::views {

Caption::Caption(QWidget* parent) : QLabel(parent) {
    setTextFormat(Qt::PlainText);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
}

void Caption::paintEvent(QPaintEvent* /*event*/) {
    static const QRegularExpression clauseEnd("[,;:] | · ");
    QString shown = text();
    while (byClauses_ && fontMetrics().elidedText(shown, Qt::ElideRight, width()) != shown) {
        shown.truncate(shown.lastIndexOf(clauseEnd));
    }
    QPainter painter(this);
    painter.setOpacity(font().bold() ? 1 : 0.75);
    painter.drawText(rect(), static_cast<int>(alignment() | Qt::AlignVCenter),
                     fontMetrics().elidedText(shown, Qt::ElideRight, width()));
}

} // namespace axon::views
