#include "views/edit/patterns/pattern_table.hpp"

#include "core/formats/numbers.hpp"
#include "views/base/grid_layout.hpp"
#include "views/base/key_pointer.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"

#include <QHeaderView>
#include <QMouseEvent>
#include <QPainter>
#include <QStyledItemDelegate>
#include <QToolTip>

#include <cmath>
#include <utility>

namespace axon::views {
namespace {

constexpr int margin = 3;

} // namespace

class PatternTable::Delegate : public QStyledItemDelegate {
public:
    explicit Delegate(PatternTable& table)
        : QStyledItemDelegate(&table), table_(table), testIcon_(themedIcon("build-try")) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const PatternRows& rows = table_.rows_;
        const QColor accent = option.palette.color(QPalette::Active, QPalette::Highlight);
        const bool isCurrent = index.row() == rows.currentRow();
        // A full highlight would drown the colours of the grids.
        QStyleOptionViewItem plain = option;
        plain.state &= ~(QStyle::State_Selected | QStyle::State_HasFocus);
        plain.font.setBold(isCurrent && index.column() == PatternRows::nameColumn);
        if (option.state.testFlag(QStyle::State_Selected)) {
            painter->fillRect(option.rect, blend(option.palette.color(QPalette::Base), accent, 0.25F));
        }
        if (index.column() == PatternRows::nameColumn) {
            plain.rect.adjust(2 * margin, 0, 0, 0);
            if (isCurrent) {
                painter->fillRect(QRect(option.rect.topLeft(), QSize(5, option.rect.height())), accent);
            }
        }
        QStyledItemDelegate::paint(painter, plain, index);
        if (index.column() == rows.testColumn()) {
            testIcon_.paint(painter,
                            QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter, {20, 20}, option.rect));
        } else if (rows.gridAt(index.column()) != nullptr) {
            table_.paintGrid(*painter, index);
        }
    }

private:
    const PatternTable& table_;
    QIcon testIcon_;
};

PatternTable::PatternTable(PatternRows& rows, QWidget* parent) : QTableView(parent), rows_(rows) {
    setObjectName("patternTable");
    setAccessibleName(tr("Patterns"));
    QTableView::setModel(&rows);
    setItemDelegate(new Delegate(*this));
    setSelectionBehavior(SelectRows);
    setEditTriggers(DoubleClicked);
    setHorizontalScrollMode(ScrollPerPixel);
    setVerticalScrollMode(ScrollPerPixel);
    setTabKeyNavigation(false);
    setCornerButtonEnabled(false);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setHighlightSections(false);
    verticalHeader()->setHighlightSections(false);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    connect(&rows, &PatternRows::modelReset, this, [this] {
        stroke_.reset();
        fitSections();
    });
    const auto step = [this](KeyPointer::Place from, QPoint way) -> KeyPointer::Place {
        // From the name, it goes to the row's first grid.
        QModelIndex index = currentIndex().isValid() ? currentIndex() : rows_.index(0, 0);
        while (index.isValid() && rows_.gridAt(index.column()) == nullptr) {
            index = index.siblingAtColumn(index.column() + 1);
        }
        if (!index.isValid()) {
            return std::nullopt;
        }
        scrollTo(index);
        std::vector<QPointF> units(rows_.gridAt(index.column())->layer.shape.size());
        for (int unit = 0; unit < std::ssize(units); ++unit) {
            units[unit] = unitRect(index, unit).center();
        }
        return stepAmong(units, from, way);
    };
    KeyPointer{.step = step, .modifiers = Qt::AltModifier, .showsTips = true}.attachTo(*this);
}

void PatternTable::setScale(int scale) {
    scale_ = scale;
    fitSections();
    viewport()->update();
}

void PatternTable::fitSections() {
    constexpr int measuredRows = 200;
    const QFontMetrics metrics = fontMetrics();
    int height = 2 * metrics.height();
    for (int column = 0; column < rows_.columnCount(); ++column) {
        int width =
            metrics.horizontalAdvance(rows_.headerData(column, Qt::Horizontal, Qt::DisplayRole).toString());
        if (const PatternRows::Grid* grid = rows_.gridAt(column)) {
            const QSize size = GridLayout(grid->layer.shape, scale_).size();
            width = std::max(width, size.width());
            height = std::max(height, size.height());
        } else if (column != rows_.testColumn()) {
            width = metrics.averageCharWidth() * 13;
            for (int row = 0; row < std::min(rows_.rowCount(), measuredRows); ++row) {
                const int name = metrics.horizontalAdvance(rows_.index(row, column).data().toString());
                width = std::max(width, std::min(name, metrics.averageCharWidth() * 36));
            }
        }
        setColumnWidth(column, width + 6 * margin);
    }
    verticalHeader()->setDefaultSectionSize(height + 2 * margin + 1);
}

std::vector<size_t> PatternTable::chosenRows() const {
    std::set<size_t> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            rows.insert(row);
        }
    }
    return {rows.begin(), rows.end()};
}

void PatternTable::chooseRows(int first, int count) {
    const QModelIndex top = rows_.index(first, 0);
    selectionModel()->setCurrentIndex(top, QItemSelectionModel::NoUpdate);
    selectionModel()->select(QItemSelection(top, rows_.index(first + count - 1, 0)),
                             QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    scrollTo(top);
}

QPoint PatternTable::originOf(const QModelIndex& index) const {
    const QSize size = GridLayout(rows_.gridAt(index.column())->layer.shape, scale_).size();
    return QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter, size, visualRect(index)).topLeft();
}

QRect PatternTable::unitRect(const QModelIndex& index, int unit) const {
    const axon::Shape& shape = rows_.gridAt(index.column())->layer.shape;
    return GridLayout(shape, scale_)
        .cell(shape.pictureRowOf(unit), shape.pictureColumnOf(unit))
        .translated(originOf(index));
}

int PatternTable::unitAt(const QModelIndex& index, QPoint point) const {
    const PatternRows::Grid* grid = rows_.gridAt(index.column());
    return grid == nullptr ? -1 : GridLayout(grid->layer.shape, scale_).unitAt(point - originOf(index));
}

void PatternTable::paintGrid(QPainter& painter, const QModelIndex& index) const {
    const PatternRows::Grid& grid = *rows_.gridAt(index.column());
    const GridLayout layout(grid.layer.shape, scale_);
    const ColourMap& colours = ColourMap::forPalette(palette());
    const QColor quiet = quietTextColor(palette());
    const QPoint origin = originOf(index);
    const QRect seen = (visualRect(index) & viewport()->rect()).translated(-origin);
    const bool isInStroke = stroke_ && stroke_->row == index.row() && stroke_->column == index.column();
    const int line = layout.side() >= 5 ? 1 : 0;
    const int lastRow = layout.rowAt(seen.top());
    const int lastColumn = layout.columnAt(seen.right());
    for (int row = layout.rowAt(seen.bottom()); row <= lastRow; ++row) {
        for (int column = layout.columnAt(seen.left()); column <= lastColumn; ++column) {
            const int unit = grid.layer.shape.unitAt(row, column);
            const double value = isInStroke && stroke_->units.contains(unit)
                                     ? stroke_->value
                                     : rows_.valueAt(grid, index.row(), unit);
            const QRect cell = layout.cell(row, column).translated(origin).adjusted(0, 0, -line, -line);
            if (std::isnan(value)) {
                painter.fillRect(cell, QBrush(quiet, Qt::Dense6Pattern));
            } else {
                painter.fillRect(cell, QColor(colours.at(grid.range.strengthOf(static_cast<float>(value)))));
            }
        }
    }
}

bool PatternTable::beginStroke(const QMouseEvent& event) {
    const QModelIndex index = indexAt(event.pos());
    const int unit = unitAt(index, event.pos());
    if (event.button() != Qt::LeftButton || event.modifiers() != Qt::NoModifier || unit < 0) {
        return false;
    }
    if (const auto brush = brush_()) {
        const double value = rows_.valueAt(*rows_.gridAt(index.column()), index.row(), unit);
        const bool erases = float(value) == float(*brush) || (std::isnan(value) && std::isnan(*brush));
        stroke_ = Stroke{index.row(), index.column(), erases ? 0 : *brush, {unit}};
        lastPoint_ = event.pos();
        // Selecting the row must not scroll it away under the pointer.
        setAutoScroll(false);
        setCurrentIndex(index);
        setAutoScroll(true);
        update(index);
    }
    return true;
}

void PatternTable::mousePressEvent(QMouseEvent* event) {
    if (stroke_ || beginStroke(*event)) {
        return;
    }
    const QModelIndex index = indexAt(event->pos());
    QTableView::mousePressEvent(event);
    if (event->button() == Qt::LeftButton && index.column() == rows_.testColumn()) {
        emit testWanted(index.row());
    }
}

void PatternTable::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!beginStroke(*event)) {
        QTableView::mouseDoubleClickEvent(event);
    }
}

void PatternTable::mouseMoveEvent(QMouseEvent* event) {
    if (!stroke_) {
        QTableView::mouseMoveEvent(event);
        return;
    }
    // A quick hand skips units between two events.
    const QModelIndex index = rows_.index(stroke_->row, stroke_->column);
    const QPoint way = event->pos() - lastPoint_;
    for (int step = 1, steps = way.manhattanLength(); step <= steps; ++step) {
        if (const int unit = unitAt(index, lastPoint_ + way * (double(step) / steps)); unit >= 0) {
            stroke_->units.insert(unit);
        }
    }
    lastPoint_ = event->pos();
    update(index);
}

void PatternTable::mouseReleaseEvent(QMouseEvent* event) {
    if (!stroke_) {
        QTableView::mouseReleaseEvent(event);
    } else if (event->button() == Qt::LeftButton) {
        emit painted(*std::exchange(stroke_, std::nullopt));
        viewport()->update();
    }
}

bool PatternTable::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        const QModelIndex index = indexAt(help->pos());
        if (const int unit = unitAt(index, help->pos()); unit >= 0) {
            const PatternRows::Grid& grid = *rows_.gridAt(index.column());
            const double value = rows_.valueAt(grid, index.row(), unit);
            const QString text =
                std::isnan(value) ? tr("no input") : toQt(formatNumber(static_cast<float>(value)));
            QToolTip::showText(
                help->globalPos(),
                plainTooltip(tr("%1, unit %2: %3").arg(toQt(grid.layer.name), QString::number(unit), text)),
                viewport(), unitRect(index, unit));
            return true;
        }
    }
    return QTableView::viewportEvent(event);
}

} // namespace axon::views
