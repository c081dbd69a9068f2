#pragma once

#include "core/sim/log.hpp"

#include <QAbstractTableModel>

#include <memory>

namespace axon::views {

// The first rows of a log, which may have grown since.
struct LogPart {
    QString name;
    std::shared_ptr<const Log> log;
    size_t rows = 0;
};

// Several logs as one table, under the columns of the last. Cells give their exact value for Qt::EditRole.
class LogStack : public QAbstractTableModel {
    Q_OBJECT

public:
    static constexpr int sortRole = Qt::UserRole;

    // Values nearer to 0 than `least` are shown as "≈ 0".
    explicit LogStack(QObject* parent, double least = 0) : QAbstractTableModel(parent), least_(least) {}

    // The parts' names and the rows' labels each get a column, if they get a heading. While the logs only grow,
    // a view keeps its selection and place.
    void setParts(std::vector<LogPart> parts, const QString& nameHeading, const QString& labelHeading);
    [[nodiscard]] const std::vector<LogPart>& parts() const { return parts_; }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    double least_;
    std::vector<LogPart> parts_;
    QStringList headings_;
    int nameColumns_ = 0;
    int textColumns_ = 0;
};

} // namespace axon::views
