#pragma once

#include "views/charts/artwork.hpp"
#include "views/network/scene.hpp"

namespace axon::views {

// The whole scene from its camera, with QPainter.
void paintScene(QPainter& painter, const Scene& scene);
// The same for export. The scene must not be empty.
Artwork sceneArtwork(const Scene& scene);

} // namespace axon::views
