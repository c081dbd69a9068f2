#include "views/logs/learning_curve_panel.hpp"

#include "views/plots/plot_widget.hpp"

#include <QBoxLayout>

#include <algorithm>

namespace axon::views {
namespace {

void addCurves(Plot& plot, const Log& log, std::string_view column, const QString& name, int color) {
    plot.series.push_back({.name = name, .color = color});
    for (size_t row = 0; row < log.rowCount(); ++row) {
        if (row > 0 && log.at(row, "Run") != log.at(row - 1, "Run")) {
            plot.series.back().faint = true;
            plot.series.push_back({.name = name, .color = color});
        }
        plot.series.back().points.emplace_back(log.at(row, "Epoch"), log.at(row, column));
    }
}

bool hasTarget(const Model& model) {
    return std::any_of(model.layers.begin(), model.layers.end(),
                       [](const LayerSpec& layer) { return layer.type == LayerType::Target; });
}

} // namespace

LearningCurvePanel::LearningCurvePanel(Session& session)
    : Panel(session, "learningCurve", tr("Learning curve")), plot_(new PlotWidget(this)) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(plot_);
    connect(&session, &Session::opened, this, [this] { shown_.reset(); });
}

void LearningCurvePanel::showFrame(const Frame& frame) {
    if (frame.epochLog == shown_) {
        return;
    }
    shown_ = frame.epochLog;
    Plot plot{.x = {.label = tr("Epoch"), .range = Interval{0, 10}, .wholeNumbers = true},
              .y = {.range = Interval{0, 1}},
              .placeholder = hasTarget(frame.outline->model)
                                 ? tr("A point appears at the end of each epoch.")
                                 : tr("This model has no target layer, so it has no error to plot.")};
    addCurves(plot, *shown_, "PctErr", tr("PctErr (share of trials wrong)"), 3);
    addCurves(plot, *shown_, "CosDiff", tr("CosDiff (match to the target)"), 0);
    plot_->setPlot(std::move(plot));
}

} // namespace axon::views
