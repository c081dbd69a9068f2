#include "views/health/cure/cause_dialog.hpp"

#include "core/experiments/diagnosis.hpp"
#include "views/base/background_job.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/health/cure/findings.hpp"
#include "views/health/health_monitor.hpp"
#include "views/session/document/document.hpp"
#include "views/session/run_until.hpp"
#include "views/session/settings/proposed_rules.hpp"

#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QUndoStack>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

constexpr QSize fullSize(900, 580);

QString headlineOf(const Diagnosis& diagnosis) {
    if (diagnosis.isHealthy) {
        return CauseDialog::tr("There is nothing to cure.");
    }
    if (diagnosis.remedies.empty() || !diagnosis.remedies.front().cures) {
        return CauseDialog::tr("No single change cures it. Apply the first, and search again.");
    }
    const Remedy& best = diagnosis.remedies.front().remedy;
    return toQt(best.cause) + ' ' +
           (best.revises ? CauseDialog::tr("%1 is %2 in %3. With %4 the model is healthy.")
                         : CauseDialog::tr("The best cure: change %1 from %2 to %4 in %3."))
               .arg(toQt(best.path), toQt(best.from), toQt(best.selector), toQt(best.to));
}

QString describeBaseline(const Diagnosis& diagnosis, const QStringList& layerNames) {
    constexpr int mostLayers = 4;
    const Outcome& baseline = diagnosis.baseline;
    if (baseline.layers.empty()) {
        return CauseDialog::tr("The model cannot finish a run as it is: a value stops being a finite number.");
    }
    if (std::ranges::count(baseline.layers, Verdict::NotJudged, &LayerHealth::verdict) ==
        std::ssize(baseline.layers)) {
        return CauseDialog::tr("The model has no hidden layer to judge.");
    }
    const int illRuns = qRound(baseline.illShare * baseline.runs);
    if (diagnosis.isHealthy) {
        return CauseDialog::tr("The hidden layers ended healthy in %1 of %2 runs.")
            .arg(baseline.runs - illRuns)
            .arg(baseline.runs);
    }
    QStringList lines;
    for (int layer = 0; layer < std::ssize(baseline.layers); ++layer) {
        if (baseline.layers[layer].isIll()) {
            lines << layerNames.value(layer) + ": " + toQt(describe(baseline.layers[layer]));
        }
    }
    if (const auto more = lines.size() - mostLayers; more > 0) {
        lines = lines.first(mostLayers) << CauseDialog::tr("Other ill layers: %1.").arg(more);
    }
    lines << CauseDialog::tr(
                 "The model ended ill in %1 of %2 runs. Each change below was tried by itself, from "
                 "the same seeds; the curves are of the first.")
                 .arg(illRuns)
                 .arg(baseline.runs);
    return lines.join('\n');
}

QString placeOf(const ProposedRules& proposed) {
    const std::string& set = proposed.rules.front().paramSet;
    return set.empty() ? CauseDialog::tr("at the end of the model's rules")
                       : CauseDialog::tr("at the end of the set %1").arg(toQt(set));
}

QString caveatOf(const ProposedRules& proposed) {
    return proposed.overriders.empty()
               ? QString()
               : CauseDialog::tr(" But %1 comes later and overrides it: change the value there, or open the "
                                 "model without that.")
                     .arg(proposed.overriders.join(", "));
}

} // namespace

CauseDialog::CauseDialog(Session& session, const HealthMonitor& monitor, Exporter& exporter, QWidget* window)
    : StudyDialog(window), session_(session), monitor_(monitor), search_(new BackgroundJob(this)),
      headline_(plainLabel(this, "causeHeadline")), details_(plainLabel(this, "causeDetails")),
      progress_(new QProgressBar(this)), findings_(new Findings(this)), noticeIcon_(new QLabel(this)),
      notice_(plainLabel(this, "causeNotice")),
      cancel_(makeButton("cancelSearch", tr("Cancel"),
                         [this] { stop(tr("The search was cancelled."), tr("Nothing has changed.")); })),
      again_(makeButton("searchAgain", tr("&Search Again"), [this] { search(); })),
      copy_(makeButton("copyRemedies", tr("&Copy Table"), [this] { findings_->copyTable(); })),
      export_(makeButton("exportFindings", tr("&Export…"), [] {})),
      apply_(makeButton("applyRemedy", tr("&Apply"), [this] { apply(); })),
      undo_(makeButton("undoRemedy", tr("&Undo"), [this] { session_.document().undoStack().undo(); })),
      retrain_(makeButton("retrain", tr("&Init and Train"), [this] { retrain(); })) {
    setObjectName("causeDialog");
    setWindowTitle(tr("Find the Cause"));
    retrain_->setToolTip(tr("Start again with the remedy; what was learned is lost"));
    layOut();
    exporter.attachParts(*findings_, findings_->parts(), *export_);
    resize(fullSize);
    move(window->geometry().center() - rect().center()); // so that there is room below for the results

    search_->showProgressIn(*progress_);
    connect(search_, &BackgroundJob::ended, this, [this](const QString& failure) {
        if (!failure.isEmpty()) {
            stop(tr("The model could not be retrained."), failure);
        }
    });
    connect(findings_, &Findings::chosenChanged, this, &CauseDialog::showState);
    connect(&session.document(), &Document::changed, this, &CauseDialog::showState);
    connect(&session.document(), &Document::busyChanged, this, &CauseDialog::showState);
    connect(&session.document().undoStack(), &QUndoStack::indexChanged, this, &CauseDialog::showState);
    connect(&session, &Session::opened, this, [this] {
        stop({}, {});
        hide();
    });
    connect(&monitor, &HealthMonitor::thresholdsChanged, this, &CauseDialog::showState);
}

QAction* CauseDialog::menuEntry(Session& session, const HealthMonitor& monitor, Exporter& exporter,
                                QWidget* window) {
    return makeEntry(session, window, "findTheCause", tr("&Find the Cause…"),
                     tr("Retrain with one change at a time, to see which of them cures an ill layer"),
                     [&, window] { return new CauseDialog(session, monitor, exporter, window); });
}

void CauseDialog::layOut() {
    QFont bold = font();
    bold.setBold(true);
    headline_->setFont(bold);
    for (QLabel* label : {headline_, details_, notice_}) {
        label->setWordWrap(true);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    }
    QBoxLayout* notice = makeRow(nullptr, {noticeIcon_, {notice_, 1}});

    QBoxLayout* buttons = makeRow(nullptr, {again_, copy_, export_, emptyRoom});
    for (QPushButton* button : {cancel_, undo_, retrain_, apply_}) {
        buttons->addWidget(button);
    }
    buttons->addWidget(makeButton("closeCause", tr("Close"), [this] { reject(); }));

    makeColumn(this, {headline_, details_, progress_, {findings_, 1}, emptyRoom, notice, buttons});
}

void CauseDialog::offer() {
    if (!(hasResults_ || search_->isRunning()) || searched_ != inputs()) {
        search();
    }
    show();
    raise();
    activateWindow();
}

void CauseDialog::done(int result) {
    search_->cancel();
    QDialog::done(result);
}

CauseDialog::SearchInputs CauseDialog::inputs() const {
    const Document& document = session_.document();
    Setup setup = document.setup();
    return {document.contents(), std::move(setup.rules), std::move(setup.paramSets), setup.weights,
            monitor_.thresholds()};
}

ProposedRules CauseDialog::proposed() const {
    const TriedRemedy& tried = *findings_->chosen();
    const QString description =
        tr("Find the Cause changed this from %1, and got %2 hog and %3 dead units.")
            .arg(toQt(tried.remedy.from), percentText(tried.outcome.hog), percentText(tried.outcome.dead));
    return proposeRules(tried.remedy, description.toStdString(), session_.document(),
                        *session_.frame()->params);
}

void CauseDialog::search() {
    searched_ = inputs();
    layerNames_ = toQtList(session_.document().model().layers, &LayerSpec::name);
    stop(tr("Retraining the model…"),
         tr("First as it is. If it ends ill, then with one change at a time: each of its own settings taken "
            "out, and each known safeguard and lever. You can go on working meanwhile."));
    progress_->setValue(0);
    DiagnosisOptions options;
    options.thresholds = searched_.thresholds;
    search_->launch(
        [this, options, setup = session_.document().runnableSetup()](const BackgroundJob::Context& job) {
            return [this, diagnosis = diagnose(setup, options, job.proceed).value()] { present(diagnosis); };
        });
    showState();
    // It keeps out of the way until it has something to show.
    layout()->activate();
    resize(width(), heightForWidth(width()));
}

void CauseDialog::stop(const QString& headline, const QString& details) {
    search_->cancel();
    hasResults_ = false;
    applied_.reset();
    headline_->setText(headline);
    details_->setText(details);
    showState();
}

void CauseDialog::present(const Diagnosis& diagnosis) {
    headline_->setText(headlineOf(diagnosis));
    details_->setText(describeBaseline(diagnosis, layerNames_));
    findings_->setDiagnosis(diagnosis);
    hasResults_ = true;
    showState();
    resize(size().expandedTo(fullSize));
    findings_->setFocus();
}

void CauseDialog::apply() {
    const Remedy& remedy = findings_->chosen()->remedy;
    const ProposedRules added = proposed();
    Document& document = session_.document();
    const auto addRules = [&](Document::Draft& draft) {
        draft.model.rules.insert(draft.model.rules.end(), added.rules.begin(), added.rules.end());
    };
    if (!session_.attempt(
            [&] { document.edit(tr("Apply the Remedy for %1").arg(toQt(remedy.path)), addRules); })) {
        return;
    }
    const bool wins = added.overriders.empty();
    const QString news = tr("Added %1 = %2 for %3, %4.")
                             .arg(toQt(remedy.path), toQt(remedy.to), toQt(remedy.selector), placeOf(added));
    applied_ = {inputs(), document.undoStack().index(),
                news + (wins ? tr(" Train afresh to see it work.") : caveatOf(added)), wins};
    showState();
    (wins ? retrain_ : undo_)->setFocus();
}

void CauseDialog::retrain() {
    RunUntil::of(session_).cancel();
    session_.init(session_.frame()->seed);
    session_.runner().train();
    accept();
    parentWidget()->activateWindow();
}

void CauseDialog::showState() {
    const bool isRunning = search_->isRunning();
    const std::optional<SearchInputs> now = hasResults_ || isRunning ? std::optional(inputs()) : std::nullopt;
    const bool isStale = now && *now != searched_;
    const bool isApplied =
        applied_ && now == applied_->inputs && session_.document().undoStack().index() == applied_->undoIndex;
    const TriedRemedy* chosen = hasResults_ ? findings_->chosen() : nullptr;
    const bool canApply = chosen != nullptr && !isStale && !std::isnan(chosen->outcome.hog);

    QString notice;
    bool warns = true;
    if (isApplied) {
        notice = applied_->news;
        warns = !applied_->wins;
    } else if (isStale) {
        notice = tr("Out of date: the model or the thresholds have changed since this search began.");
    } else if (canApply) {
        const ProposedRules offered = proposed();
        notice = tr("Apply adds a rule %1.").arg(placeOf(offered)) + caveatOf(offered);
        warns = !offered.overriders.empty();
    }
    notice_->setText(notice);
    noticeIcon_->setPixmap(themedIcon(warns ? "warning" : "note").pixmap(fontMetrics().height()));
    noticeIcon_->setVisible(!notice.isEmpty());

    progress_->setVisible(isRunning);
    cancel_->setVisible(isRunning);
    again_->setVisible(!isRunning || isStale);
    findings_->setVisible(hasResults_);
    copy_->setVisible(hasResults_);
    export_->setVisible(hasResults_);
    apply_->setVisible(hasResults_);
    apply_->setEnabled(canApply);
    undo_->setVisible(isApplied);
    retrain_->setVisible(isApplied && applied_->wins);
    retrain_->setEnabled(!session_.document().isBusy());
}

} // namespace axon::views
