#pragma once

#include "views/network/diagram.hpp"

namespace axon::views {

// Puts each layer's name beside it, clear of all layers, labels and other names, and of the arrows if it can.
// Where they are crowded, all names get lighter, and then smaller. The rest of the diagram must be in place.
void placeNames(Diagram& diagram, const Model& model, Flow flow, QFont font);

// Roughly, in pixels, for a box that lies outside the outline.
double gapBetween(const QPolygonF& outline, const QRectF& box);

} // namespace axon::views
