#pragma once

#include "views/mechanisms/gating/sketch.hpp"

// The parts of the gating view. Each fills the area that it is given.
namespace axon::views {

void drawTask(Sketch& sketch, const QRectF& area);
void drawDopamine(Sketch& sketch, const QRectF& area);
void drawTimeline(Sketch& sketch, const QRectF& area);
void drawStrip(Sketch& sketch, const QRectF& area);
void drawPredictors(Sketch& sketch, const QRectF& area);

// These need a circuit with stripes.
void drawStripes(Sketch& sketch, const QRectF& area);
void drawMemory(Sketch& sketch, const QRectF& area);
void drawWeights(Sketch& sketch, const QRectF& area);
void drawTraces(Sketch& sketch, const QRectF& area);

} // namespace axon::views
