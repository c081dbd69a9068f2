#pragma once

#include "views/network/scene.hpp"

class QPainter;

namespace axon::views {

// The variable's name and its scale of colours, in the scene's bar area. Returns where it ends.
double paintColourBar(QPainter& painter, const Scene& scene);

QString colourBarTitle(const Scene& scene);

} // namespace axon::views
