#include "views/edit/patterns/pattern_rows.hpp"

#include "core/tasks/feeds.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/table_artwork.hpp"

#include <QApplication>

#include <algorithm>
#include <cmath>
#include <utility>

namespace axon::views {
namespace {

std::vector<PatternRows::Grid> gridsOf(const Table& table, const std::vector<LayerSpec>& layers) {
    std::vector<PatternRows::Grid> grids;
    for (const LayerSpec& layer : layers) {
        const Column* column = columnOf(table, layer, layers);
        if (column == nullptr || column->type == Column::Type::Text) {
            continue;
        }
        double least = 0;
        double greatest = 1;
        for (const double value : column->numbers) {
            least = std::min(least, value);
            greatest = std::max(greatest, value);
        }
        grids.push_back({layer, static_cast<size_t>(column - table.columns.data()),
                         valuesOfUnits(*column, layer.shape),
                         ValueRange::around(static_cast<float>(least), static_cast<float>(greatest))});
    }
    return grids;
}

} // namespace

void PatternRows::setPatterns(SharedTable table, const std::vector<LayerSpec>& layers) {
    std::vector<Grid> grids = table ? gridsOf(*table, layers) : std::vector<Grid>();
    const auto isAlike = [](const Grid& one, const Grid& other) {
        return one.layer.name == other.layer.name && one.layer.shape == other.layer.shape;
    };
    const bool keepsShape = table && table_ && table->rowCount() == table_->rowCount() &&
                            std::ranges::equal(grids, grids_, isAlike);
    if (!keepsShape) {
        beginResetModel();
        currentRow_ = -1;
    }
    if (table != table_) {
        results_.clear();
    }
    table_ = std::move(table);
    grids_ = std::move(grids);
    keepsShape ? announce(0, rowCount() - 1) : endResetModel();
}

void PatternRows::takeResults(const Log* log) {
    if (log == nullptr) {
        if (results_.empty()) {
            return;
        }
        results_.clear();
    }
    for (size_t row = 0; log != nullptr && row < log->rowCount(); ++row) {
        if (const int own = findRow(log->label(row), static_cast<int>(log->at(row, "Trial"))); own >= 0) {
            results_[own] = {log->at(row, "Err"), log->at(row, "CosDiff")};
        }
    }
    announce(0, rowCount() - 1);
}

int PatternRows::findRow(const std::string& name, int likely) const {
    if (likely >= 0 && likely < rowCount() && trialName(*table_, likely) == name) {
        return likely;
    }
    for (int row = 0; !name.empty() && row < rowCount(); ++row) {
        if (trialName(*table_, row) == name) {
            return row;
        }
    }
    return -1;
}

void PatternRows::setCurrentRow(int row) {
    if (row != currentRow_) {
        const int before = std::exchange(currentRow_, row);
        announce(before, before);
        announce(row, row);
    }
}

void PatternRows::announce(int firstRow, int lastRow) {
    if (firstRow >= 0 && firstRow <= lastRow && lastRow < rowCount()) {
        emit dataChanged(index(firstRow, 0), index(lastRow, resultColumn()));
    }
}

const PatternRows::Grid* PatternRows::gridAt(int column) const {
    return column > nameColumn && column < testColumn() ? &grids_[column - 1] : nullptr;
}

double PatternRows::valueAt(const Grid& grid, int row, int unit) const {
    const int value = grid.values[unit];
    return value < 0 ? std::nan("") : table_->columns[grid.column].cell(row)[value];
}

int PatternRows::rowCount(const QModelIndex& parent) const {
    return parent.isValid() || !table_ ? 0 : static_cast<int>(table_->rowCount());
}

int PatternRows::columnCount(const QModelIndex& parent) const {
    return parent.isValid() || !table_ ? 0 : resultColumn() + 1;
}

QVariant PatternRows::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    if (index.column() == nameColumn && (role == Qt::DisplayRole || role == Qt::EditRole)) {
        return toQt(trialName(*table_, index.row()));
    }
    if (const Grid* grid = gridAt(index.column()); grid != nullptr && role == cellGridRole) {
        const Shape& shape = grid->layer.shape;
        CellGrid cells{{shape.pictureColumns(), shape.pictureRows()}};
        for (int row = shape.pictureRows(); row-- > 0;) {
            for (int column = 0; column < shape.pictureColumns(); ++column) {
                const auto value = static_cast<float>(valueAt(*grid, index.row(), shape.unitAt(row, column)));
                cells.strengths.push_back(std::isnan(value) ? value : grid->range.strengthOf(value));
            }
        }
        return QVariant::fromValue(cells);
    }
    if (index.column() == testColumn() && role == Qt::ToolTipRole) {
        return tr("Present this pattern once, without learning");
    }
    if (index.column() == testColumn() && role == Qt::AccessibleTextRole) {
        return tr("Test");
    }
    return index.column() == resultColumn() ? resultData(index.row(), role) : QVariant();
}

QVariant PatternRows::resultData(int row, int role) const {
    const auto found = results_.find(row);
    if (found == results_.end()) {
        return {};
    }
    const Result& result = found->second;
    if (role == Qt::DisplayRole) {
        return std::isnan(result.err) ? tr("no target")
                                      : tr("%1\nCosDiff %2")
                                            .arg(result.err > 0 ? tr("wrong") : tr("right"))
                                            .arg(result.cosDiff, 0, 'f', 2);
    }
    return role == Qt::ForegroundRole && result.err > 0 ? QVariant(errorColor(QApplication::palette()))
                                                        : QVariant();
}

QVariant PatternRows::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Vertical) {
        return role == Qt::DisplayRole ? QVariant(section) : QVariant();
    }
    const Grid* grid = gridAt(section);
    if (role == Qt::ToolTipRole && grid != nullptr) {
        return plainTooltip(
            tr("%1: the colours run from %2 to %3")
                .arg(toQt(grid->layer.name), numberText(grid->range.low), numberText(grid->range.high)));
    }
    if (role != Qt::DisplayRole) {
        return {};
    }
    return grid != nullptr           ? toQt(grid->layer.name)
           : section == nameColumn   ? tr("Name")
           : section == testColumn() ? tr("Test")
                                     : tr("Result");
}

Qt::ItemFlags PatternRows::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index) |
           (index.column() == nameColumn ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool PatternRows::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (index.column() != nameColumn || role != Qt::EditRole) {
        return false;
    }
    if (value != data(index, role)) {
        emit renameWanted(index.row(), value.toString());
    }
    return true;
}

NumberTable::Contents PatternRows::numbers() const {
    QStringList columns{"Name"};
    std::vector<std::pair<size_t, int>> places; // of each unit: the table's column, and its place in a cell
    for (const Grid& grid : grids_) {
        for (int unit = 0; unit < grid.layer.shape.size(); ++unit) {
            columns << QString("%1[%2]").arg(toQt(grid.layer.name), QString::number(unit));
            places.emplace_back(grid.column, grid.values[unit]);
        }
    }
    const auto cell = [table = table_, places](int row, int column) -> QVariant {
        if (column == 0) {
            return toQt(trialName(*table, row));
        }
        const Column& source = table->columns[places[column - 1].first];
        const int place = places[column - 1].second;
        const double value = place < 0 ? std::nan("") : source.cell(row)[place];
        return source.type == Column::Type::Float32 ? QVariant(static_cast<float>(value)) : QVariant(value);
    };
    return {columns, static_cast<size_t>(rowCount()), cell};
}

} // namespace axon::views
