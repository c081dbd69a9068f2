#include "views/window/main_window.hpp"

#include "views/base/layouts.hpp"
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

#include <QAction>
#include <QCloseEvent>
#include <QScreen>
#include <QSettings>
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

} // namespace

MainWindow::MainWindow(Session& session)
    : session_(session), menus_(menuBar()), docks_(new Docks(this)), document_(new Document(session)),
      opener_(new ModelOpener(session, this)), netView_(new NetView(session, this)),
      themeMenu_(new ThemeMenu(this)) {
    setWindowIcon(themedIcon("workbench"));
    resize(1366, 768);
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
    exporter_->attachViews(*netView_, docks_->all());
    menus_.add(exporter_->menuSections());
    menus_.add({copyAs_->menuSection()});
    addOwnActions();
    new PopupCloser(session, this);
    docks_->reset();
    // A field hands in its text as it loses the focus, which must not be to the next model.
    connect(&session.document(), &Document::aboutToReset, this, [this] {
        if (QWidget* field = focusWidget()) {
            field->clearFocus();
        }
    });
    connect(&session, &Session::opened, this, [this] { netView_->setFocus(); });
}

template <class Kind>
Kind* MainWindow::addPanel(Kind* panel, DockPlace place) {
    docks_->add(panel, place);
    menus_.add(panel->menuSections());
    return panel;
}

void MainWindow::addPanels() {
    addPanel(new LessonPanel(session_, *opener_, lessonViews_), DockPlace::Lesson);
    addPanel(new ModelPanel(session_), DockPlace::Left);
    const ParamsPanel* params = addPanel(new ParamsPanel(session_), DockPlace::Right);
    addPanel(new InspectorPanel(session_), DockPlace::Right);
    addPanel(new UnitPanel(session_), DockPlace::Right);
    lessonViews_.tests = addPanel(new TestPanel(session_), DockPlace::Right);
    addPanel(new ScopePanel(session_), DockPlace::BottomLeft);
    addPanel(new RasterPanel(session_), DockPlace::BottomLeft);
    auto* patterns = new PatternsPanel(session_);
    patterns->setMinimumWidth(leastCentreWidth); // it can lie below the network, between two docks
    addPanel(patterns, DockPlace::BottomLeft);
    addPanel(new LearningCurvePanel(session_), DockPlace::BottomRight);
    const HealthPanel* health = addPanel(new HealthPanel(session_), DockPlace::BottomRight);
    addPanel(new LogsPanel(session_), DockPlace::Records);
    addPanel(new MessagesPanel(session_), DockPlace::Records);
    const auto addWhereUseful = [this](Panel* panel, DockPlace place, bool (*suits)(const Model&)) {
        addPanel(panel, place);
        docks_->setUseful(*panel, false);
        connect(document_, &Document::changed, panel,
                [this, panel, suits] { docks_->setUseful(*panel, suits(document_->model())); });
    };
    addWhereUseful(new ControlsPanel(session_, *opener_), DockPlace::Controls, &ControlsPanel::suits);
    auto* memory = new MemoryPanel(session_);
    lessonViews_.tests->giveWayTo(*memory); // it shows each trial of a test
    addWhereUseful(memory, DockPlace::Mechanism, &MemoryPanel::suits);
    lessonViews_.curves = new CurvesPanel(session_);
    addWhereUseful(lessonViews_.curves, DockPlace::BottomRight, &CurvesPanel::suits);
    addWhereUseful(new ChannelsPanel(session_), DockPlace::Mechanism, &ChannelsPanel::suits);
    addWhereUseful(new PredictionPanel(session_), DockPlace::Mechanism, &PredictionPanel::suits);
    addPanel(new GatingPanel(session_, *opener_), DockPlace::Wide);
    const GatingLink& gating = GatingLink::of(session_);
    connect(&gating, &GatingLink::attached, docks_, [this, &gating] { docks_->setWide(gating.hasCircuit()); });
    connect(&session_, &Session::opened, docks_, &Docks::raiseWide);
    QAction* findCause = CauseDialog::menuEntry(session_, health->monitor(), *exporter_, this);
    connect(health, &HealthPanel::causeWanted, findCause, &QAction::trigger);
    menus_.add({{Menu::Model, {findCause}},
                {Menu::Model, {SweepDialog::menuEntry(session_, *params, *exporter_, *copyAs_, this)}}});
    auto* representations = new RepresentationsPanel(session_, *this);
    lessonViews_.representations = representations;
    docks_->list(representations->dock());
    menus_.add(representations->menuSections());
}

void MainWindow::addCentre() {
    auto* centre = new QWidget(this);
    makeColumn(centre,
               {new MessageBanner(session_, centre),
                recovery_->makeBanner(centre),
                makeFilesBar(*opener_, centre),
                makeUntilBanner(session_, centre),
                {netView_, 1}},
               noMargins, 0);
    // On a small screen the network's buttons give way, and not the panels beside it.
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
    menus_.add(docks_->menuSections());
    menus_.add({guideFocus(*this, *netView_)});
    presentation_ = new Presentation(*this);
    menus_.add({{Menu::File, {screenshot}},
                {Menu::File, {quit}},
                {Menu::View, {themeMenu_->menuAction(), presentation_}},
                helpSection(*this, *netView_)});
}

void MainWindow::rememberLayout() {
    remembersLayout_ = true;
    resize(size().boundedTo(screen()->availableSize()));
    docks_->reset();
    const QSettings settings;
    docks_->restore(settings);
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
        docks_->save(settings);
        themeMenu_->save(settings);
        presentation_->save(settings);
    }
    QMainWindow::closeEvent(event);
}

} // namespace axon::views
