#include "views/edit/controls/curves_panel.hpp"

#include "core/formats/numbers.hpp"
#include "core/lessons/curve.hpp"
#include "core/model/controls.hpp"
#include "views/base/action_button.hpp"
#include "views/base/caption.hpp"
#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/series_colors.hpp"
#include "views/base/space_key.hpp"
#include "views/base/text.hpp"
#include "views/charts/plot_widget.hpp"
#include "views/edit/controls/form_names.hpp"
#include "views/session/document/document.hpp"
#include "views/session/settings/control_link.hpp"
#include "views/session/settings/provenance.hpp"

#include <QComboBox>
#include <QProgressBar>
#include <QToolButton>

#include <algorithm>

namespace axon::views {
namespace {

// The model as it is edited and set.
BenchSetup benchSetupOf(const Session& session) {
    const Document& document = session.document();
    const Setup shown = document.setup();
    BenchSetup benchSetup{document.model(), document.request(), document.contents().patterns, shown.tables};
    benchSetup.request.partialWeights = shown.partialWeights;
    return benchSetup;
}

QString conditionsOf(const Session& session, const Curve& curve) {
    const Model& model = session.document().model();
    QStringList changed;
    if (!model.twin.empty()) {
        changed << formOf(model.algorithm).inCaption;
    }
    for (const Control& control : controlsOf(model)) {
        if (const ControlState state = stateOf(session, control);
            state.isChanged() && control.name != curve.control) {
            changed << toQt(control.name + " " + state.value);
        }
    }
    return changed.empty() ? CurvesPanel::tr("default controls") : changed.join(", ");
}

void addSeries(Plot& plot, const Log& numbers, bool isFaint) {
    const std::vector<std::string>& columns = numbers.columns();
    const std::vector<int> colors = colorsFor(toQtList(columns).mid(1));
    for (size_t column = 1; column < columns.size(); ++column) {
        const QString name = toQt(columns[column]);
        Plot::Series series{.name = isFaint ? CurvesPanel::tr("%1, before").arg(name) : name,
                            .color = colors[column - 1],
                            .faint = isFaint};
        for (size_t row = 0; row < numbers.rowCount(); ++row) {
            series.points.emplace_back(numbers.at(row, size_t{0}), numbers.at(row, column));
        }
        std::ranges::sort(series.points, {}, &QPointF::x);
        plot.series.push_back(std::move(series));
    }
}

Plot emptyPlotOf(const Curve& curve) {
    const auto [low, high] = std::ranges::minmax(curve.values);
    // With several lines, the legend names them.
    return {
        .x = {.label = toQt(curve.control), .range = Interval{low, high}, .fixed = true},
        .y = {.label = curve.plots.size() == 1 ? toQt(curve.plots.front().name) : CurvesPanel::tr("Value")}};
}

} // namespace

CurvesPanel::CurvesPanel(Session& session)
    : Panel(session, "curves", tr("Curves")), chooser_(new QComboBox(this)),
      button_(
          makeToolButton(this, "drawCurve", tr("Draw"),
                         tr("Measure a fresh network at each value, with the other controls as they stand"))),
      progress_(new QProgressBar(this)), caption_(new Caption(this)), plot_(new PlotWidget(this)) {
    layOut();
    connect(chooser_, &QComboBox::activated, this, &CurvesPanel::showCurve);
    connect(button_, &QToolButton::clicked, this, [this, &session] {
        session.attempt([this] { isDrawing() ? cancel() : draw(chooser_->currentText().toStdString()); });
    });
    job_.showProgressIn(*progress_);
    connect(&job_, &BackgroundJob::ended, this, [this, &session](const QString& failure) {
        session.reportFailure(failure);
        showCurve();
    });
    connect(&session, &Session::opened, this, &CurvesPanel::followOpening);
    connect(&session.document(), &Document::changed, this, &CurvesPanel::followDocument);
}

void CurvesPanel::layOut() {
    nameWidget(chooser_, "curveChooser", tr("Curve"));
    chooser_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    chooser_->setMinimumWidth(80);
    letSpacePress(*button_);
    nameWidget(progress_, "curveProgress", tr("Share of the curve that is measured"));
    progress_->hide();
    caption_->setObjectName("curveCaption");
    plot_->setAccessibleName(tr("The curve"));

    QBoxLayout* top =
        makeRow(nullptr, {chooser_, button_, {progress_, 1}, {caption_, 1}}, QMargins(4, 2, 4, 2), 6);
    makeColumn(this, {top, {plot_, 1}}, noMargins, 0);
}

void CurvesPanel::draw(const std::string& name) {
    const Curve curve = curveNamed(session().document().model(), name);
    chooser_->setCurrentText(toQt(name));
    const Drawing blank{.conditions = conditionsOf(session(), curve),
                        .settings = Provenance::of(session()).present(curve.control)};
    progress_->setValue(0);
    job_.launch([this, curve, blank, benchSetup = benchSetupOf(session())](const BackgroundJob::Context& job) {
        Drawing drawn = blank;
        drawn.numbers = drawCurve(curve, benchSetup, job.proceed).value();
        return [this, name = curve.name, drawn] { drawings_[name] = {drawn, drawings_[name].latest}; };
    });
    showCurve();
    emit attentionWanted();
}

void CurvesPanel::cancel() {
    if (isDrawing()) {
        job_.cancel();
        showCurve();
    }
}

// A twin's curves are there to be compared with the model's, so they stay.
void CurvesPanel::followOpening() {
    const Model& model = session().document().model();
    const auto isOpen = [&](const Twin& twin) {
        std::error_code absent;
        return std::filesystem::equivalent(model.file, twin.file, absent);
    };
    if (std::ranges::none_of(std::exchange(twins_, twinsOf(model)), isOpen)) {
        drawings_.clear();
    }
    listCurves();
}

void CurvesPanel::followDocument() {
    if (!std::ranges::equal(session().document().model().curves, recipes_, &Recipe::asksTheSameAs)) {
        drawings_.clear();
        listCurves();
    }
    showCurve();
}

void CurvesPanel::listCurves() {
    recipes_ = session().document().model().curves;
    refill(*chooser_, toQtList(recipes_, &Recipe::type));
    cancel();
}

void CurvesPanel::showFrame(const Frame& frame) {
    if (frame.params != shownParams_) {
        showCurve();
    }
}

void CurvesPanel::showCurve() {
    shownParams_ = session().frame()->params;
    button_->setEnabled(chooser_->count() > 0);
    button_->setText(isDrawing() ? tr("Cancel") : tr("Draw"));
    progress_->setVisible(isDrawing());
    caption_->setVisible(!isDrawing());
    caption_->clear();
    const Model& model = session().document().model();
    Curve curve;
    try {
        curve = curveNamed(model, chooser_->currentText().toStdString());
    } catch (const InputError& error) {
        plot_->setPlot({.placeholder = suits(model) ? toQt(error.what()) : tr("This model has no curves.")});
        return;
    }
    const std::vector<Control> controls = controlsOf(model);
    const std::string value =
        stateOf(session(), *std::ranges::find(controls, curve.control, &Control::name)).value;
    const QString description = toQt(curve.description);
    Drawings& kept = drawings_[curve.name];
    // The twin's curve of this name may sweep another control.
    if (kept.latest.numbers.rowCount() > 0 && kept.latest.numbers.columns().front() != curve.control) {
        kept = {};
    }
    Plot plot = emptyPlotOf(curve);
    plot.cursor = parseDouble(value);
    plot.placeholder = (description + '\n' + (isDrawing() ? tr("Measuring…") : tr("Press Draw."))).trimmed();
    addSeries(plot, kept.latest.numbers, false);
    addSeries(plot, kept.previous.numbers, true);
    plot_->setPlot(std::move(plot));

    const QString faint =
        kept.previous.numbers.rowCount() > 0 ? tr(". Faint: %1").arg(kept.previous.settings) : QString();
    madeWith_ = tr("%1%2. Upright line: %3 = %4, where the control stands")
                    .arg(kept.latest.settings, faint, toQt(curve.control), toQt(value));
    QStringList notes;
    if (kept.latest.numbers.rowCount() > 0) {
        notes << tr("With %1").arg(kept.latest.conditions);
    }
    if (kept.previous.numbers.rowCount() > 0) {
        notes << tr("Faint: %1").arg(kept.previous.conditions);
    }
    notes << tr("Upright line: %1 now").arg(toQt(curve.control));
    caption_->setText(notes.join(" · "));
    caption_->setToolTip(plainTooltip(notes.join('\n')));
    chooser_->setToolTip(description.isEmpty() ? QString() : plainTooltip(description));
}

} // namespace axon::views
