#include "views/observe/representations/analysis_choices.hpp"

#include "views/base/layouts.hpp"
#include "views/base/text.hpp"

#include <QComboBox>
#include <QLabel>
#include <QListWidget>
#include <QSpinBox>
#include <algorithm>
#include <utility>

namespace axon::views {

AnalysisChoices::AnalysisChoices(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), analyses_(new QListWidget(this)), layer_(makeCombo("analysedLayer")),
      across_(makeComponentBox("componentAcross", 1)), up_(makeComponentBox("componentUp", 2)),
      metric_(makeCombo("metric", {tr("Correlation"), tr("Cosine"), tr("Euclidean")})),
      linkage_(makeCombo("linkage", {tr("Nearest"), tr("Farthest"), tr("Average")})),
      path_(makeCombo("analysedPath")), source_(makeCombo("fieldSource")) {
    // In the order of the enumeration.
    const std::vector<std::pair<QString, QString>> entries{
        {tr("PCA spectrum"), tr("How many independent directions the layer's activity uses")},
        {tr("PCA scatter"), tr("Where each pattern lies along two principal components")},
        {tr("Similarity"), tr("How alike the layer's answers to each pair of patterns are")},
        {tr("Other layers (RSA)"), tr("Whether other layers find the same patterns alike")},
        {tr("Cluster tree"), tr("Which patterns the layer groups together")},
        {tr("Weights"), tr("Every unit's incoming weights in one path")},
        {tr("Receptive fields"), tr("How active each unit is when each unit of another layer is")},
        {tr("Unit by pattern"), tr("Every unit's activity for every pattern")}};
    for (const auto& [name, tip] : entries) {
        analyses_->addItem(name);
        analyses_->item(analyses_->count() - 1)->setToolTip(tip);
    }
    analyses_->setObjectName("analyses");
    analyses_->setAccessibleName(tr("Analysis"));
    analyses_->setSpacing(2);
    analyses_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel); // by item, spacing brings a scroll bar
    analyses_->setCurrentRow(0);
    analyses_->setFixedHeight(analyses_->count() * (analyses_->sizeHintForRow(0) + 4) + 8);
    linkage_->setCurrentIndex(static_cast<int>(AnalysisRequest().linkage));
    setFixedWidth(analyses_->sizeHintForColumn(0) + 40);

    QBoxLayout* column = makeColumn(this, {}, noMargins, 4);
    addOption(tr("Layer"), layer_, {});
    column->addWidget(analyses_);
    using enum Analysis;
    addOption(tr("Component across"), across_, {Scatter});
    addOption(tr("Component up"), up_, {Scatter});
    addOption(tr("Metric"), metric_, {Similarity, Rsa, Tree});
    addOption(tr("Linkage"), linkage_, {Tree});
    addOption(tr("Path"), path_, {Weights});
    addOption(tr("Source layer"), source_, {Fields});
    column->addStretch();
    setTabOrder(layer_, analyses_);

    connect(analyses_, &QListWidget::currentRowChanged, this, &AnalysisChoices::changed);
    for (const QComboBox* combo : {metric_, linkage_, path_, source_}) {
        connect(combo, &QComboBox::activated, this, &AnalysisChoices::changed);
    }
    connect(layer_, &QComboBox::activated, this, [this](int layer) { session_.select(layer); });
    connect(&session, &Session::selectionChanged, this, [this] {
        followSelection();
        emit changed();
    });
}

QComboBox* AnalysisChoices::makeCombo(const char* name, const QStringList& items) {
    auto* combo = new QComboBox(this);
    combo->setObjectName(name);
    combo->addItems(items);
    return combo;
}

QSpinBox* AnalysisChoices::makeComponentBox(const char* name, int component) {
    auto* box = new QSpinBox(this);
    box->setObjectName(name);
    box->setRange(1, 99);
    box->setValue(component);
    box->setKeyboardTracking(false);
    connect(box, &QSpinBox::valueChanged, this, &AnalysisChoices::changed);
    return box;
}

void AnalysisChoices::addOption(const QString& label, QWidget* field, const std::vector<Analysis>& analyses) {
    auto* caption = new QLabel(label, this);
    caption->setBuddy(field);
    layout()->addWidget(caption);
    layout()->addWidget(field);
    const auto show = [=](int row) {
        const bool applies = analyses.empty() || std::ranges::count(analyses, static_cast<Analysis>(row)) > 0;
        caption->setVisible(applies);
        field->setVisible(applies);
    };
    show(analyses_->currentRow());
    connect(analyses_, &QListWidget::currentRowChanged, this, show);
}

void AnalysisChoices::listLayers() {
    const auto& layers = session_.outline().model.layers;
    for (QComboBox* combo : {layer_, source_}) {
        combo->clear();
        combo->addItems(toQtList(layers, &LayerSpec::name));
    }
    const auto input = std::ranges::find(layers, LayerType::Input, &LayerSpec::type);
    source_->setCurrentIndex(input == layers.end() ? 0 : static_cast<int>(input - layers.begin()));
    shownLayer_.reset();
    showLayer(session_.watch().picked.value_or(UnitRef()).layer);
    followSelection();
}

void AnalysisChoices::choose(Analysis analysis) {
    analyses_->setCurrentRow(static_cast<int>(analysis));
}

void AnalysisChoices::followSelection() {
    const Model& model = session_.outline().model;
    const size_t element = session_.selected().value_or(SIZE_MAX);
    if (element < model.layers.size()) {
        showLayer(element);
    } else if (const size_t path = element - model.layers.size(); path < model.paths.size()) {
        showLayer(model.paths[path].to);
        path_->setCurrentIndex(path_->findData(static_cast<int>(path)));
    }
}

void AnalysisChoices::showLayer(size_t layer) {
    if (std::exchange(shownLayer_, layer) == layer) {
        return;
    }
    layer_->setCurrentIndex(static_cast<int>(layer));
    path_->clear();
    const auto& paths = session_.outline().model.paths;
    for (size_t path = 0; path < paths.size(); ++path) {
        if (paths[path].to == layer) {
            path_->addItem(toQt(paths[path].name), static_cast<int>(path));
        }
    }
    path_->setEnabled(path_->count() > 0);
}

AnalysisRequest AnalysisChoices::request() const {
    return {.analysis = static_cast<Analysis>(std::max(analyses_->currentRow(), 0)),
            .layer = shownLayer_.value_or(0),
            .across = static_cast<size_t>(across_->value() - 1),
            .up = static_cast<size_t>(up_->value() - 1),
            .metric = static_cast<Metric>(metric_->currentIndex()),
            .linkage = static_cast<Linkage>(linkage_->currentIndex()),
            .path = path_->count() > 0 ? std::optional<size_t>(path_->currentData().toInt()) : std::nullopt,
            .source = static_cast<size_t>(source_->currentIndex())};
}

} // namespace axon::views
