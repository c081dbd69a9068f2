#pragma once

#include "views/network/scene.hpp"

class QPainter;

namespace axon::views {

// Of the layers that have no room for their labels, the few strongest units, which are named all the same.
std::vector<UnitRef> calledOutUnits(const Scene& scene);

void paintLabels(QPainter& painter, const Scene& scene);

} // namespace axon::views
