#include "views/mechanisms/gating/sketch.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/scene_style.hpp"

#include <QFontMetricsF>

#include <algorithm>

namespace axon::views {

Sketch::Colors Sketch::colorsOf(const QPalette& palette) {
    const QColor text = palette.color(QPalette::Text);
    const QColor base = palette.color(QPalette::Base);
    const SceneStyle network = SceneStyle::from(palette, {});
    return {.text = text,
            .quiet = quietTextColor(palette),
            .base = base,
            .well = blend(base, text, 0.06F),
            .line = blend(base, text, 0.22F),
            .go = network.gate,
            .noGo = network.inhibitory,
            .thalamus = blend(base, text, 0.72F),
            .burst = isDark(palette) ? seriesColor(1, palette) : seriesColor(1, palette).darker(115),
            .dip = QRgb(isDark(palette) ? 0xb196f5 : 0x7a4fc9),
            .focus = text,
            .cursor = cursorColor(palette)};
}

Sketch::Sketch(QPainter& target, const QPalette& palette, const gating::Moment& shown,
               const gating::Story& told, size_t stripe)
    : painter(target), moment(shown), story(told), focus(stripe), colors(colorsOf(palette)),
      font_(target.font()) {
    font_.setHintingPreference(QFont::PreferVerticalHinting);
    painter.setRenderHint(QPainter::Antialiasing);
}

QColor Sketch::tint(const QColor& color, double strength) const {
    return blend(colors.well, color, static_cast<float>(std::clamp(strength, 0.0, 1.0)));
}

QFont Sketch::fontOf(int size, bool bold) const {
    QFont font = font_;
    font.setPixelSize(size);
    font.setBold(bold);
    return font;
}

double Sketch::widthOf(const QString& words, int size, bool bold) const {
    return QFontMetricsF(fontOf(size, bold)).horizontalAdvance(words);
}

QRectF Sketch::card(const QRectF& area, const QString& title, const Key& key) {
    box(area, colors.base, 6);
    QRectF inside = area.adjusted(8, 3, -8, -5);
    QRectF head = takeTop(inside, 17, 1);
    const double titleWidth = std::min(head.width(), widthOf(title, 11, true) + 1);
    text(takeLeft(head, titleWidth, 6), title, {colors.text, 11, true});
    double width = -9;
    for (const auto& entry : key) {
        width += widthOf(entry.first, Small) + (entry.second.isValid() ? 11 : 0) + 10;
    }
    if (width > head.width()) {
        return inside;
    }
    takeLeft(head, head.width() - width);
    for (const auto& [words, color] : key) {
        if (color.isValid()) {
            box({takeLeft(head, 11).left(), head.center().y() - 4, 8, 8}, color, 2);
        }
        text(takeLeft(head, widthOf(words, Small) + 1, 9), words, {colors.quiet, Small});
    }
    return inside;
}

void Sketch::text(const QRectF& box, const QString& words, const Style& style) {
    int size = style.size;
    const int smallest = std::max(8, style.size * 3 / 4);
    while (size > smallest && widthOf(words, size, style.bold) > box.width()) {
        --size;
    }
    const QFont font = fontOf(size, style.bold);
    painter.setFont(font);
    painter.setPen(style.ink);
    painter.drawText(box,
                     static_cast<int>(style.align | Qt::AlignVCenter) | Qt::TextDontClip | Qt::TextSingleLine,
                     QFontMetricsF(font).elidedText(words, Qt::ElideRight, box.width() + 1));
}

void Sketch::box(const QRectF& area, const QColor& fill, double radius) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(fill);
    painter.drawRoundedRect(area, radius, radius);
}

void Sketch::outline(const QRectF& area, const QColor& ink, double width, double radius) {
    painter.setPen(QPen(ink, width));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(area, radius, radius);
}

void Sketch::line(QPointF from, QPointF to, const QColor& ink, double width, Qt::PenStyle style) {
    painter.setPen(QPen(ink, width, style, Qt::FlatCap));
    painter.drawLine(from, to);
}

void Sketch::triangle(QPointF centre, double radius, bool pointsUp, const QColor& fill) {
    const double rise = (pointsUp ? -0.85 : 0.85) * radius;
    painter.setPen(Qt::NoPen);
    painter.setBrush(fill);
    painter.drawPolygon(QPolygonF{centre + QPointF(0, rise), centre + QPointF(radius, -rise),
                                  centre + QPointF(-radius, -rise)});
}

QRectF takeTop(QRectF& area, double height, double gap) {
    const QRectF slice(area.left(), area.top(), area.width(), height);
    area.setTop(slice.bottom() + gap);
    return slice;
}

QRectF takeBottom(QRectF& area, double height, double gap) {
    const QRectF slice(area.left(), area.bottom() - height, area.width(), height);
    area.setBottom(slice.top() - gap);
    return slice;
}

QRectF takeLeft(QRectF& area, double width, double gap) {
    const QRectF slice(area.left(), area.top(), width, area.height());
    area.setLeft(slice.right() + gap);
    return slice;
}

QRectF cellOf(const QRectF& area, int row, int rows, int column, int columns, double gap) {
    const double width = (area.width() + gap) / columns;
    const double height = (area.height() + gap) / rows;
    return {area.left() + column * width, area.top() + row * height, std::max(0.5, width - gap),
            std::max(0.5, height - gap)};
}

QString twoDecimals(float value) {
    return QString::number(std::abs(value) < 0.005F ? 0 : value, 'f', 2).replace('-', QChar(0x2212));
}

QString itemLabel(const gating::Stripe& stripe, int item) {
    if (item == gating::noItem) {
        return {};
    }
    return stripe.items[item].empty() ? QObject::tr("on") : toQt(stripe.items[item]);
}

} // namespace axon::views
