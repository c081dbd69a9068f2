#pragma once

#include "views/common/theme.hpp"
#include "views/window/docks.hpp"
#include "views/window/menus.hpp"

#include <QMainWindow>

namespace axon::views {

class ModelOpener;
class NetView;
class ThemeMenu;

// Puts the views of a session together. What they show and do is their own business.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    // The session must outlive the window, and be opened after the window is made.
    explicit MainWindow(Session& session);

    // Takes the layout and theme from the user's settings now, and keeps them there when it closes.
    void rememberLayout();
    void setTheme(Theme theme);

    [[nodiscard]] ModelOpener& opener() const { return *opener_; }
    [[nodiscard]] NetView& netView() const { return *netView_; }

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void addCentre();
    void addBars();
    void addHistoryBar();
    void addPanels();
    void addPanel(Panel* panel, DockPlace place);
    void addOwnActions();

    Session& session_;
    Menus menus_;
    Docks* docks_;
    Document* document_;
    ModelOpener* opener_;
    NetView* netView_;
    ThemeMenu* themeMenu_;
    bool remembersLayout_ = false;
    bool mayDropChanges_ = false;
};

} // namespace axon::views
