#include "views/lessons/lesson_panel.hpp"

#include "core/model/model_file.hpp"
#include "views/base/action_button.hpp"
#include "views/base/caption.hpp"
#include "views/base/dialogs.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/lessons/claim_card.hpp"
#include "views/lessons/exhibits.hpp"
#include "views/lessons/fields.hpp"
#include "views/lessons/report_dialog.hpp"
#include "views/lessons/script_player.hpp"
#include "views/lessons/step_page.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/session/layout/workspaces.hpp"

#include <QAbstractItemView>
#include <QComboBox>
#include <QMenu>
#include <QProgressBar>
#include <QScrollBar>
#include <QStackedLayout>

#include <algorithm>
#include <utility>

namespace axon::views {

LessonPanel::LessonPanel(Session& session, ModelOpener& opener, const LessonViews& views)
    : Panel(session, "lesson", tr("Lesson")), opener_(opener), views_(views),
      player_(new ScriptPlayer(session, opener, views)), source_(session, opener) {
    makeActions();
    QBoxLayout* column = makeColumn(this, {makeHead()}, QMargins(4, 2, 2, 2), 3);
    progress_ = new QProgressBar(this);
    progress_->setAccessibleName(tr("Progress through the lesson"));
    progress_->setTextVisible(false);
    progress_->setFixedHeight(5);
    column->addWidget(progress_);
    stack_ = new QStackedLayout;
    column->addLayout(stack_, 1);
    fault_ = plainLabel(this, "lessonFault");
    fault_->setWordWrap(true);
    fault_->setMargin(8);
    fault_->setAlignment(Qt::AlignTop);
    fault_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    fault_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    stack_->addWidget(fault_);
    column->addLayout(makeFoot());

    connect(&source_, &LessonSource::changed, this, &LessonPanel::takeLesson);
    connect(&views.workspaces->docks(), &Docks::lessonToggled, this, [this](bool isOpen) {
        if (notebook_) {
            notebook_->setClosed(!isOpen);
        }
    });
    connect(player_, &ScriptPlayer::activityChanged, this, [this](const QString& activity) {
        activity_ = activity;
        showProgress();
    });
    showLesson();
}

LessonPanel::~LessonPanel() {
    dropPages();
    if (notebook_) {
        notebook_->disconnect(); // the window is going, and can show no message
    }
}

std::vector<MenuSection> LessonPanel::menuSections() const {
    return {{Menu::File, {saveReport_}}};
}

QSize LessonPanel::minimumSizeHint() const {
    return {std::max(Panel::minimumSizeHint().width(), 12 * fontMetrics().height()),
            10 * fontMetrics().height()};
}

void LessonPanel::makeActions() {
    saveReport_ = makeAction(this, "saveReport", tr("Save Repor&t…"), {},
                             [this] { offerReport(*lesson_, *notebook_, session(), *views_.window); });
    addPicture_ = new QMenu(tr("&Add a Picture at This Step"), this);
    addPicture_->setObjectName("addToReport");
    connect(addPicture_, &QMenu::aboutToShow, this, &LessonPanel::listSources);
    startOver_ = makeAction(this, "startLessonOver", tr("Start &Over…"), {}, [this] { askToStartOver(); });
}

QLayout* LessonPanel::makeHead() {
    steps_ = new QComboBox(this);
    steps_->setObjectName("lessonSteps");
    steps_->setAccessibleName(tr("Steps of the lesson"));
    steps_->setFocusPolicy(Qt::TabFocus);
    steps_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(steps_, &QComboBox::activated, this, &LessonPanel::goTo);
    report_ = lessonButton("lessonReport", tr("Report"), this);
    auto* menu = new QMenu(report_);
    menu->addMenu(addPicture_);
    menu->addAction(saveReport_);
    menu->addSeparator();
    menu->addAction(startOver_);
    report_->setMenu(menu);
    return makeRow(nullptr, {{steps_, 1}, report_});
}

QLayout* LessonPanel::makeFoot() {
    back_ = lessonButton("lessonBack", tr("Back"), this);
    status_ = new Caption(this);
    status_->setObjectName("lessonStatus");
    status_->setAlignment(Qt::AlignHCenter);
    next_ = lessonButton("lessonNext", tr("Next"), this);
    connect(back_, &QPushButton::clicked, this, [this] { goTo(steps_->currentIndex() - 1); });
    connect(next_, &QPushButton::clicked, this, [this] {
        const int step = steps_->currentIndex() + 1;
        step < steps_->count() ? goTo(step) : saveReport_->trigger();
    });
    return makeRow(nullptr, {back_, {status_, 1}, next_});
}

void LessonPanel::takeLesson() {
    const auto* shown = qobject_cast<StepPage*>(stack_->currentWidget());
    const bool isAnother = file_ != source_.file();
    const int scrolled = shown != nullptr && !isAnother ? shown->verticalScrollBar()->value() : 0;
    dropPages();
    lesson_ = source_.lesson();
    if (isAnother) {
        file_ = source_.file();
        notebook_ = file_.empty() ? nullptr : std::make_unique<Notebook>(file_);
        if (notebook_) {
            connect(notebook_.get(), &Notebook::answersChanged, this, &LessonPanel::showProgress);
            connect(notebook_.get(), &Notebook::changedElsewhere, this, &LessonPanel::takeLesson);
            connect(notebook_.get(), &Notebook::savingFailed, this,
                    [this](const QString& message) { session().report(Severity::Warning, message); });
        }
        Docks& docks = views_.workspaces->docks();
        docks.setUseful(objectName(), notebook_ != nullptr);
        docks.setLessonOpen(notebook_ && !notebook_->isClosed());
    }
    if (!source_.fault().isEmpty()) {
        session().report(Severity::Note, source_.fault());
    }
    showLesson();
    if (isAnother && lesson_ && !notebook_->isClosed()) {
        chooseWorkspace();
    }
    // An author who saves the file stays at the passage that they are working on.
    if (auto* page = qobject_cast<StepPage*>(stack_->currentWidget()); page != nullptr && scrolled > 0) {
        page->whenLaidOut([page, scrolled] { page->verticalScrollBar()->setValue(scrolled); });
    }
}

void LessonPanel::dropPages() {
    stack_->setCurrentWidget(fault_);
    qDeleteAll(pages_);
    pages_.clear();
}

void LessonPanel::showLesson() {
    const bool hasLesson = lesson_ != nullptr;
    for (QWidget* part : std::initializer_list<QWidget*>{steps_, report_, progress_, back_, status_, next_}) {
        part->setVisible(hasLesson);
    }
    for (QAction* action : {saveReport_, addPicture_->menuAction(), startOver_}) {
        action->setEnabled(hasLesson);
    }
    fault_->setText(source_.fault().isEmpty()
                        ? QString()
                        : tr("This lesson cannot be shown.\n\n%1\n\nIt appears as soon as the file is mended.")
                              .arg(source_.fault()));
    steps_->clear();
    if (!hasLesson) {
        return;
    }
    pages_.resize(lesson_->steps.size());
    steps_->addItems(QStringList(static_cast<qsizetype>(pages_.size()), QString()));
    steps_->setToolTip(plainTooltip(toQt(lesson_->title)));
    progress_->setRange(0, steps_->count());
    goTo(notebook_->step());
}

void LessonPanel::goTo(int step) {
    step = std::clamp(step, 0, steps_->count() - 1);
    const bool isTurned = step != notebook_->step();
    if (isTurned) {
        notebook_->setStep(step);
    }
    StepPage*& page = pages_[step];
    if (page == nullptr) {
        page = makePage(step);
    }
    stack_->setCurrentWidget(page);
    // A page is made after the buttons, but Tab should reach it before them.
    QWidget* before = report_;
    for (QWidget* stop : page->tabStops() + QList<QWidget*>{back_, next_}) {
        setTabOrder(std::exchange(before, stop), stop);
    }
    steps_->setCurrentIndex(step);
    progress_->setValue(step + 1);
    back_->setEnabled(step > 0);
    next_->setText(step + 1 < steps_->count() ? tr("Next") : tr("Save Report…"));
    showProgress();
    if (isTurned) {
        chooseWorkspace();
    }
}

void LessonPanel::chooseWorkspace() {
    views_.workspaces->chooseForStep(toQt(lesson_->steps[steps_->currentIndex()].workspace));
}

StepPage* LessonPanel::makePage(size_t step) {
    auto* page = new StepPage(*lesson_, step, *notebook_, this);
    stack_->addWidget(page);
    connect(page, &StepPage::linkChosen, this, [this](size_t link) { player_->play(lesson_->links[link]); });
    connect(page, &StepPage::showingWanted, this, &LessonPanel::showClaim);
    connect(page, &StepPage::checkWanted, this,
            [this](ClaimCard& card) { card.check(opener_.files().seed, opener_.files().threads); });
    return page;
}

void LessonPanel::showProgress() {
    if (!lesson_) {
        return;
    }
    int checked = 0;
    for (int step = 0; step < steps_->count(); ++step) {
        const Lesson::Step& content = lesson_->steps[step];
        int claims = 0;
        int done = 0;
        for (const Lesson::Passage& passage : content.passages) {
            claims += passage.claim ? 1 : 0;
            done += passage.claim && notebook_->answer(*lesson_, *passage.claim).isChecked ? 1 : 0;
        }
        checked += done;
        steps_->setItemText(step, QString("%1/%2  %3%4")
                                      .arg(QString::number(step + 1), QString::number(steps_->count()),
                                           claims > 0 && done == claims ? "✓ " : "", toQt(content.title)));
    }
    steps_->view()->setMinimumWidth(std::min(steps_->view()->sizeHintForColumn(0) + 8, views_.window->width()));
    const size_t claims = lesson_->claims.size();
    const QString tally = claims == 0 ? QString() : tr("%1 of %2 checked").arg(checked).arg(claims);
    status_->setText(activity_.isEmpty() ? tally : activity_ + "…");
    status_->setToolTip(activity_.isEmpty() ? QString()
                                            : plainTooltip(tr("%1. Stop (Esc) ends it.").arg(activity_)));
}

// From where the claim was measured: the lesson's own model, with its controls at their defaults.
void LessonPanel::showClaim(size_t claim) {
    const Claim& shown = lesson_->claims[claim];
    session().attempt([&] {
        Script script{
            {.verb = Action::Verb::Form, .subject = readModel(lesson_->model).algorithm, .place = shown.place},
            {.verb = Action::Verb::Reset, .place = shown.place}};
        std::ranges::copy_if(shown.script, std::back_inserter(script),
                             [](const Action& action) { return action.verb != Action::Verb::Let; });
        player_->play(script, ScriptPlayer::Pace::LongRunsFlatOut);
    });
}

void LessonPanel::listSources() {
    addPicture_->clear();
    for (const ExhibitSource& source : exhibitSources(session(), views_)) {
        const auto add = [this, source] {
            const auto lesson = lesson_;
            const int step = steps_->currentIndex();
            Exhibit exhibit = source.take();
            if (lesson && lesson == lesson_) {
                exhibit.step = toQt(lesson->steps[step].title);
                std::vector<Exhibit> exhibits = notebook_->exhibits();
                exhibits.push_back(std::move(exhibit));
                notebook_->setExhibits(exhibits);
                pages_[step]->showEnd();
            }
        };
        // Queued, since events run while the network's picture is awaited, and may delete the action.
        addPicture_->addAction(plainMenuText(source.title), this,
                               [this, add] { QMetaObject::invokeMethod(this, add, Qt::QueuedConnection); });
    }
}

void LessonPanel::askToStartOver() {
    auto* box = new QuestionBox(this, {}, tr("Start Over"),
                                tr("Erase your name, answers, notes and pictures for this lesson?"));
    box->setIcon(QMessageBox::Question);
    QPushButton* erase = box->addAnswer("eraseAnswers", tr("&Erase"), QMessageBox::DestructiveRole);
    box->setDefaultButton(QMessageBox::Cancel);
    connect(erase, &QPushButton::clicked, notebook_.get(), [this] {
        dropPages();
        notebook_->clear();
        showLesson();
    });
    box->open();
}

} // namespace axon::views
