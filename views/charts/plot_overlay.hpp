#pragma once

#include "views/charts/plot_layout.hpp"

class QPainter;
class QPalette;

// What lies over a plot's charts.
namespace axon::views {

// The legend and the axes' titles, which Qt Charts would cut short; marks, levels, changes and the cursor.
void paintAnnotations(QPainter& painter, const PlotLayout& layout, const QPalette& palette);
// The values at a place.
void paintReadout(QPainter& painter, const PlotLayout& layout, const QPalette& palette, QPointF position);

double dotRadius();

} // namespace axon::views
