#include "views/scope/scope_view.hpp"

#include "views/history/time_cursor.hpp"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace axon::views {

ScopeView::ScopeView(QWidget* parent) : PlotWidget(parent) {}

void ScopeView::showCursor(std::optional<double> cycle) {
    cursor_ = cycle;
    update();
}

void ScopeView::paintEvent(QPaintEvent* event) {
    PlotWidget::paintEvent(event);
    if (cursor_) {
        const PlotPainter picture = laidOut();
        QPainter painter(this);
        paintTimeCursor(painter, picture.positionOf({*cursor_, 0}).x(), picture.area(), palette());
    }
}

void ScopeView::mousePressEvent(QMouseEvent* event) {
    choose(*event);
}

void ScopeView::mouseMoveEvent(QMouseEvent* event) {
    PlotWidget::mouseMoveEvent(event);
    choose(*event);
}

void ScopeView::choose(const QMouseEvent& event) {
    if (event.buttons() != Qt::LeftButton || !plot().hasPoints()) {
        return;
    }
    const QRectF area = laidOut().area();
    const Interval cycles = plot().xRange();
    const double cycle = cycles.low + (event.position().x() - area.left()) / area.width() * cycles.size();
    emit momentChosen(std::llround(std::clamp(cycle, cycles.low, cycles.high - 1)) + 1);
}

} // namespace axon::views
