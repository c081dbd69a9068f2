#pragma once

#include "views/netview/canvas.hpp"
#include "views/netview/scene.hpp"

namespace axon::views {

// Draws a scene with Qt 3D. Make one only where `graphics()` is usable.
Canvas* makeSolidCanvas(const Scene& scene, QWidget* parent);

} // namespace axon::views
