#pragma once

#include "views/session/panel.hpp"

class QMainWindow;

namespace axon::views {

class Docks;

// Keeps the focus in sight while the keyboard moves it, and gives the commands that stand in for the mouse
// among the panels.
MenuSection guideFocus(QMainWindow& window, Docks& docks);

} // namespace axon::views
