#pragma once

#include "core/sim/log.hpp"

#include <QAbstractTableModel>

#include <memory>

namespace axon::views {

// A log as a table: the rows' labels, then its columns.
class LogModel : public QAbstractTableModel {
    Q_OBJECT

public:
    static constexpr int sortRole = Qt::UserRole;

    explicit LogModel(QString labelHeading, QObject* parent = nullptr);

    // A log that only grew keeps the view's selection and place.
    void setLog(std::shared_ptr<const Log> log);
    [[nodiscard]] const std::shared_ptr<const Log>& log() const { return log_; }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    QString labelHeading_;
    std::shared_ptr<const Log> log_ = std::make_shared<Log>();
};

} // namespace axon::views
