#pragma once

#include "views/network/label_places.hpp"

class QFontMetricsF;

namespace axon::views {

// Where the arrows and names go, in pixels, for one position of the camera.
struct Diagram {
    std::vector<QPolygonF> silhouettes; // for each layer
    std::vector<QRectF> names;          // for each layer; empty if there is no room
    std::vector<QPolygonF> arrows; // for each path, a line from sender to receiver; empty if there is no room
    std::vector<LabelPlace> labels;
    QRectF area; // that it should keep within

    // The point nearest the arrow's middle at which a mark of this radius covers no name.
    [[nodiscard]] std::optional<QPointF> markSpot(size_t path, double radius) const;
};

// The names keep clear of the labels.
Diagram makeDiagram(const Model& model, const NetLayout& layout, const Camera& camera, const QRectF& area,
                    const QFontMetricsF& nameFont, std::vector<LabelPlace> labels = {});

} // namespace axon::views
