#pragma once

#include "core/model/model.hpp"

#include <QPolygonF>

// Lines from one layer's silhouette to another's, in pixels. A line is empty if there is no room for it.
namespace axon::views {

inline constexpr double laneWidth = 13;

struct LayerPair {
    size_t from = 0;
    size_t to = 0;
};

std::vector<LayerPair> endsOfPaths(const Model& model);
// One for each pair. The frames are further ends, counted after the layers, but are in nobody's way.
std::vector<QPolygonF> routeArrows(const std::vector<LayerPair>& pairs,
                                   const std::vector<QPolygonF>& silhouettes,
                                   const std::vector<QPolygonF>& frames, const QRectF& view);

} // namespace axon::views
