#include "views/sweeps/band_figure.hpp"

#include <QObject>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axon::views {
namespace {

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
    : lines_(std::move(lines)), places_(std::move(places)), order_(places_.size()), names_(std::move(names)) {
    plot = {.x = {.label = across, .wholeNumbers = true},
            .y = {.label = up},
            .placeholder = QObject::tr("No run has given a value for this")};
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, {}, [this](size_t place) { return places_[place]; });
    if (!names_.isEmpty()) {
        const auto [least, greatest] = std::ranges::minmax(places_);
        const double margin = least < greatest ? (greatest - least) / 20 : 1;
        plot.x.range = Interval{least - margin, greatest + margin};
        plot.x.fixed = true;
        for (const size_t place : order_) {
            plot.x.ticks.push_back({places_[place], names_[static_cast<int>(place)]});
        }
        plot.y.range = spanOfBands(lines_); // one wide interval among many epochs would flatten the curves
        if (plot.y.range && up.contains("PctErr")) {
            plot.y.range = Interval{std::max(plot.y.range->low, 0.0), std::min(plot.y.range->high, 1.0)};
        }
    }
    for (int color = 0; const Line& line : lines_) {
        addSeries(line, color++);
    }
}

void BandFigure::addSeries(const Line& line, int color) {
    Plot::Series series{.name = line.name, .color = color, .marksPoints = !names_.isEmpty()};
    for (const size_t place : order_) {
        if (place < line.estimates.size()) {
            const Estimate& estimate = line.estimates[place];
            series.points.emplace_back(places_[place], estimate.mean);
            series.spread.push_back({estimate.low, estimate.high});
        }
    }
    plot.series.push_back(std::move(series));
}

std::optional<BandFigure::Nearest> BandFigure::nearestTo(QPointF position, const Page& page) const {
    const PlotLayout axes = laidOut(page);
    if (places_.empty() || !axes.area().contains(position)) {
        return std::nullopt;
    }
    const double x = axes.xAt(position.x());
    const size_t place = std::ranges::min(order_, {}, [&](size_t one) { return std::abs(places_[one] - x); });
    std::optional<Nearest> nearest;
    for (size_t line = 0; line < lines_.size(); ++line) {
        if (place < lines_[line].estimates.size() && !axes.isHidden(plot.series[line])) {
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
