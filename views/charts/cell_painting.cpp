#include "views/charts/cell_painting.hpp"

#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>

#include <map>

namespace axon::views {
namespace {

bool paintsPixels(const QPainter& painter) {
    return painter.paintEngine()->type() == QPaintEngine::Raster;
}

} // namespace

void paintCells(QPainter& painter, const QRectF& target, const QImage& cells) {
    if (paintsPixels(painter)) {
        painter.drawImage(target, cells);
        return;
    }
    paintCells(painter,
               QTransform(target.width() / cells.width(), 0, 0, target.height() / cells.height(), target.left(),
                          target.top()),
               cells);
}

void paintCells(QPainter& painter, const QTransform& placing, const QImage& cells) {
    painter.save();
    if (paintsPixels(painter)) {
        painter.setRenderHint(QPainter::Antialiasing, false);
        painter.setTransform(placing, true);
        painter.drawImage(QPoint(), cells);
        painter.restore();
        return;
    }
    // One path for each colour, and one shape for each run of it, keep the file small.
    std::map<QRgb, QPainterPath> paths;
    for (int y = 0; y < cells.height(); ++y) {
        for (int x = 0, end = 0; x < cells.width(); x = end) {
            const QRgb colour = cells.pixel(x, y);
            while (end < cells.width() && cells.pixel(end, y) == colour) {
                ++end;
            }
            if (qAlpha(colour) > 0) {
                paths[colour].addPolygon(placing.map(QPolygonF(QRectF(x, y, end - x, 1))));
            }
        }
    }
    // An outline covers the seams that a viewer's smoothing leaves between neighbours.
    const QSizeF cell = placing.mapRect(QRectF(0, 0, 1, 1)).size();
    const double seam = std::min({0.5, cell.width() / 5, cell.height() / 5});
    for (const auto& [colour, path] : paths) {
        painter.setBrush(QColor::fromRgba(colour));
        painter.setPen(qAlpha(colour) < 255 ? QPen(Qt::NoPen)
                                            : QPen(painter.brush(), seam, Qt::SolidLine, Qt::FlatCap));
        painter.drawPath(path);
    }
    painter.restore();
}

} // namespace axon::views
