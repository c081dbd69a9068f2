#pragma once

#include "core/sim/frame.hpp"

#include <QAbstractTableModel>

namespace axon::views {

// What the network's picture shows, as a table with a row for each unit.
class NetNumbers : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void show(std::shared_ptr<const Frame> frame);

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::shared_ptr<const Frame> frame_;
};

} // namespace axon::views
