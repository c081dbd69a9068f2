#include "views/network/annotations.hpp"

#include "core/analysis/inhibitory_synapses.hpp"
#include "views/base/magnification.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/network/arrow_key.hpp"
#include "views/network/arrow_painting.hpp"
#include "views/network/colour_bar.hpp"
#include "views/network/emphasis.hpp"
#include "views/network/input_switch.hpp"
#include "views/network/label_painting.hpp"
#include "views/session/unit_labels.hpp"

#include <QPainter>

#include <cmath>

namespace axon::views {
namespace {

constexpr double padding = 10;

void paintNames(QPainter& painter, const Scene& scene) {
    QFont font = scene.diagram().nameFont;
    const QFontMetricsF metrics(font);
    for (size_t layer = 0; layer < scene.diagram().names.size(); ++layer) {
        const QRectF spot = scene.diagram().names[layer];
        if (spot.isEmpty()) {
            continue;
        }
        const bool selected = scene.emphasis().selected == layer;
        font.setStrikeOut(scene.emphasis().isLesioned(layer));
        painter.setFont(font);
        painter.setPen(Qt::NoPen);
        painter.setBrush(selected ? scene.style().picked : scene.style().veil());
        painter.drawRoundedRect(spot, 4, 4);
        painter.setPen(selected ? scene.style().background : scene.style().text);
        const QString name = QString::fromStdString(scene.model().layers[layer].name);
        painter.drawText(spot, Qt::AlignCenter,
                         metrics.elidedText(name, Qt::ElideMiddle, spot.width() - 2 * namePadding + 1));
    }
}

void paintOutline(QPainter& painter, const Scene& scene, UnitRef unit, const QColor& colour) {
    const QPolygonF outline = scene.camera().silhouetteOf(scene.boxOf(unit));
    const QRectF bounds = outline.boundingRect();
    painter.setBrush(Qt::NoBrush);
    for (const auto& [ink, width] : {std::pair(scene.style().background, 4.0), std::pair(colour, 2.2)}) {
        painter.setPen(QPen(ink, width * magnification(), Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        // An outline would bury a tiny unit, so that gets a ring.
        if (bounds.width() < 7) {
            painter.drawEllipse(bounds.center(), 6, 6);
        } else {
            painter.drawPolygon(outline);
        }
    }
}

void paintReadout(QPainter& painter, const Scene& scene, UnitRef unit) {
    const SceneStyle& style = scene.style();
    const QString text =
        describeUnit(scene, unit) +
        (clickSwitches(scene.frame(), unit.layer) ? Scene::tr("\nClick to switch its input") : QString());
    QRectF box(QPointF(), QFontMetricsF(style.font).size(0, text) + QSizeF(16, 10));
    // Beside the unit's foot, which stands still while its height changes.
    const QRectF foot =
        scene.camera().topOf(scene.layout().layers[unit.layer].unitBox(unit.unit, 0)).boundingRect();
    box.moveBottomLeft(foot.topRight() + QPointF(padding, -padding));
    if (box.right() > scene.size().width()) {
        box.moveRight(foot.left() - padding);
    }
    box.moveTopLeft(QPointF(std::round(std::max(box.left(), 1.0)), std::round(std::max(box.top(), 1.0))));
    painter.setPen(Qt::NoPen);
    painter.setBrush(blend(style.text, style.background, 0.1F));
    painter.drawRoundedRect(box, 5, 5);
    painter.setFont(style.font);
    painter.setPen(style.background);
    painter.drawText(box.adjusted(8, 0, 0, 0), Qt::AlignVCenter, text);
}

} // namespace

QString describeUnit(const Scene& scene, UnitRef unit) {
    const Shape& shape = scene.layout().layers[unit.layer].shape;
    const QString pool = shape.hasPools ? Scene::tr(" (pool %1)").arg(unit.unit / shape.poolSize()) : QString();
    const QString variable = QString::fromStdString(scene.frame().watch.variable);
    const float value = scene.valueOf(unit);
    const auto inhibitory = inhibitorySynapsesOf(scene.frame());
    return unitName(scene.frame(), unit) + pool + '\n' +
           (std::isnan(value) ? Scene::tr("no %1").arg(variable) : variable + " = " + numberText(value)) +
           (inhibitory && inhibitory->has(unit) ? Scene::tr(" (inhibitory)") : QString());
}

void paintAnnotations(QPainter& painter, const Scene& scene) {
    if (scene.isEmpty()) {
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    paintElementEmphasis(painter, scene);
    paintArrows(painter, scene);
    paintNames(painter, scene);
    const std::optional<UnitRef> hovered = scene.hovered();
    if (hovered) {
        paintOutline(painter, scene, *hovered, scene.style().text);
    }
    if (const std::optional<UnitRef> picked = scene.picked(); picked && !scene.isOnPaper()) {
        paintOutline(painter, scene, *picked, scene.style().picked);
    }
    paintLabels(painter, scene);
    paintMarks(painter, scene);
    painter.fillRect(scene.legendArea(), scene.style().background);
    paintArrowKey(painter, scene, paintColourBar(painter, scene));
    if (hovered) {
        paintReadout(painter, scene, *hovered);
    }
}

} // namespace axon::views
