#pragma once

#include "views/charts/data_view.hpp"
#include "views/session/session.hpp"

class QAction;

namespace axon::views {

enum class Menu { File, Edit, Model, Run, View, Help };

// Actions that stand together in one of the window's menus.
struct MenuSection {
    Menu menu = Menu::View;
    QList<QAction*> actions;
};

// A dockable view of the session. It is given frames only while it can be seen, so a hidden one costs nothing.
class Panel : public DataView {
    Q_OBJECT

public:
    // `name` never changes: the saved layout knows the panel by it.
    Panel(Session& session, const QString& name, const QString& title);

    // The panel's own actions, for the window to put in its menus.
    [[nodiscard]] virtual std::vector<MenuSection> menuSections() const { return {}; }
    // For a report's caption: the settings that the panel's results were made with, if those outlast the run.
    [[nodiscard]] virtual std::optional<QString> madeWith() const { return std::nullopt; }
    // A dock behind another tab still counts as visible to Qt, so the window says which are in front.
    void setInFront(bool inFront);
    // Even while it is out of sight.
    void bringUpToDate();

signals:
    // Asks the window to bring the panel to the front.
    void attentionWanted();
    // The same, unless another panel is maximised.
    void newsArrived();

protected:
    [[nodiscard]] Session& session() const { return session_; }
    virtual void showFrame(const Frame& frame) = 0;
    // For a panel that keeps the engine at work while it can be seen.
    virtual void leaveSight() {}
    void refresh();
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    Session& session_;
    bool inFront_ = true;
};

} // namespace axon::views
