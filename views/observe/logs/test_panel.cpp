#include "views/observe/logs/test_panel.hpp"

#include "core/sim/simulation.hpp"
#include "views/base/action_button.hpp"
#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/space_key.hpp"
#include "views/base/text.hpp"
#include "views/charts/figure_view.hpp"
#include "views/observe/logs/test_confusion.hpp"
#include "views/observe/logs/test_rows.hpp"
#include "views/session/document/document.hpp"
#include "views/session/run_until.hpp"
#include "views/session/settings/provenance.hpp"

#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QSortFilterProxyModel>
#include <QTabBar>
#include <QTableView>
#include <QToolButton>

#include <algorithm>
#include <cmath>
#include <utility>

namespace axon::views {
namespace {

constexpr const char* answersProbeName = "testAnswers";
constexpr int trialsPage = 0;
constexpr int numbersPage = 1;
constexpr int confusionPage = 2;

QString trainingSetName() {
    return TestPanel::tr("Training patterns");
}

QString summaryOf(const Log& log) {
    if (log.rowCount() == 0) {
        return TestPanel::tr("Test (Ctrl+T) presents every pattern once, without learning.");
    }
    double wrong = 0;
    double cosines = 0;
    for (size_t row = 0; row < log.rowCount(); ++row) {
        wrong += log.at(row, "Err");
        cosines += log.at(row, "CosDiff");
    }
    if (std::isnan(wrong)) {
        return TestPanel::tr("This model has no target layer, so no trial is right or wrong.");
    }
    return TestPanel::tr("%1 of %2 wrong · mean CosDiff %3")
        .arg(numberText(wrong), countText(log.rowCount()), numberText(cosines / double(log.rowCount())));
}

QString originOf(const Provenance::Test& test) {
    return test.isUntrained
               ? TestPanel::tr("Tested in run %1, untrained: nothing had been learned.").arg(test.run)
               : TestPanel::tr("Tested in run %1, epoch %2.").arg(test.run).arg(test.epoch);
}

bool hasError(const Log& log) {
    return log.rowCount() == 0 || !std::isnan(log.at(0, "Err"));
}

QString meansOf(const Log& log, const std::vector<Recipe>& measures) {
    QStringList means;
    for (const Recipe& measure : measures) {
        const auto column = log.findColumn(measure.type);
        double sum = 0;
        int count = 0;
        for (size_t row = 0; column && row < log.rowCount(); ++row) {
            if (const double value = log.at(row, *column); !std::isnan(value)) {
                sum += value;
                ++count;
            }
        }
        if (count > 0) {
            means << toQt(measure.type) + ' ' + numberText(sum / count);
        }
    }
    return means.empty() ? QString() : TestPanel::tr("Means: %1").arg(means.join(" · "));
}

} // namespace

TestPanel::TestPanel(Session& session)
    : Panel(session, "testResults", tr("Test")), model_(new TestRows(this)),
      origin_(plainLabel(this, "testOrigin")), summary_(plainLabel(this, "testSummary")),
      table_(new QTableView(this)), pages_(new QTabBar(this)), setBar_(new QWidget(this)),
      sets_(new QComboBox(setBar_)) {
    auto* sorted = new QSortFilterProxyModel(this);
    sorted->setSourceModel(model_);
    sorted->setSortRole(LogStack::sortRole);
    table_->setModel(sorted);
    table_->setItemDelegate(makeTrialDelegate(*model_, *sorted));
    table_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    table_->setWordWrap(false);
    table_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table_->horizontalHeader()->setResizeContentsPrecision(50);
    table_->horizontalHeader()->setDefaultSectionSize(0); // or the last column would be at least that wide
    table_->horizontalHeader()->setStretchLastSection(true);
    table_->setSortingEnabled(true);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setAlternatingRowColors(true);
    table_->setShowGrid(false);
    table_->setTabKeyNavigation(false);
    table_->setAccessibleName(tr("Results of the test"));
    summary_->setWordWrap(true);
    origin_->setWordWrap(true);
    origin_->hide();
    Provenance::of(session);
    addSetBar();
    addPages();

    makeColumn(this, {setBar_, origin_, summary_, pages_, {table_, 1}}, QMargins(4, 4, 4, 4), 3);
    setTabOrder(pages_, table_);
    connect(&session, &Session::opened, this, &TestPanel::followModel);
    connect(&session, &Session::frameArrived, this, &TestPanel::noticeTest);
}

void TestPanel::addSetBar() {
    nameWidget(sets_, "testSet", tr("Test set"));
    sets_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    QToolButton* button = makeToolButton(setBar_, "runTestSet", tr("Run Test"),
                                         tr("Present each pattern of this set once, without learning"));
    letSpacePress(*button);
    makeRow(setBar_, {{sets_, 1}, button}, noMargins);
    setBar_->hide();
    connect(button, &QToolButton::clicked, this, &TestPanel::runSet);
    connect(&session().document(), &Document::changed, this, &TestPanel::listSets);
}

void TestPanel::listSets() {
    const std::vector<Recipe>& tests = session().document().model().tests;
    if (sets_->count() == 1) {
        sets_->clear(); // so that the first test set is chosen
    }
    refill(*sets_, toQtList(tests, &Recipe::type) << trainingSetName());
    setBar_->setVisible(!tests.empty());
}

void TestPanel::showSet(const std::string& name) {
    sets_->setCurrentText(toQt(name));
}

void TestPanel::runSet() {
    RunUntil::of(session()).cancel();
    if (sets_->currentIndex() + 1 < sets_->count()) {
        session().runner().testSet(sets_->currentText().toStdString());
    } else {
        session().runner().runAfter([](Simulation& simulation) { simulation.beginTest(); });
    }
}

void TestPanel::addPages() {
    nameWidget(pages_, "testPages", tr("View of the test"));
    for (const QString& title : {tr("Trials"), tr("Numbers"), tr("Confusion")}) {
        pages_->addTab(title);
    }
    pages_->setExpanding(false);
    pages_->setDrawBase(false);
    connect(pages_, &QTabBar::currentChanged, this, &TestPanel::showPage);
}

// A model with measures of its own is about those.
void TestPanel::followModel() {
    const Model& model = session().outline().model;
    const bool hasAnswers = std::ranges::any_of(model.layers, &LayerSpec::takesTargets);
    pages_->setCurrentIndex(hasAnswers && model.measures.empty() ? trialsPage : numbersPage);
    session().setProbe(answersProbeName, makeTestAnswersProbe());
}

void TestPanel::showPage() {
    const int page = pages_->currentIndex();
    table_->setVisible(page != confusionPage);
    if (page == confusionPage) {
        showConfusion();
    } else if (confusion_ != nullptr) {
        confusion_->hide();
    }
    if (!log_) {
        return;
    }
    // Measures need the room more than columns that stay empty.
    const bool hidesScores = !model_->model().measures.empty() && !hasError(*log_);
    const bool hasClasses = answers_ && answers_->hasClasses();
    const bool hasPictures = page != numbersPage && answers_ && model_->paneCount() > 0;
    for (int column = 1; column < model_->columnCount(); ++column) {
        const int number = column - 1 - model_->paneCount();
        const std::string name = number < 0 ? "" : log_->columns().at(number);
        const bool isEmpty = hidesScores && (name == "Err" || name == "CosDiff");
        const bool givesWay = hasPictures && (name == "Trial" || (name == "CosDiff" && hasClasses));
        table_->setColumnHidden(column, number < 0 ? !hasPictures : isEmpty || givesWay);
    }
    table_->verticalHeader()->setDefaultSectionSize(
        std::max(fontMetrics().height(), hasPictures ? model_->pictureHeight() : 0) + 6);
}

// Most sessions never ask for it, so it is made when first shown.
void TestPanel::showConfusion() {
    if (confusion_ == nullptr) {
        confusion_ = new FigureView(this);
        confusion_->setMinimumSize(fontMetrics().averageCharWidth() * 30, table_->minimumSizeHint().height());
        connect(confusion_, &FigureView::pointedAt, confusion_, [this](const QString& text) {
            confusion_->setToolTip(text.isEmpty() ? text : plainTooltip(text));
        });
        static_cast<QBoxLayout*>(layout())->addWidget(confusion_, 1);
        setTabOrder(pages_, confusion_);
    }
    confusion_->show();
    if (answers_ && answers_->hasClasses()) {
        confusion_->setFigure(confusionFigure(*answers_, model_->classNames()));
    } else {
        confusion_->setMessage(answers_ ? tr("A confusion matrix needs targets with one unit on.")
                                        : tr("Run a test to see which classes are taken for which."));
    }
}

QAbstractItemModel* TestPanel::numbers() const {
    return pages_->currentIndex() == confusionPage ? confusion_->numbers() : nullptr;
}

QString TestPanel::summary() const {
    return origin_->text() + ' ' + summary_->text().replace('\n', ". ") + '.';
}

void TestPanel::noticeTest() {
    const bool testing = session().frame()->progress.mode == Mode::Test;
    if (testing && !wasTesting_ && (other_ == nullptr || other_->visibleRegion().isEmpty())) {
        emit newsArrived();
    }
    wasTesting_ = testing;
}

void TestPanel::showFrame(const Frame& frame) {
    const auto answers = frame.reading<TestAnswers>(answersProbeName);
    if (log_ != frame.testLog || answers_ != answers) {
        // The list stands right above the results, and is read as their heading.
        if (log_ != frame.testLog && frame.testLog->rowCount() > 0 && answers) {
            sets_->setCurrentText(answers->set.empty() ? trainingSetName() : toQt(answers->set));
        }
        log_ = frame.testLog;
        answers_ = answers;
        model_->show(frame, answers_);
        showSummary(frame);
        showPage();
    }
}

void TestPanel::showSummary(const Frame& frame) {
    const Model& model = frame.outline->model;
    const QString means = meansOf(*log_, model.measures);
    QStringList lines{means.isEmpty() || hasError(*log_) ? summaryOf(*log_) : QString(), means};
    if (answers_ && answers_->hasClasses()) {
        // `Err` also counts an answer that is only weak, or has a rival.
        lines = {accuracyText(*answers_), hasError(*log_) ? tr("Unit by unit, %1").arg(lines[0]) : QString(),
                 means};
    }
    lines.removeAll(QString());
    summary_->setText(lines.join('\n'));
    const QString set = !answers_ || model.tests.empty() ? QString()
                        : answers_->set.empty()          ? ' ' + trainingSetName() + '.'
                                                         : tr(" Test set %1.").arg(toQt(answers_->set));
    const auto test = Provenance::of(session()).latestTest();
    origin_->setVisible(test.has_value());
    origin_->setText(test ? originOf(*test) + set : QString());
    origin_->setToolTip(test ? plainTooltip(test->settings) : QString());
}

} // namespace axon::views
