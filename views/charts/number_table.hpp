#pragma once

#include <QAbstractTableModel>

#include <functional>

namespace axon::views {

// The numbers of a view that paints itself, for export. A cell is worked out only when it is read.
class NumberTable : public QAbstractTableModel {
public:
    struct Contents {
        QStringList columns;
        size_t rows = 0;
        std::function<QVariant(int row, int column)> cell; // it must own what it reads
        QStringList rowNames;                              // may be empty
    };

    using QAbstractTableModel::QAbstractTableModel;

    // Returns this table.
    NumberTable* fill(Contents contents);

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    Contents contents_;
};

} // namespace axon::views
