#include "views/edit/patterns/import_preview.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"

#include <QApplication>

#include <algorithm>

namespace axon::views {

namespace {

QString useInShort(const ColumnUse& use) {
    if (use.layer.empty()) {
        return use.kind == ColumnUse::Kind::Names ? QObject::tr("→ names") : describeUse(use);
    }
    return (use.kind == ColumnUse::Kind::Classes ? QObject::tr("→ %1, as classes") : "→ %1")
        .arg(toQt(use.layer));
}

} // namespace

QString describeUse(const ColumnUse& use) {
    switch (use.kind) {
    case ColumnUse::Kind::Names:
        return QObject::tr("the rows' names");
    case ColumnUse::Kind::Numbers:
        return QObject::tr("numbers for %1").arg(toQt(use.layer));
    case ColumnUse::Kind::Classes:
        return QObject::tr("classes for %1").arg(toQt(use.layer));
    default:
        return QObject::tr("not used");
    }
}

void ImportPreview::setTable(std::shared_ptr<const RawTable> table, std::vector<ColumnUse> uses) {
    beginResetModel();
    table_ = std::move(table);
    uses_ = std::move(uses);
    endResetModel();
}

void ImportPreview::setUse(const std::vector<int>& columns, const ColumnUse& use) {
    for (const int column : columns) {
        if (use.kind == ColumnUse::Kind::Names) {
            std::ranges::replace(uses_, use, ColumnUse());
        }
        uses_.at(column) = use;
    }
    emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
    emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
}

int ImportPreview::rowCount(const QModelIndex& parent) const {
    return parent.isValid() || !table_ ? 0 : static_cast<int>(table_->rows.size());
}

int ImportPreview::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(uses_.size());
}

QVariant ImportPreview::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    const std::string& cell = table_->rows[index.row()].fields[index.column()];
    const ColumnUse& use = uses_[index.column()];
    const QPalette palette = QApplication::palette();
    const bool isFaulty =
        !use.layer.empty() && (isGap(cell) || (use.kind == ColumnUse::Kind::Numbers && !isNumber(cell)));
    switch (role) {
    case Qt::DisplayRole:
        return toQt(cell).left(200).simplified();
    case Qt::TextAlignmentRole:
        return ((use.kind == ColumnUse::Kind::Numbers ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter)
            .toInt();
    case Qt::ForegroundRole:
        return use.kind == ColumnUse::Kind::Unused ? quietTextColor(palette) : QVariant();
    case Qt::BackgroundRole:
        return isFaulty ? blend(palette.color(QPalette::Base), errorColor(palette), 0.3F) : QVariant();
    default:
        return {};
    }
}

QVariant ImportPreview::headerData(int section, Qt::Orientation orientation, int role) const {
    const bool isRow = orientation == Qt::Vertical;
    if (role != Qt::DisplayRole || section < 0 || section >= (isRow ? rowCount() : columnCount())) {
        return {};
    }
    if (isRow) {
        return table_->rows[section].line;
    }
    return QString(toQt(table_->nameOf(section)).left(200) + '\n' + useInShort(uses_[section]));
}

} // namespace axon::views
