#include "views/charts/number_table.hpp"

namespace axon::views {

NumberTable* NumberTable::fill(Contents contents) {
    beginResetModel();
    contents_ = std::move(contents);
    endResetModel();
    return this;
}

int NumberTable::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(contents_.rows);
}

int NumberTable::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(contents_.columns.size());
}

QVariant NumberTable::data(const QModelIndex& index, int role) const {
    const bool isWanted = index.isValid() && (role == Qt::DisplayRole || role == Qt::EditRole);
    return isWanted ? contents_.cell(index.row(), index.column()) : QVariant();
}

QVariant NumberTable::headerData(int section, Qt::Orientation orientation, int role) const {
    const QStringList& names = orientation == Qt::Vertical ? contents_.rowNames : contents_.columns;
    return role == Qt::DisplayRole && section >= 0 && section < names.size() ? names[section] : QVariant();
}

} // namespace axon::views
