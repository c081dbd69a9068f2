#include "views/observe/logs/learning_curve_panel.hpp"

#include "views/base/action_button.hpp"
#include "views/base/layouts.hpp"
#include "views/base/series_colors.hpp"
#include "views/base/text.hpp"
#include "views/charts/plot_widget.hpp"
#include "views/observe/logs/log_plot.hpp"
#include "views/session/run_archive.hpp"
#include "views/session/settings/provenance.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace axon::views {
namespace {

void addCurves(Plot& plot, const RunBook& book, std::string_view column, const QString& name, int color,
               bool isOfTest = false) {
    Plot::Series present{.name = name, .color = color};
    for (const RunRecord& run : book.runs()) {
        const Log& log = *run.epochs;
        if (!run.isShown || log.rowCount() == 0) {
            continue;
        }
        std::vector<QPointF> points = pointsOf(log, log.rowCount(), "Epoch", column);
        // A test that skips epochs is still one line.
        std::erase_if(points, [&](QPointF point) { return isOfTest && std::isnan(point.y()); });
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

// Those that the run's tests add to its epoch log, and that can have values.
QStringList testColumns(const RunRecord& run, const Model& model) {
    const QStringList figures = (run.hasError ? QStringList{"PctErr", "CosDiff"} : QStringList()) +
                                toQtList(run.layerMeasures) + toQtList(run.taskMeasures);
    QStringList columns;
    for (const Recipe& test : model.tests) {
        for (const QString& figure : figures) {
            if (const QString column = toQt(test.type) + '_' + figure;
                run.epochs && run.epochs->findColumn(column.toStdString())) {
                columns << column;
            }
        }
    }
    return columns;
}

// What is plotted until the user chooses.
QStringList firstColumns(const RunRecord& run, const Model& model) {
    const QStringList ofTests = testColumns(run, model);
    const auto ofEachTest = [&](const char* figure) {
        QStringList columns;
        for (const Recipe& test : model.tests) {
            if (const QString column = toQt(test.type) + '_' + figure; ofTests.contains(column)) {
                columns << column;
            }
        }
        return columns;
    };
    // Where a layer scores recall, the error is only that score upside down.
    if (std::ranges::count(run.layerMeasures, "Mem") > 0) {
        return ofEachTest("Mem").empty() ? QStringList{"Mem"} : ofEachTest("Mem");
    }
    QStringList columns = run.hasError ? QStringList{"PctErr"} : QStringList();
    // The tests' errors are there to be compared, and CosDiff would cross them all.
    if (run.hasError && ofEachTest("PctErr").empty()) {
        columns << "CosDiff";
    }
    return columns + toQtList(run.leadingMeasures(Grain::Epoch)) + ofEachTest("PctErr");
}

// Each stage of the present run has a darker ground than the one before.
void addStages(Plot& plot, const RunBook& book, const Model& model) {
    if (book.runs().empty() || book.runs().back().number != book.current() || model.stages.size() < 2) {
        return;
    }
    const Log& log = *book.runs().back().epochs;
    const std::vector<QPointF> stageByEpoch = pointsOf(log, log.rowCount(), "Epoch", "Stage");
    const float darkening = std::min(0.09F, 0.24F / static_cast<float>(model.stages.size() - 1));
    for (int stage = 0; stage < std::ssize(model.stages); ++stage) {
        const auto isOwn = [stage](QPointF point) { return point.y() == stage; };
        const auto first = std::ranges::find_if(stageByEpoch, isOwn);
        if (first != stageByEpoch.end()) {
            const auto last = std::find_if(stageByEpoch.rbegin(), stageByEpoch.rend(), isOwn);
            plot.bands.push_back({toQt(model.stages[stage].type),
                                  {{first->x() - 0.5, last->x() + 0.5}},
                                  darkening * static_cast<float>(stage)});
        }
    }
}

} // namespace

LearningCurvePanel::LearningCurvePanel(Session& session)
    : Panel(session, "learningCurve", tr("Learning curve")), archive_(RunArchive::of(session)),
      plot_(new PlotWidget(this)), chooser_(makeMenuButton(this, "curveColumns", tr("Columns") + "  ",
                                                           tr("Choose the columns of the epoch log to plot"))) {
    plot_->setAccessibleName(tr("Learning curve"));
    chooser_->setAutoRaise(true);
    chooser_->hide();
    QBoxLayout* layout = makeRow(this, {{plot_, 1}}, noMargins, 0);
    layout->addWidget(chooser_, 0, Qt::AlignTop);
    connect(&archive_, &RunArchive::runsChanged, this, &LearningCurvePanel::redraw);
}

void LearningCurvePanel::redraw() {
    shownEpochs_.reset();
    refresh();
}

void LearningCurvePanel::offerColumns() {
    const auto& runs = archive_.book().runs();
    const Model& model = session().outline().model;
    const RunRecord noRun{.hasError = session().outline().isScored};
    const RunRecord& run = runs.empty() ? noRun : runs.back();
    const QStringList errors = run.hasError ? QStringList{"PctErr", "CosDiff"} : QStringList();
    const QStringList ofTests = testColumns(run, model);
    const QStringList measures = toQtList(run.layerMeasures) + toQtList(run.taskMeasures) + ofTests;
    if (offered_ == errors + measures) {
        return;
    }
    offered_ = errors + measures;
    chosen_ = firstColumns(run, model);
    chooser_->setVisible(!measures.empty());
    chooser_->menu()->clear();
    for (const QString& column : offered_) {
        QAction* action =
            chooser_->menu()->addAction(plainMenuText(column), this, [this, column](bool isChosen) {
                chosen_.removeAll(column);
                if (isChosen) {
                    chosen_ << column;
                }
                redraw();
            });
        action->setCheckable(true);
        action->setChecked(chosen_.contains(column));
    }
}

void LearningCurvePanel::showFrame(const Frame& frame) {
    const RunBook& book = archive_.book();
    if (shownEpochs_ == epochsIn(book)) {
        return;
    }
    shownEpochs_ = epochsIn(book);
    offerColumns();
    const Model& model = frame.outline->model;
    Plot plot{.x = {.label = tr("Epoch"), .range = Interval{0, 10}, .wholeNumbers = true},
              .y = {.range = Interval{0, 1}},
              .placeholder = session().outline().isScored || model.task || !model.measures.empty()
                                 ? tr("A point appears at the end of each epoch.")
                                 : tr("This model has no target layer, so it has no error to plot.")};
    const std::vector<int> colors = colorsFor(chosen_);
    const auto colorOf = [&](const QString& column) { return colors.at(chosen_.indexOf(column)); };
    if (chosen_.contains("PctErr")) {
        addCurves(plot, book, "PctErr",
                  model.tests.empty() ? tr("PctErr (share of trials wrong)") : tr("PctErr (training)"),
                  colorOf("PctErr"));
    }
    if (chosen_.contains("CosDiff")) {
        addCurves(plot, book, "CosDiff", tr("CosDiff (match to the target)"), colorOf("CosDiff"));
    }
    const QStringList ofTests = book.runs().empty() ? QStringList() : testColumns(book.runs().back(), model);
    for (const QString& column : chosen_) {
        if (column != "PctErr" && column != "CosDiff") {
            addCurves(plot, book, column.toStdString(), column, colorOf(column), ofTests.contains(column));
        }
    }
    addStages(plot, book, model);
    plot.changes = Provenance::of(session()).changesBy(Grain::Epoch);
    plot_->setPlot(std::move(plot));
}

} // namespace axon::views
