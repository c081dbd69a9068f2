#pragma once

#include "views/session/files/file_change.hpp"

class QWidget;

namespace axon::views {

// Hands over the files that are dropped on any part of the window: its fields, floating panels and 3D view too.
void acceptFileDrops(QWidget& window, std::function<void(const Paths&)> take);

} // namespace axon::views
