#pragma once

#include "views/start/portrait.hpp"

class QPainter;
class QPalette;

namespace axon::views {

void paintPortrait(QPainter& painter, const QRectF& area, const Portrait& portrait, const QPalette& palette);

} // namespace axon::views
