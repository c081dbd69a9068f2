#pragma once

#include "core/circuits/influences.hpp"
#include "views/network/scene.hpp"

class QPainter;

namespace axon::views {

// Each type of path and each effect of a link differs in its line or its head, and not only in colour.
struct ArrowLook {
    enum class Head { Filled, Hollow, Open, Bar, Disc, Ring, Diamond };

    QColor colour;
    double width = 1;
    QList<qreal> dashes; // none for a solid line
    Head head = Head::Filled;
};

ArrowLook lookOf(PathType type, const SceneStyle& style);
ArrowLook lookOf(LayerLink::Effect effect, const SceneStyle& style);

// `scale` multiplies the line's width and the head's size.
void paintArrow(QPainter& painter, QPolygonF line, const ArrowLook& look, double scale);
// The scene's paths and links.
void paintArrows(QPainter& painter, const Scene& scene);

} // namespace axon::views
