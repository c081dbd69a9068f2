#include "views/health/health_panel.hpp"

#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/health/health_monitor.hpp"
#include "views/health/layer_table.hpp"
#include "views/health/unit_scatter.hpp"

#include <QAction>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QScrollArea>
#include <QStackedWidget>
#include <QTabBar>

namespace axon::views {

HealthPanel::HealthPanel(Session& session)
    : Panel(session, "health", tr("Health")), monitor_(new HealthMonitor(session, this)),
      table_(new LayerTable(this)), distribution_(new UnitScatter(
                                        "healthDistribution",
                                        [this](int unit) {
                                            this->session().pick({selectedLayer(), unit});
                                        },
                                        this)),
      targets_(new UnitScatter(
          "healthTargets",
          [this](int unit) {
              this->session().pick({selectedLayer(), unit});
          },
          this)),
      sentence_(wrappingLabel(this, "healthSentence")) {
    auto* tabs = new QTabBar(this);
    tabs->setObjectName("healthPages");
    targets_->setAccessibleName(tr("Units against their targets"));
    distribution_->setAccessibleName(tr("Units by their average activity"));
    tabs->setDrawBase(false);
    auto* pages = new QStackedWidget(this);
    for (const auto& [title, page] : {std::pair<QString, QWidget*>{tr("Layers"), table_},
                                      {tr("Units"), makeUnitsPage()},
                                      {tr("Thresholds and marks"), makeSettingsPage()}}) {
        tabs->addTab(title);
        pages->addWidget(page);
    }
    auto* cause = new QPushButton(tr("Find the cause"), this);
    cause->setObjectName("healthFindCause");
    cause->setToolTip(tr("Retrain with one change at a time, and rank the changes"));

    QBoxLayout* top = makeRow(nullptr, {tabs, emptyRoom, cause});
    makeColumn(this, {top, {pages, 1}, sentence_}, QMargins(4, 0, 4, 2), 1);
    setTabOrder(tabs, table_);
    setTabOrder(table_, distribution_);
    setTabOrder(distribution_, targets_);

    connect(tabs, &QTabBar::currentChanged, pages, &QStackedWidget::setCurrentIndex);
    connect(cause, &QPushButton::clicked, this, &HealthPanel::causeWanted);
    connect(&session, &Session::selectionChanged, this, &HealthPanel::refresh);
    connect(table_, &QTableWidget::itemSelectionChanged, this, [this] {
        if (const auto rows = table_->selectionModel()->selectedRows(); !filling_ && !rows.isEmpty()) {
            this->session().select(table_->layerAt(rows.front().row()));
        }
    });
}

QWidget* HealthPanel::makeUnitsPage() {
    auto* page = new QWidget(this);
    makeRow(page, {distribution_, targets_}, noMargins);
    return page;
}

QWidget* HealthPanel::makeSettingsPage() {
    auto* page = new QWidget;
    auto* form = new QFormLayout(page);
    form->setFieldGrowthPolicy(QFormLayout::FieldsStayAtSizeHint);
    const auto addThreshold = [&](const QString& label, const char* name, double HealthThresholds::*threshold,
                                  double step) {
        auto* box = new QDoubleSpinBox(page);
        box->setObjectName(name);
        box->setDecimals(4);
        box->setRange(0.0001, 1);
        box->setSingleStep(step);
        box->setKeyboardTracking(false);
        box->setValue(monitor_->thresholds().*threshold);
        form->addRow(label, box);
        connect(box, &QDoubleSpinBox::valueChanged, this, [this, threshold](double value) {
            HealthThresholds thresholds = monitor_->thresholds();
            thresholds.*threshold = value;
            monitor_->setThresholds(thresholds);
        });
        return box;
    };
    auto* hog = addThreshold(tr("A hog's ActAvg is above"), "hogThreshold", &HealthThresholds::hog, 0.05);
    auto* dead = addThreshold(tr("A dead unit's is below"), "deadThreshold", &HealthThresholds::dead, 0.005);
    addThreshold(tr("A strong component's variance is at least"), "strongThreshold", &HealthThresholds::strong,
                 0.005);
    // No unit may be both.
    hog->setMinimum(dead->value());
    dead->setMaximum(hog->value());
    connect(hog, &QDoubleSpinBox::valueChanged, dead, &QDoubleSpinBox::setMaximum);
    connect(dead, &QDoubleSpinBox::valueChanged, hog, &QDoubleSpinBox::setMinimum);

    auto* marking = new QComboBox(page);
    marking->setObjectName("healthMarking");
    marking->addItems({tr("in ill layers"), tr("in all hidden layers"), tr("nowhere")});
    form->addRow(tr("Mark hog and dead units"), marking);
    connect(marking, &QComboBox::currentIndexChanged, this,
            [this](int index) { monitor_->setMarking(static_cast<HealthMonitor::Marking>(index)); });

    auto* scroller = new QScrollArea(this);
    scroller->setWidget(page);
    scroller->setWidgetResizable(true);
    return scroller;
}

// A selected path stands for the layer that it leads into.
size_t HealthPanel::selectedLayer() const {
    const Model& model = session().outline().model;
    const size_t element = session().selected().value_or(SIZE_MAX);
    if (element < model.layers.size()) {
        return element;
    }
    if (const size_t path = element - model.layers.size(); path < model.paths.size()) {
        return model.paths[path].to;
    }
    return session().watch().picked.value_or(UnitRef{}).layer;
}

void HealthPanel::showFrame(const Frame& frame) {
    const auto reading = healthOf(frame);
    if (!reading || (reading == shown_ && shownLayer_ == selectedLayer())) {
        return;
    }
    const QScopedValueRollback guard(filling_, true);
    shown_ = reading;
    table_->present(frame.outline->model, *reading);
    showSelection();
}

void HealthPanel::showSelection() {
    const size_t layer = selectedLayer();
    shownLayer_ = layer;
    if (table_->currentRow() != table_->rowOf(layer)) {
        table_->selectRow(table_->rowOf(layer));
    }
    const HealthSnapshot& now = shown_->now();
    sentence_->setText(toQt(session().outline().model.layers[layer].name) + ": " + verdictSentence(now, layer));

    std::optional<int> picked;
    if (shown_->picked && shown_->picked->layer == layer) {
        picked = shown_->picked->unit;
    }
    distribution_->showDistribution(now, layer, picked);
    const bool hasTargets = !now.layers[layer].trgAvg.empty() && !now.layers[layer].avgPct.empty();
    targets_->setVisible(hasTargets);
    if (hasTargets) {
        targets_->showTargets(now, layer, picked);
    }
}

} // namespace axon::views
