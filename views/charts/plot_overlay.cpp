#include "views/charts/plot_overlay.hpp"

#include "views/base/magnification.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

void drawDot(QPainter& painter, QPointF centre, const QColor& color) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    painter.drawEllipse(centre, dotRadius() + 1, dotRadius() + 1);
}

QString valueText(const Plot::Axis& axis, double value) {
    return (numberText(axis.gain * value + axis.offset) + ' ' + axis.unit).trimmed();
}

class Overlay {
public:
    Overlay(QPainter& painter, const PlotLayout& layout, const QPalette& palette)
        : painter_(painter), layout_(layout), plot_(layout.plot()), palette_(palette), metrics_(layout.font()),
          area_(layout.area()) {
        painter.save();
        painter.setFont(layout.font());
    }
    ~Overlay() { painter_.restore(); }
    Overlay(const Overlay&) = delete;
    Overlay& operator=(const Overlay&) = delete;

    void paintLegend() {
        constexpr double swatchWidth = PlotLayout::swatchWidth;
        for (const auto& [name, series, bands, place] : layout_.legend()) {
            const QPointF centre(place.left() + swatchWidth / 2, place.center().y());
            const auto box = [&](double width, double height) {
                return QRectF(centre.x() - width / 2, centre.y() - height / 2, width, height).toRect();
            };
            painter_.setOpacity(series != nullptr && layout_.isHidden(*series) ? 0.3 : 1);
            if (bands != nullptr) {
                painter_.setPen(shade(0.4F));
                painter_.setBrush(shade(bands->shade));
                painter_.drawRect(box(swatchWidth - 2, 10));
            } else if (series == nullptr) {
                painter_.fillRect(box(2 * magnification(), PlotLayout::markHeight()), shade(1));
            } else if (series->style == Plot::Series::Style::Scatter) {
                drawDot(painter_, centre, seriesColor(series->color, palette_));
            } else {
                painter_.fillRect(box(swatchWidth, 3 * magnification()), seriesColor(series->color, palette_));
            }
            painter_.setPen(shade(1));
            painter_.drawText(place.topLeft() + QPointF(swatchWidth + gap - 1, metrics_.ascent()), name);
        }
        painter_.setOpacity(1);
    }

    void paintTitles() {
        const double line = metrics_.height();
        const QRectF& bounds = layout_.bounds();
        painter_.setPen(quietTextColor(palette_));
        painter_.drawText(QRectF(area_.left(), bounds.bottom() - line - 1, area_.width(), line),
                          Qt::AlignCenter, plot_.x.label);
        for (size_t lane = 0; lane < plot_.laneCount(); ++lane) {
            const QRectF& area = layout_.lanes()[lane].area;
            const double middle = area.center().y();
            const double room = plot_.laneCount() > 1
                                    ? area.height() + line
                                    : 2 * std::min(middle - bounds.top(), bounds.bottom() - middle);
            painter_.save();
            painter_.translate(bounds.left() + gap / 2, middle);
            painter_.rotate(-90);
            painter_.drawText(QRectF(-room / 2, 0, room, line), Qt::AlignCenter,
                              metrics_.elidedText(plot_.yAxis(lane).label, Qt::ElideRight, room));
            painter_.restore();
        }
    }

    void paintMarks() {
        const double height = PlotLayout::markHeight();
        double bottom = area_.top() - 2;
        for (const auto& marks : plot_.marks) {
            for (const double position : marks.positions) {
                if (const std::optional<double> x = xOf(position)) {
                    painter_.fillRect(QRectF(std::round(*x) - 1, bottom - height + 1,
                                             std::round(2 * magnification()), height - 1),
                                      shade(1));
                }
            }
            bottom -= height;
        }
    }

    void paintLevels() {
        for (size_t lane = 0; lane < plot_.laneCount(); ++lane) {
            for (const auto& [at, text] : plot_.yAxis(lane).levels) {
                if (layout_.lanes()[lane].y.range.contains(at)) {
                    const double y = layout_.positionOf({0, at}, lane).y();
                    drawDashes({area_.left(), y, area_.right(), y}, quietTextColor(palette_));
                    drawTag({area_.right() - metrics_.horizontalAdvance(text) - 2, y - metrics_.height() - 1},
                            text);
                }
            }
        }
    }

    // From the right, so that of several close together the latest keeps its words.
    void paintChanges() {
        double taken = area_.right();
        for (size_t index = plot_.changes.size(); index-- > 0;) {
            const Plot::Label& change = plot_.changes[index];
            const std::optional<double> x = xOf(change.at);
            if (!x) {
                continue;
            }
            drawDashes({*x, area_.top(), *x, area_.bottom()}, warningColor(palette_));
            const QString text = metrics_.elidedText(change.text, Qt::ElideLeft, area_.width() / 2 - gap);
            const double width = metrics_.horizontalAdvance(text);
            const double left = *x + gap + width < area_.right() ? *x + gap / 2 : *x - gap / 2 - width;
            if (left + width < taken) {
                drawTag({left, area_.top()}, text);
                taken = left - gap;
            }
        }
    }

    void paintCursor() {
        if (const std::optional<double> x = plot_.cursor ? xOf(*plot_.cursor) : std::nullopt) {
            painter_.setPen(QPen(cursorColor(palette_), 2 * magnification()));
            painter_.drawLine(QPointF(*x, area_.top()), QPointF(*x, area_.bottom()));
        }
    }

    void paintPlaceholder() {
        constexpr int flags = int(Qt::AlignCenter) | Qt::TextWordWrap;
        // Within a lane, for the middle of two is the axis between them.
        const QRectF& lane = layout_.lanes()[(layout_.lanes().size() - 1) / 2].area;
        painter_.fillRect(painter_.boundingRect(lane, flags, plot_.placeholder).adjusted(-gap, -2, gap, 2),
                          palette_.base());
        painter_.setPen(quietTextColor(palette_));
        painter_.drawText(lane, flags | Qt::TextDontClip, plot_.placeholder);
    }

    void paintReadings(const std::vector<PlotLayout::Reading>& readings) {
        const double line = metrics_.height();
        const QRectF& bounds = layout_.bounds();
        const auto textOf = [&](const PlotLayout::Reading& reading) {
            return valueText(plot_.yAxis(reading.series->lane), reading.point.y());
        };
        const QString heading =
            (plot_.x.label + ' ' + valueText(plot_.x, readings.front().point.x())).trimmed();
        double width = metrics_.horizontalAdvance(heading);
        for (const PlotLayout::Reading& reading : readings) {
            width =
                std::max(width, metrics_.horizontalAdvance(reading.series->name + textOf(reading)) + 4 * gap);
        }
        const double x = layout_.positionOf(readings.front().point).x();
        QRectF box(x + 2 * gap, area_.top(), width + 2 * gap, line * double(readings.size() + 1) + gap);
        if (box.right() > bounds.right()) {
            box.moveLeft(std::max(bounds.left(), x - 2 * gap - box.width()));
        }
        box.moveTop(std::max(bounds.top(), std::min(box.top(), bounds.bottom() - box.height())));

        painter_.setPen(shade(0.5F));
        painter_.drawLine(QPointF(x, area_.top()), QPointF(x, area_.bottom()));
        painter_.setBrush(palette_.base());
        painter_.drawRect(box);
        painter_.setRenderHint(QPainter::Antialiasing);
        QRectF row(box.left() + gap, box.top() + gap / 2, width, line);
        painter_.setPen(quietTextColor(palette_));
        painter_.drawText(row, Qt::AlignLeft, heading);
        for (const PlotLayout::Reading& reading : readings) {
            const Plot::Series& series = *reading.series;
            row.translate(0, line);
            const QColor color = seriesColor(series.color, palette_);
            if (layout_.lanes()[series.lane].y.range.contains(reading.point.y())) {
                drawDot(painter_, layout_.positionOf(reading.point, series.lane), color);
            }
            drawDot(painter_, {row.left() + dotRadius() + 1, row.center().y()}, color);
            painter_.setPen(shade(1));
            painter_.drawText(row.adjusted(2 * gap, 0, 0, 0), Qt::AlignLeft, series.name);
            painter_.drawText(row, Qt::AlignRight, textOf(reading));
        }
    }

private:
    static constexpr double gap = PlotLayout::gap;

    [[nodiscard]] QColor shade(float share) const {
        return blend(palette_.color(QPalette::Base), palette_.color(QPalette::Text), share);
    }
    // None if it is out of view.
    [[nodiscard]] std::optional<double> xOf(double value) const {
        return layout_.x().range.contains(value) ? std::optional(layout_.positionOf({value, 0}).x())
                                                 : std::nullopt;
    }
    void drawDashes(const QLineF& line, const QColor& color) {
        painter_.setPen(QPen(color, magnification(), Qt::DashLine));
        painter_.drawLine(line);
    }
    // In the pen's colour, on a ground that lets the lines show through.
    void drawTag(QPointF corner, const QString& text) {
        QColor ground = palette_.color(QPalette::Base);
        ground.setAlphaF(0.75F);
        painter_.fillRect(QRectF(corner, QSizeF(metrics_.horizontalAdvance(text), metrics_.height())), ground);
        painter_.drawText(corner + QPointF(0, metrics_.ascent()), text);
    }

    QPainter& painter_;
    const PlotLayout& layout_;
    const Plot& plot_;
    const QPalette& palette_;
    QFontMetricsF metrics_;
    QRectF area_;
};

} // namespace

double dotRadius() {
    return 2.5 * magnification();
}

void paintAnnotations(QPainter& painter, const PlotLayout& layout, const QPalette& palette) {
    Overlay overlay(painter, layout, palette);
    overlay.paintLegend();
    overlay.paintTitles();
    if (!layout.plot().hasPoints() && !layout.plot().placeholder.isEmpty()) {
        overlay.paintPlaceholder();
        return;
    }
    overlay.paintMarks();
    overlay.paintLevels();
    overlay.paintChanges();
    overlay.paintCursor();
}

void paintReadout(QPainter& painter, const PlotLayout& layout, const QPalette& palette, QPointF position) {
    if (const auto readings = layout.readingsAt(position); !readings.empty()) {
        Overlay(painter, layout, palette).paintReadings(readings);
    }
}

} // namespace axon::views
