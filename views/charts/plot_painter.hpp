#pragma once

#include "views/charts/plot.hpp"

#include <QFontMetricsF>
#include <QPalette>
#include <QPolygonF>

class QPainter;

namespace axon::views {

// A plot laid out in a rectangle, for any paint device: a widget, an image, an SVG file.
class PlotPainter {
public:
    // A series' point, for the read-out.
    struct Reading {
        const Plot::Series* series = nullptr;
        QPointF point;
    };

    // The plot must outlive this.
    PlotPainter(const Plot& plot, const QRectF& bounds, const QFont& font, const QPalette& palette);

    void paint(QPainter& painter) const;
    // The values at a place in the rectangle: of each line at that x, or of the nearest scattered point.
    [[nodiscard]] std::vector<Reading> readingsAt(QPointF position) const;
    void paintReadout(QPainter& painter, QPointF position) const;

    // Within the axes.
    [[nodiscard]] const QRectF& area() const { return area_; }
    [[nodiscard]] QPointF positionOf(QPointF point) const;
    [[nodiscard]] double xAt(double position) const;

private:
    struct LegendEntry {
        enum class Swatch { Line, Dot, Band, Mark };

        QString name;
        Swatch swatch = Swatch::Line;
        QColor color;
        QPointF corner;
    };

    // Returns the legend's height.
    double layOutLegend();
    void paintLegend(QPainter& painter) const;
    void paintBands(QPainter& painter) const;
    void paintAxes(QPainter& painter) const;
    void paintMarks(QPainter& painter) const;
    void paintSeries(QPainter& painter, const Plot::Series& series) const;
    [[nodiscard]] std::vector<QPolygonF> strokesOf(const Plot::Series& series) const;
    [[nodiscard]] QColor shade(float share) const;

    const Plot& plot_;
    QRectF bounds_;
    QFont font_;
    QFontMetricsF metrics_;
    QPalette palette_;
    Interval xRange_;
    Interval yRange_;
    QRectF area_;
    std::vector<double> xTicks_;
    std::vector<double> yTicks_;
    std::vector<LegendEntry> legend_;
};

} // namespace axon::views
