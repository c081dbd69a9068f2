#include "views/plots/plot_widget.hpp"

#include <QMouseEvent>
#include <QPainter>

namespace axon::views {

PlotWidget::PlotWidget(QWidget* parent) : QWidget(parent) {
    setMouseTracking(true);
    setFocusPolicy(Qt::ClickFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void PlotWidget::setPlot(Plot plot) {
    plot_ = std::move(plot);
    update();
}

void PlotWidget::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const PlotPainter picture = laidOut();
    picture.paint(painter);
    if (pointer_) {
        picture.paintReadout(painter, *pointer_);
    }
}

void PlotWidget::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        emit xChosen(laidOut().xAt(event->position().x()));
    }
}

void PlotWidget::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton)) {
        emit xChosen(laidOut().xAt(event->position().x()));
    }
    pointer_ = event->position();
    update();
}

void PlotWidget::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    update();
}

} // namespace axon::views
