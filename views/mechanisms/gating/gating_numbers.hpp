#pragma once

#include "core/mechanisms/gating/record.hpp"

#include <QAbstractTableModel>

#include <array>

namespace axon::views {

// For saving: a row for each number of the gating view. They are gathered only when they are asked for.
class GatingNumbers : public QAbstractTableModel {
public:
    using Row = std::array<QVariant, 5>;
    using QAbstractTableModel::QAbstractTableModel;

    void show(std::shared_ptr<const gating::Moment> moment);

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    [[nodiscard]] const std::vector<Row>& rows() const;

    std::shared_ptr<const gating::Moment> moment_;
    mutable std::vector<Row> rows_;
};

} // namespace axon::views
