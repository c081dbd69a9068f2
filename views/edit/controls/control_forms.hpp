#pragma once

class QMenu;
class QWidget;

namespace axon::views {

class Session;

// The commands that add a slider or a switch to the model, and remove a control.
QMenu* makeControlsMenu(Session& session, QWidget* parent);

} // namespace axon::views
