#pragma once

#include "views/charts/plot_layout.hpp"

#include <QPalette>

namespace axon::views {

// One series of a chart. Its points lie within the axes, since an SVG file keeps no clipping.
struct PlotShape {
    enum class Kind { Line, Dots, Area, Bars };

    Kind kind = Kind::Line;
    QColor color;
    double size = 0;       // a line's width, or a dot's
    QList<QPointF> points; // of an area, its upper edge
    QList<QPointF> lower;

    bool operator==(const PlotShape&) const = default;
};

// All that a lane shows, from the bottom up, with no more points than the pixels can tell apart.
std::vector<PlotShape> shapesOf(const PlotLayout& layout, size_t lane, const QPalette& palette);

} // namespace axon::views
