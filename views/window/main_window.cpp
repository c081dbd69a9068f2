#include "views/window/main_window.hpp"

#include "views/builder/model_panel.hpp"
#include "views/channels/channels_panel.hpp"
#include "views/controls/controls_panel.hpp"
#include "views/controls/curves_panel.hpp"
#include "views/cure/cause_dialog.hpp"
#include "views/document/document.hpp"
#include "views/export/exporter.hpp"
#include "views/files/file_drops.hpp"
#include "views/files/file_menu.hpp"
#include "views/files/files_bar.hpp"
#include "views/gating/gating_link.hpp"
#include "views/gating/gating_panel.hpp"
#include "views/health/health_panel.hpp"
#include "views/health/unit_panel.hpp"
#include "views/history/history_bar.hpp"
#include "views/inspector/inspector_panel.hpp"
#include "views/keyboard/focus_guide.hpp"
#include "views/lesson/lesson_panel.hpp"
#include "views/logs/learning_curve_panel.hpp"
#include "views/logs/logs_panel.hpp"
#include "views/logs/test_panel.hpp"
#include "views/memory/memory_panel.hpp"
#include "views/messages/message_banner.hpp"
#include "views/messages/messages_panel.hpp"
#include "views/netview/net_view.hpp"
#include "views/params/params_panel.hpp"
#include "views/patterns/patterns_panel.hpp"
#include "views/prediction/prediction_panel.hpp"
#include "views/raster/raster_panel.hpp"
#include "views/recovery/recovery.hpp"
#include "views/representations/representations_panel.hpp"
#include "views/run/run_bar.hpp"
#include "views/run/status_line.hpp"
#include "views/scope/scope_panel.hpp"
#include "views/script/copy_as.hpp"
#include "views/start/start_page.hpp"
#include "views/sweep/sweep_dialog.hpp"
#include "views/until/until_banner.hpp"
#include "views/window/help.hpp"
#include "views/window/model_opener.hpp"
#include "views/window/popup_closer.hpp"
#include "views/window/presentation.hpp"
#include "views/window/screenshot.hpp"
#include "views/window/theme_menu.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QScreen>
#include <QSettings>
#include <utility>

namespace axon::views {
namespace {

constexpr int leastCentreWidth = 440;

} // namespace

MainWindow::MainWindow(Session& session)
    : session_(session), menus_(menuBar()), docks_(new Docks(this)), document_(new Document(session)),
      opener_(new ModelOpener(session, this)), netView_(new NetView(session, this)),
      themeMenu_(new ThemeMenu(this)) {
    setWindowIcon(themedIcon("workbench"));
    resize(1366, 768);
    menus_.add({{Menu::File, {(new StartPage(session, *opener_, *this, *netView_))->action()}}});
    menus_.add(opener_->menuSections());
    auto* fileMenu = new FileMenu(session, *opener_, this);
    menus_.add(fileMenu->menuSections());
    menus_.add({(new Recovery(session, *opener_, this))->menuSection()});
    acceptFileDrops(*this, [fileMenu](const Paths& files) { fileMenu->bring(files); });
    addCentre();
    addBars();
    addHistoryBar();
    addPanels();
    menus_.add((new Exporter(session, *netView_, this))->menuSections());
    menus_.add({(new CopyAs(session, *opener_, this))->menuSection()});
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

void MainWindow::addPanels() {
    addPanel(new LessonPanel(session_, *opener_, *docks_, *this), DockPlace::Lesson);
    addPanel(new ModelPanel(session_), DockPlace::Left);
    addPanel(new ParamsPanel(session_), DockPlace::Right);
    addPanel(new InspectorPanel(session_), DockPlace::Right);
    addPanel(new UnitPanel(session_), DockPlace::Right);
    addPanel(new TestPanel(session_), DockPlace::Right);
    addPanel(new ScopePanel(session_), DockPlace::BottomLeft);
    addPanel(new RasterPanel(session_), DockPlace::BottomLeft);
    auto* patterns = new PatternsPanel(session_);
    patterns->setMinimumWidth(leastCentreWidth); // it can lie below the network, between two docks
    addPanel(patterns, DockPlace::BottomLeft);
    addPanel(new LearningCurvePanel(session_), DockPlace::BottomRight);
    addPanel(new HealthPanel(session_), DockPlace::BottomRight);
    addPanel(new LogsPanel(session_), DockPlace::Records);
    addPanel(new MessagesPanel(session_), DockPlace::Records);
    const auto addWhereUseful = [this](Panel* panel, DockPlace place, bool (*suits)(const Model&)) {
        addPanel(panel, place);
        docks_->setUseful(*panel, false);
        connect(document_, &Document::changed, panel,
                [this, panel, suits] { docks_->setUseful(*panel, suits(document_->model())); });
    };
    addWhereUseful(new ControlsPanel(session_, *opener_), DockPlace::Controls, &ControlsPanel::suits);
    addWhereUseful(new MemoryPanel(session_), DockPlace::Mechanism, &MemoryPanel::suits);
    addWhereUseful(new CurvesPanel(session_), DockPlace::BottomRight, &CurvesPanel::suits);
    addWhereUseful(new ChannelsPanel(session_), DockPlace::Mechanism, &ChannelsPanel::suits);
    addWhereUseful(new PredictionPanel(session_), DockPlace::Mechanism, &PredictionPanel::suits);
    addPanel(new GatingPanel(session_, *opener_), DockPlace::Wide);
    const GatingLink& gating = GatingLink::of(session_);
    connect(&gating, &GatingLink::attached, docks_, [this, &gating] { docks_->setWide(gating.hasCircuit()); });
    connect(&session_, &Session::opened, docks_, &Docks::raiseWide);
    menus_.add({CauseDialog::menuSection(session_, this), SweepDialog::menuSection(session_, this)});
    auto* representations = new RepresentationsPanel(session_, *this);
    docks_->list(representations->dock());
    menus_.add(representations->menuSections());
}

void MainWindow::addPanel(Panel* panel, DockPlace place) {
    docks_->add(panel, place);
    menus_.add(panel->menuSections());
}

void MainWindow::addCentre() {
    auto* centre = new QWidget(this);
    auto* layout = new QVBoxLayout(centre);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(new MessageBanner(session_, centre));
    layout->addWidget(findChild<Recovery*>()->makeBanner(centre));
    layout->addWidget(new FilesBar(*opener_, centre));
    layout->addWidget(new UntilBanner(session_, centre));
    layout->addWidget(netView_, 1);
    // On a small screen the network's buttons give way, and not the panels beside it.
    centre->setMinimumWidth(leastCentreWidth);
    setCentralWidget(centre);
    netView_->linkToDocument();
    menus_.add({{Menu::View, netView_->viewActions()}});
}

void MainWindow::addBars() {
    auto* runBar = new RunBar(session_, this);
    runBar->insertAction(runBar->insertSeparator(runBar->actions().first()), findChild<StartPage*>()->action());
    addToolBar(runBar);
    menus_.add(runBar->menuSections());

    auto* status = new StatusLine(session_, this);
    setStatusBar(status);
    connect(&opener_->errands(), &Errands::busyChanged, status, &StatusLine::setBusy);
    connect(document_, &Document::busyChanged, status,
            [status](bool busy) { status->setBusy(busy ? tr("Building…") : QString()); });
}

void MainWindow::addHistoryBar() {
    auto* history = new HistoryBar(session_);
    centralWidget()->layout()->addWidget(history);
    menus_.add(history->menuSections());
}

void MainWindow::addOwnActions() {
    QAction* screenshot =
        addAction(tr("Save &Screenshot…"), this, [this] { offerScreenshot(*this, *netView_, session_); });
    screenshot->setObjectName("saveScreenshot");
    QAction* quit = addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &MainWindow::close);
    menus_.add(docks_->menuSections());
    menus_.add({guideFocus(*this, *netView_)});
    menus_.add({{Menu::File, {screenshot}},
                {Menu::File, {quit}},
                {Menu::View, {themeMenu_->menuAction(), new Presentation(*this)}},
                helpSection(*this, *netView_)});
}

void MainWindow::rememberLayout() {
    remembersLayout_ = true;
    resize(size().boundedTo(screen()->availableSize()));
    docks_->reset();
    const QSettings settings;
    docks_->restore(settings);
    themeMenu_->restore(settings);
    findChild<Presentation*>()->restore(settings);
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
        findChild<Recovery*>()->keepTraining();
    }
    if (remembersLayout_) {
        QSettings settings;
        docks_->save(settings);
        themeMenu_->save(settings);
        findChild<Presentation*>()->save(settings);
    }
    QMainWindow::closeEvent(event);
}

} // namespace axon::views
