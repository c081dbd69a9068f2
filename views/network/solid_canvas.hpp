#pragma once

#include "views/network/canvas.hpp"
#include "views/network/scene.hpp"

namespace axon::views {

// Draws a scene with Qt 3D. Make one only where `graphics()` is usable.
Canvas* makeSolidCanvas(const Scene& scene, QWidget* parent);

} // namespace axon::views
