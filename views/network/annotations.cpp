#include "views/network/annotations.hpp"

#include "core/analysis/inhibitory_synapses.hpp"
#include "views/base/magnification.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/network/emphasis.hpp"
#include "views/network/input_switch.hpp"
#include "views/network/label_painting.hpp"
#include "views/network/layer_links.hpp"
#include "views/session/unit_labels.hpp"

#include <QPainter>

#include <cmath>

namespace axon::views {
namespace {

constexpr double padding = 10;

// "r.Wt" means little without the unit whose weights they are.
QString legendTitle(const Scene& scene) {
    const QString variable = QString::fromStdString(scene.frame().watch.variable);
    const std::optional<UnitRef> picked = scene.picked();
    if (picked && variable.startsWith("r.")) {
        return Scene::tr("%1 into %2").arg(variable, unitName(scene.frame(), *picked));
    }
    if (picked && variable.startsWith("s.")) {
        return Scene::tr("%1 out of %2").arg(variable, unitName(scene.frame(), *picked));
    }
    return variable;
}

// Each type of path differs in its line or its head, and not only in colour.
void paintArrow(QPainter& painter, QPolygonF line, PathType type, const SceneStyle& style) {
    if (line.size() < 2) {
        return;
    }
    const QColor colour = type == PathType::Inhib        ? style.inhibitory
                          : type == PathType::Modulatory ? style.modulatory
                          : type == PathType::Forward    ? blend(style.faint, style.text, 0.4F)
                                                         : style.faint;
    const double scale = magnification();
    QPen pen(colour, scale * (type == PathType::Forward || type == PathType::Inhib ? 2 : 1.4), Qt::SolidLine,
             Qt::FlatCap);
    if (type == PathType::Back) {
        pen.setDashPattern({3, 2});
    } else if (type == PathType::Modulatory) {
        pen.setDashPattern({1, 1.5});
    }
    const double headLength = scale * (type == PathType::Inhib ? 2 : 8);
    const QPointF tip = line.last();
    while (line.size() > 1 && QLineF(line.last(), tip).length() < headLength) {
        line.removeLast();
    }
    const QPointF back = QLineF::fromPolar(1, QLineF(tip, line.last()).angle()).p2();
    const QPointF side = QPointF(-back.y(), back.x()) * scale;
    const QPointF neck = tip + back * headLength;
    painter.setPen(pen);
    painter.drawPolyline(line << neck);

    painter.setPen(QPen(colour, 1.2 * scale));
    painter.setBrush(type == PathType::Lateral ? style.background : colour);
    if (type == PathType::Inhib) {
        painter.drawPolygon(QPolygonF{tip + side * 5, neck + side * 5, neck - side * 5, tip - side * 5});
    } else if (type == PathType::Modulatory) {
        painter.drawEllipse((tip + neck) / 2, 3.5 * scale, 3.5 * scale);
    } else {
        const double half = type == PathType::Forward ? 4 : 3.2;
        painter.drawPolygon(QPolygonF{tip, neck + side * half, neck - side * half});
    }
}

void paintNames(QPainter& painter, const Scene& scene) {
    const QFontMetricsF metrics(scene.style().nameFont);
    for (size_t layer = 0; layer < scene.diagram().names.size(); ++layer) {
        const QRectF spot = scene.diagram().names[layer];
        if (spot.isEmpty()) {
            continue;
        }
        const bool selected = scene.emphasis().selected == layer;
        QFont font = scene.style().nameFont;
        font.setStrikeOut(scene.emphasis().isLesioned(layer));
        painter.setFont(font);
        painter.setPen(Qt::NoPen);
        painter.setBrush(selected ? scene.style().picked : scene.style().veil());
        painter.drawRoundedRect(spot, 4, 4);
        painter.setPen(selected ? scene.style().background : scene.style().text);
        const QString name = QString::fromStdString(scene.model().layers[layer].name);
        painter.drawText(spot, Qt::AlignCenter, metrics.elidedText(name, Qt::ElideMiddle, spot.width() - 8));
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

// Writes at `x` in the legend, and moves `x` past it.
void writeInLegend(QPainter& painter, const Scene& scene, double& x, const QString& text) {
    painter.drawText(scene.legendArea().translated(x, 0), Qt::AlignVCenter, text);
    x += std::ceil(QFontMetricsF(painter.font()).horizontalAdvance(text)) + padding / 2;
}

// Paints at `x` in the legend, and moves `x` past it. A `sign` of -1 gives the colours of inhibitory synapses.
void paintScale(QPainter& painter, const Scene& scene, double& x, int width, float sign) {
    const SceneStyle& style = scene.style();
    const ValueRange range = scene.range();
    const QRectF bar(x, std::round(scene.legendArea().center().y()) - 5, width, 10);
    for (int step = 0; step < width; ++step) {
        const float value =
            std::lerp(range.low, range.high, static_cast<float>(step) / static_cast<float>(width - 1));
        painter.fillRect(QRectF(x + step, bar.top(), std::min(2, width - step), bar.height()),
                         QColor(style.colours->at(sign * range.strengthOf(value))));
    }
    painter.setPen(style.faint);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(bar.adjusted(-0.5, -0.5, 0.5, 0.5));
    if (range.low < 0 && range.high > 0) {
        const double zero = std::round(x + width * -range.low / (range.high - range.low)) + 0.5;
        painter.drawLine(QLineF(zero, bar.top() - 3, zero, bar.bottom() + 3));
    }
    x += width + padding / 2;
    painter.setPen(style.text);
}

void paintInhibitoryKey(QPainter& painter, const Scene& scene, double& x, int width) {
    x += padding;
    QStringList layers;
    const auto inhibitory = inhibitorySynapsesOf(scene.frame());
    for (const auto& [layer, units] : inhibitory->layers) {
        layers << toQt(scene.model().layers[layer].name);
    }
    if (scene.coloursInhibition()) {
        paintScale(painter, scene, x, width, -1);
    }
    const QString text = scene.coloursInhibition() ? Scene::tr("inhibitory")
                                                   : Scene::tr("inhibitory: %1").arg(layers.join(", "));
    writeInLegend(
        painter, scene, x,
        QFontMetricsF(painter.font()).elidedText(text, Qt::ElideRight, scene.legendArea().width() - x));
}

// Returns where it ends.
double paintColourBar(QPainter& painter, const Scene& scene) {
    const SceneStyle& style = scene.style();
    const QRectF area = scene.legendArea();
    const ValueRange range = scene.range();
    double x = padding;
    painter.setPen(style.text);
    painter.setFont(style.nameFont);
    writeInLegend(
        painter, scene, x,
        QFontMetricsF(style.nameFont).elidedText(legendTitle(scene), Qt::ElideMiddle, area.width() * 0.4));
    x += padding / 2;
    painter.setFont(style.font);
    const bool cutBelow =
        (scene.rangeIsFixed() && range.low > 0) || scene.extremes().low < std::min(range.low, 0.0F);
    writeInLegend(painter, scene, x, (cutBelow ? QStringLiteral("≤ ") : QString()) + numberText(range.low));

    const bool showsInhibition = inhibitorySynapsesOf(scene.frame()) != nullptr;
    const int width = std::clamp(static_cast<int>(area.width() / (showsInhibition ? 10 : 4)), 40, 160);
    paintScale(painter, scene, x, width, 1);
    const bool cutAbove = scene.extremes().high > std::max(range.high, 0.0F);
    writeInLegend(painter, scene, x, (cutAbove ? QStringLiteral("≥ ") : QString()) + numberText(range.high));
    if (scene.rangeIsFixed()) {
        writeInLegend(painter, scene, x, Scene::tr("(fixed)"));
    }
    if (showsInhibition) {
        paintInhibitoryKey(painter, scene, x, width);
    }
    return x;
}

// The types of path that this model has, from the right edge for as long as there is room.
void paintArrowKey(QPainter& painter, const Scene& scene, double leftmost) {
    constexpr double sampleLength = 26;
    const std::array<std::pair<PathType, QString>, 5> types{{{PathType::Modulatory, Scene::tr("modulatory")},
                                                             {PathType::Inhib, Scene::tr("inhibitory")},
                                                             {PathType::Lateral, Scene::tr("lateral")},
                                                             {PathType::Back, Scene::tr("back")},
                                                             {PathType::Forward, Scene::tr("forward")}}};
    const auto& paths = scene.model().paths;
    const double y = std::round(scene.legendArea().center().y());
    double x = scene.legendArea().right();
    for (const auto& entry : types) {
        if (std::none_of(paths.begin(), paths.end(),
                         [&](const PathSpec& path) { return path.type == entry.first; })) {
            continue;
        }
        x -= QFontMetricsF(scene.style().font).horizontalAdvance(entry.second) + sampleLength + 2 * padding;
        if (x < leftmost) {
            return;
        }
        paintArrow(painter, {QPointF(x, y), QPointF(x + sampleLength, y)}, entry.first, scene.style());
        double textX = x + sampleLength + padding / 2;
        painter.setPen(scene.style().faint);
        writeInLegend(painter, scene, textX, entry.second);
    }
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
    for (size_t path = 0; path < scene.diagram().arrows.size(); ++path) {
        painter.setOpacity(scene.emphasis().isLesioned(scene.model().layers.size() + path) ? 0.35 : 1);
        paintArrow(painter, scene.diagram().arrows[path], scene.model().paths[path].type, scene.style());
    }
    painter.setOpacity(1);
    paintLayerLinks(painter, scene);
    paintNames(painter, scene);
    const std::optional<UnitRef> hovered = scene.hovered();
    if (hovered) {
        paintOutline(painter, scene, *hovered, scene.style().text);
    }
    if (const std::optional<UnitRef> picked = scene.picked()) {
        paintOutline(painter, scene, *picked, scene.style().picked);
    }
    paintLabels(painter, scene);
    paintMarks(painter, scene);
    painter.fillRect(scene.legendArea(), scene.style().background);
    paintArrowKey(painter, scene, paintColourBar(painter, scene) + padding);
    if (hovered) {
        paintReadout(painter, scene, *hovered);
    }
}

} // namespace axon::views
