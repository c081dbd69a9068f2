#include "views/observe/logs/test_panel.hpp"

#include "views/base/action_button.hpp"
#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/space_key.hpp"
#include "views/base/text.hpp"
#include "views/observe/logs/log_stack.hpp"
#include "views/session/document/document.hpp"
#include "views/session/run_until.hpp"
#include "views/session/settings/provenance.hpp"

#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QSortFilterProxyModel>
#include <QTableView>
#include <QToolButton>

#include <cmath>
#include <utility>

namespace axon::views {
namespace {

constexpr double leastShown = 1e-4; // at a glance, 2.2e-14 looks larger than 0.8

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
    : Panel(session, "testResults", tr("Test")), model_(new LogStack(this, leastShown)),
      origin_(plainLabel(this, "testOrigin")), summary_(plainLabel(this, "testSummary")),
      table_(new QTableView(this)), setBar_(new QWidget(this)), sets_(new QComboBox(setBar_)) {
    auto* sorted = new QSortFilterProxyModel(this);
    sorted->setSourceModel(model_);
    sorted->setSortRole(LogStack::sortRole);
    table_->setModel(sorted);
    table_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table_->horizontalHeader()->setResizeContentsPrecision(50);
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

    makeColumn(this, {setBar_, origin_, summary_, table_}, QMargins(4, 4, 4, 4));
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
    refill(*sets_, toQtList(tests, &Recipe::type));
    setBar_->setVisible(!tests.empty());
}

void TestPanel::showSet(const std::string& name) {
    sets_->setCurrentText(toQt(name));
}

void TestPanel::runSet() {
    RunUntil::of(session()).cancel();
    session().runner().testSet(sets_->currentText().toStdString());
}

// Measures need the room more than columns that stay empty.
void TestPanel::hideEmptyColumns(const Model& model) {
    const Log& log = *log_;
    for (int column = 0; column < std::ssize(log.columns()); ++column) {
        const std::string& name = log.columns()[column];
        table_->setColumnHidden(column + 1, !model.measures.empty() && !hasError(log) &&
                                                (name == "Err" || name == "CosDiff"));
    }
}

QString TestPanel::summary() const {
    return origin_->text() + ' ' + summary_->text().replace('\n', ". ") + '.';
}

void TestPanel::noticeTest() {
    const bool testing = session().frame()->progress.mode == Mode::Test;
    if (testing && !wasTesting_ && (other_ == nullptr || other_->visibleRegion().isEmpty())) {
        emit attentionWanted();
    }
    wasTesting_ = testing;
}

void TestPanel::showFrame(const Frame& frame) {
    if (std::exchange(log_, frame.testLog) != frame.testLog) {
        model_->setParts({{{}, log_, log_->rowCount()}}, {}, tr("Name"));
        const Model& model = frame.outline->model;
        const QString means = meansOf(*frame.testLog, model.measures);
        const bool saysMore = means.isEmpty() || hasError(*frame.testLog);
        summary_->setText(((saysMore ? summaryOf(*frame.testLog) : QString()) + '\n' + means).trimmed());
        hideEmptyColumns(model);
        const auto test = Provenance::of(session()).latestTest();
        origin_->setVisible(test.has_value());
        origin_->setText(test ? originOf(*test) : QString());
        origin_->setToolTip(test ? plainTooltip(test->settings) : QString());
    }
}

} // namespace axon::views
