#include "views/charts/figure.hpp"

#include "views/base/magnification.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/plot_painter.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

constexpr double widestName = 130;
constexpr double figureGap = 5;

QStringList namesOf(const std::vector<RowFigure::Row>& rows) {
    QStringList names;
    for (const RowFigure::Row& row : rows) {
        names << row.name;
    }
    return names;
}

} // namespace

double widthOfNames(const QStringList& names, const QFont& font) {
    const QFontMetricsF metrics(font);
    double width = 0;
    for (const QString& name : names) {
        width = std::max(width, metrics.horizontalAdvance(name) + 1);
    }
    return std::min(width, widestName);
}

void paintRowNames(QPainter& painter, const QStringList& names, const QRectF& area) {
    constexpr int smallestPixels = 8;
    const double pitch = area.height() / static_cast<double>(names.size());
    painter.save();
    if (QFont font = painter.font(); pitch < QFontInfo(font).pixelSize() && pitch >= smallestPixels) {
        font.setPixelSize(static_cast<int>(pitch));
        painter.setFont(font);
    }
    const QFontMetricsF metrics(painter.font());
    const int step = pitch >= smallestPixels ? 1 : static_cast<int>(std::ceil(metrics.height() / pitch));
    for (int row = 0; row < names.size(); row += step) {
        const QString name = metrics.elidedText(names[row], Qt::ElideRight, widestName);
        painter.drawText(QPointF(area.left() - figureGap - metrics.horizontalAdvance(name),
                                 area.top() + (row + 0.5) * pitch + metrics.capHeight() / 2),
                         name);
    }
    painter.restore();
}

void PointFigure::paint(QPainter& painter, const Page& page) const {
    const PlotPainter laidOut(plot, page.bounds, page.font, page.palette);
    laidOut.paint(painter);
    if (!namesPoints) {
        return;
    }
    const QFontMetricsF metrics(page.font);
    painter.setPen(page.palette.color(QPalette::Text));
    std::vector<QRectF> taken;
    for (int row = 0; row < numbers.rows.size(); ++row) {
        const QString name = metrics.elidedText(numbers.rows[row], Qt::ElideRight, widestName);
        const QPointF dot = laidOut.positionOf(plot.series.front().points[row]);
        const QSizeF size(metrics.horizontalAdvance(name), metrics.ascent());
        for (const QPointF offset :
             {QPointF(figureGap, -size.height() / 2), QPointF(-figureGap - size.width(), -size.height() / 2),
              QPointF(-size.width() / 2, -figureGap - size.height()), QPointF(-size.width() / 2, figureGap)}) {
            const QRectF box(dot + offset, size);
            if (laidOut.area().adjusted(0, -figureGap, figureGap, 0).contains(box) &&
                std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(box); })) {
                painter.drawText(box.bottomLeft() - QPointF(0, 2), name);
                taken.push_back(box.adjusted(-2, 0, 2, 0));
                break;
            }
        }
    }
}

Figure::Spot PointFigure::spotAt(QPointF position, const Page& page) const {
    const auto readings = PlotPainter(plot, page.bounds, page.font, page.palette).readingsAt(position);
    if (readings.empty()) {
        return {};
    }
    // Patterns that the layer does not tell apart share a point.
    QStringList names;
    size_t found = 0;
    for (size_t row = 0; row < numbers.values.rows; ++row) {
        if (plot.series.front().points[row] == readings.front().point) {
            names << numbers.rows[static_cast<int>(row)];
            found = row;
        }
    }
    QStringList values;
    for (int column = 0; column < numbers.columns.size(); ++column) {
        values << numbers.columns[column] + ' ' + numberText(numbers.values.at(found, column));
    }
    return {names.join(", ") + ": " + values.join(", ")};
}

Plot RowFigure::emptyPlot() const {
    // No whole number lies in this range, so the side has no ticks.
    return {.x = axis, .y = {.range = Interval{0.25, 0.75}, .fixed = true, .wholeNumbers = true}};
}

QRectF RowFigure::plotBounds(const Page& page) const {
    constexpr double tallestRow = 48;
    constexpr double axisRoom = 60;
    constexpr double plotMargin = 20;
    QRectF bounds = page.bounds;
    bounds.setLeft(bounds.left() + std::max(0.0, widthOfNames(namesOf(rows), page.font) - plotMargin));
    bounds.setHeight(std::min(bounds.height(), axisRoom + tallestRow * static_cast<double>(rows.size())));
    return bounds;
}

void RowFigure::paint(QPainter& painter, const Page& page) const {
    const Plot plot = emptyPlot();
    const PlotPainter laidOut(plot, plotBounds(page), page.font, page.palette);
    laidOut.paint(painter);
    const double pitch = laidOut.area().height() / static_cast<double>(rows.size());
    const auto place = [&](double x, double y) {
        return QPointF(laidOut.positionOf({x, 0}).x(), laidOut.area().top() + (y + 0.5) * pitch);
    };
    const QColor ink = seriesColor(0, page.palette);
    painter.setPen(page.palette.color(QPalette::Text));
    paintRowNames(painter, namesOf(rows), laidOut.area());
    double y = 0;
    for (const Row& row : rows) {
        if (row.bar) {
            const bool known = std::isfinite(*row.bar);
            const double end = known ? *row.bar : 0;
            painter.fillRect(QRectF(place(0, y - 0.3), place(end, y + 0.3)).normalized(),
                             blend(ink, page.palette.color(QPalette::Base), 0.45F));
            if (pitch >= painter.fontMetrics().ascent()) {
                painter.drawText(place(0, y) + QPointF(figureGap, painter.fontMetrics().capHeight() / 2.0),
                                 known ? QString::number(end, 'f', 2) : row.reading);
            }
        }
        ++y;
    }
    painter.setPen(QPen(ink, magnification()));
    for (const QLineF& branch : branches) {
        painter.drawLine(place(branch.x1(), branch.y1()), place(branch.x2(), branch.y2()));
    }
}

Figure::Spot RowFigure::spotAt(QPointF position, const Page& page) const {
    const Plot plot = emptyPlot();
    const QRectF area = PlotPainter(plot, plotBounds(page), page.font, page.palette).area();
    const double share = (position.y() - area.top()) / area.height();
    if (share < 0 || share >= 1) {
        return {};
    }
    const Row& row = rows[static_cast<size_t>(share * static_cast<double>(rows.size()))];
    return {row.name + ": " + row.reading};
}

} // namespace axon::views
