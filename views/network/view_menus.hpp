#pragma once

class QMenu;
class QWidget;

namespace axon::views {

class Scene;

// The colour map, and the fixed range of the variable that is showing.
QMenu* makeColourMenu(Scene& scene, QWidget* parent);
// Camera positions, which are kept in the user's settings for each model, and for 2D and 3D apart.
QMenu* makeCameraMenu(Scene& scene, QWidget* parent);

} // namespace axon::views
