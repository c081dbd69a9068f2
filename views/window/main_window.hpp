#pragma once

#include "views/base/theme.hpp"
#include "views/lessons/lesson_views.hpp"
#include "views/session/layout/workspaces.hpp"
#include "views/window/menus.hpp"

#include <QMainWindow>

namespace axon::views {

class CopyAs;
class Exporter;
class ModelOpener;
class Presentation;
class Recovery;
class StartPage;
class ThemeMenu;

// Puts the views of a session together.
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
    [[nodiscard]] Workspaces& workspaces() const { return *workspaces_; }
    [[nodiscard]] StartPage& startPage() const { return *startPage_; }
    [[nodiscard]] Recovery& recovery() const { return *recovery_; }

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void addCentre();
    void addBars();
    void addPanels();
    template <class Kind>
    Kind* addPanel(Kind* panel, Dock::Home home);
    void addWorkspaces();
    void followModelsWorkspace();
    void addOwnActions();

    Session& session_;
    Menus menus_;
    QBoxLayout* centre_;
    Docks* docks_;
    Workspaces* workspaces_;
    Document* document_;
    ModelOpener* opener_;
    NetView* netView_;
    ThemeMenu* themeMenu_;
    StartPage* startPage_ = nullptr;
    Recovery* recovery_ = nullptr;
    Exporter* exporter_ = nullptr;
    CopyAs* copyAs_ = nullptr;
    Presentation* presentation_ = nullptr;
    LessonViews lessonViews_{.window = this, .workspaces = workspaces_, .network = netView_};
    bool remembersLayout_ = false;
    bool mayDropChanges_ = false;
};

} // namespace axon::views
