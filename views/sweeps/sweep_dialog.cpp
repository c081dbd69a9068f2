#include "views/sweeps/sweep_dialog.hpp"

#include "core/document/contents.hpp"
#include "core/document/script_text.hpp"
#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/edit/params/params_panel.hpp"
#include "views/session/document/document.hpp"
#include "views/session/export/exporter.hpp"
#include "views/session/run_until.hpp"
#include "views/session/settings/param_lookup.hpp"
#include "views/sweeps/adoption.hpp"
#include "views/sweeps/chart_view.hpp"
#include "views/sweeps/copy_as.hpp"
#include "views/sweeps/sweep_task.hpp"
#include "views/sweeps/variation_fields.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QSpinBox>

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

QSpinBox* makeCount(const QString& name, const QString& meaning, int most, QWidget* parent) {
    auto* box = new QSpinBox(parent);
    nameWidget(box, name, meaning, meaning);
    box->setRange(1, most);
    return box;
}

void addLabelled(QBoxLayout& row, const QString& text, QWidget* field) {
    auto* label = new QLabel(text, field->parentWidget());
    label->setBuddy(field);
    row.addWidget(label);
    row.addWidget(field);
}

} // namespace

SweepDialog::SweepDialog(Session& session, const ParamsPanel& params, Exporter& exporter, CopyAs& copyAs,
                         QWidget* window)
    : StudyDialog(window), session_(session), params_(params), copyAs_(copyAs), task_(new SweepTask(this)),
      first_(new VariationFields("sweepFirst", tr("First parameter"), this)),
      hasSecond_(new QCheckBox(tr("&And"), this)),
      second_(new VariationFields("sweepSecond", tr("Second parameter"), this)),
      runs_(makeCount("sweepRuns", tr("Runs of each setting, each from new weights"), 1000, this)),
      epochs_(makeCount("sweepEpochs", tr("The most epochs in a run"), 1'000'000, this)),
      progress_(new QProgressBar(this)),
      start_(makeButton("startSweep", {}, [this] { task_->isRunning() ? cancel() : start(); })),
      kind_(makeNarrowList(this, "sweepChartKind", tr("The kind of chart"), 16)),
      outcome_(makeNarrowList(this, "sweepOutcome", tr("What to show of each run"), 16)),
      slice_(makeNarrowList(this, "sweepSlice", tr("The second parameter's value"), 16)),
      picture_(new ChartPane(this)), chart_(picture_->chart), reading_(plainLabel(this, "sweepReading")),
      noticeIcon_(new QLabel(this)), notice_(plainLabel(this, "sweepNotice")),
      copy_(makeButton("copySweepCommand", tr("Copy Co&mmand"), [this] { copyCommand(); })),
      export_(makeButton("exportSweep", tr("E&xport…"), [] {})) {
    setObjectName("sweepDialog");
    setWindowTitle(tr("Sweep"));
    nameWidget(hasSecond_, "sweepHasSecond", tr("Vary a second parameter"));
    second_->setEnabled(false);
    runs_->setValue(5);
    copy_->setToolTip(tr("Copy the axon sweep command that does this sweep"));
    layOut();
    exporter.attachParts(*picture_, {{chart_, tr("Sweep")}}, *export_);
    resize(860, 600);
    forgetModel();

    connect(hasSecond_, &QCheckBox::toggled, second_, &QWidget::setEnabled);
    connect(first_, &VariationFields::submitted, this, &SweepDialog::start);
    connect(second_, &VariationFields::submitted, this, &SweepDialog::start);
    task_->showProgressIn(*progress_);
    connect(task_, &SweepTask::resultsChanged, this, &SweepDialog::draw);
    connect(task_, &SweepTask::ended, this, [this](const QString& failure) {
        if (!failure.isEmpty()) {
            tell(tr("Cannot sweep: %1").arg(failure), true);
        } else if (const Warnings idle =
                       task_->sweep() ? variationsWithoutEffect(*task_->sweep(), task_->results()) : Warnings();
                   !idle.empty()) {
            tell(tr("Note that %1.").arg(toQt(idle.front().cause)), true);
        } else {
            showState();
        }
    });
    connect(kind_, &QComboBox::activated, this, &SweepDialog::listChoices);
    for (QComboBox* list : {kind_, outcome_, slice_}) {
        connect(list, &QComboBox::activated, this, &SweepDialog::draw);
    }
    connect(chart_, &ChartView::readingChanged, this, [this](const QString& text) {
        const bool invites = text.isEmpty() && chart_->figure() != nullptr;
        reading_->setText(invites ? tr("Click a point or a cell to open that setting in the model.") : text);
    });
    connect(chart_, &ChartView::settingChosen, this, &SweepDialog::openSetting);
    connect(&session.document(), &Document::busyChanged, this, &SweepDialog::initIfDue);
    connect(&session.document(), &Document::changed, this, [this] {
        news_.clear();
        followModel();
    });
    connect(&session, &Session::frameArrived, this, [this, seed = session.frame()->seed]() mutable {
        first_->setReport(session_.frame()->params);
        second_->setReport(session_.frame()->params);
        if (std::exchange(seed, session_.frame()->seed) != session_.frame()->seed) {
            followModel();
        }
    });
    connect(&session, &Session::opened, this, &SweepDialog::forgetModel);
}

QAction* SweepDialog::menuEntry(Session& session, const ParamsPanel& params, Exporter& exporter, CopyAs& copyAs,
                                QWidget* window) {
    return makeEntry(session, window, "sweepParameters", tr("S&weep Parameters…"),
                     tr("Train with several values of one or two parameters, and compare the results"),
                     [&, window] { return new SweepDialog(session, params, exporter, copyAs, window); });
}

void SweepDialog::layOut() {
    auto* effort = new QHBoxLayout;
    addLabelled(*effort, tr("&Runs"), runs_);
    addLabelled(*effort, tr("&Epochs"), epochs_);
    effort->addWidget(progress_, 1);
    effort->addWidget(start_);
    QSizePolicy keepsRoom = progress_->sizePolicy();
    keepsRoom.setRetainSizeWhenHidden(true);
    progress_->setSizePolicy(keepsRoom);

    auto* form = new QGridLayout;
    form->addWidget(new QLabel(tr("Vary"), this), 0, 0);
    form->addWidget(first_, 0, 1);
    form->addWidget(hasSecond_, 1, 0);
    form->addWidget(second_, 1, 1);
    form->addLayout(effort, 2, 1);

    auto* choices = new QHBoxLayout;
    addLabelled(*choices, tr("S&how"), kind_);
    addLabelled(*choices, tr("&of"), outcome_);
    choices->addWidget(slice_, 1);
    choices->addStretch();

    makeColumn(picture_, {chart_}, noMargins);
    // The chart must not move under the pointer as these change.
    reading_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    notice_->setWordWrap(true);
    notice_->setMinimumSize(1, 2 * fontMetrics().lineSpacing());
    notice_->setTextInteractionFlags(Qt::TextSelectableByMouse);

    QBoxLayout* bottom = makeRow(nullptr, {noticeIcon_, {notice_, 1}, copy_, export_});
    bottom->addWidget(makeButton("closeSweep", tr("Close"), [this] { reject(); }));

    makeColumn(this, {form, choices, {picture_, 1}, reading_, bottom});
}

void SweepDialog::offer() {
    if (!task_->isRunning()) {
        propose();
    }
    show();
    raise();
    activateWindow();
}

void SweepDialog::done(int result) {
    task_->cancel();
    tell({});
    QDialog::done(result);
}

void SweepDialog::followModel() {
    isStale_ = task_->sweep() && !isSweptSetup(session_.document().runnableSetup(), *task_->sweep());
    showState();
}

void SweepDialog::forgetModel() {
    task_->clear();
    listed_.reset();
    isNewModel_ = true;
    isInitDue_ = isStale_ = false;
    for (QComboBox* list : {kind_, outcome_, slice_}) {
        list->clear();
    }
    chart_->clear(tr("Choose a parameter and its values, and press Start.\n"
                     "Every setting trains from the same seeds, while you go on working."));
    tell({});
    hide();
}

void SweepDialog::propose() {
    const std::shared_ptr<const ParamReport> report = session_.frame()->params;
    first_->setReport(report);
    second_->setReport(report);
    if (std::exchange(isNewModel_, false)) {
        const ElementReport& element =
            report->elements.at(std::min(session_.selected().value_or(0), report->elements.size() - 1));
        const std::string usual = "Layer.Inhib.Layer.Gi";
        first_->propose(selectorOf(element.tags), paramOf(element, usual) == nullptr ? QString() : toQt(usual));
        const QString rate = pathsFor(*report, "Path").filter("Learn.Lrate", Qt::CaseInsensitive).value(0);
        second_->propose(rate.isEmpty() ? "Path" : rate.section('.', 0, 0), rate);
        hasSecond_->setChecked(false);
        epochs_->setValue(session_.document().runnableSetup().model.train.epochs);
        proposed_.clear();
    }
    if (const QStringList selected = params_.currentParameter();
        !selected.isEmpty() && std::exchange(proposed_, selected.join(':')) != selected.join(':')) {
        first_->propose(selected.front(), selected.back());
    }
}

std::vector<Variation> SweepDialog::variations() {
    try {
        std::vector<Variation> all{first_->variation()};
        if (hasSecond_->isChecked()) {
            all.push_back(second_->variation());
        }
        return all;
    } catch (const InputError& error) {
        tell(tr("Cannot sweep: %1").arg(toQt(error.cause())), true);
        return {};
    }
}

void SweepDialog::start() {
    if (std::vector<Variation> varied = variations(); !varied.empty()) {
        Setup setup = session_.document().runnableSetup();
        setup.model.train.epochs = epochs_->value();
        task_->start(std::move(setup), std::move(varied), runs_->value());
        progress_->setValue(0);
        tell({});
    }
}

void SweepDialog::cancel() {
    task_->cancel();
    tell(tr("Cancelled. The runs that had ended are kept."));
}

void SweepDialog::copyCommand() {
    if (const std::vector<Variation> varied = variations(); !varied.empty()) {
        const auto write = [varied, runs = runs_->value(), epochs = epochs_->value()](SetupRequest request) {
            request.epochs = epochs;
            return sweepCommand(request, varied, runs);
        };
        copyAs_.copy(write, *this, [this](const QString& news) { tell(news); });
    }
}

// The kinds stand in the order of Chart::Kind.
void SweepDialog::listChoices() {
    const Sweep& sweep = *task_->sweep();
    const bool hasTwo = sweep.variations().size() > 1;
    QStringList kinds{tr("Outcome by value"), tr("Learning curves")};
    if (hasTwo) {
        kinds << tr("Heat map");
    }
    if (kind_->count() != kinds.size()) {
        kind_->clear();
        refill(*kind_, kinds, hasTwo ? kinds.back() : kinds.front());
    }
    const bool showsCurves = kind_->currentIndex() == static_cast<int>(Chart::Kind::Curves);
    QStringList outcomes;
    for (const std::string& name : outcomeNames(sweep)) {
        if (!showsCurves || std::ranges::count(sweep.columns(), name) > 0) {
            outcomes << toQt(name);
        }
    }
    refill(*outcome_, outcomes, "PctErr");
    QStringList slices;
    if (hasTwo && showsCurves) {
        for (const std::string& value : sweep.variations().back().values) {
            slices << tr("with %1 = %2").arg(shortNameOf(sweep.variations().back()), toQt(value));
        }
    }
    refill(*slice_, slices, {});
}

void SweepDialog::draw() {
    if (std::exchange(listed_, task_->sweep()) != task_->sweep()) {
        listChoices();
        followModel();
    }
    chart_->setChart(chartOf(task_->sweep(), task_->results(), static_cast<Chart::Kind>(kind_->currentIndex()),
                             outcome_->currentText().toStdString(), std::max(slice_->currentIndex(), 0)));
    showState();
}

void SweepDialog::openSetting(size_t setting) {
    const std::shared_ptr<const Sweep> sweep = task_->sweep();
    QStringList overriders;
    try {
        overriders = adoptSetting(session_, *sweep, setting);
    } catch (const std::exception& error) {
        tell(tr("Cannot open this setting: %1").arg(toQt(error.what())), true);
        return;
    }
    isInitDue_ = true;
    initIfDue();
    const QString values = settingText(*sweep, setting);
    if (overriders.isEmpty()) {
        tell(tr("The model now has %1, and is ready to train. Edit > Undo takes the values back.").arg(values));
    } else {
        tell(tr("The model's rules now say %1, but %2 comes later and overrides that: change the value there, "
                "or put it back.")
                 .arg(values, overriders.join(", ")),
             true);
    }
}

// Not before the new rules have reached the simulation, as some of them set the starting state.
void SweepDialog::initIfDue() {
    if (!session_.document().isBusy() && std::exchange(isInitDue_, false)) {
        RunUntil::of(session_).cancel();
        session_.init(session_.frame()->seed);
    }
}

void SweepDialog::tell(const QString& news, bool warns) {
    news_ = news;
    warns_ = warns && !news.isEmpty();
    showState();
}

void SweepDialog::showState() {
    const QString staleness = isStale_ ? tr("The model has changed since this sweep began.") : QString();
    notice_->setText((news_ + ' ' + staleness).trimmed());
    noticeIcon_->setPixmap(themedIcon(warns_ || isStale_ ? "warning" : "note").pixmap(fontMetrics().height()));
    noticeIcon_->setVisible(!notice_->text().isEmpty());
    progress_->setVisible(task_->isRunning());
    start_->setText(task_->isRunning() ? tr("&Cancel") : tr("&Start"));
    for (QWidget* part : std::initializer_list<QWidget*>{kind_, outcome_, export_}) {
        part->setEnabled(task_->sweep() != nullptr);
    }
    slice_->setVisible(slice_->count() > 0);
}

} // namespace axon::views
