#pragma once

#include "core/mechanisms/prediction.hpp"

#include <QAbstractTableModel>

namespace axon::views {

// For saving: a row for each unit of the predictor in view.
class PredictionNumbers : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void show(std::shared_ptr<const prediction::Moment> moment, size_t predictor);

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::shared_ptr<const prediction::Moment> moment_;
    size_t predictor_ = 0;
};

} // namespace axon::views
