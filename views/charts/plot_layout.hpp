#pragma once

#include "views/charts/plot.hpp"

#include <QFontMetricsF>

namespace axon::views {

// Where the parts of a plot lie in a rectangle, and what lies at a place.
class PlotLayout {
public:
    static constexpr double gap = 6;
    static constexpr double swatchWidth = 14;

    // An axis as it is shown.
    struct Scale {
        Interval range;
        std::vector<Plot::Label> ticks;

        bool operator==(const Scale&) const = default;
    };
    struct Lane {
        QRectF area;
        Scale y;
    };
    // It stands for a series, for bands, or else for marks.
    struct LegendEntry {
        QString name;
        const Plot::Series* series = nullptr;
        const Plot::Bands* bands = nullptr;
        QRectF box;
    };
    struct Reading {
        const Plot::Series* series = nullptr;
        QPointF point;
    };

    // The plot must outlive this.
    PlotLayout(const Plot& plot, const QRectF& bounds, const QFont& font, PlotView view = {});

    [[nodiscard]] const Plot& plot() const { return plot_; }
    [[nodiscard]] const QRectF& bounds() const { return bounds_; }
    [[nodiscard]] const QFont& font() const { return font_; }
    [[nodiscard]] const Scale& x() const { return x_; }
    [[nodiscard]] const std::vector<Lane>& lanes() const { return lanes_; }
    [[nodiscard]] const std::vector<LegendEntry>& legend() const { return legend_; }
    // Within the axes, over all lanes.
    [[nodiscard]] QRectF area() const { return lanes_.front().area.united(lanes_.back().area); }
    [[nodiscard]] bool isHidden(const Plot::Series& series) const { return view_.hidden.contains(series.name); }
    static double markHeight();
    // How far the axes stand off from a lane's area.
    static double axisOffset() { return markHeight() / 3; }

    [[nodiscard]] QPointF positionOf(QPointF point, size_t lane = 0) const;
    [[nodiscard]] double xAt(double position) const;
    // The nearest one.
    [[nodiscard]] size_t laneAt(double position) const;
    // The values at a place: of each line at that x, or of the nearest scattered point.
    [[nodiscard]] std::vector<Reading> readingsAt(QPointF position) const;

private:
    // Returns the legend's height.
    double layOutLegend();

    const Plot& plot_;
    QRectF bounds_;
    QFont font_;
    QFontMetricsF metrics_;
    PlotView view_;
    Scale x_;
    std::vector<Lane> lanes_;
    std::vector<LegendEntry> legend_;
};

} // namespace axon::views
