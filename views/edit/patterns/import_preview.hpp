#pragma once

#include "core/editing/import_plan.hpp"

#include <QAbstractTableModel>

#include <memory>

namespace axon::views {

// Such as "classes for Output".
QString describeUse(const ColumnUse& use);

// A table that is being imported. Each heading also says what becomes of its column, and each row has its line.
class ImportPreview : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    // `table` may be null.
    void setTable(std::shared_ptr<const RawTable> table, std::vector<ColumnUse> uses);
    // Only one column can give the names.
    void setUse(const std::vector<int>& columns, const ColumnUse& use);
    [[nodiscard]] const std::shared_ptr<const RawTable>& table() const { return table_; }
    [[nodiscard]] const std::vector<ColumnUse>& uses() const { return uses_; }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::shared_ptr<const RawTable> table_;
    std::vector<ColumnUse> uses_;
};

} // namespace axon::views
