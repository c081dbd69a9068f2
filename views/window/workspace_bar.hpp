#pragma once

#include "views/session/layout/workspaces.hpp"
#include "views/session/panel.hpp"

#include <QWidget>

class QActionGroup;
class QMenu;

namespace axon::views {

// A button for each workspace, and the View menu's commands for workspaces and panels.
class WorkspaceBar : public QWidget {
    Q_OBJECT

public:
    WorkspaceBar(Session& session, Workspaces& workspaces, QWidget& window);

    [[nodiscard]] MenuSection menuSection() const;

private:
    void showWorkspaces();
    void step(int by);
    void askForName();

    Session& session_;
    Workspaces& workspaces_;
    QList<Workspaces::Entry> shown_;
    QActionGroup* choices_;
    QMenu* menu_;
    QMenu* panels_;
    QAction* afterChoices_;
    QAction* remove_;
    QAction* reset_;
};

} // namespace axon::views
