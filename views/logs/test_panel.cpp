#include "views/logs/test_panel.hpp"

#include "views/common/text.hpp"
#include "views/logs/log_model.hpp"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QSortFilterProxyModel>
#include <QTableView>

#include <cmath>

namespace axon::views {
namespace {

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

} // namespace

TestPanel::TestPanel(Session& session)
    : Panel(session, "testResults", tr("Test")), model_(new LogModel(tr("Name"), this)),
      summary_(plainLabel(this, "testSummary")), table_(new QTableView(this)) {
    auto* sorted = new QSortFilterProxyModel(this);
    sorted->setSourceModel(model_);
    sorted->setSortRole(LogModel::sortRole);
    table_->setModel(sorted);
    table_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table_->setSortingEnabled(true);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setAlternatingRowColors(true);
    table_->setShowGrid(false);
    table_->setTabKeyNavigation(false);
    summary_->setWordWrap(true);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 4, 4, 4);
    layout->addWidget(summary_);
    layout->addWidget(table_);
    connect(&session, &Session::frameArrived, this, &TestPanel::noticeTest);
}

void TestPanel::noticeTest() {
    const bool testing = session().frame()->progress.mode == Mode::Test;
    if (testing && !wasTesting_) {
        emit attentionWanted();
    }
    wasTesting_ = testing;
}

void TestPanel::showFrame(const Frame& frame) {
    if (frame.testLog != model_->log()) {
        model_->setLog(frame.testLog);
        summary_->setText(summaryOf(*frame.testLog));
    }
}

} // namespace axon::views
