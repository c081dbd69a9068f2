#pragma once

#include "views/window/start/thumbnail.hpp"

class QPainter;
class QPalette;

namespace axon::views {

void paintThumbnail(QPainter& painter, const QRectF& area, const Thumbnail& thumbnail, const QPalette& palette);

} // namespace axon::views
