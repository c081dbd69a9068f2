#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/cell_painting.hpp"
#include "views/charts/figure.hpp"

#include <QObject>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

constexpr double heatGap = 6;
constexpr double barWidth = 14;
constexpr double barRoom = 92;

ValueRange rangeOf(const Matrix& matrix) {
    float least = HUGE_VALF;
    float greatest = -HUGE_VALF;
    for (const float value : matrix.values) {
        if (std::isfinite(value)) {
            least = std::min(least, value);
            greatest = std::max(greatest, value);
        }
    }
    if (least > greatest) {
        return {};
    }
    return least < greatest ? ValueRange{least, greatest} : ValueRange::around(least, greatest);
}

// Centred on the point, and reading upwards.
void paintUpright(QPainter& painter, QPointF centre, const QString& text) {
    const QFontMetricsF metrics(painter.font());
    painter.save();
    painter.translate(centre);
    painter.rotate(-90);
    painter.drawText(QPointF(-metrics.horizontalAdvance(text) / 2, metrics.capHeight() / 2), text);
    painter.restore();
}

void paintColourBar(QPainter& painter, const QRectF& bar, ValueRange range, const ColourMap& colours) {
    constexpr int steps = 128;
    QImage strip(1, steps, QImage::Format_RGB32);
    for (int step = 0; step < steps; ++step) {
        const float value = std::lerp(range.high, range.low, static_cast<float>(step) / (steps - 1));
        strip.setPixel(0, step, colours.at(range.strengthOf(value)));
    }
    paintCells(painter, bar, strip);
    const Interval span{range.low, range.high};
    for (const double tick : tickValues(span, static_cast<int>(bar.height() / 30), false)) {
        const QPointF at(bar.right(), bar.bottom() - (tick - span.low) / span.size() * bar.height());
        painter.drawLine(at, at + QPointF(3, 0));
        painter.drawText(at + QPointF(heatGap, painter.fontMetrics().capHeight() / 2.0), numberText(tick));
    }
}

// `below` is the height of the columns' names.
QRectF areaOf(const HeatFigure& figure, const Figure::Page& page, double below) {
    const double line = QFontMetricsF(page.font).height();
    const QRectF room = page.bounds.adjusted(widthOfNames(figure.down.tiles, page.font) + line + 3 * heatGap,
                                             heatGap, -barRoom, -below - line - 2 * heatGap);
    QSizeF size = room.size().expandedTo({1, 1});
    if (figure.squareCells) {
        // Up to a point: a very long layer would be a thin line.
        const QSizeF least = size / 4;
        size = QSizeF(figure.across.cells(), figure.down.cells())
                   .scaled(size, Qt::KeepAspectRatio)
                   .expandedTo(least);
    }
    return {room.center() - QPointF(size.width(), size.height()) / 2, size};
}

// Words that are wider than their columns do; numbers are thinned out instead.
bool standsUpright(const HeatFigure& figure, const Figure::Page& page) {
    const QFontMetricsF metrics(page.font);
    const double widest = widthOfNames(figure.across.tiles, page.font);
    const auto columns = static_cast<double>(figure.across.tiles.size());
    return widest > metrics.horizontalAdvance("0000") &&
           columns * (widest + heatGap) >= areaOf(figure, page, metrics.height()).width();
}

} // namespace

ValueRange HeatFigure::shownRange() const {
    return colourRange ? *colourRange : rangeOf(numbers.values);
}

QRectF HeatFigure::area(const Page& page) const {
    return areaOf(*this, page,
                  standsUpright(*this, page) ? widthOfNames(across.tiles, page.font)
                                             : QFontMetricsF(page.font).height());
}

QRectF HeatFigure::tileAt(const QRectF& area, int x, int y) const {
    const double width = area.width() / static_cast<double>(across.tiles.size());
    const double height = area.height() / static_cast<double>(down.tiles.size());
    const bool spaced = across.cellsPerTile * down.cellsPerTile > 1;
    const double margin = spaced ? std::min(3.0, std::min(width, height) / 16) : 0;
    return QRectF(area.left() + x * width, area.top() + y * height, width, height)
        .adjusted(margin, margin, -margin, -margin);
}

void HeatFigure::paint(QPainter& painter, const Page& page) const {
    const ColourMap& colours = ColourMap::forPalette(page.palette);
    const ValueRange range = shownRange();
    QImage cells(across.cells(), down.cells(), QImage::Format_RGB32);
    const QRgb ground = page.palette.color(QPalette::Base).rgb();
    for (int y = 0; y < cells.height(); ++y) {
        for (int x = 0; x < cells.width(); ++x) {
            const Cell cell = cellAt(x, y);
            const float value = numbers.values.at(cell.row, cell.column);
            cells.setPixel(x, y, std::isnan(value) ? ground : colours.at(range.strengthOf(value)));
        }
    }
    const QRectF whole = area(page);
    const auto draw = [&](const QRectF& target, const QImage& image) {
        // Cells smaller than a pixel are averaged, so that none goes missing.
        const QSize size =
            image.size().boundedTo(painter.transform().mapRect(target).size().toSize().expandedTo({1, 1}));
        paintCells(painter, target, image.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    };
    const QSize tile(across.cellsPerTile, down.cellsPerTile);
    if (tile == QSize(1, 1)) {
        draw(whole, cells);
    } else {
        for (int y = 0; y < down.tiles.size(); ++y) {
            for (int x = 0; x < across.tiles.size(); ++x) {
                draw(tileAt(whole, x, y), cells.copy({QPoint(x * tile.width(), y * tile.height()), tile}));
            }
        }
    }
    painter.setPen(quietTextColor(page.palette));
    paintColourBar(painter, {whole.right() + 2 * heatGap, whole.top(), barWidth, whole.height()}, range,
                   colours);
    paintUpright(painter, {whole.right() + barRoom - 2 * heatGap, whole.center().y()}, quantity);
    paintNames(painter, page);
    paintOutlines(painter, page);
    if (writesCounts) {
        paintCounts(painter, page);
    }
}

void HeatFigure::paintCounts(QPainter& painter, const Page& page) const {
    const Matrix& counts = numbers.values;
    const QRectF whole = area(page);
    const QSizeF cell(whole.width() / double(counts.columns), whole.height() / double(counts.rows));
    const QFontMetricsF metrics(page.font);
    if (cell.height() < metrics.capHeight() + 2 ||
        cell.width() < metrics.horizontalAdvance(numberText(std::ranges::max(counts.values)))) {
        return;
    }
    const ColourMap& colours = ColourMap::forPalette(page.palette);
    const ValueRange range = shownRange();
    for (size_t row = 0; row < counts.rows; ++row) {
        for (size_t column = 0; column < counts.columns; ++column) {
            const float count = counts.at(row, column);
            const QPointF offset(double(column) * cell.width(), double(row) * cell.height());
            painter.setPen(qGray(colours.at(range.strengthOf(count))) < 128 ? Qt::white : Qt::black);
            painter.drawText(QRectF(whole.topLeft() + offset, cell), int(Qt::AlignCenter) | Qt::TextDontClip,
                             QString::number(qRound(count)));
        }
    }
}

void HeatFigure::paintNames(QPainter& painter, const Page& page) const {
    const QFontMetricsF metrics(page.font);
    const double line = metrics.height();
    const QRectF whole = area(page);
    paintRowNames(painter, down.tiles, whole);
    paintUpright(
        painter,
        {whole.left() - widthOfNames(down.tiles, page.font) - 2 * heatGap - line / 2, whole.center().y()},
        down.title);

    const auto centred = [&](double x, double top, const QString& text) {
        painter.drawText(QPointF(x - metrics.horizontalAdvance(text) / 2, top + metrics.ascent()), text);
    };
    const double widest = widthOfNames(across.tiles, page.font);
    const bool upright = standsUpright(*this, page);
    if (upright) {
        painter.save();
        painter.translate(whole.bottomLeft());
        painter.rotate(-90);
        paintRowNames(painter, across.tiles, {0, 0, 0, whole.width()});
        painter.restore();
    } else {
        const double pitch = whole.width() / static_cast<double>(across.tiles.size());
        for (int x = 0; x < across.tiles.size(); x += static_cast<int>(std::ceil((widest + heatGap) / pitch))) {
            centred(tileAt(whole, x, 0).center().x(), whole.bottom() + 2, across.tiles[x]);
        }
    }
    centred(whole.center().x(), whole.bottom() + (upright ? widest : line) + heatGap, across.title);
}

void HeatFigure::paintOutlines(QPainter& painter, const Page& page) const {
    const QRectF whole = area(page);
    const auto columns = static_cast<int>(across.tiles.size());
    const auto rows = static_cast<int>(down.tiles.size());
    for (int x = across.tilesPerPool; x > 0 && x < columns; x += across.tilesPerPool) {
        const double at = whole.left() + whole.width() * x / columns;
        painter.drawLine(QPointF(at, whole.top()), QPointF(at, whole.bottom()));
    }
    for (int y = down.tilesPerPool; y > 0 && y < rows; y += down.tilesPerPool) {
        const double at = whole.bottom() - whole.height() * y / rows;
        painter.drawLine(QPointF(whole.left(), at), QPointF(whole.right(), at));
    }
    QRectF picked;
    for (int y = 0; y < rows && page.picked; ++y) {
        for (int x = 0; x < columns; ++x) {
            if (cellAt(x * across.cellsPerTile, y * down.cellsPerTile).unit == page.picked) {
                picked |= tileAt(whole, x, y);
            }
        }
    }
    if (!picked.isNull()) {
        painter.setPen(QPen(page.palette.color(QPalette::Text), 2));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(picked);
    }
}

Figure::Spot HeatFigure::spotAt(QPointF position, const Page& page) const {
    const QRectF whole = area(page);
    if (!whole.contains(position)) {
        return {};
    }
    const auto placeIn = [&](const QRectF& box, qsizetype columns, qsizetype rows) {
        const auto index = [](double share, int count) {
            return std::clamp(static_cast<int>(share * count), 0, count - 1);
        };
        return QPoint(index((position.x() - box.left()) / box.width(), static_cast<int>(columns)),
                      index((position.y() - box.top()) / box.height(), static_cast<int>(rows)));
    };
    const QPoint tile = placeIn(whole, across.tiles.size(), down.tiles.size());
    const QPoint inner = placeIn(tileAt(whole, tile.x(), tile.y()), across.cellsPerTile, down.cellsPerTile);
    const Cell cell =
        cellAt(tile.x() * across.cellsPerTile + inner.x(), tile.y() * down.cellsPerTile + inner.y());
    const float value = numbers.values.at(cell.row, cell.column);
    return {QString("%1, %2: %3 %4")
                .arg(numbers.rows[cell.row], numbers.columns[cell.column], quantity,
                     std::isnan(value) ? QObject::tr("none") : numberText(value)),
            cell.unit};
}

} // namespace axon::views
