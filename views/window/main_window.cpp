#include "views/window/main_window.hpp"

#include "core/lessons/twins.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/edit/builder/model_panel.hpp"
#include "views/edit/controls/controls_panel.hpp"
#include "views/edit/controls/curves_panel.hpp"
#include "views/edit/params/params_panel.hpp"
#include "views/edit/patterns/patterns_panel.hpp"
#include "views/health/cure/cause_dialog.hpp"
#include "views/health/health_panel.hpp"
#include "views/health/unit_panel.hpp"
#include "views/lessons/lesson_panel.hpp"
#include "views/mechanisms/channels/channels_panel.hpp"
#include "views/mechanisms/gating/gating_link.hpp"
#include "views/mechanisms/gating/gating_panel.hpp"
#include "views/mechanisms/memory/memory_panel.hpp"
#include "views/mechanisms/prediction/prediction_panel.hpp"
#include "views/network/net_view.hpp"
#include "views/observe/inspector/inspector_panel.hpp"
#include "views/observe/logs/learning_curve_panel.hpp"
#include "views/observe/logs/logs_panel.hpp"
#include "views/observe/logs/test_panel.hpp"
#include "views/observe/raster/raster_panel.hpp"
#include "views/observe/representations/representations_panel.hpp"
#include "views/observe/scope/scope_panel.hpp"
#include "views/run/history/history_bar.hpp"
#include "views/run/run_bar.hpp"
#include "views/run/status_line.hpp"
#include "views/session/document/document.hpp"
#include "views/session/export/exporter.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/run_until.hpp"
#include "views/session/settings/provenance.hpp"
#include "views/sweeps/copy_as.hpp"
#include "views/sweeps/sweep_dialog.hpp"
#include "views/window/files/file_drops.hpp"
#include "views/window/files/file_menu.hpp"
#include "views/window/focus_guide.hpp"
#include "views/window/help.hpp"
#include "views/window/messages/message_banner.hpp"
#include "views/window/messages/messages_panel.hpp"
#include "views/window/popup_closer.hpp"
#include "views/window/presentation.hpp"
#include "views/window/recovery/recovery.hpp"
#include "views/window/screenshot.hpp"
#include "views/window/start/start_page.hpp"
#include "views/window/theme_menu.hpp"
#include "views/window/workspace_bar.hpp"

#include <QAction>
#include <QCloseEvent>
#include <QGuiApplication>
#include <QMenuBar>
#include <QScreen>
#include <QSettings>

#include <set>
#include <utility>

namespace axon::views {
namespace {

constexpr int leastCentreWidth = 440;

// It says what the run waits for, or why it stopped, and offers the next occurrence.
Banner* makeUntilBanner(Session& session, QWidget* parent) {
    const RunUntil& until = RunUntil::of(session);
    auto* banner = new Banner("untilNews", Banner::tr("Dismiss"), parent);
    auto* next = new QToolButton;
    next->setDefaultAction(until.nextAction());
    banner->append(next);
    QObject::connect(&until, &RunUntil::newsChanged, banner, &Banner::setText);
    return banner;
}

// Qt restores a size larger than any screen, and a place where only a corner shows.
void keepOnScreen(QWidget& window) {
    const QRect desktop = window.screen()->virtualGeometry();
    if (QGuiApplication::screenAt(window.geometry().center()) == nullptr ||
        window.size() != window.size().boundedTo(desktop.size())) {
        const QRect room = window.screen()->availableGeometry();
        window.resize(window.size().boundedTo(room.size() * 0.9));
        window.move(room.center() - window.rect().center());
    }
}

} // namespace

MainWindow::MainWindow(Session& session)
    : session_(session), menus_(menuBar()), centre_(new QVBoxLayout), docks_(new Docks(*this, *centre_)),
      workspaces_(new Workspaces(*docks_)), document_(new Document(session)),
      opener_(new ModelOpener(session, this)), netView_(new NetView(session, this)),
      themeMenu_(new ThemeMenu(this)) {
    setWindowIcon(themedIcon("workbench"));
    resize(1366, 768);
    followModelsWorkspace(); // first, so that a lesson's step has the last word
    startPage_ = new StartPage(session, *opener_, *this, *netView_);
    menus_.add({{Menu::File, {startPage_->action()}}});
    menus_.add(opener_->menuSections());
    auto* fileMenu = new FileMenu(session, *opener_, this);
    menus_.add(fileMenu->menuSections());
    recovery_ = new Recovery(session, *opener_, this);
    menus_.add({recovery_->menuSection()});
    acceptFileDrops(*this, [fileMenu](const Paths& files) { fileMenu->bring(files); });
    addCentre();
    addBars();
    auto* history = new HistoryBar(session);
    centralWidget()->layout()->addWidget(history);
    menus_.add(history->menuSections());
    exporter_ = new Exporter(session, this);
    copyAs_ = new CopyAs(session, *opener_, this);
    addPanels();
    exporter_->attachViews(docks_->all());
    menus_.add(exporter_->menuSections());
    menus_.add({copyAs_->menuSection()});
    addWorkspaces();
    addOwnActions();
    new PopupCloser(session, this);
    // A field hands in its text as it loses the focus, which must not be to the next model.
    connect(&session.document(), &Document::aboutToReset, this, [this] {
        if (QWidget* field = focusWidget()) {
            field->clearFocus();
        }
    });
    connect(&session, &Session::opened, this, [this] { docks_->centre().widget()->setFocus(); });
}

template <class Kind>
Kind* MainWindow::addPanel(Kind* panel, Dock::Home home) {
    docks_->add(panel, home);
    menus_.add(panel->menuSections());
    const auto bringUp = [this, name = panel->objectName()] {
        if (docks_->isUseful(name)) {
            workspaces_->bringUp(name);
        }
    };
    connect(panel, &Panel::attentionWanted, this, bringUp);
    connect(panel, &Panel::newsArrived, this, [this, bringUp] {
        if (!docks_->isMaximised()) {
            bringUp();
        }
    });
    return panel;
}

void MainWindow::addPanels() {
    using enum Dock::Home;
    const auto offerIf = [this](const Panel* panel, bool (*suits)(const Model&)) {
        docks_->setUseful(panel->objectName(), false);
        connect(document_, &Document::changed, panel,
                [this, panel, suits] { docks_->setUseful(panel->objectName(), suits(document_->model())); });
    };
    docks_->add(netView_, Side);
    addPanel(new LessonPanel(session_, *opener_, lessonViews_), Left);
    docks_->setUseful("lesson", false);
    offerIf(addPanel(new ControlsPanel(session_, *opener_), Left), &ControlsPanel::suits);
    addPanel(new ModelPanel(session_), Side);
    const ParamsPanel* params = addPanel(new ParamsPanel(session_), Side);
    addPanel(new PatternsPanel(session_), Below)->setMinimumWidth(leastCentreWidth);
    addPanel(new InspectorPanel(session_), Side);
    offerIf(addPanel(new ChannelsPanel(session_), Side), &ChannelsPanel::suits);
    addPanel(new ScopePanel(session_), Below);
    addPanel(new RasterPanel(session_), Below);
    addPanel(new LearningCurvePanel(session_), Below);
    lessonViews_.curves = addPanel(new CurvesPanel(session_), Below);
    offerIf(lessonViews_.curves, &CurvesPanel::suits);
    lessonViews_.tests = addPanel(new TestPanel(session_), Side);
    addPanel(new LogsPanel(session_), Below);
    const HealthPanel* health = addPanel(new HealthPanel(session_), Below);
    addPanel(new UnitPanel(session_), Side);
    auto* memory = addPanel(new MemoryPanel(session_), Side);
    lessonViews_.tests->giveWayTo(*memory); // it shows each trial of a test
    offerIf(memory, &MemoryPanel::suits);
    offerIf(addPanel(new PredictionPanel(session_), Side), &PredictionPanel::suits);
    addPanel(new GatingPanel(session_, *opener_), Side);
    docks_->setUseful("gating", false);
    const GatingLink& gating = GatingLink::of(session_);
    connect(&gating, &GatingLink::attached, docks_,
            [this, &gating] { docks_->setUseful("gating", gating.hasCircuit()); });
    QAction* findCause = CauseDialog::menuEntry(session_, health->monitor(), *exporter_, this);
    connect(health, &HealthPanel::causeWanted, findCause, &QAction::trigger);
    menus_.add({{Menu::Model, {findCause}},
                {Menu::Model, {SweepDialog::menuEntry(session_, *params, *exporter_, *copyAs_, this)}}});
    lessonViews_.representations = addPanel(new RepresentationsPanel(session_), Side);
    addPanel(new MessagesPanel(session_), Below);
}

void MainWindow::addWorkspaces() {
    auto* bar = new WorkspaceBar(session_, *workspaces_, *this);
    menus_.add({bar->menuSection()});
    menuBar()->setNativeMenuBar(false); // the system's would drop the buttons
    menuBar()->setCornerWidget(bar);
    connect(startPage_->action(), &QAction::toggled, bar, &QWidget::setHidden);
    workspaces_->chooseForModel({});
}

// A model that is read again, or gives way to a twin, stays where it is.
void MainWindow::followModelsWorkspace() {
    connect(&session_, &Session::opened, this, [this, forms = std::set<std::filesystem::path>()]() mutable {
        const Model& model = session_.outline().model;
        const bool isNew = opener_->documentFiles().file().empty();
        std::error_code ignored;
        const auto whole = [&](const std::filesystem::path& path) { return weakly_canonical(path, ignored); };
        if (isNew || !forms.contains(whole(model.file))) {
            docks_->setIdle("learningCurve", !learns(*session_.frame()->params));
            workspaces_->chooseForModel(isNew ? "build" : toQt(model.view.workspace));
        }
        forms = {whole(model.file)};
        for (const Twin& twin : twinsOf(model)) {
            forms.insert(whole(twin.file));
        }
    });
}

void MainWindow::addCentre() {
    auto* centre = new QWidget(this);
    makeColumn(centre,
               {new MessageBanner(session_, centre),
                recovery_->makeBanner(centre),
                makeFilesBar(*opener_, centre),
                makeUntilBanner(session_, centre),
                {centre_, 1}},
               noMargins, 0);
    // On a small screen the centre's buttons give way, and not the panels beside it.
    centre->setMinimumWidth(leastCentreWidth);
    setCentralWidget(centre);
    netView_->linkToDocument();
    menus_.add({{Menu::View, netView_->actions()}});
}

void MainWindow::addBars() {
    auto* runBar = new RunBar(session_, this);
    runBar->insertAction(runBar->insertSeparator(runBar->actions().first()), startPage_->action());
    GatingLink& gating = GatingLink::of(session_);
    runBar->addSteps(gating.steps());
    connect(runBar, &RunBar::stepCountChanged, &gating, &GatingLink::setStepCount);
    lessonViews_.runBar = runBar;
    addToolBar(runBar);
    menus_.add(runBar->menuSections());

    auto* status = new StatusLine(session_, this);
    setStatusBar(status);
    connect(&opener_->jobs(), &JobQueue::busyChanged, status, &StatusLine::setBusy);
    connect(document_, &Document::busyChanged, status,
            [status](bool busy) { status->setBusy(busy ? tr("Building…") : QString()); });
}

void MainWindow::addOwnActions() {
    QAction* screenshot =
        addAction(tr("Save &Screenshot…"), this, [this] { offerScreenshot(*this, *netView_, session_); });
    screenshot->setObjectName("saveScreenshot");
    QAction* quit = addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &MainWindow::close);
    menus_.add({guideFocus(*this, *docks_)});
    presentation_ = new Presentation(*this);
    menus_.add({{Menu::File, {screenshot}},
                {Menu::File, {quit}},
                {Menu::View, {themeMenu_->menuAction(), presentation_}},
                helpSection(*this, *netView_)});
}

void MainWindow::rememberLayout() {
    remembersLayout_ = true;
    resize(size().boundedTo(screen()->availableSize()));
    const QSettings settings;
    restoreGeometry(settings.value("window/geometry").toByteArray());
    keepOnScreen(*this);
    workspaces_->restore(settings);
    themeMenu_->restore(settings);
    presentation_->restore(settings);
}

void MainWindow::setTheme(Theme theme) {
    themeMenu_->choose(theme);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!std::exchange(mayDropChanges_, false) && opener_->documentFiles().hasChangesToLose()) {
        event->ignore();
        opener_->documentFiles().whenSafe([this] {
            mayDropChanges_ = true;
            close();
        });
        return;
    }
    if (session_.isOpen()) {
        session_.runner().stop();
        recovery_->keepTraining();
    }
    if (remembersLayout_) {
        QSettings settings;
        settings.setValue("window/geometry", saveGeometry());
        workspaces_->save(settings);
        themeMenu_->save(settings);
        presentation_->save(settings);
    }
    QMainWindow::closeEvent(event);
}

} // namespace axon::views
