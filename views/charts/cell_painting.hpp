#pragma once

#include <QImage>
#include <QTransform>

class QPainter;

namespace axon::views {

// Paints an image whose pixels stand for units or values. In PDF and SVG they become shapes, since a viewer
// would blur an image.
void paintCells(QPainter& painter, const QRectF& target, const QImage& cells);
// `placing` takes the image's pixels to the painter's, and may have perspective.
void paintCells(QPainter& painter, const QTransform& placing, const QImage& cells);

} // namespace axon::views
