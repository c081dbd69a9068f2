#include "views/network/label_places.hpp"

#include "views/base/text.hpp"
#include "views/session/unit_labels.hpp"

#include <QFontInfo>
#include <QFontMetricsF>
#include <QTransform>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

constexpr size_t mostLabels = 400; // of a layer
constexpr double longestInLines = 7;

enum class Manner { OnUnit, Level, Slanted, Upright, AcrossUnit };

bool hasGapAlongAnEdgeOf(const QPolygonF& a, const QPolygonF& b) {
    for (qsizetype corner = 0; corner < a.size(); ++corner) {
        const QPointF edge = a[(corner + 1) % a.size()] - a[corner];
        const auto shadowOf = [&](const QPolygonF& outline) {
            std::pair shadow(HUGE_VAL, -HUGE_VAL);
            for (const QPointF point : outline) {
                const double across = edge.x() * point.y() - edge.y() * point.x();
                shadow = {std::min(shadow.first, across), std::max(shadow.second, across)};
            }
            return shadow;
        };
        if (shadowOf(a).second < shadowOf(b).first || shadowOf(b).second < shadowOf(a).first) {
            return true;
        }
    }
    return false;
}

// Tries the ways of writing one layer's labels.
class LabelPlacer {
public:
    LabelPlacer(size_t layer, const LayerPlace& place, const Camera& camera,
                std::span<const std::string> labels, const std::vector<QPolygonF>& taken)
        : layer_(layer), place_(place), camera_(camera), labels_(labels), taken_(taken) {}

    [[nodiscard]] std::vector<LabelPlace> best(QFont font, bool keepsNearSideFree) const {
        const int usual = QFontInfo(font).pixelSize();
        const int small = std::max(9, usual * 5 / 6);
        const int least = std::clamp(usual * 7 / 10, 8, 9);
        struct Attempt {
            Manner manner;
            int largest;
            int smallest;
        };
        using enum Manner;
        for (const Attempt attempt : {Attempt{OnUnit, usual, small}, Attempt{Level, usual, small},
                                      Attempt{Slanted, usual - 1, small}, Attempt{OnUnit, small - 1, least},
                                      Attempt{Level, small - 1, least}, Attempt{Slanted, small - 1, least},
                                      Attempt{Upright, usual - 1, small}, Attempt{AcrossUnit, small, least}}) {
            for (int size = attempt.largest; size >= attempt.smallest; --size) {
                font.setPixelSize(size);
                for (const bool farSide : {false, true}) {
                    if (keepsNearSideFree && !farSide && attempt.manner == Level) {
                        continue;
                    }
                    if (auto places = written(attempt.manner, farSide, font); !places.empty()) {
                        return places;
                    }
                }
            }
        }
        return {};
    }

private:
    // Empty if any does not fit.
    [[nodiscard]] std::vector<LabelPlace> written(Manner manner, bool farSide, const QFont& font) const {
        const QFontMetricsF metrics(font);
        std::vector<LabelPlace> places;
        std::vector<QPolygonF> outlines;
        const bool isOnUnit = manner == Manner::OnUnit || manner == Manner::AcrossUnit;
        for (int unit = 0; unit < std::ssize(labels_); ++unit) {
            const QString text = metrics.elidedText(toQt(labels_[unit]).simplified(), Qt::ElideRight,
                                                    longestInLines * metrics.height());
            if (text.isEmpty()) {
                continue;
            }
            LabelPlace label{.unit = {layer_, unit},
                             .text = text,
                             .size = {metrics.horizontalAdvance(text) + 3, 1.0 * font.pixelSize()},
                             .pixelSize = font.pixelSize()};
            if (isOnUnit ? farSide || !putOnUnit(label, manner) : !putBeside(label, manner, farSide)) {
                return {};
            }
            const QPolygonF outline = label.outline();
            const auto isHit = [&](const QPolygonF& other) { return overlap(outline, other); };
            if (std::ranges::any_of(outlines, isHit) || (!isOnUnit && std::ranges::any_of(taken_, isHit))) {
                return {};
            }
            outlines.push_back(outline);
            places.push_back(std::move(label));
        }
        return places;
    }

    // It stays still while the unit's height changes.
    bool putOnUnit(LabelPlace& label, Manner manner) const {
        const QRectF top =
            camera_.topOf(place_.unitBox(label.unit.unit, place_.boxHeight < place_.cell / 2 ? 0.4F : 0))
                .boundingRect();
        label.centre = top.center();
        if (manner == Manner::AcrossUnit) {
            label.angle = place_.boxHeight > 0 ? 20 : -35;
            return label.size.width() <= 1.7 * place_.cell * camera_.scale();
        }
        return label.size.width() <= place_.cell * camera_.scale() && label.size.height() * 1.3 <= top.height();
    }

    // The way from a unit to its edge of the plate. There is none for a layer with inner units.
    [[nodiscard]] std::optional<QVector3D> wayOut(int unit, bool farSide) const {
        const Shape& shape = place_.shape;
        const int rows = shape.pictureRows();
        const int columns = shape.pictureColumns();
        if (rows <= 2 && (rows < columns || (rows == columns && (rows == 1 || farSide)))) {
            return QVector3D(0, 0, (rows == 1 ? farSide : shape.pictureRowOf(unit) == 1) ? -1 : 1);
        }
        if (columns <= 2) {
            return QVector3D((columns == 1 ? farSide : shape.pictureColumnOf(unit) == 1) ? 1 : -1, 0, 0);
        }
        return std::nullopt;
    }

    bool putBeside(LabelPlace& label, Manner manner, bool farSide) const {
        const std::optional<QVector3D> way = wayOut(label.unit.unit, farSide);
        if (!way) {
            return false;
        }
        const QVector3D foot = place_.unitBox(label.unit.unit, 0).centre();
        QVector3D edge = foot + *way * (place_.cell / 2 + place_.origin.x() - place_.plate().low.x());
        const QPointF out = QLineF({}, camera_.project(edge) - camera_.project(foot)).unitVector().p2();
        // Behind the layer, it has to clear the tallest units.
        edge.setY(out.y() < -0.5 ? place_.bounds().high.y() : place_.plate().low.y());
        const QPointF anchor = camera_.project(edge) + out * 3;
        const QPointF half(label.size.width() / 2, label.size.height() / 2);
        const double down = out.y() < 0 ? -1 : 1;
        if (std::abs(out.x()) > std::abs(out.y())) {
            label.centre = anchor + QPointF(std::copysign(half.x(), out.x()), 0);
            return manner == Manner::Level;
        }
        if (manner == Manner::Level) {
            label.centre = anchor + QPointF(0, down * (half.y() + half.x() * std::abs(out.x()) / 2));
            return true;
        }
        // Seen at a slant, a row rises to the right, so its labels lean the other way.
        const double lean = manner == Manner::Upright ? -90 : place_.boxHeight > 0 ? 40 : -50;
        const QPointF along = QLineF::fromPolar(1, -lean).p2();
        label.angle = lean;
        label.centre = anchor + along * std::copysign(half.x(), along.y() * down) +
                       QPointF(0, down * half.y() * along.x());
        return true;
    }

    size_t layer_;
    const LayerPlace& place_;
    const Camera& camera_;
    std::span<const std::string> labels_;
    const std::vector<QPolygonF>& taken_;
};

} // namespace

QPolygonF LabelPlace::outline() const {
    const QRectF box(QPointF(-size.width() / 2, -size.height() / 2), size);
    return QTransform::fromTranslate(centre.x(), centre.y())
        .rotate(angle)
        .map(QPolygonF{box.topLeft(), box.topRight(), box.bottomRight(), box.bottomLeft()});
}

bool overlap(const QPolygonF& a, const QPolygonF& b) {
    return a.boundingRect().intersects(b.boundingRect()) && !hasGapAlongAnEdgeOf(a, b) &&
           !hasGapAlongAnEdgeOf(b, a);
}

std::vector<LabelPlace> placeLabels(const Frame& frame, const NetLayout& layout, const Camera& camera,
                                    const QFont& font) {
    std::vector<LabelPlace> places;
    for (size_t layer = 0; layer < layout.layers.size(); ++layer) {
        const std::span<const std::string> labels = labelsOf(frame, layer);
        if (labels.empty() || labels.size() > mostLabels) {
            continue;
        }
        std::vector<QPolygonF> taken;
        for (size_t other = 0; other < layout.layers.size(); ++other) {
            if (other != layer) {
                taken.push_back(camera.silhouetteOf(layout.layers[other].bounds()));
            }
        }
        std::ranges::transform(places, std::back_inserter(taken), &LabelPlace::outline);
        // The arrows into a target come from the near side.
        const bool keepsNearSideFree =
            layout.hasLanes && frame.outline->model.layers[layer].type == LayerType::Target;
        std::ranges::move(
            LabelPlacer(layer, layout.layers[layer], camera, labels, taken).best(font, keepsNearSideFree),
            std::back_inserter(places));
    }
    return places;
}

} // namespace axon::views
