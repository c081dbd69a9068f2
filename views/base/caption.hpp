#pragma once

#include <QLabel>
#include <QPainter>

namespace axon::views {

// One quiet line of plain text that gives way when room is short.
class Caption : public QLabel {
public:
    explicit Caption(QWidget* parent = nullptr) : QLabel(parent) {
        setTextFormat(Qt::PlainText);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setOpacity(font().bold() ? 1 : 0.75);
        painter.drawText(rect(), static_cast<int>(alignment() | Qt::AlignVCenter),
                         fontMetrics().elidedText(text(), Qt::ElideRight, width()));
    }
};

} // namespace axon::views
