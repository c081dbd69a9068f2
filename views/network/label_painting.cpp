#include "views/network/label_painting.hpp"

#include "views/base/text.hpp"
#include "views/session/unit_labels.hpp"

#include <QPainter>
#include <QPainterPath>

#include <algorithm>
#include <array>
#include <cmath>

namespace axon::views {
namespace {

constexpr size_t mostCalledOut = 3; // of a layer

// With a rim of the background, so that it can be read on a unit. Beside one, it also fades the arrows.
void paintLabel(QPainter& painter, const Scene& scene, const LabelPlace& label, bool isOnUnit) {
    const SceneStyle& style = scene.style();
    QFont font = style.font;
    font.setPixelSize(label.pixelSize);
    const QFontMetricsF metrics(font);
    const QPointF start(std::round(-metrics.horizontalAdvance(label.text) / 2),
                        std::round(metrics.capHeight() / 2));
    painter.save();
    painter.setFont(font);
    painter.translate(label.centre.toPoint());
    painter.rotate(label.angle);
    if (!isOnUnit) {
        painter.fillRect(QRectF(-QPointF(label.size.width(), label.size.height()) / 2, label.size),
                         style.veil());
    }
    if (scene.isOnPaper()) { // where the text should be there only once
        QPainterPath letters;
        letters.addText(start, font, label.text);
        painter.strokePath(letters, QPen(style.background, 2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    } else {
        painter.setPen(style.background);
        for (const QPointF shift : {QPointF(1, 0), QPointF(1, 1), QPointF(0, 1), QPointF(-1, 1)}) {
            painter.drawText(start + shift, label.text);
            painter.drawText(start - shift, label.text);
        }
    }
    painter.setPen(style.text);
    painter.drawText(start, label.text);
    painter.restore();
}

void paintCallouts(QPainter& painter, const Scene& scene) {
    const SceneStyle& style = scene.style();
    const QFontMetricsF metrics(style.font);
    std::vector<std::pair<QRectF, QString>> callouts;
    painter.setFont(style.font);
    for (const UnitRef unit : calledOutUnits(scene)) {
        const QString text =
            metrics.elidedText(toQt(labelsOf(scene.frame(), unit.layer)[unit.unit]).simplified(),
                               Qt::ElideRight, 8 * metrics.height());
        const QRectF top =
            scene.camera().topOf(scene.layout().layers[unit.layer].unitBox(unit.unit, 1)).boundingRect();
        QRectF box(0, 0, metrics.horizontalAdvance(text) + 8, metrics.height());
        box.moveCenter({top.center().x(), top.top() - box.height() / 2 - 3});
        const QRectF area = scene.diagram().area;
        if (!area.intersects(top)) {
            continue;
        }
        box.moveLeft(std::max(area.left(), std::min(box.left(), area.right() - box.width())));
        const auto isFree = [&](double rise) {
            const QRectF moved = box.translated(0, -rise * (box.height() + 1));
            return area.contains(moved) && !scene.diagram().isTaken(moved, unit.layer) &&
                   std::ranges::none_of(callouts,
                                        [&](const auto& other) { return other.first.intersects(moved); });
        };
        const std::array rises{0.0, 1.0, 2.0, -2.0, 3.0, -3.0};
        const auto* rise = std::ranges::find_if(rises, isFree);
        if (rise == rises.end()) {
            continue;
        }
        box.translate(0, -*rise * (box.height() + 1));
        callouts.emplace_back(box, text);
        painter.setPen(style.text);
        painter.drawLine(box.center(), top.center());
    }
    for (const auto& [box, text] : callouts) {
        painter.setPen(style.faint);
        painter.setBrush(style.background);
        painter.drawRoundedRect(box, 3, 3);
        painter.setPen(style.text);
        painter.drawText(box, Qt::AlignCenter, text);
    }
}

} // namespace

std::vector<UnitRef> calledOutUnits(const Scene& scene) {
    std::vector<UnitRef> units;
    for (size_t layer = 0; layer < scene.layout().layers.size(); ++layer) {
        const std::span<const std::string> labels = labelsOf(scene.frame(), layer);
        if (labels.empty() || std::ranges::any_of(scene.diagram().labels, [&](const LabelPlace& label) {
                return label.unit.layer == layer;
            })) {
            continue;
        }
        std::vector<UnitRef> strong;
        for (int unit = 0; unit < std::ssize(labels); ++unit) {
            if (!labels[unit].empty() && scene.range().strengthOf(scene.valueOf({layer, unit})) > 0.5F) {
                strong.push_back({layer, unit});
            }
        }
        // Naming some of many would suggest that they are special.
        if (strong.size() <= mostCalledOut) {
            units.insert(units.end(), strong.begin(), strong.end());
        }
    }
    return units;
}

void paintLabels(QPainter& painter, const Scene& scene) {
    const QRectF visible(QPointF(), scene.size());
    for (const LabelPlace& label : scene.diagram().labels) {
        if (label.outline().boundingRect().intersects(visible)) {
            paintLabel(
                painter, scene, label,
                scene.diagram().silhouettes[label.unit.layer].containsPoint(label.centre, Qt::OddEvenFill));
        }
    }
    paintCallouts(painter, scene);
}

} // namespace axon::views
