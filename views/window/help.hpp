#pragma once

#include "views/session/panel.hpp"

namespace axon::views {

class NetView;

// The Help menu: the manual, the keys, gathered from the window's own menus, and what the program is.
MenuSection helpSection(QWidget& window, NetView& netView);

} // namespace axon::views
