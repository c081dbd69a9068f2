#include "tests/views/support/text_faults.hpp"

#include "views/network/name_places.hpp"
#include "views/network/scene.hpp"

#include <QAbstractScrollArea>
#include <QPaintEngine>
#include <QPainter>
#include <QScrollBar>

namespace axon::test {

using namespace views;

namespace {

struct PaintedText {
    QString words;
    QPolygonF ink;
    QRectF clip; // null if there is none
};

// Paints nothing, and notes where each text would be.
class TextRecorder : public QPaintDevice, private QPaintEngine {
public:
    explicit TextRecorder(QWidget& widget) : QPaintEngine(AllFeatures), widget_(widget) {
        widget.render(this, {}, {}, {});
    }

    [[nodiscard]] QPaintEngine* paintEngine() const override { return engine_; }

    std::vector<PaintedText> texts;

private:
    [[nodiscard]] int metric(PaintDeviceMetric which) const override {
        switch (which) {
        case PdmWidth:
            return widget_.width();
        case PdmHeight:
            return widget_.height();
        case PdmDpiX:
        case PdmDpiY:
        case PdmPhysicalDpiX:
        case PdmPhysicalDpiY:
            return widget_.logicalDpiY();
        case PdmDevicePixelRatioScaled:
            return static_cast<int>(devicePixelRatioFScale());
        default:
            return 1;
        }
    }
    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    [[nodiscard]] Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPixmap(const QRectF& /*to*/, const QPixmap& /*pixmap*/, const QRectF& /*from*/) override {}
    void drawPath(const QPainterPath& /*path*/) override {}
    void drawPolygon(const QPointF* /*points*/, int /*count*/, PolygonDrawMode /*mode*/) override {}

    void drawTextItem(const QPointF& at, const QTextItem& item) override {
        const QRectF ink = QFontMetricsF(item.font()).tightBoundingRect(item.text()).translated(at);
        const QTransform toWidget = state->transform();
        if (!item.text().trimmed().isEmpty() && painter()->pen().color().alpha() > 0) {
            // Less a pixel, for the rounding of glyphs.
            texts.push_back(
                {item.text(), toWidget.map(QPolygonF(ink.adjusted(1, 1, -1, -1).normalized())),
                 painter()->hasClipping() ? toWidget.mapRect(painter()->clipBoundingRect()) : QRectF()});
        }
    }

    QWidget& widget_;
    QPaintEngine* engine_ = this;
};

// Where its text may lie.
QRectF roomOf(const QWidget& widget, const QWidget& whole) {
    constexpr int far = 1'000'000;
    QRect room = widget.rect();
    bool scrollsAcross = false;
    bool scrollsDown = false;
    for (const QWidget* part = &widget; part != &whole; part = part->parentWidget()) {
        const QWidget* parent = part->parentWidget();
        if (const auto* area = qobject_cast<const QAbstractScrollArea*>(parent)) {
            scrollsAcross = scrollsAcross || area->horizontalScrollBar()->isVisible();
            scrollsDown = scrollsDown || area->verticalScrollBar()->isVisible();
        }
        room &= QRect(widget.mapFrom(parent, QPoint()), parent->size());
    }
    return room.adjusted(scrollsAcross ? -far : 0, scrollsDown ? -far : 0, scrollsAcross ? far : 0,
                         scrollsDown ? far : 0);
}

QString placeOf(const QWidget* widget) {
    QStringList names;
    for (; !widget->isWindow() && !widget->inherits("QDockWidget"); widget = widget->parentWidget()) {
        if (!widget->objectName().isEmpty() && !widget->objectName().startsWith("qt_")) {
            names.prepend(widget->objectName());
        }
    }
    return names.join('/');
}

} // namespace

QStringList textFaults(QWidget& whole) {
    QStringList faults;
    std::vector<PaintedText> seen;
    for (QWidget* widget : whole.findChildren<QWidget*>()) {
        const QRectF visible = widget->visibleRegion().boundingRect();
        if (visible.isEmpty() || widget->window() != whole.window()) {
            continue;
        }
        if (widget->inherits("QToolBarExtension") ||
            (widget->inherits("QToolButton") && widget->parent()->inherits("QTabBar"))) {
            faults << placeOf(widget) + ": buttons or tabs are out of sight";
        }
        const QRectF room = roomOf(*widget, whole);
        TextRecorder recorder(*widget);
        for (PaintedText& text : recorder.texts) {
            const QRectF ink = text.ink.boundingRect();
            const auto report = [&](const QString& fault) {
                faults << QString("%1: \"%2\" %3").arg(placeOf(widget), text.words, fault);
            };
            // A button's "…" says that a dialog follows, and a lesson may write one.
            if (text.words.contains(u'…') && !widget->inherits("QAbstractButton") &&
                !widget->parent()->inherits("QTextBrowser") &&
                !widget->property("text").toString().contains(u'…')) {
                report("is shortened");
            } else if (!ink.isEmpty() &&
                       (!room.contains(ink) ||
                        (visible.contains(ink) && !text.clip.isNull() && !text.clip.contains(ink)))) {
                report("is cut off");
            }
            if (!visible.contains(ink)) {
                continue;
            }
            text.ink.translate(widget->mapTo(&whole, QPoint()));
            for (const PaintedText& other : seen) {
                // The same words twice are a halo or a shadow.
                if (other.words != text.words && other.ink.boundingRect().intersects(text.ink.boundingRect()) &&
                    other.ink.intersects(text.ink)) {
                    report(QString("lies on \"%1\"").arg(other.words));
                }
            }
            seen.push_back(text);
        }
    }
    faults.removeDuplicates();
    return faults;
}

QStringList labelFaults(const Scene& scene) {
    struct Text {
        QString words;
        QPolygonF outline;
        std::optional<size_t> mayLieOn;
    };
    const Diagram& diagram = scene.diagram();
    const auto nameOf = [&](size_t layer) { return QString::fromStdString(scene.model().layers[layer].name); };
    QStringList faults;
    std::vector<Text> texts;
    for (size_t layer = 0; layer < diagram.names.size(); ++layer) {
        if (diagram.names[layer].isEmpty()) {
            faults << nameOf(layer) + " has no name";
        } else {
            texts.push_back({nameOf(layer), diagram.names[layer], {}});
            const auto gap = [&](const QPolygonF& other) { return gapBetween(other, diagram.names[layer]); };
            if (std::ranges::min(diagram.silhouettes, {}, gap) != diagram.silhouettes[layer]) {
                faults << nameOf(layer) + " is nearer to another layer";
            }
        }
    }
    for (const LabelPlace& label : diagram.labels) {
        texts.push_back({label.text, label.outline(), label.unit.layer});
    }
    for (const Text& text : texts) {
        if (!diagram.area.contains(text.outline.boundingRect())) {
            faults << text.words + " is cut off";
        }
        for (size_t layer = 0; layer < diagram.silhouettes.size(); ++layer) {
            if (layer != text.mayLieOn && overlap(text.outline, diagram.silhouettes[layer])) {
                faults << text.words + " lies on the layer " + nameOf(layer);
            }
        }
        for (const Text* other = texts.data(); other != &text; ++other) {
            if (overlap(text.outline, other->outline)) {
                faults << text.words + " lies on " + other->words;
            }
        }
    }
    for (const Diagram::Link& link : diagram.links) {
        if (link.line.size() < 2 || !diagram.area.contains(link.line.boundingRect().adjusted(0, 0, 0.1, 0.1))) {
            faults << "a link is missing or cut off";
        }
    }
    return faults;
}

} // namespace axon::test
