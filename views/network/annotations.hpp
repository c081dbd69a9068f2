#pragma once

#include "views/network/scene.hpp"

class QPainter;

namespace axon::views {

// Paints what both canvases show over the units: arrows, names, outlines, the hovered value and the legend.
void paintAnnotations(QPainter& painter, const Scene& scene);

// Two lines: which unit it is, and its value.
QString describeUnit(const Scene& scene, UnitRef unit);

} // namespace axon::views
