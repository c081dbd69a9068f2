#include "views/charts/plot_layout.hpp"

#include "views/base/magnification.hpp"
#include "views/base/text.hpp"

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

constexpr double reach = 12; // how near the pointer must be to a scattered point
constexpr double widestTick = 130;

QString tickText(double value) {
    return value == std::round(value) ? numberText(value) : QString::number(value, 'g', 7);
}

Interval partOf(Interval whole, Interval shares) {
    return {std::lerp(whole.low, whole.high, shares.low), std::lerp(whole.low, whole.high, shares.high)};
}

// At most about `most` ticks. Named ones that would come closer than that are left out.
PlotLayout::Scale scaleOf(const Plot::Axis& axis, Interval range, double most, const QFontMetricsF& metrics) {
    PlotLayout::Scale scale{range};
    if (axis.ticks.empty()) {
        const Interval shown{axis.gain * range.low + axis.offset, axis.gain * range.high + axis.offset};
        for (const double tick : tickValues(shown, static_cast<int>(most), axis.wholeNumbers)) {
            scale.ticks.push_back(
                {std::clamp((tick - axis.offset) / axis.gain, range.low, range.high), tickText(tick)});
        }
    }
    for (const auto& [at, text] : axis.ticks) {
        if (range.contains(at) && (scale.ticks.empty() || at - scale.ticks.back().at >= range.size() / most)) {
            scale.ticks.push_back({at, metrics.elidedText(text, Qt::ElideRight, widestTick)});
        }
    }
    return scale;
}

double widestOf(const std::vector<Plot::Label>& labels, const QFontMetricsF& metrics) {
    double width = metrics.horizontalAdvance("0.0");
    for (const Plot::Label& label : labels) {
        width = std::max(width, metrics.horizontalAdvance(label.text));
    }
    return std::min(width, widestTick);
}

} // namespace

PlotLayout::PlotLayout(const Plot& plot, const QRectF& bounds, const QFont& font, PlotView view)
    : plot_(plot), bounds_(bounds), font_(font), metrics_(font), view_(std::move(view)) {
    const double line = metrics_.height();
    const double top = bounds.top() + layOutLegend() + gap + markHeight() * double(plot.marks.size()) + 2;
    const double bottom = bounds.bottom() - line * (plot.x.label.isEmpty() ? 1 : 2) - gap - 2 * axisOffset();
    const double between = line; // the lowest tick of one lane must clear the highest of the next
    const double pitch = (bottom - top + between) / static_cast<double>(plot.laneCount());
    const double height = std::max(1.0, std::floor(pitch - between));

    double left = 0;
    for (size_t lane = 0; lane < plot.laneCount(); ++lane) {
        const Plot::Axis& axis = plot.yAxis(lane);
        const Interval range = partOf(plot.yRange(lane, view_.hidden), view_.yOf(lane));
        const double room = axis.ticks.empty() ? 1.4 * line : metrics_.ascent();
        lanes_.push_back({{0, std::round(top + static_cast<double>(lane) * pitch), 0, height},
                          scaleOf(axis, range, height / room, metrics_)});
        left = std::max(left, widestOf(lanes_.back().y.ticks, metrics_) + (axis.label.isEmpty() ? 0 : line));
    }
    left = std::round(bounds.left() + left + 2.5 * gap + axisOffset());

    const Interval range = partOf(plot.xRange(), view_.x);
    const double widest = plot.x.ticks.empty() ? metrics_.horizontalAdvance(tickText(std::round(range.high)))
                                               : widestOf(plot.x.ticks, metrics_);
    const double right =
        std::max(left + 1, bounds.right() - std::max(3 * gap, plot.x.ticks.empty() ? widest / 2 + gap : 0));
    x_ = scaleOf(plot.x, range, (right - left) / (widest + (plot.x.ticks.empty() ? 3 : 0.7) * line), metrics_);
    for (Lane& lane : lanes_) {
        lane.area.setLeft(left);
        lane.area.setRight(right);
    }
}

double PlotLayout::markHeight() {
    return std::round(9 * std::sqrt(magnification()));
}

QPointF PlotLayout::positionOf(QPointF point, size_t lane) const {
    const auto& [area, y] = lanes_[lane];
    return {area.left() + (point.x() - x_.range.low) / x_.range.size() * area.width(),
            area.bottom() - (point.y() - y.range.low) / y.range.size() * area.height()};
}

double PlotLayout::xAt(double position) const {
    return x_.range.low + std::clamp((position - area().left()) / area().width(), 0.0, 1.0) * x_.range.size();
}

size_t PlotLayout::laneAt(double position) const {
    const auto distance = [&](const Lane& lane) { return std::abs(lane.area.center().y() - position); };
    return std::ranges::min_element(lanes_, {}, distance) - lanes_.begin();
}

double PlotLayout::layOutLegend() {
    for (const auto& series : plot_.series) {
        if (!series.faint) {
            legend_.push_back({series.name, &series});
        }
    }
    for (const auto& marks : plot_.marks) {
        legend_.push_back({marks.name});
    }
    for (const auto& bands : plot_.bands) {
        legend_.push_back({bands.name, nullptr, &bands});
    }
    std::erase_if(legend_, [](const LegendEntry& entry) { return entry.name.isEmpty(); });

    const double left = bounds_.left() + 2 * gap;
    QPointF corner(left, bounds_.top() + gap / 2);
    for (auto& entry : legend_) {
        const double width = swatchWidth + gap + metrics_.horizontalAdvance(entry.name);
        if (corner.x() > left && corner.x() + width > bounds_.right()) {
            corner = {left, corner.y() + metrics_.height()};
        }
        entry.box = {corner, QSizeF(width, metrics_.height())};
        corner.rx() += width + 2 * gap;
    }
    return corner.y() - bounds_.top() + (legend_.empty() ? 0 : metrics_.height());
}

std::vector<PlotLayout::Reading> PlotLayout::readingsAt(QPointF position) const {
    if (!area().contains(position)) {
        return {};
    }
    std::vector<Reading> onLines;
    std::optional<Reading> scattered;
    double nearest = reach;
    for (const auto& series : plot_.series) {
        if (series.faint || isHidden(series)) {
            continue;
        }
        const bool isLine = series.style == Plot::Series::Style::Line;
        const auto distance = [&](const QPointF& point) {
            const QPointF offset = positionOf(point, series.lane) - position;
            const bool shown = std::isfinite(point.y()) && x_.range.contains(point.x());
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

} // namespace axon::views
