#include "views/network/emphasis.hpp"

#include "views/base/magnification.hpp"
#include "views/base/theme.hpp"

#include <QPainter>

#include <algorithm>
#include <map>

namespace axon::views {
namespace {

// In pixels. Below this, a shape would cover its unit's neighbours.
constexpr double smallestShapedCell = 6;
constexpr size_t mostEnlargedMarks = 40;

QPen roundPen(const QColor& colour, double width) {
    return {colour, width * magnification(), Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

QColor withAlpha(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

void trace(QPainter& painter, const Scene& scene, size_t element, const QPen& ofLayer, const QPen& ofPath) {
    const Diagram& diagram = scene.diagram();
    const size_t layers = diagram.silhouettes.size();
    painter.setBrush(Qt::NoBrush);
    painter.setPen(element < layers ? ofLayer : ofPath);
    if (element < layers) {
        painter.drawPolygon(diagram.silhouettes[element]);
    } else if (element - layers < diagram.arrows.size()) {
        painter.drawPolyline(diagram.arrows[element - layers]);
    }
}

void paintShape(QPainter& painter, UnitMarks::Shape shape, QPointF centre, double radius) {
    const QPointF across(radius, 0);
    const QPointF down(0, radius);
    switch (shape) {
    case UnitMarks::Shape::Cross:
        painter.drawLine(centre - (across + down) * 0.7, centre + (across + down) * 0.7);
        painter.drawLine(centre - (across - down) * 0.7, centre + (across - down) * 0.7);
        break;
    case UnitMarks::Shape::Ring:
    case UnitMarks::Shape::Disc:
        painter.drawEllipse(centre, radius, radius);
        break;
    case UnitMarks::Shape::Triangle:
        painter.drawPolygon(
            QPolygonF{centre - down, centre + down * 0.8 + across, centre + down * 0.8 - across});
        break;
    case UnitMarks::Shape::Diamond:
        painter.drawPolygon(QPolygonF{centre - down, centre + across, centre + down, centre - across});
        break;
    case UnitMarks::Shape::Dash:
        painter.drawLine(centre - across * 0.8, centre + across * 0.8);
        break;
    case UnitMarks::Shape::Outline:
        painter.drawRect(QRectF(centre - (across + down) * 0.8, centre + (across + down) * 0.8));
        break;
    }
}

QColor colourOf(const UnitMarks& marks, const SceneStyle& style) {
    if (marks.color) {
        return seriesColor(*marks.color, style.palette);
    }
    return style.text;
}

bool isSmall(const UnitMarks& marks) {
    return marks.shape == UnitMarks::Shape::Triangle || marks.shape == UnitMarks::Shape::Dash;
}

// With a rim, so that it shows on a unit of any colour.
void paintMark(QPainter& painter, const SceneStyle& style, const UnitMarks& marks, QPointF centre,
               double radius) {
    const QColor colour = colourOf(marks, style);
    if (isSmall(marks)) {
        const bool isDash = marks.shape == UnitMarks::Shape::Dash;
        painter.setBrush(colour);
        painter.setPen(isDash ? QPen(colour, std::max(1.2, radius / 2.5)) : QPen(QColor(0x1c1f24), 0.9));
        paintShape(painter, marks.shape, centre, radius);
        return;
    }
    const bool filled = marks.shape == UnitMarks::Shape::Disc;
    radius = marks.label.isEmpty() ? radius : 6.5 * magnification();
    painter.setBrush(filled ? QBrush(colour) : Qt::NoBrush);
    for (const QPen& pen : {roundPen(style.background, 3.4), roundPen(colour, 1.6)}) {
        painter.setPen(pen);
        paintShape(painter, marks.shape, centre, radius);
    }
    if (!marks.label.isEmpty()) {
        QFont font = style.nameFont;
        font.setPixelSize(qRound(11 * magnification()));
        painter.setFont(font);
        painter.setPen(filled ? style.background : colour);
        painter.drawText(QRectF(centre, centre), Qt::AlignCenter | Qt::TextDontClip, marks.label);
    }
}

// Marks stand at a unit's foot, which stays still while its height changes.
QPointF footOf(const Scene& scene, UnitRef unit) {
    return scene.camera().project(scene.layout().layers[unit.layer].unitBox(unit.unit, 0).centre());
}

void paintOutlines(QPainter& painter, const Scene& scene, const UnitMarks& marks) {
    std::map<size_t, QRectF> grounds; // by layer, in x and z
    for (const UnitRef unit : marks.units) {
        if (scene.has(unit)) {
            const LayerPlace& place = scene.layout().layers[unit.layer];
            const QVector3D foot = place.unitBox(unit.unit, 0).centre();
            const double half = place.cell * 0.62;
            grounds[unit.layer] |= QRectF(foot.x() - half, foot.z() - half, 2 * half, 2 * half);
        }
    }
    painter.setBrush(Qt::NoBrush);
    painter.setPen(roundPen(colourOf(marks, scene.style()), 1.2));
    for (const auto& [layer, ground] : grounds) {
        QPolygonF outline(ground);
        for (QPointF& corner : outline) {
            corner = scene.camera().project(QVector3D(static_cast<float>(corner.x()),
                                                      scene.layout().layers[layer].origin.y(),
                                                      static_cast<float>(corner.y())));
        }
        painter.drawPolygon(outline);
    }
}

void paintUnitMarks(QPainter& painter, const Scene& scene, const UnitMarks& marks) {
    if (marks.shape == UnitMarks::Shape::Outline) {
        paintOutlines(painter, scene, marks);
        return;
    }
    const QRectF visible(QPointF(), scene.size());
    QPolygonF specks;
    for (const UnitRef unit : marks.units) {
        if (!scene.has(unit) || !visible.contains(footOf(scene, unit))) {
            continue;
        }
        const double cell = scene.layout().layers[unit.layer].cell * scene.camera().scale();
        if (cell < smallestShapedCell && marks.units.size() > mostEnlargedMarks) {
            specks << footOf(scene, unit);
        } else if (isSmall(marks)) {
            paintMark(painter, scene.style(), marks, footOf(scene, unit), std::clamp(cell * 0.2, 2.5, 8.0));
        } else {
            const double least = marks.units.size() > mostEnlargedMarks ? 2 : 4.5;
            paintMark(painter, scene.style(), marks, footOf(scene, unit), std::clamp(cell * 0.3, least, 9.0));
        }
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(colourOf(marks, scene.style()));
    painter.drawPoints(specks);
    painter.setRenderHint(QPainter::Antialiasing);
}

QFont marksKeyFont(const Scene& scene) {
    QFont font = scene.diagram().nameFont;
    font.setBold(false);
    return font;
}

QString legendOf(const UnitMarks& marks, const QFontMetricsF& metrics) {
    return metrics.elidedText(marks.legend, Qt::ElideMiddle, 260 * magnification());
}

void paintMarksKey(QPainter& painter, const Scene& scene) {
    const SceneStyle& style = scene.style();
    const QFont font = marksKeyFont(scene);
    const QFontMetricsF metrics(font);
    QRectF line = marksKeyArea(scene);
    painter.fillRect(line, style.veil());
    line.setHeight(metrics.height() + 3);
    for (const auto& group : scene.marks()) {
        for (const UnitMarks& marks : group.second) {
            paintMark(painter, style, marks, {line.left() + 11, line.center().y()}, 5);
            painter.setFont(font);
            painter.setPen(style.text);
            painter.drawText(line.adjusted(24, 0, 0, 0), Qt::AlignVCenter, legendOf(marks, metrics));
            line.translate(0, line.height());
        }
    }
}

} // namespace

QRectF marksKeyArea(const Scene& scene) {
    const QFontMetricsF metrics(marksKeyFont(scene));
    QSizeF size(0, 0);
    for (const auto& group : scene.marks()) {
        for (const UnitMarks& marks : group.second) {
            size = {std::max(size.width(), metrics.horizontalAdvance(legendOf(marks, metrics)) + 28),
                    size.height() + metrics.height() + 3};
        }
    }
    const QRectF corners = scene.diagram().area - QMarginsF(4, 2, 4 + size.width(), 2 + size.height());
    for (const QPointF corner :
         {corners.topLeft(), corners.topRight(), corners.bottomLeft(), corners.bottomRight()}) {
        if (!scene.diagram().isTaken({corner, size})) {
            return {corner, size};
        }
    }
    return {corners.topLeft(), size};
}

void paintElementEmphasis(QPainter& painter, const Scene& scene) {
    const SceneStyle& style = scene.style();
    const Emphasis& emphasis = scene.emphasis();
    for (const size_t element : emphasis.lesioned) {
        if (element < scene.diagram().silhouettes.size()) {
            painter.setPen(Qt::NoPen);
            for (const QBrush& brush :
                 {QBrush(withAlpha(style.background, 140)), QBrush(style.faint, Qt::BDiagPattern)}) {
                painter.setBrush(brush);
                painter.drawPolygon(scene.diagram().silhouettes[element]);
            }
        }
    }
    for (const size_t element : emphasis.highlighted) {
        trace(painter, scene, element, roundPen(style.highlighted, 7), roundPen(style.highlighted, 12));
    }
    if (emphasis.selected) {
        trace(painter, scene, *emphasis.selected, roundPen(style.picked, 1.5),
              roundPen(withAlpha(style.picked, 110), 8));
    }
}

void paintMarks(QPainter& painter, const Scene& scene) {
    const Emphasis& emphasis = scene.emphasis();
    const Diagram& diagram = scene.diagram();
    for (size_t path = 0; path < diagram.arrows.size(); ++path) {
        constexpr double radius = 6;
        if (!emphasis.isLesioned(diagram.silhouettes.size() + path)) {
            continue;
        }
        if (const auto spot = diagram.markSpot(path, radius)) {
            paintMark(painter, scene.style(), {.shape = UnitMarks::Shape::Cross}, *spot, radius);
        }
    }
    if (emphasis.sender && scene.has(*emphasis.sender) && scene.picked()) {
        const QLineF synapse(footOf(scene, *emphasis.sender), footOf(scene, *scene.picked()));
        for (const QPen& pen : {roundPen(scene.style().background, 3.4), roundPen(scene.style().picked, 1.6)}) {
            painter.setPen(pen);
            painter.drawLine(synapse);
        }
    }
    for (const auto& group : scene.marks()) {
        for (const UnitMarks& marks : group.second) {
            paintUnitMarks(painter, scene, marks);
        }
    }
    paintMarksKey(painter, scene);
}

} // namespace axon::views
