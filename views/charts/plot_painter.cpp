#include "views/charts/plot_painter.hpp"

#include "views/base/magnification.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"

#include <QPaintEngine>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

constexpr double gap = 6;
constexpr double swatchWidth = 14;
constexpr double reach = 12; // how near the pointer must be to a scattered point

double markHeight() {
    return std::round(9 * std::sqrt(magnification()));
}

double dotRadius() {
    return 2.5 * magnification();
}

// Keeps the lowest and highest point of each pixel column, so that no peak is lost.
QPolygonF thinned(const QPolygonF& line) {
    QPolygonF kept;
    for (auto begin = line.begin(); begin != line.end();) {
        const double column = std::floor(begin->x());
        const auto end = std::find_if(begin + 1, line.end(), [&](QPointF p) { return p.x() >= column + 1; });
        const auto [top, bottom] =
            std::minmax_element(begin, end, [](QPointF a, QPointF b) { return a.y() < b.y(); });
        kept << *std::min(top, bottom);
        if (top != bottom) {
            kept << *std::max(top, bottom);
        }
        begin = end;
    }
    return kept;
}

void drawStroke(QPainter& painter, const QPolygonF& stroke) {
    if (painter.paintEngine()->type() != QPaintEngine::Raster) {
        painter.drawPolyline(stroke);
        return;
    }
    // A wide polyline is filled as one outline, which is many times slower than its separate segments.
    for (qsizetype index = 1; index < stroke.size(); ++index) {
        painter.drawLine(stroke[index - 1], stroke[index]);
    }
}

void drawDot(QPainter& painter, QPointF centre, const QColor& color, double radius = dotRadius()) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    painter.drawEllipse(centre, radius, radius);
}

QString tickText(double value) {
    return value == std::round(value) ? numberText(value) : QString::number(value, 'g', 7);
}

} // namespace

PlotPainter::PlotPainter(const Plot& plot, const QRectF& bounds, const QFont& font, const QPalette& palette)
    : plot_(plot), bounds_(bounds), font_(font), metrics_(font), palette_(palette), xRange_(plot.xRange()),
      yRange_(plot.yRange()) {
    const double line = metrics_.height();
    const double top = bounds.top() + layOutLegend() + gap + markHeight() * double(plot.marks.size()) + 2;
    const double bottom = std::max(top + 1, bounds.bottom() - line * (plot.x.label.isEmpty() ? 1 : 2) - gap);
    yTicks_ = tickValues(yRange_, static_cast<int>((bottom - top) / (1.4 * line)), plot.y.wholeNumbers);

    double tickWidth = metrics_.horizontalAdvance("0.0");
    for (const double tick : yTicks_) {
        tickWidth = std::max(tickWidth, metrics_.horizontalAdvance(tickText(tick)));
    }
    const double left = bounds.left() + tickWidth + 2 * gap + (plot.y.label.isEmpty() ? 0 : line);
    const double right = std::max(left + 1, bounds.right() - 3 * gap);
    area_ = QRectF(QPointF(std::round(left), std::round(top)), QPointF(right, bottom));

    const double tickRoom = metrics_.horizontalAdvance(tickText(std::round(xRange_.high))) + 3 * line;
    xTicks_ = tickValues(xRange_, static_cast<int>(area_.width() / tickRoom), plot.x.wholeNumbers);
}

QPointF PlotPainter::positionOf(QPointF point) const {
    return {area_.left() + (point.x() - xRange_.low) / xRange_.size() * area_.width(),
            area_.bottom() - (point.y() - yRange_.low) / yRange_.size() * area_.height()};
}

double PlotPainter::xAt(double position) const {
    return xRange_.low + std::clamp((position - area_.left()) / area_.width(), 0.0, 1.0) * xRange_.size();
}

QColor PlotPainter::shade(float share) const {
    return blend(palette_.color(QPalette::Base), palette_.color(QPalette::Text), share);
}

double PlotPainter::layOutLegend() {
    using enum LegendEntry::Swatch;
    for (const auto& series : plot_.series) {
        if (!series.faint) {
            const auto swatch = series.style == Plot::Series::Style::Line ? Line : Dot;
            legend_.push_back({series.name, swatch, seriesColor(series.color, palette_)});
        }
    }
    for (const auto& marks : plot_.marks) {
        legend_.push_back({marks.name, Mark, shade(1)});
    }
    for (const auto& bands : plot_.bands) {
        legend_.push_back({bands.name, Band, shade(bands.shade)});
    }
    std::erase_if(legend_, [](const LegendEntry& entry) { return entry.name.isEmpty(); });

    const double left = bounds_.left() + 2 * gap;
    QPointF corner(left, bounds_.top() + gap / 2);
    for (auto& entry : legend_) {
        const double width = swatchWidth + gap + metrics_.horizontalAdvance(entry.name);
        if (corner.x() > left && corner.x() + width > bounds_.right()) {
            corner = {left, corner.y() + metrics_.height()};
        }
        entry.corner = corner;
        corner.rx() += width + 2 * gap;
    }
    return corner.y() - bounds_.top() + (legend_.empty() ? 0 : metrics_.height());
}

void PlotPainter::paint(QPainter& painter) const {
    painter.save();
    painter.setFont(font_);
    painter.fillRect(bounds_, palette_.base());
    paintBands(painter);
    paintAxes(painter);
    paintMarks(painter);
    paintLegend(painter);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(area_.adjusted(-dotRadius(), -dotRadius(), dotRadius(), dotRadius()),
                        Qt::IntersectClip);
    // The first series ends up on top, and the faint ones at the bottom.
    for (const bool faint : {true, false}) {
        std::for_each(plot_.series.rbegin(), plot_.series.rend(), [&](const Plot::Series& series) {
            if (series.faint == faint) {
                paintSeries(painter, series);
            }
        });
    }
    if (plot_.cursor && xRange_.contains(*plot_.cursor)) {
        const double x = positionOf({*plot_.cursor, 0}).x();
        painter.setPen(QPen(cursorColor(palette_), 2 * magnification()));
        painter.drawLine(QPointF(x, area_.top()), QPointF(x, area_.bottom()));
    }
    if (!plot_.hasPoints()) {
        constexpr int flags = int(Qt::AlignCenter) | Qt::TextWordWrap;
        const QRectF box = painter.boundingRect(area_, flags, plot_.placeholder);
        painter.fillRect(box.adjusted(-gap, -2, gap, 2), palette_.base());
        painter.setPen(quietTextColor(palette_));
        painter.drawText(area_, flags, plot_.placeholder);
    }
    painter.restore();
}

void PlotPainter::paintLegend(QPainter& painter) const {
    for (const auto& entry : legend_) {
        const QPointF centre = entry.corner + QPointF(swatchWidth / 2, metrics_.height() / 2);
        const auto box = [&](double width, double height) {
            return QRectF(centre.x() - width / 2, centre.y() - height / 2, width, height).toRect();
        };
        switch (entry.swatch) {
        case LegendEntry::Swatch::Line:
            painter.fillRect(box(swatchWidth, 3 * magnification()), entry.color);
            break;
        case LegendEntry::Swatch::Dot:
            drawDot(painter, centre, entry.color, dotRadius() + 1);
            break;
        case LegendEntry::Swatch::Mark:
            painter.fillRect(box(2 * magnification(), markHeight()), entry.color);
            break;
        case LegendEntry::Swatch::Band:
            painter.setPen(shade(0.4F));
            painter.setBrush(entry.color);
            painter.drawRect(box(swatchWidth - 2, 10));
            break;
        }
        painter.setPen(shade(1));
        painter.drawText(entry.corner + QPointF(swatchWidth + gap - 1, metrics_.ascent()), entry.name);
    }
}

void PlotPainter::paintBands(QPainter& painter) const {
    for (const auto& bands : plot_.bands) {
        for (const Interval& stretch : bands.stretches) {
            const QRectF band(positionOf({stretch.low, yRange_.high}), positionOf({stretch.high, yRange_.low}));
            painter.fillRect(band.intersected(area_), shade(bands.shade));
        }
    }
}

void PlotPainter::paintAxes(QPainter& painter) const {
    const double line = metrics_.height();
    const QColor ink = quietTextColor(palette_);
    QColor grid = shade(1);
    grid.setAlphaF(0.1F);
    for (const double tick : yTicks_) {
        const double y = positionOf({0, tick}).y();
        painter.setPen(grid);
        painter.drawLine(QPointF(area_.left(), y), QPointF(area_.right(), y));
        painter.setPen(ink);
        painter.drawText(QRectF(bounds_.left(), y - line / 2, area_.left() - bounds_.left() - gap, line),
                         Qt::AlignRight | Qt::AlignVCenter, tickText(tick));
    }
    painter.setPen(QPen(ink, std::round(magnification())));
    for (const double tick : xTicks_) {
        const double x = positionOf({tick, 0}).x();
        const QString text = tickText(tick);
        const double width = metrics_.horizontalAdvance(text);
        painter.drawLine(QPointF(x, area_.bottom()), QPointF(x, area_.bottom() + 3));
        painter.drawText(QPointF(std::min(x - width / 2, bounds_.right() - width - 2),
                                 area_.bottom() + 4 + metrics_.ascent()),
                         text);
    }
    painter.drawLine(area_.bottomLeft(), area_.bottomRight());
    painter.drawLine(area_.bottomLeft(), area_.topLeft());
    painter.drawText(QRectF(area_.left(), area_.bottom() + line + 3, area_.width(), line), Qt::AlignCenter,
                     plot_.x.label);
    painter.save();
    painter.translate(bounds_.left() + gap / 2, area_.center().y());
    painter.rotate(-90);
    const double room = 2 * std::min(area_.center().y() - bounds_.top(), bounds_.bottom() - area_.center().y());
    painter.drawText(QRectF(-room / 2, 0, room, line), Qt::AlignCenter,
                     metrics_.elidedText(plot_.y.label, Qt::ElideRight, room));
    painter.restore();
}

void PlotPainter::paintMarks(QPainter& painter) const {
    double bottom = area_.top() - 2;
    for (const auto& marks : plot_.marks) {
        for (const double position : marks.positions) {
            if (xRange_.contains(position)) {
                const double x = std::round(positionOf({position, 0}).x());
                painter.fillRect(
                    QRectF(x - 1, bottom - markHeight() + 1, std::round(2 * magnification()), markHeight() - 1),
                    shade(1));
            }
        }
        bottom -= markHeight();
    }
}

std::vector<QPolygonF> PlotPainter::strokesOf(const Plot::Series& series) const {
    std::vector<QPolygonF> strokes(1);
    for (const QPointF& point : series.points) {
        if (std::isfinite(point.y()) && xRange_.contains(point.x())) {
            strokes.back() << positionOf(point);
        } else if (!strokes.back().empty()) {
            strokes.emplace_back();
        }
    }
    return strokes;
}

void PlotPainter::paintSeries(QPainter& painter, const Plot::Series& series) const {
    const QColor color =
        blend(seriesColor(series.color, palette_), palette_.color(QPalette::Base), series.faint ? 0.65F : 0);
    for (const QPolygonF& stroke : strokesOf(series)) {
        if (series.style == Plot::Series::Style::Scatter || stroke.size() == 1) {
            // A lone point marks a place, often on a line of its own colour.
            const bool isMarker = series.style == Plot::Series::Style::Scatter && series.points.size() == 1;
            for (const QPointF& position : stroke) {
                drawDot(painter, position, color, dotRadius() * (isMarker ? 1.8 : 1));
            }
        } else {
            painter.setPen(QPen(color, (series.faint ? 1 : 1.6) * magnification()));
            drawStroke(painter, thinned(stroke));
        }
    }
}

std::vector<PlotPainter::Reading> PlotPainter::readingsAt(QPointF position) const {
    if (!area_.contains(position)) {
        return {};
    }
    std::vector<Reading> onLines;
    std::optional<Reading> scattered;
    double nearest = reach;
    for (const auto& series : plot_.series) {
        if (series.faint) {
            continue;
        }
        const bool isLine = series.style == Plot::Series::Style::Line;
        const auto distance = [&](const QPointF& point) {
            const QPointF offset = positionOf(point) - position;
            const bool shown = std::isfinite(point.y()) && xRange_.contains(point.x());
            return shown ? std::hypot(offset.x(), isLine ? 0 : offset.y()) : HUGE_VAL;
        };
        const auto best = std::min_element(series.points.begin(), series.points.end(),
                                           [&](QPointF a, QPointF b) { return distance(a) < distance(b); });
        if (best == series.points.end() || std::isinf(distance(*best))) {
            continue;
        }
        if (isLine) {
            onLines.push_back({&series, *best});
        } else if (distance(*best) < nearest) {
            nearest = distance(*best);
            scattered = {&series, *best};
        }
    }
    return scattered ? std::vector{*scattered} : onLines;
}

void PlotPainter::paintReadout(QPainter& painter, QPointF position) const {
    const auto readings = readingsAt(position);
    if (readings.empty()) {
        return;
    }
    const double line = metrics_.height();
    const QString heading = (plot_.x.label + ' ' + numberText(readings.front().point.x())).trimmed();
    double width = metrics_.horizontalAdvance(heading);
    for (const auto& [series, point] : readings) {
        width = std::max(width, metrics_.horizontalAdvance(series->name + numberText(point.y())) + 4 * gap);
    }
    const double x = positionOf(readings.front().point).x();
    QRectF box(x + 2 * gap, area_.top(), width + 2 * gap, line * double(readings.size() + 1) + gap);
    if (box.right() > bounds_.right()) {
        box.moveLeft(std::max(bounds_.left(), x - 2 * gap - box.width()));
    }
    box.moveTop(std::max(bounds_.top(), std::min(box.top(), bounds_.bottom() - box.height())));

    painter.save();
    painter.setFont(font_);
    painter.setPen(shade(0.5F));
    painter.drawLine(QPointF(x, area_.top()), QPointF(x, area_.bottom()));
    painter.setBrush(palette_.base());
    painter.drawRect(box);
    painter.setRenderHint(QPainter::Antialiasing);
    QRectF row(box.left() + gap, box.top() + gap / 2, width, line);
    painter.setPen(quietTextColor(palette_));
    painter.drawText(row, Qt::AlignLeft, heading);
    for (const auto& [series, point] : readings) {
        row.translate(0, line);
        const QColor color = seriesColor(series->color, palette_);
        drawDot(painter, positionOf(point), color, dotRadius() + 1);
        drawDot(painter, {row.left() + dotRadius() + 1, row.center().y()}, color, dotRadius() + 1);
        painter.setPen(shade(1));
        painter.drawText(row.adjusted(2 * gap, 0, 0, 0), Qt::AlignLeft, series->name);
        painter.drawText(row, Qt::AlignRight, numberText(point.y()));
    }
    painter.restore();
}

} // namespace axon::views
