#pragma once

#include "views/network/scene.hpp"

#include <QVector4D>

// What the 3D canvas needs to redraw as little of its annotations as it can.
namespace axon::views {

// What the annotations show that can change from frame to frame, apart from the picked unit's height.
struct Marks {
    Watch watch;
    ValueRange range;
    bool cutBelow = false;
    bool cutAbove = false;
    std::vector<UnitRef> calledOut;

    bool operator==(const Marks&) const = default;
};

// Nothing while a hovered unit's value is shown, as that changes all the time.
std::optional<Marks> marksOf(const Scene& scene);

// The device pixels that the picked unit's outline can touch, whatever its height.
QRect reachOfPick(const Scene& scene, double pixelRatio);

// Triangles over the tiles of the image that are not clear, in shares of its size. Software OpenGL is slow to
// blend a whole view. The tiles that touch `reserved` count as inked.
std::vector<QVector4D> trianglesOverInk(const QImage& image, const QRect& reserved);

} // namespace axon::views
