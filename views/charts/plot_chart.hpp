#pragma once

#include "views/charts/plot_layout.hpp"

#include <memory>

class QGraphicsScene;
class QPainter;
class QPalette;

namespace axon::views {

// Draws plots with Qt Charts, a chart for each lane, on any paint device: a widget, an image, an SVG file. One
// that is kept reuses its charts, and changes only what differs from the last plot.
class PlotChart {
public:
    PlotChart();
    ~PlotChart();
    PlotChart(const PlotChart&) = delete;
    PlotChart& operator=(const PlotChart&) = delete;

    void paint(QPainter& painter, const PlotLayout& layout, const QPalette& palette);

private:
    class Lane;

    std::unique_ptr<QGraphicsScene> scene_;
    std::vector<std::unique_ptr<Lane>> lanes_;
};

} // namespace axon::views
