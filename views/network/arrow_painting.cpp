#include "views/network/arrow_painting.hpp"

#include "views/base/magnification.hpp"
#include "views/base/theme.hpp"
#include "views/network/layer_links.hpp"

#include <QPainter>

namespace axon::views {

ArrowLook lookOf(PathType type, const SceneStyle& style) {
    using enum ArrowLook::Head;
    switch (type) {
    case PathType::Back:
        return {style.faint, 1.4, {3, 2}, Filled};
    case PathType::Lateral:
        return {style.faint, 1.4, {}, Hollow};
    case PathType::Inhib:
        return {style.inhibitory, 2, {}, Bar};
    case PathType::Modulatory:
        return {style.modulatory, 1.4, {1, 1.5}, Disc};
    case PathType::Forward:
        break;
    }
    return {blend(style.faint, style.text, 0.4F), 2, {}, Filled};
}

ArrowLook lookOf(LayerLink::Effect effect, const SceneStyle& style) {
    using enum ArrowLook::Head;
    switch (effect) {
    case LayerLink::Effect::Opposes:
        return {style.inhibitory, 1.4, {4, 1.5}, Bar};
    case LayerLink::Effect::Gates:
        return {style.gate, 2, {}, Diamond};
    case LayerLink::Effect::Teaches:
        return {style.modulatory, 2, {}, Disc};
    case LayerLink::Effect::Modulates:
        return {style.modulatory, 1.4, {4, 1.5}, Ring};
    case LayerLink::Effect::Drives:
        break;
    }
    return {style.excitatory, 1.6, {4, 1.5}, Open};
}

void paintArrow(QPainter& painter, QPolygonF line, const ArrowLook& look, double scale) {
    using enum ArrowLook::Head;
    if (line.size() < 2) {
        return;
    }
    const double headLength = scale * (look.head == Bar ? 2 : look.head == Diamond ? 10 : 7.5);
    const QPointF tip = line.last();
    while (line.size() > 1 && QLineF(line.last(), tip).length() < headLength) {
        line.removeLast();
    }
    const QPointF back = QLineF::fromPolar(1, QLineF(tip, line.last()).angle()).p2();
    const QPointF side = QPointF(-back.y(), back.x()) * scale;
    const QPointF neck = tip + back * headLength;
    const QPointF middle = (tip + neck) / 2;
    QPen pen(look.colour, scale * look.width, Qt::SolidLine, Qt::FlatCap);
    if (!look.dashes.isEmpty()) {
        pen.setDashPattern(look.dashes);
    }
    painter.setPen(pen);
    painter.drawPolyline(line << (look.head == Open ? tip : neck));

    painter.setPen(QPen(look.colour, scale * (look.head == Open ? look.width : 1.2), Qt::SolidLine,
                        Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(look.head == Hollow || look.head == Ring ? QBrush() : QBrush(look.colour));
    const QPointF barb = side * (look.width < 1.5 ? 3.2 : 4);
    switch (look.head) {
    case Filled:
    case Hollow:
        painter.drawPolygon(QPolygonF{tip, neck + barb, neck - barb});
        break;
    case Open:
        painter.drawPolyline(QPolygonF{neck + barb, tip, neck - barb});
        break;
    case Bar:
        painter.drawPolygon(QPolygonF{tip + side * 5, neck + side * 5, neck - side * 5, tip - side * 5});
        break;
    case Disc:
    case Ring:
        painter.drawEllipse(middle, 3.5 * scale, 3.5 * scale);
        break;
    case Diamond:
        painter.drawPolygon(QPolygonF{tip, middle + barb, neck, middle - barb});
        break;
    }
}

void paintArrows(QPainter& painter, const Scene& scene) {
    const Diagram& diagram = scene.diagram();
    const SceneStyle& style = scene.style();
    // Enlarged arrows would bury a network that is drawn small.
    const double scale = std::clamp(scene.camera().scale() / 8, 1.0, std::max(1.0, magnification()));
    painter.setPen(
        QPen(blend(style.background, style.text, 0.3F), scale, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(Qt::NoBrush);
    for (const QPolygonF& frame : diagram.frames) {
        painter.drawPolygon(frame);
    }
    for (size_t path = 0; path < diagram.arrows.size(); ++path) {
        painter.setOpacity(scene.emphasis().isLesioned(scene.model().layers.size() + path) ? 0.35 : 1);
        paintArrow(painter, diagram.arrows[path], lookOf(shownTypeOf(scene.frame(), path), style), scale);
    }
    painter.setOpacity(1);
    for (const Diagram::Link& link : diagram.links) {
        paintArrow(painter, link.line, lookOf(link.effect, style), scale);
    }
}

} // namespace axon::views
