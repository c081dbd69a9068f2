#include "views/sweeps/chart_view.hpp"

#include "views/base/text.hpp"

#include <QMouseEvent>
#include <QPainter>

namespace axon::views {

QAbstractItemModel* ChartPane::numbers() const {
    const Chart& shown = chart->chart();
    if (shown.points.empty()) {
        return numberTable().fill({});
    }
    QStringList columns = toQtList(shown.sweep->variations(), &Variation::name);
    if (shown.points.front().epoch) {
        columns << "Epoch";
    }
    columns << (shown.outcome == "FirstZero" ? "Solved" : "Runs") << shown.outcome << shown.outcome + "_Low"
            << shown.outcome + "_High";
    const auto cell = [shown](int row, int column) {
        const Chart::Point& point = shown.points.at(row);
        QVariantList cells;
        for (const std::string& value : shown.sweep->valuesOf(point.setting)) {
            bool isNumber = false;
            const double number = toQt(value).toDouble(&isNumber);
            cells << (isNumber ? QVariant(number) : QVariant(toQt(value)));
        }
        if (point.epoch) {
            cells << *point.epoch;
        }
        cells << point.estimate.count << point.estimate.mean << point.estimate.low << point.estimate.high;
        return cells.value(column);
    };
    return numberTable().fill({columns, shown.points.size(), cell});
}

void ChartView::setChart(Chart chart) {
    chart_ = std::move(chart);
    setFigure(chart_.figure);
    pointAt(pointer_);
}

void ChartView::clear(const QString& message) {
    setChart({});
    setMessage(message);
}

std::optional<Chart::Hit> ChartView::hit() const {
    return pointer_ && chart_.hitAt ? chart_.hitAt(*pointer_, page()) : std::nullopt;
}

void ChartView::pointAt(std::optional<QPointF> position) {
    pointer_ = position;
    const std::optional<Chart::Hit> pointed = hit();
    setCursor(pointed ? Qt::PointingHandCursor : Qt::ArrowCursor);
    update();
    emit readingChanged(pointed ? chart_.reading(pointed->point) : QString());
}

void ChartView::paintEvent(QPaintEvent* event) {
    FigureView::paintEvent(event);
    if (const std::optional<Chart::Hit> pointed = hit()) {
        QPainter painter(this);
        // In two colours, so that it shows on any cell.
        painter.setPen(QPen(palette().base(), 4));
        painter.drawRect(pointed->outline);
        painter.setPen(QPen(palette().text(), 2));
        painter.drawRect(pointed->outline);
    }
}

void ChartView::mouseMoveEvent(QMouseEvent* event) {
    pointAt(event->position());
}

void ChartView::mousePressEvent(QMouseEvent* event) {
    pointAt(event->position());
    if (const std::optional<Chart::Hit> pointed = hit(); pointed && event->button() == Qt::LeftButton) {
        emit settingChosen(chart_.points.at(pointed->point).setting);
    }
}

void ChartView::leaveEvent(QEvent* /*event*/) {
    pointAt(std::nullopt);
}

} // namespace axon::views
