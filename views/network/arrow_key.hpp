#pragma once

#include "views/network/scene.hpp"

class QPainter;

// The key to a model's paths and links. It starts beside the colour bar, and may go on below it.
namespace axon::views {

struct KeyEntry {
    QString name;
    QRectF box; // for a sample of the arrow, and the name
};

// What the key needs below the colour bar's line. Only a circuit's links are worth any.
double keyOverflowHeight(const Frame& frame, const SceneStyle& style, QSize view);
// Leaves out those that would lie on the colour bar, which ends at `barEnd`.
void paintArrowKey(QPainter& painter, const Scene& scene, double barEnd);
std::vector<KeyEntry> keyEntriesOf(const Scene& scene);

} // namespace axon::views
