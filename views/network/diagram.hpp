#pragma once

#include "views/network/label_places.hpp"
#include "views/network/layer_links.hpp"

namespace axon::views {

inline constexpr double namePadding = 4; // at each end of a name's box

// Where the arrows, names and labels go, in pixels, for one position of the camera.
struct Diagram {
    struct Link {
        LayerLink::Effect effect = LayerLink::Effect::Drives;
        QPolygonF line;
    };

    std::vector<QPolygonF> silhouettes; // for each layer
    std::vector<QRectF> names;          // for each layer; empty if there is no room
    QFont nameFont;                     // lighter or smaller than the style's, if they are crowded
    std::vector<QPolygonF> arrows; // for each path, a line from sender to receiver; empty if there is no room
    // Twin layers that stand side by side have a frame round them, and a link to both is one line to that.
    std::vector<Link> links;
    std::vector<QPolygonF> frames;
    std::vector<LabelPlace> labels;
    QRectF area; // that it should keep within

    // The point nearest the arrow's middle at which a mark of this radius covers no name.
    [[nodiscard]] std::optional<QPointF> markSpot(size_t path, double radius) const;
    // Whether the box lies on a name, a label, or any layer but the one given.
    [[nodiscard]] bool isTaken(const QRectF& box, std::optional<size_t> ownLayer = {}) const;
};

Diagram makeDiagram(const Frame& frame, const NetLayout& layout, const Camera& camera, const QRectF& area,
                    const QFont& labelFont, const QFont& nameFont);

} // namespace axon::views
