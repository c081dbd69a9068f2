#include "views/charts/figure.hpp"

#include "views/base/magnification.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/plot_chart.hpp"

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

void PlotFigure::paint(QPainter& painter, const Page& page) const {
    PlotChart().paint(painter, laidOut(page), page.palette);
}

void PointFigure::paint(QPainter& painter, const Page& page) const {
    PlotFigure::paint(painter, page);
    if (!namesPoints) {
        return;
    }
    const PlotLayout layout = laidOut(page);
    const QFontMetricsF metrics(page.font);
    painter.setPen(page.palette.color(QPalette::Text));
    std::vector<QRectF> taken;
    for (int row = 0; row < numbers.rows.size(); ++row) {
        const QString name = metrics.elidedText(numbers.rows[row], Qt::ElideRight, widestName);
        const QPointF dot = layout.positionOf(plot.series.front().points[row]);
        const QSizeF size(metrics.horizontalAdvance(name), metrics.ascent());
        for (const QPointF offset :
             {QPointF(figureGap, -size.height() / 2), QPointF(-figureGap - size.width(), -size.height() / 2),
              QPointF(-size.width() / 2, -figureGap - size.height()), QPointF(-size.width() / 2, figureGap)}) {
            const QRectF box(dot + offset, size);
            if (layout.area().adjusted(0, -figureGap, figureGap, 0).contains(box) &&
                std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(box); })) {
                painter.drawText(box.bottomLeft() - QPointF(0, 2), name);
                taken.push_back(box.adjusted(-2, 0, 2, 0));
                break;
            }
        }
    }
}

Figure::Spot PointFigure::spotAt(QPointF position, const Page& page) const {
    const auto readings = laidOut(page).readingsAt(position);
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

void RowFigure::plotRows() {
    plot.y = {.range = Interval{-0.5, flipped(-0.5)}, .fixed = true};
    if (!branches.empty()) {
        plot.y.ticks = {{.at = -1}}; // none in range: a tree's many names are painted, so that they can shrink
        return;
    }
    Plot::Series bars{.style = Plot::Series::Style::Bars};
    for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
        const auto y = static_cast<double>(row - rows.rbegin());
        plot.y.ticks.push_back({y, row->name});
        bars.points.emplace_back(row->bar.value_or(0), y);
    }
    plot.series = {std::move(bars)};
}

PlotLayout RowFigure::laidOut(const Page& page) const {
    constexpr double tallestRow = 48;
    constexpr double axisRoom = 60;
    constexpr double plotMargin = 20;
    QRectF bounds = page.bounds;
    if (!branches.empty()) {
        bounds.setLeft(bounds.left() + std::max(0.0, widthOfNames(namesOf(rows), page.font) - plotMargin));
    }
    bounds.setHeight(std::min(bounds.height(), axisRoom + tallestRow * static_cast<double>(rows.size())));
    return {plot, bounds, page.font, page.view};
}

void RowFigure::paint(QPainter& painter, const Page& page) const {
    PlotFigure::paint(painter, page);
    const PlotLayout layout = laidOut(page);
    const QRectF area = layout.area();
    const auto place = [&](double x, double row) { return layout.positionOf({x, flipped(row)}); };
    painter.save();
    painter.setPen(page.palette.color(QPalette::Text));
    if (!branches.empty()) {
        painter.setClipRect(area.adjusted(-area.left(), -2, 0, 2), Qt::IntersectClip);
        const double left = area.left() - PlotLayout::axisOffset();
        paintRowNames(painter, namesOf(rows),
                      {QPointF(left, place(0, -0.5).y()), QPointF(area.right(), place(0, flipped(-0.5)).y())});
    }
    painter.setClipRect(area.adjusted(0, 0, figureGap, 0), Qt::IntersectClip);
    const bool hasRoom = place(0, 1).y() - place(0, 0).y() >= painter.fontMetrics().ascent();
    for (double y = 0; const Row& row : rows) {
        if (const QPointF at = place(0, y++); row.bar && hasRoom) {
            painter.drawText(at + QPointF(figureGap, painter.fontMetrics().capHeight() / 2.0),
                             std::isfinite(*row.bar) ? QString::number(*row.bar, 'f', 2) : row.reading);
        }
    }
    painter.setPen(QPen(seriesColor(0, page.palette), magnification()));
    // Branches are level or upright. They are cut here, since an SVG file keeps no clipping.
    const QRectF room = area.adjusted(-0.5, -0.5, 0.5, 0.5);
    const auto within = [&](QPointF at) {
        return QPointF(std::clamp(at.x(), room.left(), room.right()),
                       std::clamp(at.y(), room.top(), room.bottom()));
    };
    for (const QLineF& branch : branches) {
        const QLineF line(place(branch.x1(), branch.y1()), place(branch.x2(), branch.y2()));
        if (QRectF(line.p1(), line.p2()).normalized().adjusted(-0.1, -0.1, 0.1, 0.1).intersects(room)) {
            painter.drawLine(within(line.p1()), within(line.p2()));
        }
    }
    painter.restore();
}

Figure::Spot RowFigure::spotAt(QPointF position, const Page& page) const {
    const auto [area, y] = laidOut(page).lanes().front();
    const double share = (area.bottom() - position.y()) / area.height();
    if (share <= 0 || share >= 1) {
        return {};
    }
    const Row& row = rows.at(std::lround(flipped(std::lerp(y.range.low, y.range.high, share))));
    return {row.name + ": " + row.reading};
}

} // namespace axon::views
