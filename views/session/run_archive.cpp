#include "views/session/run_archive.hpp"

#include "views/base/text.hpp"

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

// The trials of some 50 runs of a small network, so that the window soon stops growing even on a slow machine.
constexpr size_t cellsInAll = 1'000'000;

} // namespace

RunArchive& RunArchive::of(Session& session) {
    return session.shared<RunArchive>();
}

RunArchive::RunArchive(Session& session) : QAbstractListModel(&session), book_({.cellsInAll = cellsInAll}) {
    connect(&session, &Session::opened, this, [this, &session] { startOn(session); });
    connect(&session, &Session::frameArrived, this, &RunArchive::book);
}

void RunArchive::startOn(Session& session) {
    const std::string& name = session.outline().model.name;
    if (std::exchange(modelName_, name) != name) {
        book_.clear();
        updateItems();
    }
    session.setProbe("runs", book_.makeProbe());
    emit runsChanged();
}

const RunBook& RunArchive::book() {
    if (book_.collect()) {
        updateItems();
    }
    return book_;
}

void RunArchive::restore(RunBook::Contents pages) {
    book_.restore(std::move(pages));
    updateItems();
    emit runsChanged();
}

void RunArchive::updateItems() {
    ++revision_;
    std::vector<Item> next;
    for (const RunRecord& run : book_.runs()) {
        next.push_back({run.number, run.name, run.isShown});
    }
    if (std::exchange(current_, book_.current()) == book_.current() && next == items_) {
        return;
    }
    for (int row = rowCount() - 1; row >= 0; --row) {
        if (std::ranges::count(next, items_[row].number, &Item::number) == 0) {
            beginRemoveRows({}, row, row);
            items_.erase(items_.begin() + row);
            endRemoveRows();
        }
    }
    for (int row = 0; row < static_cast<int>(next.size()); ++row) {
        if (row == rowCount()) {
            beginInsertRows({}, row, row);
            items_.push_back(next[row]);
            endInsertRows();
        } else if (std::exchange(items_[row], next[row]) != next[row]) {
            emit dataChanged(index(row), index(row));
        }
    }
    emit runsChanged();
}

int RunArchive::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(items_.size());
}

QVariant RunArchive::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    const Item& item = items_[index.row()];
    switch (role) {
    case Qt::DisplayRole:
    case Qt::EditRole:
        return toQt(item.name);
    case Qt::ToolTipRole:
        return plainTooltip(toQt(item.name));
    case Qt::CheckStateRole:
        return static_cast<int>(item.isShown ? Qt::Checked : Qt::Unchecked);
    default:
        return {};
    }
}

Qt::ItemFlags RunArchive::flags(const QModelIndex& index) const {
    const Qt::ItemFlags usual = QAbstractListModel::flags(index);
    return index.isValid() ? usual | Qt::ItemIsEditable | Qt::ItemIsUserCheckable : usual;
}

bool RunArchive::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (!index.isValid() || (role != Qt::EditRole && role != Qt::CheckStateRole)) {
        return false;
    }
    const int number = items_[index.row()].number;
    if (role == Qt::EditRole) {
        book_.rename(number, value.toString().trimmed().toStdString());
    } else {
        book_.show(number, value.toInt() == Qt::Checked);
    }
    updateItems();
    return true;
}

bool RunArchive::removeRows(int row, int count, const QModelIndex& parent) {
    if (parent.isValid() || row < 0 || row + count > rowCount()) {
        return false;
    }
    for (int offset = 0; offset < count; ++offset) {
        book_.remove(items_[row + offset].number);
    }
    updateItems();
    return true;
}

} // namespace axon::views
