#include "views/scope/scope_panel.hpp"

#include "views/common/text.hpp"
#include "views/plots/plot_widget.hpp"
#include "views/scope/scope_plot.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QPushButton>

#include <algorithm>

namespace axon::views {

ScopePanel::ScopePanel(Session& session)
    : Panel(session, "scope", tr("Scope")), unit_(plainLabel(this, "scopeUnit")), span_(new QComboBox(this)),
      variables_(new QMenu(tr("&Scope Variables"), this)), plot_(new PlotWidget(this)) {
    unit_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    span_->setObjectName("scopeSpan");
    span_->setToolTip(tr("How much time the scope shows"));
    for (const int trials : {1, 2, 5}) {
        span_->addItem(trials == 1 ? tr("1 trial") : tr("%1 trials").arg(trials), trials);
    }
    auto* variablesButton = new QPushButton(tr("Variables"), this);
    variablesButton->setMenu(variables_);
    variablesButton->setToolTip(tr("Choose what to plot"));

    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(6, 0, 2, 0);
    bar->addWidget(unit_, 1);
    bar->addWidget(span_);
    bar->addWidget(variablesButton);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 2, 0, 0);
    layout->setSpacing(3);
    layout->addLayout(bar);
    layout->addWidget(plot_);

    connect(span_, &QComboBox::activated, this, &ScopePanel::refresh);
    connect(&session, &Session::opened, this, &ScopePanel::fitToModel);
    connect(&session, &Session::watchChanged, this, &ScopePanel::tickVariables);
}

std::vector<MenuSection> ScopePanel::menuSections() const {
    return {{Menu::View, {variables_->menuAction()}}};
}

void ScopePanel::showFrame(const Frame& frame) {
    if (const auto& picked = frame.watch.picked) {
        const std::string& layer = frame.outline->model.layers[picked->layer].name;
        unit_->setText(tr("%1, unit %2").arg(toQt(layer), QString::number(picked->unit)));
    } else {
        unit_->clear();
    }
    Plot plot = scopePlot(frame, span_->currentData().toInt());
    // In mid-run the axis only widens; fitted to each frame it would flicker.
    if (frame.running && runningWatch_ == frame.watch) {
        plot.y.range = plot_->plot().yRange();
    }
    runningWatch_ = frame.running && plot.hasPoints() ? std::optional(frame.watch) : std::nullopt;
    plot_->setPlot(std::move(plot));
}

void ScopePanel::fitToModel() {
    const Outline& outline = session().outline();
    constexpr int shortTrial = 250;
    span_->setCurrentIndex(span_->findData(outline.minusCycles + outline.plusCycles <= shortTrial ? 2 : 1));

    qDeleteAll(variables_->findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    QMenu* group = nullptr;
    for (const VariableInfo* info : outline.unitVariables) {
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
