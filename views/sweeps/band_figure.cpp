#include "views/sweeps/band_figure.hpp"

#include "views/base/magnification.hpp"
#include "views/base/theme.hpp"
#include "views/charts/plot_painter.hpp"

#include <QObject>
#include <QPainter>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axon::views {
namespace {

// No whole number lies here, so the plot draws no ticks of its own.
constexpr Interval tickless{0.25, 0.75};

void squeeze(std::vector<double>& places) {
    const auto [least, greatest] = std::ranges::minmax(places);
    for (double& place : places) {
        const double share = least < greatest ? (place - least) / (greatest - least) : 0.5;
        place = tickless.low + tickless.size() * std::lerp(0.04, 0.96, share);
    }
}

std::optional<Interval> spanOfBands(const std::vector<BandFigure::Line>& lines) {
    Interval span{HUGE_VAL, -HUGE_VAL};
    for (const BandFigure::Line& line : lines) {
        for (const Estimate& estimate : line.estimates) {
            if (std::isfinite(estimate.high - estimate.low)) {
                span = {std::min(span.low, estimate.low), std::max(span.high, estimate.high)};
            }
        }
    }
    return span.size() >= 0 ? std::optional(span) : std::nullopt;
}

} // namespace

BandFigure::BandFigure(std::vector<Line> lines, std::vector<double> places, QStringList names,
                       const QString& across, const QString& up)
    : lines_(std::move(lines)), places_(std::move(places)), order_(places_.size()),
      names_(std::move(names)), plot_{.x = {.label = across, .wholeNumbers = true},
                                      .y = {.label = up},
                                      .placeholder = QObject::tr("No run has given a value for this")} {
    if (!names_.isEmpty()) {
        squeeze(places_);
        plot_.x.range = tickless;
        plot_.x.fixed = true;
        plot_.y.range = spanOfBands(lines_); // one wide interval among many epochs would flatten the curves
        if (plot_.y.range && up.contains("PctErr")) {
            plot_.y.range = Interval{std::max(plot_.y.range->low, 0.0), std::min(plot_.y.range->high, 1.0)};
        }
    }
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, {}, [this](size_t place) { return places_[place]; });
    addSeries();
}

void BandFigure::addSeries() {
    int color = 0;
    for (const Line& line : lines_) {
        Plot::Series series{.name = line.name, .color = color++};
        for (const size_t place : order_) {
            if (place < line.estimates.size()) {
                series.points.emplace_back(places_[place], line.estimates[place].mean);
            }
        }
        plot_.series.push_back(std::move(series));
    }
}

void BandFigure::paint(QPainter& painter, const Page& page) const {
    const PlotPainter axes(plot_, page.bounds, page.font, page.palette);
    axes.paint(painter);
    painter.save();
    paintNames(painter, axes, page);
    painter.setRenderHint(QPainter::Antialiasing);
    for (int index = 0; index < std::ssize(lines_); ++index) {
        paintBand(painter, axes, lines_[index], seriesColor(index, page.palette));
    }
    painter.restore();
}

void BandFigure::paintBand(QPainter& painter, const PlotPainter& axes, const Line& line, QColor color) const {
    const QPen bar(color, magnification());
    const QBrush dot(color);
    color.setAlphaF(lines_.size() > 1 ? 0.13F : 0.2F);
    // Cut to the axes here, as an SVG file keeps no clipping.
    const auto at = [&](size_t place, double value) {
        const QPointF position = axes.positionOf({places_[place], value});
        return QPointF(position.x(), std::clamp(position.y(), axes.area().top(), axes.area().bottom()));
    };
    QPolygonF band;
    const auto flush = [&] {
        painter.setPen(Qt::NoPen);
        painter.setBrush(color);
        painter.drawPolygon(band);
        band.clear();
    };
    for (const size_t place : order_) {
        if (place >= line.estimates.size()) {
            continue;
        }
        const Estimate& estimate = line.estimates[place];
        const bool hasInterval = std::isfinite(estimate.high - estimate.low);
        if (hasInterval) {
            band.append(at(place, estimate.high));
            band.prepend(at(place, estimate.low));
        } else if (!band.isEmpty()) {
            flush();
        }
        if (!names_.isEmpty() && std::isfinite(estimate.mean)) {
            painter.setPen(bar);
            painter.setBrush(dot);
            painter.drawEllipse(at(place, estimate.mean), 3 * magnification(), 3 * magnification());
            if (hasInterval) {
                painter.drawLine(band.front(), band.back());
            }
        }
    }
    flush();
}

void BandFigure::paintNames(QPainter& painter, const PlotPainter& axes, const Page& page) const {
    constexpr double widest = 120;
    const QFontMetricsF metrics(page.font);
    const double bottom = axes.area().bottom();
    painter.setFont(page.font);
    painter.setPen(quietTextColor(page.palette));
    double taken = page.bounds.left();
    for (size_t turn = 0; turn < static_cast<size_t>(names_.size()); ++turn) {
        const double x = axes.positionOf({places_[order_[turn]], 0}).x();
        const QString name = metrics.elidedText(names_[static_cast<int>(order_[turn])], Qt::ElideRight, widest);
        const double width = metrics.horizontalAdvance(name);
        const double left = std::min(x - width / 2, page.bounds.right() - width);
        painter.drawLine(QPointF(x, bottom), QPointF(x, bottom + 3));
        if (left >= taken) {
            painter.drawText(QPointF(left, bottom + 4 + metrics.ascent()), name);
            taken = left + width + metrics.height() / 2;
        }
    }
}

std::optional<BandFigure::Nearest> BandFigure::nearestTo(QPointF position, const Page& page) const {
    const PlotPainter axes(plot_, page.bounds, page.font, page.palette);
    if (places_.empty() || !axes.area().contains(position)) {
        return std::nullopt;
    }
    const double x = axes.xAt(position.x());
    const size_t place = std::ranges::min(order_, {}, [&](size_t one) { return std::abs(places_[one] - x); });
    std::optional<Nearest> nearest;
    for (size_t line = 0; line < lines_.size(); ++line) {
        if (place < lines_[line].estimates.size()) {
            // A setting without a value can be opened too, to see why it has none.
            QPointF at = axes.positionOf({places_[place], lines_[line].estimates[place].mean});
            at.setY(std::isfinite(at.y()) ? at.y() : axes.area().bottom());
            if (!nearest || std::abs(at.y() - position.y()) < std::abs(nearest->position.y() - position.y())) {
                nearest = Nearest{line, place, at};
            }
        }
    }
    return nearest;
}

Figure::Spot BandFigure::spotAt(QPointF position, const Page& page) const {
    const std::optional<Nearest> nearest = nearestTo(position, page);
    if (!nearest) {
        return {};
    }
    const auto place = static_cast<int>(nearest->place);
    return {lines_[nearest->line].name + ' ' + names_.value(place, QString::number(place))};
}

} // namespace axon::views
