#pragma once

#include "views/network/scene.hpp"

class QPainter;

// The annotations that set layers, paths and units apart.
namespace axon::views {

// Glows and outlines, and a veil over lesioned layers. They go under the arrows.
void paintElementEmphasis(QPainter& painter, const Scene& scene);
// Of the key to the marks on units: a corner that the network leaves free, or else the top left.
QRectF marksKeyArea(const Scene& scene);
// Crosses on lesioned paths, the marks on units with their key, and the picked synapse.
void paintMarks(QPainter& painter, const Scene& scene);

} // namespace axon::views
