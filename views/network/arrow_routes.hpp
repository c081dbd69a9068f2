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

// One for each path.
std::vector<QPolygonF> routeArrows(const Model& model, const std::vector<QPolygonF>& silhouettes,
                                   const QRectF& view);
// One for each pair, in the lanes that the paths leave free.
std::vector<QPolygonF> routeBesidePaths(const Model& model, const std::vector<QPolygonF>& silhouettes,
                                        const std::vector<LayerPair>& pairs, const QRectF& view);

} // namespace axon::views
