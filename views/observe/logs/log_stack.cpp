#include "views/observe/logs/log_stack.hpp"

#include "views/base/text.hpp"

#include <cmath>

namespace axon::views {
namespace {

int rowsIn(const std::vector<LogPart>& parts) {
    size_t rows = 0;
    for (const LogPart& part : parts) {
        rows += part.rows;
    }
    return static_cast<int>(rows);
}

} // namespace

void LogStack::setParts(std::vector<LogPart> parts, const QString& nameHeading, const QString& labelHeading) {
    QStringList headings{nameHeading, labelHeading};
    headings.removeAll(QString());
    const auto textColumns = static_cast<int>(headings.size());
    for (size_t column = 0; !parts.empty() && column < parts.back().log->columns().size(); ++column) {
        headings << toQt(parts.back().log->columns()[column]);
    }
    const int known = rowCount();
    const int rows = rowsIn(parts);
    if (headings != headings_ || rows < known || known == 0) {
        beginResetModel();
        parts_ = std::move(parts);
        headings_ = headings;
        nameColumns_ = nameHeading.isEmpty() ? 0 : 1;
        textColumns_ = textColumns;
        endResetModel();
        return;
    }
    if (rows > known) {
        beginInsertRows({}, known, rows - 1);
    }
    parts_ = std::move(parts);
    if (rows > known) {
        endInsertRows();
    }
    emit dataChanged(index(0, 0), index(known - 1, columnCount() - 1));
}

int LogStack::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : rowsIn(parts_);
}

int LogStack::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(headings_.size());
}

QVariant LogStack::data(const QModelIndex& index, int role) const {
    if (index.isValid() && role == Qt::TextAlignmentRole) {
        return headerData(index.column(), Qt::Horizontal, role);
    }
    if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::EditRole && role != sortRole)) {
        return {};
    }
    auto row = static_cast<size_t>(index.row());
    auto part = parts_.begin();
    for (; row >= part->rows; ++part) {
        row -= part->rows;
    }
    if (index.column() < textColumns_) {
        return index.column() < nameColumns_ ? part->name : toQt(part->log->label(row));
    }
    // An earlier run may have had other layers.
    const auto column = part->log->findColumn(parts_.back().log->columns()[index.column() - textColumns_]);
    if (!column) {
        return {};
    }
    const double value = part->log->at(row, *column);
    if (role == sortRole) {
        return std::isnan(value) ? -HUGE_VAL : value;
    }
    if (role == Qt::DisplayRole && value != 0 && std::abs(value) < least_) {
        return QStringLiteral("≈ 0");
    }
    return role == Qt::EditRole ? QVariant(value) : numberText(value);
}

QVariant LogStack::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount()) {
        return {};
    }
    if (role == Qt::TextAlignmentRole) {
        return ((section < textColumns_ ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter).toInt();
    }
    return role == Qt::DisplayRole ? headings_[section] : QVariant();
}

} // namespace axon::views
