#include "views/observe/logs/log_model.hpp"

#include "views/base/text.hpp"

#include <cmath>

namespace axon::views {
namespace {

QVariant alignmentOf(int column) {
    return ((column == 0 ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter).toInt();
}

} // namespace

LogModel::LogModel(QString labelHeading, QObject* parent)
    : QAbstractTableModel(parent), labelHeading_(std::move(labelHeading)) {}

void LogModel::setLog(std::shared_ptr<const Log> log) {
    const int known = rowCount();
    if (known == 0 || log->rowCount() <= log_->rowCount() || log->columns() != log_->columns()) {
        beginResetModel();
        log_ = std::move(log);
        endResetModel();
        return;
    }
    beginInsertRows({}, known, static_cast<int>(log->rowCount()) - 1);
    log_ = std::move(log);
    endInsertRows();
    emit dataChanged(index(0, 0), index(known - 1, columnCount() - 1));
}

int LogModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(log_->rowCount());
}

int LogModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(log_->columns().size()) + 1;
}

QVariant LogModel::data(const QModelIndex& index, int role) const {
    if (index.isValid() && role == Qt::TextAlignmentRole) {
        return alignmentOf(index.column());
    }
    if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::EditRole && role != sortRole)) {
        return {};
    }
    if (index.column() == 0) {
        return toQt(log_->label(index.row()));
    }
    const double value = log_->at(index.row(), static_cast<size_t>(index.column() - 1));
    if (role == sortRole) {
        return std::isnan(value) ? -HUGE_VAL : value;
    }
    // At a glance, 2.2e-14 looks larger than 0.8.
    if (constexpr double least = 1e-4; role == Qt::DisplayRole && value != 0 && std::abs(value) < least) {
        return QStringLiteral("≈ 0");
    }
    return role == Qt::EditRole ? QVariant(value) : numberText(value);
}

QVariant LogModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount()) {
        return {};
    }
    if (role == Qt::DisplayRole) {
        return section == 0 ? labelHeading_ : toQt(log_->columns()[section - 1]);
    }
    return role == Qt::TextAlignmentRole ? alignmentOf(section) : QVariant();
}

} // namespace axon::views
