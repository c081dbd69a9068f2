#include "views/logs/learning_curve_panel.hpp"

#include "views/common/text.hpp"
#include "views/logs/log_plot.hpp"
#include "views/logs/run_archive.hpp"
#include "views/plots/plot_widget.hpp"

#include <QBoxLayout>

#include <algorithm>

namespace axon::views {
namespace {

void addCurves(Plot& plot, const RunBook& book, std::string_view column, const QString& name, int color) {
    Plot::Series present{.name = name, .color = color};
    for (const RunRecord& run : book.runs()) {
        const Log& log = *run.epochs;
        if (!run.isShown || log.rowCount() == 0) {
            continue;
        }
        std::vector<QPointF> points = pointsOf(log, log.rowCount(), "Epoch", column);
        if (run.number == book.current()) {
            present.points = std::move(points);
        } else {
            plot.series.push_back({.name = toQt(column) + ", " + toQt(run.name),
                                   .color = color,
                                   .points = std::move(points),
                                   .faint = true});
        }
    }
    plot.series.push_back(std::move(present));
}

size_t epochsIn(const RunBook& book) {
    size_t count = 0;
    for (const RunRecord& run : book.runs()) {
        count += run.epochCount;
    }
    return count;
}

bool hasTarget(const Model& model) {
    return std::any_of(model.layers.begin(), model.layers.end(),
                       [](const LayerSpec& layer) { return layer.type == LayerType::Target; });
}

} // namespace

LearningCurvePanel::LearningCurvePanel(Session& session)
    : Panel(session, "learningCurve", tr("Learning curve")), archive_(RunArchive::of(session)),
      plot_(new PlotWidget(this)) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(plot_);
    connect(&archive_, &RunArchive::runsChanged, this, [this] {
        shownEpochs_.reset();
        refresh();
    });
}

void LearningCurvePanel::showFrame(const Frame& frame) {
    const RunBook& book = archive_.book();
    if (shownEpochs_ == epochsIn(book)) {
        return;
    }
    shownEpochs_ = epochsIn(book);
    Plot plot{.x = {.label = tr("Epoch"), .range = Interval{0, 10}, .wholeNumbers = true},
              .y = {.range = Interval{0, 1}},
              .placeholder = hasTarget(frame.outline->model)
                                 ? tr("A point appears at the end of each epoch.")
                                 : tr("This model has no target layer, so it has no error to plot.")};
    addCurves(plot, book, "PctErr", tr("PctErr (share of trials wrong)"), 3);
    addCurves(plot, book, "CosDiff", tr("CosDiff (match to the target)"), 0);
    plot_->setPlot(std::move(plot));
}

} // namespace axon::views
