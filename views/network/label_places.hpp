#pragma once

#include "core/sim/frame.hpp"
#include "views/network/camera.hpp"

#include <QFont>

namespace axon::views {

// Where a unit's label is written, in pixels.
struct LabelPlace {
    UnitRef unit;
    QString text;
    QPointF centre;
    QSizeF size;
    double angle = 0; // degrees clockwise
    int pixelSize = 0;

    [[nodiscard]] QPolygonF outline() const;
};

// A layer's labels go on its units, or else along its edges: level if they can, and otherwise slanted. They
// cover no other layer or label, and a layer that has no room for all of them gets none.
std::vector<LabelPlace> placeLabels(const Frame& frame, const NetLayout& layout, const Camera& camera,
                                    const QFont& font);

// Whether two convex outlines share any ground.
bool overlap(const QPolygonF& a, const QPolygonF& b);

} // namespace axon::views
