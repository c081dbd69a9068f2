#pragma once

#include "views/network/net_layout.hpp"

#include <QMatrix4x4>
#include <QPolygonF>

namespace axon::views {

struct Ray {
    QVector3D start;
    QVector3D direction; // of length 1

    [[nodiscard]] QVector3D at(float distance) const { return start + direction * distance; }
    [[nodiscard]] std::optional<float> distanceTo(const Box& box) const;
};

// Where a camera stands, in terms that hold at any size of the view.
struct Pose {
    double yaw = 0;
    double pitch = 90;
    double zoom = 1; // from the fitted size
    QPointF shift;   // of the scene's middle from the view's, in the scene's lengths
};

// Turns places in the scene into the view's pixels. It circles the network at a fixed distance, and panning and
// zooming move only its picture, so that nothing is ever behind it. A flat one looks straight down.
class Camera {
public:
    Camera() = default;
    // Looks at the points from the usual side, or from the front, and fits them into the area.
    Camera(const std::vector<QVector3D>& points, const QRectF& area, bool flat, bool headOn = false);

    // Turns by degrees, keeping what is at `pivot` in place.
    void orbit(QPointF degrees, QPointF pivot);
    void pan(QPointF pixels);
    void zoom(double factor, QPointF pivot);

    [[nodiscard]] Pose pose(QPointF middle) const;
    void setPose(const Pose& pose, QPointF middle);

    // The nearest point that it can show from every side.
    [[nodiscard]] QVector3D withinReach(const QVector3D& point) const;
    // Pixels for a length of 1 in the middle of the scene.
    [[nodiscard]] double scale() const { return scale_; }
    [[nodiscard]] QVector3D eye() const;
    [[nodiscard]] QPointF project(const QVector3D& point) const;
    [[nodiscard]] QPolygonF topOf(const Box& box) const;
    [[nodiscard]] QPolygonF silhouetteOf(const Box& box) const;
    [[nodiscard]] Ray rayThrough(QPointF pixel) const;
    // To OpenGL's clip space.
    [[nodiscard]] QMatrix4x4 clipMatrix(QSizeF viewport) const;

private:
    void aim();

    bool flat_ = true;
    QVector3D centre_;
    float radius_ = 1;
    float yaw_ = 0;
    float pitch_ = 90;
    QMatrix4x4 lens_; // to a picture in the scene's own lengths, with the centre at 0 and y downwards
    double fittedScale_ = 1;
    double scale_ = 1;
    QPointF offset_;
};

// One for each layer, with its tallest boxes.
std::vector<QPolygonF> silhouettesOf(const NetLayout& layout, const Camera& camera);

} // namespace axon::views
