#include "views/charts/plot_shapes.hpp"

#include "views/base/magnification.hpp"
#include "views/base/theme.hpp"
#include "views/charts/plot_overlay.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace axon::views {
namespace {

class ShapeMaker {
public:
    ShapeMaker(const PlotLayout& layout, size_t lane, const QPalette& palette)
        : layout_(layout), lane_(lane), palette_(palette), x_(layout.x().range),
          y_(layout.lanes()[lane].y.range) {}

    void addBands(const Plot::Bands& bands) {
        QColor color = palette_.color(QPalette::Text);
        color.setAlphaF(bands.shade);
        QList<QPointF> edge;
        for (const auto [low, high] : bands.stretches) {
            edge << inside({low, y_.low}) << inside({low, y_.high}) << inside({high, y_.high})
                 << inside({high, y_.low});
        }
        if (bands.shade > 0 && !edge.empty()) {
            shapes.push_back({Kind::Area, color, 0, edge, {edge.front(), edge.back()}});
        }
    }

    void addSpread(const Plot::Series& series) {
        QColor color = seriesColor(series.color, palette_);
        color.setAlphaF(0.15F);
        bool goesOn = false;
        for (size_t index = 0; index < series.spread.size(); ++index) {
            const auto [low, high] = series.spread[index];
            const double x = series.points[index].x();
            const bool isShown = std::isfinite(high - low) && x_.contains(x);
            if (isShown && !goesOn) {
                shapes.push_back({Kind::Area, color});
            }
            if (isShown) {
                shapes.back().points << inside({x, high});
                shapes.back().lower << inside({x, low});
            }
            goesOn = isShown;
        }
    }

    void addSeries(const Plot::Series& series) {
        const QColor color = blend(seriesColor(series.color, palette_), palette_.color(QPalette::Base),
                                   series.faint ? 0.65F : 0);
        if (series.style == Plot::Series::Style::Line) {
            addLine(series, color);
            if (series.marksPoints) {
                markPoints(series, color);
            }
        } else if (series.style == Plot::Series::Style::Scatter) {
            // A lone point marks a place, often on a line of its own colour.
            addDots(series.points, color, series.points.size() == 1 ? 1.8 : 1);
        } else {
            shapes.push_back({Kind::Bars, blend(color, palette_.color(QPalette::Base), 0.45F)});
            for (const QPointF point : series.points) {
                const bool isShown = std::isfinite(point.x()) && y_.contains(point.y());
                shapes.back().points << QPointF(isShown ? inside(point).x() : 0, point.y());
            }
        }
    }

    std::vector<PlotShape> shapes;

private:
    using Kind = PlotShape::Kind;

    [[nodiscard]] QPointF inside(QPointF point) const {
        return {std::clamp(point.x(), x_.low, x_.high), std::clamp(point.y(), y_.low, y_.high)};
    }

    // Each dot costs the chart an item, so one stands for all that it covers.
    void addDots(const std::vector<QPointF>& points, const QColor& color, double enlargement) {
        PlotShape dots{Kind::Dots, color, 2 * dotRadius() * enlargement};
        std::set<std::pair<int, int>> covered;
        for (const QPointF point : points) {
            if (x_.contains(point.x()) && y_.contains(point.y())) {
                const QPoint cell = (layout_.positionOf(point, lane_) / 2).toPoint();
                if (covered.emplace(cell.x(), cell.y()).second) {
                    dots.points << point;
                }
            }
        }
        if (!dots.points.empty()) {
            shapes.push_back(std::move(dots));
        }
    }

    void markPoints(const Plot::Series& series, const QColor& color) {
        for (size_t index = 0; index < series.spread.size(); ++index) {
            const auto [low, high] = series.spread[index];
            if (const double x = series.points[index].x(); std::isfinite(high - low) && x_.contains(x)) {
                shapes.push_back({Kind::Line, color, magnification(), {inside({x, low}), inside({x, high})}});
            }
        }
        addDots(series.points, color, 1.2);
    }

    void addLine(const Plot::Series& series, const QColor& color) {
        const auto hasValue = [](QPointF point) { return std::isfinite(point.y()); };
        std::vector<QPointF> lone;
        for (auto begin = series.points.begin(); begin != series.points.end();) {
            const auto end = std::find_if_not(begin, series.points.end(), hasValue);
            if (end - begin == 1) {
                lone.push_back(*begin);
            } else {
                for (const QList<QPointF>& stroke : cut(thinned({begin, end}))) {
                    shapes.push_back({Kind::Line, color, (series.faint ? 1 : 1.6) * magnification(), stroke});
                }
            }
            begin = std::find_if(end, series.points.end(), hasValue);
        }
        addDots(lone, color, 1);
    }

    // The points in view and one on each side. Of each pixel column it keeps the lowest and the highest, so
    // that no peak is lost.
    [[nodiscard]] std::vector<QPointF> thinned(std::span<const QPointF> line) const {
        auto begin = std::ranges::lower_bound(line, x_.low, {}, &QPointF::x);
        auto last = std::ranges::upper_bound(line, x_.high, {}, &QPointF::x);
        begin -= begin == line.begin() ? 0 : 1;
        last += last == line.end() ? 0 : 1;
        const double pixel = x_.size() / layout_.area().width();
        std::vector<QPointF> kept;
        while (begin < last) {
            const auto end =
                std::find_if(begin + 1, last, [&](QPointF point) { return point.x() >= begin->x() + pixel; });
            const auto [low, high] = std::ranges::minmax_element(begin, end, {}, &QPointF::y);
            kept.push_back(*std::min(low, high));
            if (low != high) {
                kept.push_back(*std::max(low, high));
            }
            begin = end;
        }
        return kept;
    }

    // Where the line is above or below the axes, it runs along their edge or breaks off.
    [[nodiscard]] QList<QList<QPointF>> cut(const std::vector<QPointF>& line) const {
        QList<QList<QPointF>> strokes(1);
        const auto add = [&](QPointF point) {
            const bool isOut = std::abs(inside(point).y() - point.y()) > 1e-6 * y_.size();
            if (isOut && layout_.plot().breaksLinesOutOfRange) {
                strokes.emplace_back();
            } else if (x_.contains(point.x())) {
                strokes.back() << inside(point);
            }
        };
        for (size_t index = 0; index < line.size(); ++index) {
            const QPointF from = line[index];
            const QPointF way = line[std::min(index + 1, line.size() - 1)] - from;
            add(from);
            std::vector<QPointF> crossings;
            for (const double x : {x_.low, x_.high}) {
                if (from.x() < x && x < from.x() + way.x()) {
                    crossings.emplace_back(x, from.y() + way.y() * (x - from.x()) / way.x());
                }
            }
            for (const double y : {y_.low, y_.high}) {
                if (const double share = (y - from.y()) / way.y(); share > 0 && share < 1) {
                    crossings.emplace_back(from.x() + way.x() * share, y);
                }
            }
            std::ranges::sort(crossings, {}, &QPointF::x);
            std::ranges::for_each(crossings, add);
        }
        strokes.removeIf([](const QList<QPointF>& stroke) { return stroke.size() < 2; });
        return strokes;
    }

    const PlotLayout& layout_;
    size_t lane_;
    const QPalette& palette_;
    Interval x_;
    Interval y_;
};

} // namespace

std::vector<PlotShape> shapesOf(const PlotLayout& layout, size_t lane, const QPalette& palette) {
    ShapeMaker maker(layout, lane, palette);
    for (const Plot::Bands& bands : layout.plot().bands) {
        maker.addBands(bands);
    }
    // The first series ends up on top, and the faint ones at the bottom.
    const std::vector<Plot::Series>& all = layout.plot().series;
    for (const bool faint : {true, false}) {
        for (size_t index = all.size(); index-- > 0;) {
            const Plot::Series& series = all[index];
            if (series.faint == faint && series.lane == lane && !layout.isHidden(series)) {
                maker.addSpread(series);
                maker.addSeries(series);
            }
        }
    }
    return std::move(maker.shapes);
}

} // namespace axon::views
