#include "views/observe/logs/logs_panel.hpp"

#include "core/sim/cycle_log.hpp"
#include "views/base/action_button.hpp"
#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/plot_widget.hpp"
#include "views/observe/logs/log_plot.hpp"
#include "views/session/run_archive.hpp"

#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QListWidget>
#include <QScrollBar>
#include <QStackedWidget>
#include <QTabWidget>
#include <QTableView>
#include <QToolButton>

#include <cmath>
#include <utility>

namespace axon::views {
namespace {

const std::string cycleProbe = "cycleLog";

QWidget* makeRunList(RunArchive& archive) {
    auto* page = new QWidget;
    auto* list = new QListView;
    nameWidget(list, "runList", QObject::tr("Runs"));
    list->setModel(&archive);
    list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    QToolButton* rename =
        makeToolButton(page, "renameRun", LogsPanel::tr("Rename"), LogsPanel::tr("Name the selected run"));
    QToolButton* remove =
        makeToolButton(page, "removeRuns", LogsPanel::tr("Remove"), LogsPanel::tr("Forget the selected runs"));
    const auto enable = [=] {
        rename->setEnabled(list->selectionModel()->hasSelection());
        remove->setEnabled(rename->isEnabled());
    };
    enable();
    QObject::connect(list->selectionModel(), &QItemSelectionModel::selectionChanged, page, enable);
    QObject::connect(rename, &QToolButton::clicked, page, [list] { list->edit(list->currentIndex()); });
    QObject::connect(remove, &QToolButton::clicked, page, [list, &archive] {
        const QModelIndexList selected = list->selectionModel()->selectedRows();
        for (const auto& index : QList<QPersistentModelIndex>(selected.begin(), selected.end())) {
            archive.removeRow(index.row());
        }
    });

    QBoxLayout* buttons = makeRow(nullptr, {rename, remove});
    makeColumn(page, {list, buttons}, noMargins, 2);
    return page;
}

} // namespace

LogsPanel::LogsPanel(Session& session)
    : Panel(session, "logs", tr("Logs")), archive_(RunArchive::of(session)), stack_(new LogStack(this)),
      level_(new QComboBox(this)), x_(makeNarrowList(this, "logX", tr("The column along the x axis"), 7)),
      columns_(new QListWidget(this)), pages_(new QStackedWidget(this)), plot_(new PlotWidget(this)),
      table_(new QTableView(this)), side_(new QTabWidget(this)) {
    nameWidget(columns_, "logColumns", tr("Columns"));
    columns_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    side_->setObjectName("logSide");
    side_->setDocumentMode(true);
    side_->addTab(columns_, tr("Columns"));
    side_->addTab(makeRunList(archive_), tr("Runs"));
    setUpTable();
    pages_->addWidget(plot_);
    pages_->addWidget(table_);

    QBoxLayout* main = makeColumn(nullptr, {makeControls(), {pages_, 1}});
    makeRow(this, {side_, {main, 1}}, QMargins(2, 0, 2, 0), 3);
    setMinimumWidth(18 * fontMetrics().height()); // whichever way it is laid out
    followChoices();
    connect(columns_->model(), &QAbstractItemModel::rowsInserted, this, &LogsPanel::fitSide);
}

// In a narrow panel the lists go above the plot.
void LogsPanel::fitSide() {
    const int line = fontMetrics().height();
    const int listWidth = std::clamp(columns_->sizeHintForColumn(0) + 2 * line, 11 * line, 16 * line);
    const bool isNarrow = width() < 26 * line || (width() < 36 * line && height() > 20 * line);
    static_cast<QBoxLayout*>(layout())->setDirection(isNarrow ? QBoxLayout::TopToBottom
                                                              : QBoxLayout::LeftToRight);
    side_->setMinimumWidth(isNarrow ? 0 : listWidth);
    side_->setMaximumSize(isNarrow ? QSize(QWIDGETSIZE_MAX, 8 * line) : QSize(listWidth, QWIDGETSIZE_MAX));
}

void LogsPanel::resizeEvent(QResizeEvent* /*event*/) {
    fitSide();
}

QAbstractItemModel* LogsPanel::numbers() const {
    return stack_;
}

QLayout* LogsPanel::makeControls() {
    nameWidget(level_, "logLevel", tr("Log"));
    level_->addItems({tr("By cycle"), tr("By trial"), tr("By epoch"), tr("By run")});
    level_->setCurrentIndex(ByEpoch);
    QToolButton* asTable =
        makeToolButton(this, "logAsTable", tr("Table"), tr("Show the numbers in place of the plot"));
    asTable->setCheckable(true);
    connect(asTable, &QToolButton::toggled, this, [this](bool isTable) {
        pages_->setCurrentIndex(isTable ? 1 : 0);
        x_->setDisabled(isTable);
        table_->resizeColumnsToContents();
        rebuild();
    });

    auto* row = new QHBoxLayout;
    row->addWidget(level_);
    row->addSpacing(6);
    row->addWidget(new QLabel(tr("x:"), this));
    row->addWidget(x_, 1);
    row->addSpacing(6);
    row->addWidget(asTable);
    return row;
}

void LogsPanel::setUpTable() {
    table_->setObjectName("logTable");
    plot_->setAccessibleName(tr("The log as a plot"));
    table_->setAccessibleName(tr("The log as a table"));
    table_->setModel(stack_);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    table_->horizontalHeader()->setResizeContentsPrecision(10);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    table_->setAlternatingRowColors(true);
    table_->setShowGrid(false);
    table_->setWordWrap(false);
    table_->setTabKeyNavigation(false);
    connect(stack_, &LogStack::modelReset, table_, &QTableView::resizeColumnsToContents);
    connect(table_, &QTableView::clicked, this, [this](const QModelIndex& index) {
        if (cycles_) {
            moveCursor(cycles_->log.at(index.row(), "Time"));
        }
    });
}

void LogsPanel::followChoices() {
    connect(level_, &QComboBox::currentIndexChanged, this, [this] {
        listed_.clear();
        rebuild();
    });
    connect(x_, &QComboBox::textActivated, this, [this](const QString& column) {
        choices_[level()].x = column;
        rebuild();
    });
    connect(columns_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        QStringList& ticked = choices_[level()].ticked;
        choices_[level()].isUsers = true;
        ticked.removeAll(item->text());
        if (item->checkState() == Qt::Checked) {
            ticked << item->text();
        }
        rebuild();
    });
    connect(plot_, &PlotWidget::xChosen, this, [this](double x) {
        if (choices_[level()].x == "Time") {
            moveCursor(x);
        }
    });
    connect(&archive_, &RunArchive::runsChanged, this, &LogsPanel::rebuild);
    connect(&session(), &Session::frameArrived, this, &LogsPanel::noticeFrame);
}

LogsPanel::Level LogsPanel::level() const {
    return static_cast<Level>(level_->currentIndex());
}

void LogsPanel::rebuild() {
    shownRevision_.reset();
    refresh();
}

// Runs after Panel's own slot. If that did not call `showFrame`, the panel is hidden and needs no probe.
void LogsPanel::noticeFrame() {
    if (!session().frameIsPassing() && !std::exchange(sawFrame_, false)) {
        watchCycles(false);
    }
}

void LogsPanel::watchCycles(bool wanted) {
    if (wanted != session().watch().probes.contains(cycleProbe)) {
        session().setProbe(cycleProbe, wanted ? makeCycleLogProbe() : nullptr);
    }
}

void LogsPanel::showFrame(const Frame& frame) {
    sawFrame_ = true;
    watchCycles(level() == ByCycle);
    archive_.book();
    const auto cycles = level() == ByCycle ? frame.reading<CycleLog>(cycleProbe) : nullptr;
    if (shownRevision_ != archive_.revision() || cycles != cycles_) {
        shownRevision_ = archive_.revision();
        cycles_ = cycles;
        stackLogs();
        listColumns();
        draw();
    }
    showCursor(frame);
}

void LogsPanel::stackLogs() {
    const QScrollBar& scroll = *table_->verticalScrollBar();
    const bool followsEnd = scroll.value() == scroll.maximum();
    const RunBook& book = archive_.book();
    std::vector<LogPart> parts;
    if (level() == ByRun) {
        const auto summary = std::make_shared<const Log>(book.summary());
        stack_->setParts({{{}, summary, summary->rowCount()}}, {}, tr("Name"));
    } else if (level() == ByCycle) {
        if (cycles_) {
            const auto& layers = session().outline().model.layers;
            const auto& unit = cycles_->unit;
            parts.push_back(
                {unit ? tr("%1 unit %2").arg(toQt(layers.at(unit->layer).name), numberText(unit->unit))
                      : QString(),
                 {cycles_, &cycles_->log},
                 cycles_->log.rowCount()});
        }
        stack_->setParts(std::move(parts), tr("Unit"), tr("Pattern"));
    } else {
        for (const RunRecord& run : book.runs()) {
            if (const auto& log = level() == ByTrial ? run.trials : run.epochs; run.isShown) {
                parts.push_back({toQt(run.name), log, log->rowCount()});
            }
        }
        stack_->setParts(std::move(parts), tr("Name"), level() == ByTrial ? tr("Pattern") : QString());
    }
    if (followsEnd && pages_->currentWidget() == table_) {
        table_->scrollToBottom();
    }
}

void LogsPanel::listColumns() {
    QStringList names;
    if (!stack_->parts().empty()) {
        names = toQtList(stack_->parts().back().log->columns());
    } else if (!listed_.empty()) {
        return;
    }
    if (names == listed_ && !names.empty()) {
        return;
    }
    listed_ = names;
    tickUsualColumns();
    Choice& choice = choices_[level()];
    const QSignalBlocker quiet(columns_);
    columns_->clear();
    for (const QString& name : names) {
        auto* item = new QListWidgetItem(name, columns_);
        item->setCheckState(choice.ticked.contains(name) ? Qt::Checked : Qt::Unchecked);
        item->setToolTip(plainTooltip(name));
    }
    if (const auto first = names.indexOf(choice.ticked.value(0)); first >= 0) {
        columns_->scrollToItem(columns_->item(static_cast<int>(first)));
    }
    x_->clear();
    x_->addItems(names);
    x_->setCurrentText(choice.x);
    choice.x = names.empty() ? choice.x : x_->currentText();
}

void LogsPanel::tickUsualColumns() {
    Choice& choice = choices_[level()];
    const auto& runs = archive_.book().runs();
    if (choice.isUsers || level() == ByCycle || runs.empty()) {
        return;
    }
    const QStringList leading =
        toQtList(runs.back().leadingMeasures(level() == ByTrial ? Grain::Trial : Grain::Epoch));
    choice.ticked = leading.empty() ? choice.usual : leading;
}

void LogsPanel::draw() {
    if (pages_->currentWidget() != plot_) {
        return;
    }
    const Choice& choice = choices_[level()];
    QStringList ticked = choice.ticked;
    ticked.removeIf([this](const QString& name) { return !listed_.contains(name); });
    Plot plot = plotOf(stack_->parts(), choice.x, ticked);
    for (Plot::Series& series : plot.series) {
        if (level() == ByRun) {
            series.style = Plot::Series::Style::Scatter;
        } else if (cycles_ && series.name.startsWith("Unit.")) {
            series.name = tr("%1 of %2").arg(series.name.section('.', 1), stack_->parts().back().name);
        }
    }
    if (stack_->rowCount() > 0) {
        plot.placeholder =
            ticked.empty() ? tr("Tick a column to plot it.") : tr("These columns have no values.");
    } else {
        plot.placeholder = level() == ByCycle ? tr("The latest cycles appear here after a step or a stop.")
                                              : tr("Train, and the log fills.");
    }
    plot_->setPlot(std::move(plot));
}

void LogsPanel::showCursor(const Frame& frame) {
    const int64_t shown = frame.shown.elapsedCycles;
    const bool isRewound = cycles_ && shown != frame.progress.elapsedCycles && cycles_->span.contains(shown);
    const bool isByTime = choices_[level()].x == "Time";
    const auto cursor = isRewound && isByTime ? std::optional(static_cast<double>(shown - 1)) : std::nullopt;
    if (cursor != plot_->plot().cursor) {
        Plot plot = plot_->plot();
        plot.cursor = cursor;
        plot_->setPlot(std::move(plot));
    }
    if (isRewound && table_->currentIndex().row() != shown - cycles_->span.first) {
        table_->selectRow(static_cast<int>(shown - cycles_->span.first));
    }
}

void LogsPanel::moveCursor(double time) {
    if (cycles_ && !cycles_->span.empty()) {
        const CycleSpan span = cycles_->span;
        const int64_t cycle = std::max<int64_t>(std::llround(time) + 1, span.first);
        session().setCursor(cycle < span.last ? std::optional(cycle) : std::nullopt);
    }
}

} // namespace axon::views
