#include "views/observe/scope/scope_panel.hpp"

#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/charts/plot_widget.hpp"
#include "views/observe/scope/scope_plot.hpp"
#include "views/session/pins.hpp"
#include "views/session/settings/provenance.hpp"
#include "views/session/time_cursor.hpp"
#include "views/session/unit_labels.hpp"

#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>

#include <QAction>
#include <algorithm>
#include <cmath>

namespace axon::views {

ScopePanel::ScopePanel(Session& session)
    : Panel(session, "scope", tr("Scope")), unit_(plainLabel(this, "scopeUnit")),
      span_(makeTrialsChooser(this, "scopeSpan")), variables_(new QMenu(tr("&Scope Variables"), this)),
      plot_(new PlotWidget(this)), compared_(new QComboBox(this)) {
    unit_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    compared_->setObjectName("scopeCompared");
    plot_->setAccessibleName(tr("Scope"));
    compared_->setAccessibleName(tr("Variable compared"));
    compared_->setToolTip(tr("The variable in which the units are compared"));
    compared_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    compared_->hide();
    auto* variablesButton = new QPushButton(tr("Variables"), this);
    variablesButton->setMenu(variables_);
    variablesButton->setToolTip(tr("Choose what to plot"));

    QBoxLayout* bar =
        makeRow(nullptr, {{unit_, 1}, makeHoldButton(), makePinButton(), compared_, span_, variablesButton},
                QMargins(6, 0, 2, 0));
    makeColumn(this, {bar, plot_}, QMargins(0, 2, 0, 0), 3);

    connect(span_, &QComboBox::activated, this, &ScopePanel::refresh);
    connect(&session, &Session::opened, this, &ScopePanel::fitToModel);
    connect(&session, &Session::watchChanged, this, &ScopePanel::tickVariables);
    connect(&session, &Session::replaced, this, &ScopePanel::offerVariables);
    connect(&session, &Session::watchChanged, this, &ScopePanel::showPins);
    connect(compared_, &QComboBox::activated, this, [this] {
        runningWatch_.reset();
        refresh();
    });
    connect(plot_, &PlotWidget::xChosen, this, &ScopePanel::goTo);
}

// A drag stays within the trials in view, or the scope would turn its page under the pointer.
void ScopePanel::goTo(double cycle) {
    if (plot_->plot().hasPoints()) {
        const Interval cycles = plot_->plot().xRange();
        rewindTo(session(), std::llround(std::clamp(cycle, cycles.low, cycles.high - 1)) + 1);
    }
}

QWidget* ScopePanel::makeHoldButton() {
    hold_ = new QAction(tr("&Hold the Scope's Trace"), this);
    hold_->setObjectName("holdTrace");
    hold_->setIconText(tr("Hold"));
    hold_->setToolTip(tr("Keep this trace as faint lines, to compare the next run with it (Shift+K)"));
    hold_->setShortcut(Qt::SHIFT | Qt::Key_K);
    hold_->setCheckable(true);
    connect(hold_, &QAction::toggled, this, [this](bool holds) {
        held_ = holds ? std::optional(plot_->plot()) : std::nullopt;
        refresh();
    });
    auto* button = new QToolButton(this);
    button->setDefaultAction(hold_);
    return button;
}

QWidget* ScopePanel::makePinButton() {
    pin_ = new QAction(tr("Pi&n the Picked Unit"), this);
    pin_->setObjectName("pinUnit");
    pin_->setIconText(tr("Pin"));
    pin_->setToolTip(tr("Keep this unit in the scope, to compare it with others (K)"));
    pin_->setShortcut(Qt::Key_K);
    pin_->setCheckable(true);
    connect(pin_, &QAction::triggered, this, [this](bool checked) {
        if (const auto picked = session().watch().picked) {
            setPinned(session(), *picked, checked);
            showPins();
        }
    });
    pins_ = new QMenu(tr("&Unpin"), this);
    pins_->setObjectName("unpinMenu");
    connect(pins_, &QMenu::aboutToShow, this, &ScopePanel::offerUnpinning);
    auto* button = new QToolButton(this);
    button->setDefaultAction(pin_);
    button->setMenu(pins_);
    button->setPopupMode(QToolButton::MenuButtonPopup);
    return button;
}

void ScopePanel::offerUnpinning() {
    pins_->clear();
    for (const UnitRef unit : session().watch().pinned) {
        pins_->addAction(plainMenuText(tr("Unpin %1").arg(unitName(session().outline().model, unit))), this,
                         [this, unit] { setPinned(session(), unit, false); });
    }
    QAction* all = pins_->addAction(
        tr("Unpin &All"), this, [this] { session().changeWatch([](Watch& watch) { watch.pinned.clear(); }); });
    all->setEnabled(!session().watch().pinned.empty());
}

void ScopePanel::showPins() {
    const Watch& watch = session().watch();
    pin_->setChecked(watch.picked && isPinned(watch, *watch.picked));
    MarkBoard::of(session()).set("pins", pinMarks(session().outline().model, watch));

    refill(*compared_, toQtList(watch.scopeVariables));
    compared_->setVisible(!watch.pinned.empty());
}

std::vector<MenuSection> ScopePanel::menuSections() const {
    return {{Menu::View, {variables_->menuAction(), hold_, pin_, pins_->menuAction()}}};
}

void ScopePanel::showFrame(const Frame& frame) {
    if (const auto& picked = frame.watch.picked) {
        const std::string& layer = frame.outline->model.layers[picked->layer].name;
        unit_->setText(tr("%1, unit %2").arg(toQt(layer), QString::number(picked->unit)) +
                       labelSuffix(labelsOf(frame, picked->layer), picked->unit));
    } else {
        unit_->clear();
    }
    const int trials = span_->currentData().toInt();
    const auto& variables = frame.watch.scopeVariables;
    const auto compared = std::ranges::find(variables, compared_->currentText().toStdString());
    Plot plot = frame.pinned.empty() || compared == variables.end()
                    ? scopePlot(frame, trials)
                    : comparisonPlot(frame, trials, compared - variables.begin());
    if (showsThePast(frame)) {
        plot.cursor = axisCycleOf(frame.shown.elapsedCycles);
    }
    plot.changes = Provenance::of(session()).changesBy(Grain::Cycle);
    hold_->setEnabled(held_ || plot.hasPoints());
    if (held_) {
        addHeldTrace(plot, *held_);
    }
    // In mid-run the axes only widen; fitted to each frame they would flicker.
    if (frame.running && runningWatch_ == frame.watch && plot.laneCount() == plot_->plot().laneCount()) {
        for (size_t lane = 0; lane < plot.laneCount(); ++lane) {
            (lane == 0 ? plot.y : plot.lowerLanes[lane - 1]).range =
                plot_->plot().yRange(lane, plot_->view().hidden);
        }
    }
    runningWatch_ = frame.running && plot.hasPoints() ? std::optional(frame.watch) : std::nullopt;
    plot_->setPlot(std::move(plot));
}

void ScopePanel::fitToModel() {
    const QSignalBlocker noRefresh(hold_);
    hold_->setChecked(false);
    held_.reset();
    plot_->resetView();
    const Outline& outline = session().outline();
    constexpr int shortTrial = 250;
    span_->setCurrentIndex(span_->findData(outline.trialCycles() <= shortTrial ? 2 : 1));
    offerVariables();
}

void ScopePanel::offerVariables() {
    qDeleteAll(variables_->findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    QMenu* group = nullptr;
    for (const VariableInfo* info : session().outline().unitVariables) {
        const QString heading = plainMenuText(toQt(info->group));
        if (group == nullptr || group->title() != heading) {
            group = variables_->addMenu(heading);
            group->setToolTipsVisible(true);
        }
        QAction* action = group->addAction(toQt(info->name));
        action->setObjectName("scope" + toQt(info->name));
        action->setCheckable(true);
        action->setData(toQt(info->name));
        action->setToolTip(plainTooltip(toQt(info->meaning)));
        connect(action, &QAction::triggered, this,
                [this, info](bool checked) { follow(std::string(info->name), checked); });
    }
}

void ScopePanel::tickVariables() {
    const auto& followed = session().watch().scopeVariables;
    for (QAction* action : variables_->findChildren<QAction*>()) {
        const std::string name = action->data().toString().toStdString();
        action->setChecked(std::find(followed.begin(), followed.end(), name) != followed.end());
    }
}

void ScopePanel::follow(const std::string& variable, bool followed) {
    Watch watch = session().watch();
    std::erase(watch.scopeVariables, variable);
    if (followed) {
        watch.scopeVariables.push_back(variable);
    }
    session().setWatch(std::move(watch));
}

} // namespace axon::views
