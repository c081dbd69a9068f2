#include "views/network/colour_bar.hpp"

#include "core/analysis/inhibitory_synapses.hpp"
#include "views/base/text.hpp"
#include "views/session/unit_labels.hpp"

#include <QPainter>

#include <cmath>

namespace axon::views {
namespace {

constexpr double barPadding = 10;

// Writes at `x` in the legend, and moves `x` past it.
void writeInLegend(QPainter& painter, const Scene& scene, double& x, const QString& text) {
    painter.drawText(scene.barArea().translated(x, 0), Qt::AlignVCenter, text);
    x += std::ceil(QFontMetricsF(painter.font()).horizontalAdvance(text)) + barPadding / 2;
}

// Paints at `x` in the legend, and moves `x` past it. A `sign` of -1 gives the colours of inhibitory synapses.
void paintScale(QPainter& painter, const Scene& scene, double& x, int width, float sign) {
    const SceneStyle& style = scene.style();
    const ValueRange range = scene.range();
    const QRectF bar(x, std::round(scene.barArea().center().y()) - 5, width, 10);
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
    x += width + barPadding / 2;
    painter.setPen(style.text);
}

void paintInhibitoryKey(QPainter& painter, const Scene& scene, double& x, int width) {
    x += barPadding;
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
    writeInLegend(painter, scene, x,
                  QFontMetricsF(painter.font()).elidedText(text, Qt::ElideRight, scene.barArea().width() - x));
}

} // namespace

// "r.Wt" means little without the unit whose weights they are.
QString colourBarTitle(const Scene& scene) {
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

double paintColourBar(QPainter& painter, const Scene& scene) {
    const SceneStyle& style = scene.style();
    const QRectF area = scene.barArea();
    const ValueRange range = scene.range();
    double x = barPadding;
    painter.setPen(style.text);
    painter.setFont(style.nameFont);
    writeInLegend(painter, scene, x,
                  QFontMetricsF(style.nameFont)
                      .elidedText(scene.paperTitle().value_or(colourBarTitle(scene)), Qt::ElideMiddle,
                                  area.width() * 0.4));
    x += barPadding / 2;
    painter.setFont(style.font);
    const bool cutBelow =
        (scene.rangeIsFixed() && range.low > 0) || scene.extremes().low < std::min(range.low, 0.0F);
    writeInLegend(painter, scene, x, (cutBelow ? QStringLiteral("≤ ") : QString()) + numberText(range.low));

    const bool showsInhibition = inhibitorySynapsesOf(scene.frame()) != nullptr;
    const int width = std::clamp(static_cast<int>(area.width() / (showsInhibition ? 10 : 4)), 40, 160);
    paintScale(painter, scene, x, width, 1);
    const bool cutAbove = scene.extremes().high > std::max(range.high, 0.0F);
    writeInLegend(painter, scene, x, (cutAbove ? QStringLiteral("≥ ") : QString()) + numberText(range.high));
    if (scene.rangeIsFixed() && !scene.isOnPaper()) {
        writeInLegend(painter, scene, x, Scene::tr("(fixed)"));
    }
    if (showsInhibition) {
        paintInhibitoryKey(painter, scene, x, width);
    }
    return x;
}

} // namespace axon::views
