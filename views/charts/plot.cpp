#include "views/charts/plot.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

namespace axon::views {
namespace {

bool isFinite(const QPointF& point) {
    return std::isfinite(point.x()) && std::isfinite(point.y());
}

Interval rangeOf(const Plot::Axis& axis, const std::vector<Plot::Series>& all, qreal (QPointF::*value)() const,
                 const std::function<bool(const Plot::Series&)>& counts) {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    Interval range = axis.range.value_or(Interval{infinity, -infinity});
    if (axis.fixed && range.size() > 0) {
        return range;
    }
    for (const auto& series : all) {
        if (!counts(series)) {
            continue;
        }
        for (const QPointF& point : series.points) {
            if (isFinite(point)) {
                range = {std::min(range.low, (point.*value)()), std::max(range.high, (point.*value)())};
            }
        }
    }
    if (range.size() < 0) {
        return {};
    }
    if (range.size() <= 1e-9 * std::max(1e-21, std::abs(range.low))) {
        const double margin = std::max(0.5, std::abs(range.low) / 10);
        return {range.low - margin, range.high + margin};
    }
    // Round ends keep a live plot from rescaling with every new point.
    const double step = roundUp(range.size() / 10);
    return {std::floor(range.low / step + 1e-6) * step, std::ceil(range.high / step - 1e-6) * step};
}

} // namespace

bool Plot::hasPoints() const {
    return std::any_of(series.begin(), series.end(), [](const Series& one) {
        return std::any_of(one.points.begin(), one.points.end(), isFinite);
    });
}

Interval Plot::xRange() const {
    return rangeOf(x, series, &QPointF::x, [](const Series&) { return true; });
}

Interval Plot::yRange(size_t lane, const QStringList& hidden) const {
    return rangeOf(yAxis(lane), series, &QPointF::y,
                   [&](const Series& one) { return one.lane == lane && !hidden.contains(one.name); });
}

bool PlotView::isZoomed() const {
    return x != Interval{} ||
           std::ranges::any_of(y, [](const auto& lane) { return lane.second != Interval{}; });
}

double roundUp(double least) {
    const double power = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1, 2, 5}) {
        if (factor * power >= least * (1 - 1e-9)) {
            return factor * power;
        }
    }
    return 10 * power;
}

std::vector<double> tickValues(Interval range, int most, bool wholeNumbers) {
    if (!std::isfinite(range.size()) || range.size() <= 0) {
        return {};
    }
    const double step = std::max(roundUp(range.size() / std::max(most, 2)), wholeNumbers ? 1.0 : 0.0);
    const double first = std::ceil(range.low / step - 1e-9);
    const int count = static_cast<int>(std::floor(range.high / step + 1e-9) - first) + 1;
    std::vector<double> ticks(std::max(count, 0));
    for (int index = 0; index < count; ++index) {
        ticks[index] = (first + index) * step;
    }
    return ticks;
}

} // namespace axon::views
