#include "views/network/camera.hpp"

#include <algorithm>
#include <limits>

namespace axon::views {
namespace {

constexpr float usualYaw = 16;
constexpr float usualPitch = 44;
constexpr float distanceInRadii = 5;
// Keeps a network of one small layer from filling the view with a single unit.
constexpr double greatestFittedScale = 30;

QPolygonF convexHull(QPolygonF points) {
    std::sort(points.begin(), points.end(),
              [](QPointF a, QPointF b) { return std::pair(a.x(), a.y()) < std::pair(b.x(), b.y()); });
    QPolygonF hull;
    for (int side = 0; side < 2; ++side) {
        const qsizetype start = hull.size();
        for (const QPointF point : points) {
            while (hull.size() >= start + 2) {
                const QPointF edge = hull.last() - hull[hull.size() - 2];
                const QPointF next = point - hull.last();
                if (edge.x() * next.y() > edge.y() * next.x()) {
                    break;
                }
                hull.removeLast();
            }
            hull << point;
        }
        hull.removeLast();
        std::reverse(points.begin(), points.end());
    }
    return hull;
}

} // namespace

std::optional<float> Ray::distanceTo(const Box& box) const {
    float enter = 0;
    float leave = std::numeric_limits<float>::max();
    for (int axis = 0; axis < 3; ++axis) {
        const float step = direction[axis] == 0 ? 1e-20F : direction[axis];
        const float toLow = (box.low[axis] - start[axis]) / step;
        const float toHigh = (box.high[axis] - start[axis]) / step;
        enter = std::max(enter, std::min(toLow, toHigh));
        leave = std::min(leave, std::max(toLow, toHigh));
    }
    return enter <= leave ? std::optional(enter) : std::nullopt;
}

Camera::Camera(const std::vector<QVector3D>& points, const QRectF& area, bool flat, bool headOn)
    : flat_(flat), yaw_(flat || headOn ? 0 : usualYaw), pitch_(flat ? 90 : usualPitch) {
    if (points.empty()) {
        return;
    }
    Box bounds{points.front(), points.front()};
    for (const QVector3D& point : points) {
        for (int axis = 0; axis < 3; ++axis) {
            bounds.low[axis] = std::min(bounds.low[axis], point[axis]);
            bounds.high[axis] = std::max(bounds.high[axis], point[axis]);
        }
    }
    centre_ = bounds.centre();
    radius_ = (bounds.high - centre_).length();
    aim();

    QPolygonF picture;
    for (const QVector3D& point : points) {
        picture << lens_.map(point).toPointF();
    }
    const QRectF extent = picture.boundingRect();
    scale_ = fittedScale_ = std::clamp(std::min(area.width() / extent.width(), area.height() / extent.height()),
                                       0.01, greatestFittedScale);
    offset_ = area.center() - extent.center() * scale_;
}

void Camera::aim() {
    const float distance = distanceInRadii * radius_;
    const float nearest = distance - 4 * radius_;
    const float farthest = distance + 4 * radius_;
    lens_.setToIdentity();
    lens_.scale(1, -1, 1);
    if (flat_) {
        lens_.ortho(-1, 1, -1, 1, nearest, farthest);
    } else {
        const float half = nearest / distance;
        lens_.frustum(-half, half, -half, half, nearest, farthest);
    }
    lens_.translate(0, 0, -distance);
    lens_.rotate(pitch_, 1, 0, 0);
    lens_.rotate(yaw_, 0, 1, 0);
    lens_.translate(-centre_);
}

void Camera::orbit(QPointF degrees, QPointF pivot) {
    if (flat_) {
        return;
    }
    const Ray ray = rayThrough(pivot);
    QVector3D held = ray.at(QVector3D::dotProduct(centre_ - ray.start, ray.direction)) - centre_;
    held = centre_ + held * std::min(1.0F, radius_ / std::max(held.length(), 1e-6F));
    const QPointF before = project(held);
    yaw_ += static_cast<float>(degrees.x());
    pitch_ = std::clamp(pitch_ + static_cast<float>(degrees.y()), 5.0F, 90.0F);
    aim();
    pan(before - project(held));
}

void Camera::pan(QPointF pixels) {
    offset_ += pixels;
}

void Camera::zoom(double factor, QPointF pivot) {
    const double next = std::clamp(scale_ * factor, fittedScale_ / 4, fittedScale_ * 200);
    offset_ = pivot + (offset_ - pivot) * (next / scale_);
    scale_ = next;
}

Pose Camera::pose(QPointF middle) const {
    return {yaw_, pitch_, scale_ / fittedScale_, (offset_ - middle) / scale_};
}

void Camera::setPose(const Pose& pose, QPointF middle) {
    if (!flat_) {
        yaw_ = static_cast<float>(pose.yaw);
        pitch_ = std::clamp(static_cast<float>(pose.pitch), 5.0F, 90.0F);
        aim();
    }
    zoom(pose.zoom * fittedScale_ / scale_, middle);
    offset_ = middle + pose.shift * scale_;
}

QVector3D Camera::withinReach(const QVector3D& point) const {
    const float distance = (point - centre_).length();
    return distance <= 3 * radius_ ? point : centre_ + (point - centre_) * (3 * radius_ / distance);
}

QVector3D Camera::eye() const {
    QMatrix4x4 turn;
    turn.rotate(-yaw_, 0, 1, 0);
    turn.rotate(-pitch_, 1, 0, 0);
    return centre_ + turn.map(QVector3D(0, 0, distanceInRadii * radius_));
}

QPointF Camera::project(const QVector3D& point) const {
    return offset_ + lens_.map(point).toPointF() * scale_;
}

QPolygonF Camera::topOf(const Box& box) const {
    const auto corners = box.corners();
    return {project(corners[0]), project(corners[1]), project(corners[2]), project(corners[3])};
}

QPolygonF Camera::silhouetteOf(const Box& box) const {
    QPolygonF points;
    for (const QVector3D& corner : box.corners()) {
        points << project(corner);
    }
    return convexHull(points);
}

Ray Camera::rayThrough(QPointF pixel) const {
    const QMatrix4x4 inverse = lens_.inverted();
    QVector3D point((pixel - offset_) / scale_);
    point.setZ(-1);
    const QVector3D start = inverse.map(point);
    point.setZ(1);
    return {start, (inverse.map(point) - start).normalized()};
}

QMatrix4x4 Camera::clipMatrix(QSizeF viewport) const {
    QMatrix4x4 matrix;
    matrix.translate(-1, 1);
    matrix.scale(static_cast<float>(2 / viewport.width()), static_cast<float>(-2 / viewport.height()));
    matrix.translate(QVector3D(offset_));
    matrix.scale(static_cast<float>(scale_), static_cast<float>(scale_));
    return matrix * lens_;
}

std::vector<QPolygonF> silhouettesOf(const NetLayout& layout, const Camera& camera) {
    std::vector<QPolygonF> silhouettes(layout.layers.size());
    std::ranges::transform(layout.layers, silhouettes.begin(),
                           [&](const LayerPlace& place) { return camera.silhouetteOf(place.bounds()); });
    return silhouettes;
}

} // namespace axon::views
